"""The row of an order list that is its depot, and no customer."""

import re
from collections.abc import Mapping

import numpy as np

from core.files.sheets.cells import Cell, folded, is_nothing, quoted, rows_named, text_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.positions import Position
from core.files.sheets.outcome import Change
from core.files.sheets.values.flags import is_flag, parse_flag
from core.files.sheets.values.numbers import numeral
from core.geometry.roads import positions_of, straight_km
from core.model import Port, Project, unused_id

SAME_PLACE_KM = 0.2
_DEPOT = "depot|deposito|betriebshof|车场"
_STORE = (
    f"{_DEPOT}|warehouse|hub|dc|distribution cent(er|re)|start|origin|base|(haupt|zentral)?lager|entrepot|"
    "almacen|bodega|magazzino|仓库|总仓|配送中心|起点"
)
_NAMED = re.compile(rf"((main|central|start|is)[ _])?({_STORE})(?![a-z])|.{{0,6}}(仓库|总仓|配送中心)$")
_ANSWERS = {"Take it as a port": "port", "Leave it out": "skip", "It is a center": "center"}


def find_depot_rows(table: SheetTable) -> list[int]:
    """The rows to take out of the centers. A row that may only be a depot stays until the user says so."""
    found, choice = table.found, table.found.choices.depot_rows
    if choice == "center" or len(table.rows) < 2:
        return []
    certain, possible = _candidates(table)
    rows = certain or possible
    if not rows or choice:
        return rows
    label = quoted(table.cell(rows[0], "name") or table.cell(rows[0], "id") or "")
    text = f"{rows_named(rows).capitalize()} ({label}) {'looks like' if certain else 'may be'} the depot"
    if not certain:
        found.doubt(f"{text}, but was read as a center.", rows, found.options("depot_rows", _ANSWERS))
    return certain


def take_depots(table: SheetTable, depots: Mapping[int, Position | None]) -> list[Port]:
    """The ports to add, given each depot row's position."""
    found, project, ports = table.found, table.found.project, list[Port]()
    for row, position in depots.items():
        id_, name = (text_of(table.cell(row, key)) for key in ("id", "name"))
        text = f"Row {row + 1}{f' ({quoted(name or id_)})' if name or id_ else ''} is the depot"
        if same := _same_port(project, id_, position):
            found.notice(f"{text}, which the project has as the port {quoted(same.label)}.")
        elif found.choices.depot_rows == "skip" or position is None:
            found.notice(f"{text}, and was left out.")
        elif project.ports and not found.choices.depot_rows:
            found.ask("depot_rows", f"{text}, it seems, and none of the project's ports is there.", _ANSWERS)
        else:
            taken = [port.id for port in (*project.ports, *ports)]
            id_ = id_ if id_ and id_ not in taken else unused_id(taken, "Depot ")
            ports.append(Port.checked(id=id_, name=name, lon=position[0], lat=position[1]))
            found.notice(f"{text}, and becomes a port.")
            found.changes.append(Change("Added", id_, name, "As a port"))
    return ports


def _same_port(project: Project, id_: str, position: Position | None) -> Port | None:
    if position is None or not project.ports:
        return project.port_by_id.get(id_)
    km = straight_km(positions_of(project.ports), np.array(position), project.on_plane)
    return project.ports[int(km.argmin())] if km.min() <= SAME_PLACE_KM else None


def _candidates(table: SheetTable) -> tuple[list[int], list[int]]:
    """The rows that are depots, and those that may be."""
    project = table.found.project
    rows = [row for row in table.rows if text_of(table.cell(row, "id")) not in project.center_by_id]
    empty = [row for row in rows if _is_zero(table.cell(row, "demand"))]
    has_demands = "demand" in table.column and len(empty) < len(table.rows)
    columns = [table.column[key] for key in ("id", "name") if key in table.column] + table.spare_columns()
    marks = {column: [row for row in rows if _marks(table, row, column)] for column in columns}
    # A column that names a depot in most rows says which one serves each.
    few = max(1, len(table.rows) // (2 if has_demands else 4))
    marked = {row for each in marks.values() if len(each) <= few for row in each}
    if not has_demands or "demand" in table.found.choices.fills:
        return sorted(marked), []
    certain = [row for row in empty if row in marked or text_of(table.cell(row, "id")) in project.port_by_id]
    named = [
        row for row in marked if any(re.match(_DEPOT, folded(table.sheet.text(row, c))) for c in columns)
    ]
    return certain, empty if empty == table.rows[:1] else named if len(named) == 1 else []


def _marks(table: SheetTable, row: int, column: int) -> bool:
    """Whether the cell says "depot", or says yes under such a title."""
    cell = table.sheet.cell(row, column)
    if _NAMED.fullmatch(folded(table.titles[column].text)) and is_flag(cell):
        return parse_flag(cell)
    return isinstance(cell, str) and bool(_NAMED.match(folded(cell)))


def _is_zero(cell: Cell) -> bool:
    return is_nothing(cell) or ((number := numeral(cell)) is not None and not number.value(None))
