"""Each center's two windows, from two, one or none in the sheet."""

import re
from dataclasses import dataclass

from core.files.sheets.cells import Cell, is_nothing, plain, quoted, text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.roles import WINDOW_NAMES
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.window_clock import WindowClock, clock_time
from core.files.sheets.values.dates import moment
from core.files.sheets.values.numbers import numeral
from core.model import InputError
from core.model.network import Window

_BETWEEN = (r" (?:-|to|bis|until) ", r" ?(?:~|至|到|\.\.+|;) ?", r" ?- ?", ", ", ",", "/")
_LONGEST = 100


@dataclass
class _Edge:
    """The starts or the ends of one window."""

    key: str
    cells: list[Cell]


def read_windows(table: SheetTable, amounts: Amounts, ids: list[str]) -> list[tuple[Window, Window] | None]:
    """The acceptable and the expected window of each row."""
    edges = {name: pair for name in WINDOW_NAMES if (pair := _edges(table, name))}
    cells: dict[str, list[Cell]] = {}
    for edge in (edge for pair in edges.values() for edge in pair if edge.key in table.column):
        cells.setdefault(edge.key, []).extend(edge.cells)
    if "date" in table.column and not edges:
        table.reassign("date", None)
    hours = WindowClock(table, amounts, cells)
    windows: list[tuple[Window, Window] | None] = []
    for index, id_ in enumerate(ids):
        given = [w for name, pair in edges.items() if (w := _window(table, hours, index, pair, name, id_))]
        if len(given) == 1 and not table.found.problems:
            table.found.notice(
                "Where a center has one window, it is both the acceptable and the expected one."
            )
        elif len(given) == 2 and not given[0][0] <= given[1][0] <= given[1][1] <= given[0][1]:
            edge = edges["expected"][given[1][0] >= given[0][0]]
            message = f"Center {id_}: the expected window must lie inside the acceptable one."
            table.problem(index, edge.key, message)
        windows.append((given[0], given[-1]) if given else None)
    return windows


def _window(
    table: SheetTable, hours: WindowClock, index: int, edges: list[_Edge], name: str, id_: str
) -> Window | None:
    if all(is_nothing(edge.cells[index]) for edge in edges):
        return None
    values = []
    for is_end, edge in enumerate(edges):
        try:
            if edge.key not in table.column:
                values.append(0.0)
            elif is_nothing(edge.cells[index]):
                raise InputError("the cell is empty, but the window's other end is given")
            else:
                values.append(hours.of(edge.cells[index], edge.key, bool(is_end)))
        except InputError as error:
            table.problem(index, edge.key, f"{table.fields[edge.key].label}: {error}.")
    if len(values) < 2 or any(question.topic == "date_order" for question in table.found.questions):
        return None
    if values[1] < values[0]:
        start, end = (quoted(edge.cells[index] or 0.0) for edge in edges)
        table.problem(
            index, edges[1].key, f"Center {id_}: the {name} window ends ({end}) before it starts ({start})."
        )
        return None
    return values[0], values[1]


def _edges(table: SheetTable, name: str) -> list[_Edge]:
    start, end = f"{name}_from", f"{name}_to"
    if start in table.column or end in table.column:
        if name in table.column:
            table.reassign(name, None)
        table.require(end)
        if end not in table.column:
            return []
        if start not in table.column:
            table.found.notice(f"The {name} windows have no start, so they open at take-off.")
        edges = [_Edge(key, table.cells(key)) for key in (start, end)]
    elif name in table.column:
        spans = [span or ("", "") for span in table.read(name, _split_span)]
        edges = [_Edge(name, [span[side] for span in spans]) for side in (0, 1)]
    else:
        return []
    for edge in edges if "date" in table.column else ():
        edge.cells = [_dated(day, cell) for day, cell in zip(table.texts("date"), edge.cells, strict=True)]
    return edges


def _dated(day: str, cell: Cell) -> Cell:
    """A time of day joined to the date in another column."""
    return f"{day} {cell}" if day and clock_time(cell) is not None else cell


def _split_span(cell: Cell) -> tuple[Cell, Cell]:
    """Reads 8-12, 08:00 to 12:00, and 2026-03-05 08:00-12:00."""
    text = plain(text_of(cell)).strip("[]() ")
    for between in _BETWEEN if len(text) <= _LONGEST else ():
        for gap in reversed(list(re.finditer(between, text))):
            start, end = text[: gap.start()].strip(), text[gap.end() :].strip()
            if moment(start):
                if moment(end):
                    return start, end
                if clock_time(end) is not None:
                    return start, re.sub(r"[ T]\d\d?:\d\d.*", "", start) + f" {end}"
            elif clock_time(start) is not None and clock_time(end) is not None:
                return start, end
            elif (
                (first := numeral(start))
                and (last := numeral(end))
                and not text.replace(",", "", 1).isdigit()
            ):
                return start if first.unit or ":" in end else f"{start} {last.unit}".strip(), end
    raise InputError(f"{quoted(cell)} is not a start and an end, such as 8-12")
