"""The fields of sites, trucks and services, which the grids, importer, templates and exports follow."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from core.model.base import Value
from core.model.hours import PRESET_CAVEAT, rule_name
from core.model.opening_text import EXAMPLE, opening_hours_text


@dataclass(frozen=True)
class FieldSpec:
    key: str
    """Its name in `--column` and `--unit`."""
    attribute: str
    label: str
    holds: Literal[
        "text", "coordinate", "amount", "flag", "moment", "scene", "hours", "zone", "driver", "port"
    ]
    unit: str = ""
    """With ¤ for the project's currency."""
    blank: str = ""
    """What None means, where the field may be None."""
    hint: str = ""
    end: int | None = None
    """Of an attribute that is a window: 0 for its start, 1 for its end."""

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def title_in(self, currency: str) -> str:
        return self.title.replace("¤", currency)

    def value(self, item: Value) -> Any:
        """Opening hours and a driver's rule come as text."""
        value = getattr(item, self.attribute)
        if value is not None and self.holds in ("hours", "driver"):
            return opening_hours_text(value) if self.holds == "hours" else rule_name(value)
        return value if self.end is None or value is None else value[self.end]

    def is_required(self, model: type[Value]) -> bool:
        return model.model_fields[self.attribute].is_required()


def _window(name: str, meaning: str) -> tuple[FieldSpec, ...]:
    hint = f"A delivery in this window {meaning}."
    return tuple(
        FieldSpec(
            f"{name}_{side}", f"{name}_h", f"{name.title()} {side}", "moment", "h", "any time", hint, end
        )
        for end, side in enumerate(("from", "to"))
    )


_ID = FieldSpec("id", "id", "ID", "text")
_SITE = (
    _ID,
    FieldSpec("name", "name", "Name", "text"),
    FieldSpec("lon", "lon", "Longitude", "coordinate"),
    FieldSpec("lat", "lat", "Latitude", "coordinate"),
)
_DOOR = (
    FieldSpec("open", "open", "Opening hours", "hours", "", "always", f"Such as {EXAMPLE}; Sat 9-12."),
    FieldSpec(
        "time_zone", "time_zone", "Time zone", "zone", "", "take-off's", "Of its hours and local times."
    ),
)
_TOWN_MIDDLE = FieldSpec(
    "town_middle",
    "town_middle",
    "At the middle of",
    "text",
    hint="The town that stands in for an exact position.",
)
_IN_USE = FieldSpec("in_use", "in_use", "In use", "flag", hint="Switch it off to plan without it.")
CENTER_FIELDS = (
    *_SITE,
    FieldSpec("demand", "demand_t", "Demand", "amount", "t"),
    FieldSpec("unload", "unload_h", "Unloading", "amount", "h"),
    *_window("acceptable", "satisfies at least in part"),
    *_window("expected", "fully satisfies"),
    FieldSpec("scene", "scene", "Scene", "scene", "", "none", "Where the center's drones fly."),
    FieldSpec("volume", "volume_m3", "Volume", "amount", "m³"),
    FieldSpec("pallets", "pallets", "Pallets", "amount"),
    *_DOOR,
    FieldSpec("address", "address", "Address", "text", hint="For the driver's page."),
    FieldSpec("note", "note", "Note", "text", hint="For the driver's page."),
    _TOWN_MIDDLE,
)
PORT_FIELDS = (
    *_SITE,
    FieldSpec(
        "capacity", "capacity_t", "Capacity", "amount", "t", "no limit", "The most that it can take in."
    ),
    FieldSpec(
        "handling", "handling_h", "Handling", "amount", "h", hint="From landing until trucks can leave."
    ),
    _IN_USE,
    *_DOOR,
    _TOWN_MIDDLE,
)
# `available` is not among them: it takes a column for each port.
TRUCK_FIELDS = (
    _ID,
    FieldSpec("capacity", "capacity_t", "Capacity", "amount", "t"),
    FieldSpec("speed", "speed_kmh", "Speed", "amount", "km/h"),
    FieldSpec("cost", "cost_per_km", "Cost", "amount", "¤/km"),
    FieldSpec("fixed_cost", "fixed_cost", "Cost per route", "amount", "¤"),
    FieldSpec("load_co2", "co2_g_per_tkm", "CO2e of load", "amount", "g/t·km", hint="For each tonne and km."),
    FieldSpec("truck_co2", "co2_g_per_km", "CO2e of truck", "amount", "g/km", hint="Loaded or empty."),
    FieldSpec(
        "max_route",
        "max_route_h",
        "Longest route",
        "amount",
        "h",
        "no limit",
        "The longest a route may take.",
    ),
    FieldSpec("volume", "capacity_m3", "Volume", "amount", "m³", "no limit"),
    FieldSpec("pallets", "capacity_pallets", "Pallets", "amount", "", "no limit"),
    FieldSpec(
        "hourly_cost", "cost_per_h", "Cost per hour", "amount", "¤", hint="For the whole route, rests too."
    ),
    FieldSpec("driver", "driver", "Driver's rule", "driver", "", "none", PRESET_CAVEAT),
)
DRIVER_FIELDS = (
    FieldSpec(
        "break_after", "break_after_h", "Break after", "amount", "h", "no limit", "Driving between breaks."
    ),
    FieldSpec(
        "break", "break_h", "Break", "amount", "h", "none", "The shortest stop that counts as a break."
    ),
    FieldSpec("shift_drive", "shift_drive_h", "Shift's driving", "amount", "h", "no limit", "Between rests."),
    FieldSpec("shift", "shift_h", "Shift", "amount", "h", "no limit", "From the first work to the last."),
    FieldSpec("rest", "rest_h", "Rest", "amount", "h", "none", "The shortest stop that counts as a rest."),
    FieldSpec(
        "route_drive", "route_drive_h", "Route's driving", "amount", "h", "no limit", "A weekly limit."
    ),
    FieldSpec("work_is_break", "work_is_break", "Unloading is a break", "flag", hint="As in the US."),
)
# Nor is `rates`: it takes a column for each weight break.
SERVICE_FIELDS = (
    _ID,
    FieldSpec("port", "port", "Port", "port"),
    _IN_USE,
    FieldSpec(
        "minimum", "minimum", "Minimum", "amount", "¤", hint="M on a rate card: the least that is billed."
    ),
    FieldSpec(
        "surcharge", "surcharge_per_kg", "Surcharge", "amount", "¤/kg", hint="On the chargeable weight."
    ),
    FieldSpec("departure", "departure_h", "Departure", "amount", "h", hint="After the project's take-off."),
    FieldSpec("flight", "flight_h", "Flight time", "amount", "h", "by distance"),
    FieldSpec("capacity", "capacity_t", "Capacity", "amount", "t", "no limit"),
    FieldSpec(
        "co2", "co2_g_per_tkm", "CO2e", "amount", "g/t·km", "as set", "Blank takes the one in Settings."
    ),
)
FIELDS: Mapping[str, tuple[FieldSpec, ...]] = {
    "center": CENTER_FIELDS,
    "port": PORT_FIELDS,
    "truck": TRUCK_FIELDS,
    "service": SERVICE_FIELDS,
}
