"""Which version of the project file a project needs.

A key that version 1 lacks is written only when it is not at its default. So a project that uses nothing new
stays a version 1 file, which every release opens.
"""

import functools
from collections.abc import Iterator
from typing import Any, Final

from core.model.base import Value

NEWEST_VERSION: Final = 2

# This table describes a released format, and never changes.
VERSION_1_KEYS = {
    "Project": "format name currency departure origin ports centers air trucks drone rules distances "
    "objective scenes plans",
    "Departure": "at time_zone",
    "Origin": "name lon lat",
    "Port": "id name lon lat capacity_t handling_h",
    "Center": "id name lon lat demand_t unload_h acceptable_h expected_h scene",
    "Air": "speed_kmh cost_per_km cost_per_tkm co2_g_per_tkm",
    "Truck": "id capacity_t speed_kmh cost_per_km fixed_cost co2_g_per_tkm co2_g_per_km max_route_h "
    "available",
    "Drone": "speed_m_s endurance_s max_pitch_deg ceiling_m clearance_m cost_per_h",
    "Rules": "return_to_port allow_waiting hard_windows",
    "GreatCircleDistances": "kind circuity",
    "PlaneDistances": "kind rounded",
    "MatrixDistances": "kind km hours on_plane estimated shapes",
    "RoadShape": "start end points",
    "WeightedObjective": "kind weights",
    "Weights": "air_cost air_co2_kg truck_cost truck_co2_kg satisfaction flight_s",
    "MoneyObjective": "kind carbon_price_per_t dissatisfaction_cost",
    "Scene": "id name width_m depth_m anchor pad customers obstacles",
    "Anchor": "lon lat",
    "Customer": "id position",
    "Cube": "kind x y width_m depth_m height_m rotation_deg",
    "Peak": "kind x y radius_m height_m",
    "Prism": "kind outline holes height_m",
    "Plan": "name routes flights totals unserved made_by known_faults",
    "Route": "port truck stops waits_h locked",
    "Flight": "scene customer points found_by lower_bound_m planned_for",
    "Totals": "air_cost air_co2_kg truck_cost truck_co2_kg satisfaction flight_s truck_km score",
    "Unserved": "center scene customer reason impossible",
    "Provenance": "algorithm seed iterations seconds threads stopped_early",
}
# Version 1 carries these inside one of its own keys: see `core.files.project_file`.
_CARRIED_BY_VERSION_1 = {"fault_records"}


def version_needed(value: Value) -> int:
    uses_new_key = any(
        getattr(value, key) != default
        for key, default in _new_keys(type(value)).items()
        if key not in _CARRIED_BY_VERSION_1
    )
    if uses_new_key or any(version_needed(part) > 1 for _, _, part in _parts(value)):
        return NEWEST_VERSION
    return 1


def drop_unused_keys(value: Value, data: dict[str, Any]) -> None:
    """Take the new keys that are at their defaults out of `data`, which is the dump of `value`."""
    for key, index, part in _parts(value):
        drop_unused_keys(part, data[key] if index is None else data[key][index])
    for key, default in _new_keys(type(value)).items():
        if getattr(value, key) == default:
            del data[key]


@functools.cache
def _new_keys(kind: type[Value]) -> dict[str, Any]:
    """With their defaults. A type that is itself new is written whole."""
    if kind.__name__ not in VERSION_1_KEYS:
        return {}
    released = VERSION_1_KEYS[kind.__name__].split()
    return {key: field.default for key, field in kind.model_fields.items() if key not in released}


@functools.cache
def _keys_with_parts(kind: type[Value]) -> list[str]:
    def names_a_value(annotation: Any) -> bool:
        if isinstance(annotation, type) and annotation.__name__ in VERSION_1_KEYS:
            return True
        return any(map(names_a_value, getattr(annotation, "__args__", ())))

    return [key for key, field in kind.model_fields.items() if names_a_value(field.annotation)]


def _parts(value: Value) -> Iterator[tuple[str, int | None, Value]]:
    """The values inside this one, each with its key and its place in that key's list."""
    for key in _keys_with_parts(type(value)):
        content = getattr(value, key)
        if isinstance(content, tuple):
            yield from ((key, index, part) for index, part in enumerate(content))
        elif content is not None:
            yield key, None, content
