"""What each row says of its site."""

import re
from dataclasses import dataclass
from typing import Any

from core.files.sheets.cells import listed, quoted, text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.content import UNLIMITED, is_number, is_weight
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.details import parse_zone, read_addresses, read_notes
from core.files.sheets.kinds.sites.doors import read_doors
from core.files.sheets.kinds.sites.window_zones import WindowZones
from core.files.sheets.kinds.sites.windows import read_windows
from core.files.sheets.sense.amounts import implausible_median
from core.files.sheets.values.flags import parse_flag
from core.files.sheets.values.names import NameIndex
from core.model import Site
from core.model.fields import FieldSpec

_FILL_EXAMPLES = {"t": "100kg", "h": "15min"}


@dataclass
class Entry:
    row: int
    id: str
    """Blank where the sheet has no ids, and its names cannot serve."""
    values: dict[str, Any]
    """By attribute, for each field that has a column. A blank cell gives None."""
    old: Site | None = None
    """The project's site that it speaks of."""


def read_entries(table: SheetTable, rows: list[int], sites: tuple[Site, ...]) -> list[Entry]:
    """With their ids, and the site that each names among the project's `sites`."""
    found, names = table.found, [text_of(table.cell(row, "name")) for row in rows]
    ids = [text_of(table.cell(row, "id")) for row in rows]
    if table.is_last_resort("id") and not _are_ids(ids):
        table.reassign("id", None)  # such as the depot that serves each center
    old = {site.id: site for site in sites}
    if "id" in table.column:
        ids = _checked_ids(table, rows, ids)
    elif _are_ids(names):
        found.notice("There is no ID column, so the names serve as ids.")
        ids = names
        if found.choices.mode in ("add", "update"):
            named = NameIndex("site", ((site.id, site.name) for site in sites))
            ids = [sites[hits[0]].id if len(hits := named.all(name)) == 1 else name for name in names]
    else:
        found.notice("There is no ID column, so the rows were numbered.")
        ids = [""] * len(rows)
    if found.choices.mode == "update":  # a spreadsheet drops the zeros of 007
        loose = NameIndex("site", ((site.id,) for site in sites))
        ids = [loose.ids[hits[0]] if id_ and len(hits := loose.all(id_)) == 1 else id_ for id_ in ids]
    return [Entry(row, id_, {}, old.get(id_)) for row, id_ in zip(rows, ids, strict=True)]


def _checked_ids(table: SheetTable, rows: list[int], ids: list[str]) -> list[str]:
    if all(re.fullmatch(r"\d+\.0|", id_) for id_ in ids) and any(ids):  # as pandas writes whole numbers
        table.found.notice('Every id ends in ".0", which was taken off.')
        ids = [id_.removesuffix(".0") for id_ in ids]
    for row, id_ in zip(rows, ids, strict=True):
        if not id_:
            table.problem(table.rows.index(row), "id", "ID: the cell is empty.")
    return ids


def _are_ids(texts: list[str]) -> bool:
    return all(texts) and len(set(texts)) == len(texts)


def read_values(table: SheetTable, entries: list[Entry], specs: tuple[FieldSpec, ...], known: bool) -> None:
    """All but the ids and positions. If the sites are `known` to the project, no column is required."""
    amounts, columns = Amounts(table), dict[str, list[Any]]()
    for spec in specs:
        role = table.fields[spec.key]
        if spec.key == "id" or spec.holds in ("coordinate", "moment", "hours"):
            continue
        if role.required and not known:
            table.require(spec.key, is_number, _FILL_EXAMPLES.get(spec.unit, "1"))
        if spec.key in table.column:
            columns[spec.attribute] = _read_column(table, amounts, spec)
    for index, entry in enumerate(entries):
        entry.values |= {attribute: values[index] for attribute, values in columns.items()}
        for key in table.makeshifts if table.found.choices.keep is not False else ():
            if getattr(entry.old, key, ""):
                del entry.values[key]
    if any(spec.holds == "moment" for spec in specs):
        _add_windows(table, amounts, entries)
    if "open" in table.fields and (doors := read_doors(table)) is not None:
        for entry, hours in zip(entries, doors, strict=True):
            entry.values["open"] = hours


def _add_windows(table: SheetTable, amounts: Amounts, entries: list[Entry]) -> None:
    zones = WindowZones(table, [entry.values for entry in entries], [entry.old for entry in entries])
    for entry, windows in zip(entries, read_windows(table, amounts, zones) or (), strict=False):
        entry.values["acceptable_h"], entry.values["expected_h"] = windows or (None, None)
    for index, zone in zones.used.items():
        entries[index].values["time_zone"] = zone


def take_demand_by_content(table: SheetTable) -> None:
    if "demand" not in table.column and len(weights := table.unclaimed_columns(is_weight)) == 1:
        table.give(weights[0], "demand")


def _read_column(table: SheetTable, amounts: Amounts, spec: FieldSpec) -> list[Any]:
    if spec.holds == "amount":
        implausible = implausible_median(table.found.project, spec.key)
        return amounts.read(
            spec.key, table.fields[spec.key].required, implausible, UNLIMITED if spec.blank else ()
        )
    if spec.holds == "flag":
        return table.read(spec.key, parse_flag)
    if spec.holds == "zone":
        return table.read(spec.key, parse_zone)
    if spec.key == "address":
        return read_addresses(table)
    if spec.key == "note":
        return read_notes(table)
    return _scenes(table) if spec.holds == "scene" else [text or None for text in table.texts(spec.key)]


def _scenes(table: SheetTable) -> list[str | None]:
    scenes = table.found.project.scenes
    if scenes:
        return table.read_ids("scene", NameIndex("scene", ((scene.id, scene.name) for scene in scenes)))
    if named := list(dict.fromkeys(filter(None, table.read("scene", quoted)))):
        table.found.notice(f"The project has no scenes, so no center was given {listed(named)}.")
    return [None] * len(table.rows)
