"""A sheet with a row for each truck type."""

import re
from typing import Any

from core.editing.drivers import shared_rule
from core.evaluation.wording import amount, counted, listed
from core.files.sheets.cells import Cell, text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.content import UNLIMITED, is_number
from core.files.sheets.columns.headers import spelling_of, words_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.fleet.figures import Figures
from core.files.sheets.kinds.fleet.merging import merged
from core.files.sheets.values.flags import parse_flag
from core.files.sheets.values.names import NameIndex
from core.files.sheets.values.units import converted, unit_named
from core.model import Driver, InputError, Project, Truck
from core.model.base import MAX_TRUCK_TYPES
from core.model.fields import DRIVER_FIELDS, TRUCK_FIELDS, FieldSpec
from core.model.hours import OWN_RULE, preset_named

IMPLAUSIBLE = {"capacity": 100.0, "break": 5.0}
"""Past these medians, a column with no unit is more likely in kilograms or minutes."""
_WORTH_A_WARNING = ("speed", "cost", "load_co2")


def read_trucks(found: Findings) -> Project | None:
    table, project = SheetTable(found, "trucks", _claim_volume), found.project
    if not 0 < len(table.rows) <= MAX_TRUCK_TYPES:
        raise InputError(
            f"The sheet has {len(table.rows):,} rows of truck types; it may have 1 to {MAX_TRUCK_TYPES}."
        )
    if found.choices.mode != "update":
        table.require("capacity", is_number, "4t")
    plain = [
        s
        for s in TRUCK_FIELDS
        if s.holds == "amount" and not table.fields[s.key].unit and s.key in table.column
    ]
    figures = Figures(table, [*(table.column[spec.key] for spec in plain), *table.columns_of("count")])
    columns = {
        spec.attribute: _per_km(table, spec, figures.read(table.column[spec.key]))
        if spec in plain
        else _measures(table, spec)
        for spec in TRUCK_FIELDS
        if spec.holds == "amount" and spec.key in table.column
    }
    columns |= _drivers(table) | _counts(table, figures)
    ids = table.read("id", text_of, required=True)
    figures.check_currency()
    table.report_ignored()
    if found.blocked:
        return None
    rows = {row: {name: values[at] for name, values in columns.items()} for at, row in enumerate(table.rows)}
    for id_, values in zip(ids, rows.values(), strict=True):
        values["id"] = id_ or f"{amount(values.get('capacity_t') or 0)}t"
    trucks = merged(table, rows, project.trucks, Truck, {"driver": shared_rule(project)})
    _warn_of_defaults(table, any(values["id"] not in project.truck_by_id for values in rows.values()))
    found.summary = counted(len(rows), "truck type")
    return project.replace(trucks=trucks)


def _claim_volume(table: SheetTable) -> dict[int, str]:
    """A capacity in cubic meters is not the one in tonnes."""
    chosen = table.found.choices.columns
    columns = [
        c for c in table.titled_columns() if unit_named(table.titles[c].unit, "m3") and c not in chosen
    ]
    return {} if "volume" in chosen.values() else dict.fromkeys(columns[:1], "volume")


def _measures(table: SheetTable, spec: FieldSpec) -> list[Any]:
    is_needed = spec.key == "capacity" and table.found.choices.mode != "update"
    return Amounts(table).read(
        spec.key, is_needed, IMPLAUSIBLE.get(spec.key), UNLIMITED if spec.blank else ()
    )


def _per_km(table: SheetTable, spec: FieldSpec, values: list[float | None]) -> list[Any]:
    words = set(words_of(table.titles[table.column[spec.key]].text))
    if spec.key not in ("speed", "cost") or words.isdisjoint(("mph", "mi", "mile")):
        return values
    table.found.notice(f"{spec.label} is given by the mile, and was converted to km.")
    km = converted(1, "mi")
    return [value and round(value * km if spec.key == "speed" else value / km, 6) for value in values]


def _drivers(table: SheetTable) -> dict[str, list[Any]]:
    """A row's own numbers go before those of the preset that it names."""

    def preset(cell: Cell) -> Driver | None:
        return Driver() if text_of(cell) == OWN_RULE else preset_named(text_of(cell))

    specs = [spec for spec in DRIVER_FIELDS if spec.key in table.column]
    limits = {
        s.attribute: table.read(s.key, parse_flag) if s.holds == "flag" else _measures(table, s)
        for s in specs
    }
    drivers = table.read("driver", preset)
    for index, driver in enumerate(drivers):
        given = {name: value for name, values in limits.items() if (value := values[index]) is not None}
        # A workbook that was saved again has rounded a preset's third of an hour.
        given = {name: v for name, v in given.items() if abs(v - (getattr(driver, name, None) or 0)) > 1e-6}
        try:
            drivers[index] = (driver or Driver()).replace(**given) if given else driver
        except InputError as error:
            table.problem(index, "rest" if "rest" in table.column else specs[0].key, f"Driver: {error}.")
    return {"driver": drivers} if specs or "driver" in table.column else {}


def _counts(table: SheetTable, figures: Figures) -> dict[str, list[Any]]:
    found, ports = table.found, table.found.project.ports
    counts: list[dict[str, int]] = [{} for _ in table.rows]
    names = NameIndex("port", ((port.id, port.name) for port in ports))
    for column in table.columns_of("count"):
        title = table.titles[column].text
        named = re.search(r"\bat\s+(.+)", title, re.I | re.S) if "at" in spelling_of(title) else None
        if not ports:
            found.doubt(
                f"The project has no ports yet, so the numbers in {table.name(column)} were left out."
            )
            return {}
        at = [ports[names.one(named[1])].id] if named else [port.id for port in ports]
        if len(at) > 1:
            found.doubt(
                f"Each port has as many trucks as {table.name(column)} says. "
                f'For one, title it "Trucks at {at[0]}".'
            )
        for row, own, value in zip(table.rows, counts, figures.read(column), strict=True):
            if value is not None and not value.is_integer():
                found.problem(f"{title}: a number of trucks must be a whole number.", row, column)
            own |= {} if value is None else dict.fromkeys(at, int(value))
    return {"available": [own or None for own in counts]} if table.columns_of("count") else {}


def _warn_of_defaults(table: SheetTable, has_new_types: bool) -> None:
    usual = Truck(id="usual", capacity_t=1)
    lacking = [
        f"{amount(spec.value(usual))} {spec.unit.replace('¤', table.found.project.currency)}"
        for spec in TRUCK_FIELDS
        if spec.key in _WORTH_A_WARNING and spec.key not in table.column
    ]
    if lacking and has_new_types:
        table.found.notice(f"Assumed for new types, as the sheet gives none: {listed(lacking)}.")
