"""The columns of each table: how a value is shown, and how typed text is read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from typing import Any

from cbelog_gui.document.network_edits import Kind
from cbelog_gui.panels.tables.windows import EDGES, hour_value, typed_hour, windows_with
from cbelog_gui.widgets.numbers import required, typed_number
from core.model import InputError, Project, Truck

COUNT = "count at "


@dataclass(frozen=True)
class Field:
    key: str
    title: str
    value: Callable[[Any], float | str | None]
    parse: Callable[[str], Any]
    """Raises `InputError`."""
    numeric: bool = True
    blank: str = ""
    """What an empty cell means, where it means something."""
    hint: str = ""
    options: Sequence[str] = ()


def fields_of(project: Project, kind: Kind) -> list[Field]:
    id_ = _text("id", "Id")
    if kind == "truck":
        return [id_, *_truck_fields(project)]
    names = ("x (km)", "y (km)") if project.on_plane else ("Longitude\n(° east)", "Latitude\n(° north)")
    position = [_number("lon", names[0]), _number("lat", names[1])]
    if kind == "port":
        capacity = _number("capacity_t", "Capacity", "t", "no limit", "The most that the port can take in.")
        handling = _number("handling_h", "Handling", "h", hint="From landing until trucks can leave.")
        return [id_, _text("name", "Name"), capacity, handling, *position]
    scenes = ["", *project.scene_by_id]
    return [
        id_,
        _text("name", "Name"),
        _number("demand_t", "Demand", "t"),
        *(_window_field(project, edge) for edge in (EDGES[1], EDGES[2], EDGES[0], EDGES[3])),
        _number("unload_h", "Unloading", "h"),
        *position,
        Field(
            "scene",
            "Drone\nscene",
            attrgetter("scene"),
            partial(_scene_id, project),
            False,
            "none",
            "Where the center's drones fly.",
            scenes,
        ),
    ]


def changed(project: Project, item: Any, values: Mapping[str, Any]) -> Any:
    """The item with parsed `values`, by key. A row changes as a whole, since its cells limit each other."""
    changes = {key: value for key, value in values.items() if key not in EDGES and not key.startswith(COUNT)}
    if edges := {key: value for key, value in values.items() if key in EDGES}:
        changes |= windows_with(item, edges)
    if counts := {key.removeprefix(COUNT): value for key, value in values.items() if key.startswith(COUNT)}:
        changes["available"] = _available(project, item, counts)
    return item.replace(**changes)


def _text(key: str, title: str) -> Field:
    return Field(key, title, attrgetter(key), str.strip, numeric=False)


def _number(key: str, title: str, unit: str = "", blank: str = "", hint: str = "") -> Field:
    def parse(text: str) -> float | None:
        value = None if text.strip() == blank else typed_number(text, unit)
        return value if blank else required(value)

    return Field(key, f"{title}\n({unit})" if unit else title, attrgetter(key), parse, blank=blank, hint=hint)


def _window_field(project: Project, edge: str) -> Field:
    name, side = edge.split()
    meaning = "fully satisfies" if name == "expected" else "satisfies at least in part"
    dates = ", or a date and time" if project.departure else ""
    hint = f"A delivery in this window {meaning}. Type hours after take-off{dates}."
    title = f"{name.title()}\n{side}{'' if project.departure else ' (h)'}"
    return Field(
        edge,
        title,
        partial(hour_value, project, edge),
        partial(typed_hour, project),
        blank="any time",
        hint=hint,
    )


def _scene_id(project: Project, text: str) -> str | None:
    by_name = {scene.name: scene.id for scene in project.scenes} | {"": None, "none": None}
    known = by_name | {id_: id_ for id_ in project.scene_by_id}
    if text.strip() not in known:
        raise InputError(f'there is no scene "{text.strip()}"')
    return known[text.strip()]


def _truck_fields(project: Project) -> list[Field]:
    money = project.currency
    hint = "How many of these trucks the port has. Clear one cell to lift the limit at every port."
    return [
        _number("capacity_t", "Capacity", "t"),
        _number("speed_kmh", "Speed", "km/h"),
        _number("cost_per_km", "Cost", f"{money}/km"),
        _number("fixed_cost", "Cost per route", money),
        _number("co2_g_per_tkm", "CO2e of load", "g/t·km", hint="For each tonne aboard and each km."),
        _number("co2_g_per_km", "CO2e of truck", "g/km", hint="For each km, loaded or empty."),
        _number("max_route_h", "Shift", "h", "no limit", "The longest that a route may take."),
        *(
            Field(
                COUNT + port.id,
                f"Trucks at\n{port.label}",
                partial(Truck.count_at, port_id=port.id),
                _count,
                True,
                "no limit",
                hint,
            )
            for port in project.ports
        ),
    ]


def _count(text: str) -> int | None:
    value = None if text.strip() == "no limit" else typed_number(text)
    if value is not None and (value < 0 or not value.is_integer()):
        raise InputError("a number of trucks must be a whole number")
    return None if value is None else int(value)


def _available(project: Project, truck: Truck, counts: Mapping[str, int | None]) -> dict[str, int] | None:
    """A type is limited at every port or at none, so its first limit goes to all of them."""
    given = {port: count for port, count in counts.items() if count is not None}
    if not given:
        return None
    old = (
        dict.fromkeys(project.port_by_id, max(given.values())) if truck.available is None else truck.available
    )
    return old | dict.fromkeys(counts, 0) | given
