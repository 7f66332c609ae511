"""The columns of each table: how a value is shown, and how typed text is read."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from cbelog_gui.document.network_edits import Kind
from cbelog_gui.panels.tables.column import NO, YES, GridColumn
from cbelog_gui.panels.tables.doors import LOCAL, typed_hours, typed_zone, with_clock
from cbelog_gui.panels.tables.rates import RATE, rate_columns, rates_with
from cbelog_gui.panels.tables.windows import EDGES, hour_on_clock, shown_hour, typed_hour, windows_with
from cbelog_gui.widgets.numbers import required, typed_number
from core.model import DRIVER_PRESETS, Driver, InputError, Project, Site, Truck
from core.model.fields import DRIVER_FIELDS, FIELDS, FieldSpec
from core.model.hours import OWN_RULE, preset_named

COUNT, DRIVER = "count at ", "driver's "
# What is looked at most comes first. The other fields follow in the model's order.
LEADING = (
    "id", "name", "in_use", "port", "minimum", "demand", "expected_from", "expected_to", "acceptable_from",
    "acceptable_to", "unload", "capacity", "handling", "volume", "pallets", "driver", "cost", "hourly_cost",
    "open", "address", "note", "time_zone",
)  # fmt: skip
OFTEN_UNUSED = ("expected_h", "acceptable_h", "volume_m3", "pallets", "open", "address", "note", "time_zone")
NO_LIMITS = Driver()
# On the globe, and on a plane.
COORDINATE_TITLES = {"lon": ("Longitude\n(° east)", "x (km)"), "lat": ("Latitude\n(° north)", "y (km)")}


def fields_of(project: Project, kind: Kind) -> list[GridColumn]:
    specs = sorted(FIELDS[kind], key=lambda s: LEADING.index(s.key) if s.key in LEADING else len(LEADING))
    columns = [_column(project, spec) for spec in specs]
    if kind == "service":
        after = [spec.key for spec in specs].index("minimum") + 1
        return columns[:after] + rate_columns(project) + columns[after:]
    if kind == "truck":
        after = [spec.key for spec in specs].index("hourly_cost") + 1
        return (
            columns[:after]
            + _count_columns(project)
            + columns[after:]
            + [_driver_column(project, spec) for spec in DRIVER_FIELDS]
        )
    return columns


def unused_keys(project: Project, kind: Kind) -> set[str]:
    """Of the leading columns that are empty for every center."""
    centers = project.centers if kind == "center" else ()
    unused = {key for key in OFTEN_UNUSED if centers and not any(map(attrgetter(key), centers))}
    return unused | set(EDGES) if {"expected_h", "acceptable_h"} <= unused else unused


def changed(project: Project, item: Any, values: Mapping[str, Any]) -> Any:
    """The item with parsed `values`, by key. A row changes as a whole, since its cells limit each other."""

    def group(prefix: str) -> dict[str, Any]:
        return {key.removeprefix(prefix): value for key, value in values.items() if key.startswith(prefix)}

    changes = {key: value for key, value in values.items() if key in type(item).model_fields}
    if counts := group(COUNT):
        changes["available"] = _available(project, item, counts)
    if rates := group(RATE):
        changes |= rates_with(item, rates)
    if (limits := group(DRIVER)) or "driver" in changes:
        changes["driver"] = _driver(item, changes.get("driver", OWN_RULE), limits)
    if is_local := changes.get("time_zone") == LOCAL:
        del changes["time_zone"]
    new = item.replace(**changes)
    if isinstance(item, Site):
        new = with_clock(project, new, item, is_local)
    edges = {key: hour_on_clock(project, values[key], new.time_zone) for key in values if key in EDGES}
    return new.replace(**windows_with(new, edges)) if edges else new


def _column(project: Project, spec: FieldSpec) -> GridColumn:
    unit = spec.unit.replace("¤", project.currency)
    title = f"{spec.label}\n({unit})" if unit else spec.label
    column = GridColumn(
        spec.attribute, title, spec.value, partial(_number, spec), True, spec.blank, spec.hint
    )
    match spec.holds:
        case "text":
            return replace(column, parse=str.strip, numeric=False)
        case "coordinate":
            return replace(column, title=COORDINATE_TITLES[spec.key][project.on_plane])
        case "moment":
            return _window_column(project, spec, column)
        case "flag":
            column = replace(column, value=lambda item: YES if spec.value(item) else NO)
            return replace(column, parse=_flag, numeric=False, options=(NO, YES))
        case "hours":
            return replace(column, parse=partial(typed_hours, project), numeric=False)
        case "zone":
            hint = f'{spec.hint} Type one such as Asia/Shanghai, or "{LOCAL}" to look it up.'
            return replace(column, parse=typed_zone, numeric=False, hint=hint)
        case "driver":
            return replace(column, parse=_rule, numeric=False, options=("none", *DRIVER_PRESETS, OWN_RULE))
        case "port":
            ports = list(project.port_by_id)
            return replace(column, parse=partial(_port_id, project), numeric=False, options=ports)
        case "scene":
            scenes = ["", *project.scene_by_id]
            column = replace(column, title="Drone\nscene")
            return replace(column, parse=partial(_scene_id, project), numeric=False, options=scenes)
    return column


def _number(spec: FieldSpec, text: str) -> float | None:
    value = None if text.strip() == spec.blank else typed_number(text, spec.unit)
    return value if spec.blank else required(value)


def _flag(text: str) -> bool:
    from core.files.sheets.values.flags import parse_flag  # the importers would slow the first window down

    return parse_flag(text.strip())


def _window_column(project: Project, spec: FieldSpec, column: GridColumn) -> GridColumn:
    dated = ", or a date and time on the center's clock" if project.departure else ""
    return replace(
        column,
        key=spec.key,
        title=(spec.label if project.departure else spec.title).replace(" ", "\n", 1),
        value=lambda center: shown_hour(project, center, spec.value(center)),
        parse=partial(typed_hour, project),
        hint=f"{spec.hint} Type hours after take-off{dated}.",
    )


def _scene_id(project: Project, text: str) -> str | None:
    by_name = {scene.name: scene.id for scene in project.scenes} | {"": None, "none": None}
    known = by_name | {id_: id_ for id_ in project.scene_by_id}
    if text.strip() not in known:
        raise InputError(f'there is no scene "{text.strip()}"')
    return known[text.strip()]


def _port_id(project: Project, text: str) -> str:
    known = {port.name: port.id for port in project.ports if port.name} | {p.id: p.id for p in project.ports}
    if text.strip() not in known:
        raise InputError(f'there is no port "{text.strip()}"')
    return known[text.strip()]


def _rule(text: str) -> Driver | str | None:
    return OWN_RULE if text.strip() == OWN_RULE else preset_named(text)


def _driver_column(project: Project, spec: FieldSpec) -> GridColumn:
    column = _column(project, spec)
    return replace(
        column,
        key=DRIVER + column.key,
        title=column.title.replace(" is a ", " is\na "),
        value=lambda truck: column.value(truck.driver or NO_LIMITS),
    )


def _driver(truck: Truck, rule: Driver | str | None, limits: Mapping[str, Any]) -> Driver | None:
    """A preset that is chosen in the same entry holds, whatever numbers come with it."""
    if not isinstance(rule, str):
        return rule
    driver = (truck.driver or NO_LIMITS).replace(**limits)
    return None if limits and driver == NO_LIMITS else driver


def _count_columns(project: Project) -> list[GridColumn]:
    hint = "How many of these trucks the port has. Clear one cell to lift the limit at every port."
    return [
        GridColumn(
            COUNT + port.id,
            f"Trucks at\n{port.label}",
            partial(Truck.count_at, port_id=port.id),
            _count,
            blank="no limit",
            hint=hint,
        )
        for port in project.ports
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
