"""A sheet of centers or of ports, which replace the project's own."""

import re
from collections.abc import Mapping
from typing import Any

from core.editing.sites import with_sites
from core.evaluation.wording import amount, counted
from core.files.sheets.cells import listed, quoted
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.sites.positions import choose_position_columns, read_positions
from core.files.sheets.kinds.sites.windows import read_windows
from core.files.sheets.values.flags import parse_flag
from core.files.sheets.values.names import NameIndex
from core.model import Center, InputError, MatrixDistances, Port, Project, Site
from core.model.base import MAX_CENTERS, MAX_PORTS
from core.model.fields import FIELDS, FieldSpec

# Past these medians, a column with no unit is more likely in kilograms or minutes.
IMPLAUSIBLE_TRUCKLOADS = 10
IMPLAUSIBLE_H = {"unload": 4.0, "handling": 48.0}

_UNLIMITED = {"unlimited", "no limit", "inf", "∞", "unbegrenzt", "不限", "无限", "无限制"}


def read_centers(found: Findings) -> Project | None:
    table, project = SheetTable(found, "centers"), found.project
    values = _read_fields(table, Center, MAX_CENTERS)
    if found.blocked:
        return None
    _keep(table, values, project.center_by_id, "center")
    centers = [Center.checked(**row) for row in _rows(values)]
    found.summary = f"{counted(len(centers), 'center')} ({amount(sum(c.demand_t for c in centers))} t)"
    departure = found.choices.departure or project.departure
    return _reported(
        found, with_sites(project, centers=centers, departure=departure), len(project.centers), "center"
    )


def read_ports(found: Findings) -> Project | None:
    table, project = SheetTable(found, "ports"), found.project
    values = _read_fields(table, Port, MAX_PORTS)
    if found.blocked:
        return None
    _keep(table, values, project.port_by_id, "port")
    ports = [Port.checked(**row) for row in _rows(values)]
    found.summary = counted(len(ports), "port")
    return _reported(found, with_sites(project, ports=ports), len(project.ports), "port")


def _read_fields(table: SheetTable, model: type[Site], limit: int) -> dict[str, list[Any]]:
    """By attribute, a value for each row. An attribute that the sheet has no column for is left out."""
    noun, amounts = model.__name__.lower(), Amounts(table)
    if not table.rows:
        raise InputError(f"The sheet has no rows of {noun}s.")
    if len(table.rows) > limit:
        raise InputError(f"The sheet has {len(table.rows):,} rows; the limit is {limit:,} {noun}s.")
    choose_position_columns(table)
    positions = read_positions(table, amounts)
    values: dict[str, list[Any]] = {
        "id": _ids(table),
        "lon": [position and position[0] for position in positions],
        "lat": [position and position[1] for position in positions],
    }
    for spec in FIELDS[noun]:
        if spec.attribute in values:
            continue
        if spec.holds == "moment":
            windows = read_windows(table, amounts, values["id"])
            values["acceptable_h"], values["expected_h"] = ([w and w[i] for w in windows] for i in (0, 1))
            continue
        if required := spec.is_required(model):
            table.require(spec.key)
        if spec.key in table.column or spec.key == "name":
            values[spec.attribute] = _read_field(table, amounts, spec, required)
    table.report_ignored()
    return values


def _read_field(table: SheetTable, amounts: Amounts, spec: FieldSpec, required: bool) -> list[Any]:
    if spec.holds == "amount":
        truckload_t = max((truck.capacity_t for truck in table.found.project.trucks), default=4.0)
        implausible = {"demand": IMPLAUSIBLE_TRUCKLOADS * truckload_t, **IMPLAUSIBLE_H}.get(spec.key)
        return amounts.read(spec.key, required, implausible, _UNLIMITED if spec.blank else ())
    if spec.holds == "flag":
        return table.read(spec.key, parse_flag)
    return _scenes(table) if spec.holds == "scene" else table.texts(spec.key)


def _ids(table: SheetTable) -> list[str]:
    if table.is_last_resort("id") and not _are_ids(table.texts("id")):
        table.reassign("id", None)  # such as the depot that serves each center
    if "id" not in table.column:
        if _are_ids(names := table.texts("name")):
            table.found.notice("There is no ID column, so the names serve as ids.")
            return names
        table.found.notice("There is no ID column, so the rows were numbered from 1.")
        return [str(number + 1) for number in range(len(names))]
    ids, first_rows = table.texts("id"), dict[str, int]()
    if all(re.fullmatch(r"\d+\.0|", id_) for id_ in ids) and any(ids):  # as pandas writes whole numbers
        table.found.notice('Every id ends in ".0", which was taken off.')
        ids = [id_.removesuffix(".0") for id_ in ids]
    for index, (id_, row) in enumerate(zip(ids, table.rows, strict=True)):
        if not id_:
            table.problem(index, "id", "ID: the cell is empty.")
        elif (first := first_rows.setdefault(id_, row)) != row:
            table.problem(index, "id", f"The id {quoted(id_)} is in both row {first + 1} and row {row + 1}.")
    return ids


def _are_ids(texts: list[str]) -> bool:
    return all(texts) and len(set(texts)) == len(texts)


def _scenes(table: SheetTable) -> list[str | None]:
    scenes = table.found.project.scenes
    if scenes:
        return table.read_ids("scene", NameIndex("scene", ((scene.id, scene.name) for scene in scenes)))
    if named := list(dict.fromkeys(filter(None, table.read("scene", quoted)))):
        table.found.notice(f"The project has no scenes, so no center was given {listed(named)}.")
    return [None] * len(table.rows)


def _keep(table: SheetTable, values: dict[str, list[Any]], old: Mapping[str, Site], noun: str) -> None:
    """A sheet that is silent on something does not erase it from the sites that stay."""
    for spec in FIELDS[noun]:
        if spec.attribute not in values:
            values[spec.attribute] = [getattr(old.get(id_), spec.attribute, None) for id_ in values["id"]]
            if kept := sum(map(bool, values[spec.attribute])):
                table.found.notice(
                    f"The sheet has no {spec.label.lower()}; it was kept for {counted(kept, noun)} with the "
                    "same id."
                )


def _rows(values: dict[str, list[Any]]) -> list[dict[str, Any]]:
    rows = zip(*values.values(), strict=True)
    return [{key: value for key, value in zip(values, row, strict=True) if value is not None} for row in rows]


def _reported(found: Findings, project: Project, replaced: int, noun: str) -> Project:
    if replaced:
        found.notices.insert(0, f"This replaces the project's {counted(replaced, noun)}.")
    if isinstance(project.distances, MatrixDistances) and (count := len(project.distances.estimated)):
        found.notice(
            f"The matrix lacks {counted(count, 'site')}, whose legs are estimated from straight lines."
        )
    return project
