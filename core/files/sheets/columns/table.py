"""A sheet as a table: the column of each field, and the rows that hold data."""

import re
from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from core.files.sheets.cells import Cell, Row, column_letter, filled, is_nothing, listed, quoted, text_of
from core.files.sheets.columns.headers import MOST_COLUMNS, Title, find_header, header_at
from core.files.sheets.columns.roles import ROLES, Kind
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Column, Option
from core.files.sheets.values.names import NameIndex
from core.model import InputError

T = TypeVar("T")

_TOTAL = re.compile(
    r"((grand|sub)[ -]?)?totals?\b|sum\b|average\b|(gesamt|zwischen)?summe\b|(ins)?gesamt\b|"
    r"[合总小共]\s*计|汇总",
    re.I,
)
_NOTE = re.compile(r"[#*]|//|.*[:：。]|(\S+\s+){2}\S")
_POSITION_FIELDS = ("lon", "lat", "lat_lon", "lon_lat", "position")
_NAMING_FIELDS = ("id", "name", "from", "to", "route", "port", "center", "stops", *_POSITION_FIELDS)


def is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_TOTAL.match(cell))


class SheetTable:
    def __init__(self, found: Findings, kind: Kind) -> None:
        self.found, self.sheet = found, found.sheet
        self.fields = {field.key: field for field in ROLES[kind]}
        chosen = found.choices.header_row
        found.header_row = find_header(self.sheet.rows, kind) if chosen is None else chosen
        titles, first_row = header_at(self.sheet.rows, found.header_row, kind)
        self.titles = titles + [Title("")] * (self.sheet.width - len(titles))
        self.column: dict[str, int] = {}
        self._keys: dict[int, str | None] = {}
        self._assign_columns()
        found.columns = [
            Column(i, title.text, self._keys.get(i), None) for i, title in enumerate(self.titles)
        ]
        self.rows = found.data_rows = self._data_rows(first_row)
        self._check_widths()

    def columns_of(self, key: str) -> list[int]:
        return [column.index for column in self.found.columns if column.field == key]

    def reassign(self, key: str, new_key: str | None) -> None:
        index = self.column.pop(key)
        self.found.columns[index] = Column(index, self.titles[index].text, new_key, None)
        if new_key:
            self.column[new_key] = index

    def is_last_resort(self, key: str) -> bool:
        """Whether the field got its column by the least sure of its headers, and not from the user."""
        if key not in self.column or key in self.found.choices.columns.values():
            return False
        rank = min(match.rank for match in self.titles[self.column[key]].matches if match.field == key)
        return rank == len(self.fields[key].headers) - 1

    def cells(self, key: str) -> list[Cell]:
        """One for each data row; blank if the field has no column."""
        column = self.column.get(key)
        return ["" if column is None else self.sheet.cell(row, column) for row in self.rows]

    def texts(self, key: str) -> list[str]:
        return list(map(text_of, self.cells(key)))

    def read(self, key: str, parse: Callable[[Cell], T], required: bool = False) -> list[T | None]:
        """Each row's value, or None. A cell that `parse` refuses is marked as a problem."""
        values: list[T | None] = [None] * len(self.rows)
        for index, cell in enumerate(self.cells(key) if key in self.column else ()):
            try:
                if cell == "" and required:
                    raise InputError("the cell is empty")
                if required or not is_nothing(cell):
                    values[index] = parse(cell)
            except InputError as error:
                self.problem(index, key, f"{self.fields[key].label}: {error}.")
        return values

    def read_ids(self, key: str, labels: NameIndex) -> list[str | None]:
        """The id of what each row names, which may be called "NA" or "-"."""
        ids = self.read(key, lambda cell: labels.ids[labels.one(text_of(cell))])
        for index, text in enumerate(self.texts(key)):
            if ids[index] is None and text and text in labels.ids:
                ids[index] = text
        return ids

    def problem(self, index: int, key: str, message: str) -> None:
        self.found.problem(message, self.rows[index], self.column.get(key))

    def name(self, column: int) -> str:
        title = self.titles[column].text
        return f"column {column_letter(column)}" + (f" ({quoted(title)})" if title else "")

    def require(self, key: str) -> None:
        """Ask which column holds a field that no title names."""
        if key not in self.column:
            label = self.fields[key].label
            if spare := self._spare_columns():
                self._ask_column(key, f"No column was recognized as {quoted(label)}. Which is it?", spare)
            else:
                self.found.problem(f"There is no column for {quoted(label)}.")

    def report_ignored(self) -> None:
        if spare := self._spare_columns():
            self.found.notice(f"Not imported: {listed([self.name(column) for column in spare], 12)}.")

    def _spare_columns(self) -> list[int]:
        unused = [column.index for column in self.found.columns[:MOST_COLUMNS] if column.field is None]
        return [column for column in unused if any(self.sheet.cell(row, column) != "" for row in self.rows)]

    def _ask_column(self, key: str, text: str, columns: list[int]) -> None:
        options = (Option(f"Use {self.name(c)}", self.found.choices.with_column(c, key)) for c in columns)
        self.found.offer("columns", text, options)

    def _assign_columns(self) -> None:
        for index, key in self.found.choices.columns.items():
            if not 0 <= index < len(self.titles):
                raise InputError(f"The sheet has no column {column_letter(abs(index))}.")
            if key is not None and key not in self.fields:
                raise InputError(f'"{key}" is not one of the fields {", ".join(self.fields)}.')
            self._keys[index] = key
            if key and self.column.setdefault(key, index) != index and key != "stops":
                raise InputError(f"Two columns were chosen for the {self.fields[key].label.lower()}.")
        matches = [(match, index) for index, title in enumerate(self.titles) for match in title.matches]
        for match in sorted({match for match, _ in matches}):
            free = [index for other, index in matches if other == match and index not in self._keys]
            if not free or match.field in self.column:
                continue
            self.column[match.field] = free[0]
            self._keys |= dict.fromkeys(free if match.field == "stops" else free[:1], match.field)
            # Any of several labels will do, and the others are reported as not imported.
            if (
                len(free) > 1
                and match.field not in ("stops", "name")
                and (match.field != "id" or not match.rank)
            ):
                label = self.fields[match.field].label.lower()
                self._ask_column(match.field, f"More than one column may be the {label}. Which is it?", free)

    def _data_rows(self, first: int) -> list[int]:
        cells, header = self.sheet.rows, self.found.header_row
        titles = cells[header] if 0 <= header < len(cells) else None
        rows = [row for row in range(first, len(cells)) if filled(cells[row]) and cells[row] != titles]
        rows = [row for row in rows if row not in self.found.choices.skip_rows]
        left_out = {row: "a total" for row in rows if self._is_total(cells[row], row == rows[-1])}
        left_out |= {
            r: "a note" for r in rows if len(filled(cells[r])) == 1 and self.sheet.text(r, 0)[:1] == "#"
        }
        for row in reversed(rows[1:]):
            if row not in left_out:
                if not self._is_footer(row):
                    break
                left_out[row] = "a total or a note"
        for row, what in sorted(left_out.items()):
            start = quoted(cells[row][filled(cells[row])[0]])
            self.found.notice(f"Row {row + 1} ({start}) was left out as {what}.")
        return [row for row in rows if row not in left_out]

    def _has(self, cells: Row, keys: tuple[str, ...]) -> bool:
        columns = (self.column[key] for key in keys if key in self.column)
        return any(column < len(cells) and not is_nothing(cells[column]) for column in columns)

    def _is_total(self, cells: Row, is_last: bool) -> bool:
        """A center may be called Total, but then it has a position, unless that column was summed as well."""
        label = next((column for column, cell in enumerate(cells) if cell != ""), None)
        if label is None or not is_total(cells[label]):
            return False
        rest = (*cells[:label], "", *cells[label + 1 :])
        if is_last and _TOTAL.fullmatch(text_of(cells[label]).rstrip(":：")):
            return not self._has(rest, ("id", "name", "to", "port"))
        return not self._has(rest, (*_POSITION_FIELDS, "to", "center", "port"))

    def _is_footer(self, row: int) -> bool:
        cells = self.sheet.rows[row]
        first, *others = filled(cells)
        if not self._has(cells, _NAMING_FIELDS):
            return any(key in self.column for key in _NAMING_FIELDS)
        if others or len(self.column) < 2 or first > min(self.column.values()):
            return False
        return bool(_NOTE.match(text_of(cells[first])))

    def _check_widths(self) -> None:
        """A delimiter inside a cell without quotes shifts the rest of the row into the wrong columns."""
        cells, header = self.sheet.rows, self.found.header_row
        if self.sheet.delimiter is None or not self.rows or header < 0 or "stops" in self.column:
            return
        width = len(cells[header])
        usual = max(width, Counter(len(cells[row]) for row in self.rows).most_common(1)[0][0])
        for row in self.rows:
            if len(cells[row]) > usual or any(cells[row][width:]):
                self.found.problem(
                    f"It has {len(cells[row])} cells, but the header has {width}. A cell that holds "
                    f"{self.sheet.delimiter!r} needs quotation marks around it.",
                    row,
                )
