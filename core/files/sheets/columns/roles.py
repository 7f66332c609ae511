"""What a column can hold, in each kind of sheet."""

from dataclasses import dataclass, field
from typing import Literal

from core.files.sheets.columns.operations_vocabulary import CLAIMED, SERVICE_TITLES, TRUCK_TITLES
from core.files.sheets.columns.vocabulary import (
    CENTER_TITLES,
    CUSTOMER_TITLES,
    LEG_TITLES,
    PORT_TITLES,
    ROUTE_TITLES,
    TOWN_TITLES,
    Titles,
)
from core.files.sheets.values.units import units_like
from core.model import Center, Driver, Port, Service, Site, Truck, Value
from core.model.fields import (
    CENTER_FIELDS,
    DRIVER_FIELDS,
    PORT_FIELDS,
    SERVICE_FIELDS,
    TRUCK_FIELDS,
    FieldSpec,
)

Kind = Literal["centers", "ports", "matrix", "routes", "customers", "trucks", "services"]
KINDS: dict[Kind, str] = {
    "centers": "Centers",
    "ports": "Ports",
    "matrix": "Distance or time matrix",
    "routes": "Routes",
    "customers": "Drone customers",
    "trucks": "Truck types",
    "services": "Rate card",
}
WINDOW_NAMES = ("acceptable", "expected")


@dataclass(frozen=True)
class ColumnRole:
    key: str
    label: str
    headers: tuple[str, ...] = field(repr=False)
    unit: str | None = None
    """The model's unit."""
    holds: str = "text"
    """As in `FieldSpec`, or "pair", "span" or "date"."""
    required: bool = False
    usual_unit: str | None = None
    """What is assumed where no unit is given, if not the model's."""

    @property
    def units(self) -> tuple[str, ...]:
        return units_like(self.unit)


_PAIRS = {
    "lat_lon": "Latitude, longitude",
    "lon_lat": "Longitude, latitude",
    "position": "Coordinates in either order",
}
_PLACE_KEYS = ("id", "name", "lon", "lat")
PAIR_FIELDS = ("lon_lat", "lat_lon", "position")
TOWN_FIELDS = ("city", "province", "country")
_DOOR_ROLES = [
    ColumnRole("opens", "Opens at", ()),
    ColumnRole("closes", "Closes at", ()),
    ColumnRole("days", "Weekdays", ()),
]
_TOWN_ROLES = [ColumnRole(key, key.title(), TOWN_TITLES[key]) for key in TOWN_FIELDS]


def _roles(model: type[Value], specs: tuple[FieldSpec, ...], titles: Titles) -> list[ColumnRole]:
    """A field with no titles of its own is known by its label."""
    return [
        ColumnRole(
            spec.key,
            spec.label,
            titles.get(spec.key, ("".join(filter(str.isalnum, spec.label.casefold())),)),
            unit if units_like(unit := spec.unit.replace("³", "3")) else None,
            spec.holds,
            spec.is_required(model),
        )
        for spec in specs
    ]


def _site_roles(model: type[Site], specs: tuple[FieldSpec, ...], titles: Titles) -> list[ColumnRole]:
    pairs = [ColumnRole(key, label, titles[key], holds="pair") for key, label in _PAIRS.items()]
    return _roles(model, specs, titles | dict.fromkeys(CLAIMED, ())) + pairs


ROLES: dict[Kind, tuple[ColumnRole, ...]] = {
    "centers": (
        *_site_roles(Center, CENTER_FIELDS, CENTER_TITLES),
        *_TOWN_ROLES,
        *_DOOR_ROLES,
        *(
            ColumnRole(key, f"{key.title()} window in one cell", CENTER_TITLES[key], "h", "span")
            for key in WINDOW_NAMES
        ),
        ColumnRole("date", "Day of the windows", CENTER_TITLES["date"], holds="date"),
    ),
    "ports": (*_site_roles(Port, PORT_FIELDS, PORT_TITLES), *_TOWN_ROLES, *_DOOR_ROLES),
    "customers": (
        *_site_roles(Center, tuple(spec for spec in CENTER_FIELDS if spec.key in _PLACE_KEYS), CENTER_TITLES),
        ColumnRole("parcel", "Parcel", CUSTOMER_TITLES["parcel"], "t", "amount", usual_unit="kg"),
    ),
    "matrix": (
        ColumnRole("from", "From", LEG_TITLES["from"]),
        ColumnRole("to", "To", LEG_TITLES["to"]),
        ColumnRole("distance", "Distance", LEG_TITLES["distance"], "km"),
        ColumnRole("time", "Driving time", LEG_TITLES["time"], "h"),
    ),
    "routes": (
        ColumnRole("route", "Route", ROUTE_TITLES["route"]),
        ColumnRole("port", "Port", ROUTE_TITLES["port"]),
        ColumnRole("truck", "Truck type", ROUTE_TITLES["truck"]),
        ColumnRole("order", "Place in the route", ROUTE_TITLES["order"]),
        ColumnRole("center", "Center", ROUTE_TITLES["center"]),
        ColumnRole("stops", "List of stops", ROUTE_TITLES["stops"]),
        ColumnRole("wait", "Wait", ROUTE_TITLES["wait"], "h", "amount"),
        ColumnRole("locked", "Locked", ROUTE_TITLES["locked"]),
        ColumnRole("service", "Air service", ("(air)?service(id)?",)),
        ColumnRole("share", "Share of the load", ("share",), holds="amount"),
        ColumnRole("pauses", "Pauses on the way there", ("pauses",)),
        ColumnRole("pauses_back", "Pauses on the way back", ("pausesonthewayback",)),
        ColumnRole("locked_stops", "Locked stops", ("lockedstops",), holds="amount"),
    ),
    "trucks": (
        *_roles(Truck, TRUCK_FIELDS, TRUCK_TITLES),
        ColumnRole("count", "Number of trucks", TRUCK_TITLES["count"]),
        *_roles(Driver, DRIVER_FIELDS, {}),
    ),
    "services": (
        *_roles(Service, SERVICE_FIELDS, SERVICE_TITLES),
        ColumnRole("normal", "Normal rate (N)", SERVICE_TITLES["normal"]),
        ColumnRole("weight_break", "Break's rate", ()),
        *(ColumnRole(key, key.title(), SERVICE_TITLES[key]) for key in ("origin", "carrier", "currency")),
    ),
}
