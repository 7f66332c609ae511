"""The fields of centers, ports and trucks, which the grids, importer, templates and exports follow."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from core.model.base import Value


@dataclass(frozen=True)
class FieldSpec:
    key: str
    """Its name in `--column` and `--unit`."""
    attribute: str
    label: str
    holds: Literal["text", "coordinate", "amount", "flag", "moment", "scene"]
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

    def value(self, item: Value) -> Any:
        value = getattr(item, self.attribute)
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
CENTER_FIELDS = (
    *_SITE,
    FieldSpec("demand", "demand_t", "Demand", "amount", "t"),
    FieldSpec("unload", "unload_h", "Unloading", "amount", "h"),
    *_window("acceptable", "satisfies at least in part"),
    *_window("expected", "fully satisfies"),
    FieldSpec("scene", "scene", "Scene", "scene", "", "none", "Where the center's drones fly."),
)
PORT_FIELDS = (
    *_SITE,
    FieldSpec(
        "capacity", "capacity_t", "Capacity", "amount", "t", "no limit", "The most that it can take in."
    ),
    FieldSpec(
        "handling", "handling_h", "Handling", "amount", "h", hint="From landing until trucks can leave."
    ),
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
)
FIELDS: Mapping[str, tuple[FieldSpec, ...]] = {
    "center": CENTER_FIELDS,
    "port": PORT_FIELDS,
    "truck": TRUCK_FIELDS,
}
