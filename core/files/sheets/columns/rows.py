"""Telling a table's rows of data from its totals, notes and hidden rows."""

import re
from collections import Counter
from collections.abc import Mapping

from core.files.sheets.cells import Cell, Row, filled, is_nothing, quoted, rows_named, text_of
from core.files.sheets.findings import Findings

_TOTAL = re.compile(
    r"((grand|sub|sous)[ -]?)?total(s|e|es)?\b|(sum|suma|somme|somma)\b|average\b|(gesamt|zwischen)?summe\b|"
    r"(ins)?gesamt\b|[合总小共]\s*计|汇总",
    re.I,
)
_NOTE = re.compile(r"[#*]|//|.*[:：。]|(\S+\s+){2}\S")
_POSITION_FIELDS = ("lon", "lat", "lat_lon", "lon_lat", "position")
_NAMING_FIELDS = ("id", "name", "from", "to", "route", "port", "center", "stops", *_POSITION_FIELDS)

Columns = Mapping[str, int]


def is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.match(cell))


def data_rows(found: Findings, first: int, columns: Columns) -> list[int]:
    cells, header = found.sheet.rows, found.header_row
    titles = cells[header] if 0 <= header < len(cells) else None
    rows = [row for row in range(first, len(cells)) if filled(cells[row]) and cells[row] != titles]
    rows = [row for row in rows if row not in found.choices.skip_rows]
    left_out = {row: "a total" for row in rows if _is_total_row(cells[row], row == rows[-1], columns)}
    left_out |= {
        r: "a note" for r in rows if len(filled(cells[r])) == 1 and found.sheet.text(r, 0)[:1] == "#"
    }
    merges = found.sheet.appearance.merges
    for row in reversed(rows[1:]):
        if row not in left_out:
            if not _is_footer(cells[row], columns) or any(top < row <= bottom for top, bottom, _ in merges):
                break
            left_out[row] = "a total or a note"
    for row, what in sorted(left_out.items()):
        start = quoted(cells[row][filled(cells[row])[0]])
        found.notice(f"Row {row + 1} ({start}) was left out as {what}.")
    rows = _shown(found, [row for row in rows if row not in left_out])
    if "stops" not in columns:
        _check_widths(found, rows)
    return rows


def _shown(found: Findings, rows: list[int]) -> list[int]:
    hidden_rows, choice = found.sheet.appearance.hidden_rows, found.choices.hidden_rows
    if not (hidden := [row for row in rows if row in hidden_rows]):
        return rows
    verb = "are" if hidden[1:] else "is"
    text = f"{rows_named(hidden).capitalize()} {verb} hidden or filtered out in the workbook"
    if choice is None:
        answers = {"Leave out hidden rows": "skip", "Keep them": "keep"}
        found.doubt(f"{text}, and still imported.", hidden, found.options("hidden_rows", answers))
    else:
        found.notice(f"{text}, and {'so left out' if choice == 'skip' else 'still imported'}.")
    return [row for row in rows if choice != "skip" or row not in hidden_rows]


def _has(cells: Row, keys: tuple[str, ...], columns: Columns) -> bool:
    return any(columns[k] < len(cells) and not is_nothing(cells[columns[k]]) for k in keys if k in columns)


def _is_total_row(cells: Row, is_last: bool, columns: Columns) -> bool:
    """A center may be called Total, but then it has a position, unless that column was summed as well."""
    label = next((column for column, cell in enumerate(cells) if cell != ""), None)
    if label is None or not is_total(cells[label]):
        return False
    rest = (*cells[:label], "", *cells[label + 1 :])
    if is_last and _TOTAL.fullmatch(text_of(cells[label]).rstrip(":：")):
        return not _has(rest, ("id", "name", "to", "port"), columns)
    return not _has(rest, (*_POSITION_FIELDS, "to", "center", "port"), columns)


def _is_footer(cells: Row, columns: Columns) -> bool:
    first, *others = filled(cells)
    if not _has(cells, _NAMING_FIELDS, columns):
        return any(key in columns for key in _NAMING_FIELDS)
    if others or len(columns) < 2 or first > min(columns.values()):
        return False
    return bool(_NOTE.match(text_of(cells[first])))


def _check_widths(found: Findings, rows: list[int]) -> None:
    """A delimiter inside a cell without quotes shifts the rest of the row into the wrong columns."""
    cells, header, delimiter = found.sheet.rows, found.header_row, found.sheet.delimiter
    if delimiter is None or not rows or header < 0:
        return
    width, retyped = len(cells[header]), {row for row, _ in found.choices.retyped}
    usual = max(width, Counter(len(cells[row]) for row in rows).most_common(1)[0][0])
    for row in rows:
        if (len(cells[row]) > usual and row not in retyped) or any(cells[row][width:]):
            found.problem(
                f"It has {len(cells[row])} cells, but the header has {width}. A cell that holds "
                f"{delimiter!r} needs quotation marks around it.",
                row,
            )
