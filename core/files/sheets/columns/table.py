"""A sheet as a table: the column of each field, and the rows that hold data."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice
from typing import TypeVar

from core.files.sheets.cells import Cell, column_letter, is_nothing, listed, quoted, text_of
from core.files.sheets.columns.assignment import assign, is_last_resort
from core.files.sheets.columns.content import CellTest, mostly
from core.files.sheets.columns.headers import MOST_COLUMNS, Title, find_header, header_at
from core.files.sheets.columns.roles import ROLES, Kind
from core.files.sheets.columns.rows import data_rows
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Column, Option, Question
from core.files.sheets.values.names import NameIndex
from core.model import InputError

T = TypeVar("T")

_CELLS_SAMPLED = 60


class SheetTable:
    def __init__(
        self, found: Findings, kind: Kind, *claims: "Callable[[SheetTable], dict[int, str]]"
    ) -> None:
        """Each of the `claims` gives some columns their fields before the titles are looked at."""
        self.found, self.sheet = found, found.sheet
        self.fields = {field.key: field for field in ROLES[kind]}
        chosen = found.choices.header_row
        found.header_row = find_header(self.sheet.rows, kind) if chosen is None else chosen
        titles, first_row = header_at(self.sheet.rows, found.header_row, kind)
        self.titles = titles + [Title("")] * (self.sheet.width - len(titles))
        self.rows = [
            row for row in range(first_row, len(self.sheet.rows)) if row not in found.choices.skip_rows
        ]
        given = dict(found.choices.columns)
        for claim in reversed(claims):
            given |= claim(self)
        assigned = assign(self.titles, self.fields, given, self.sample)
        self.twins, self._misfits = assigned.twins, assigned.misfits
        self.column = {key: index for index, key in reversed(assigned.keys.items()) if key}
        found.columns = [Column(i, t.text, assigned.keys.get(i), None) for i, t in enumerate(self.titles)]
        for key, columns in assigned.rivals.items():
            text = f"More than one column may be the {self.fields[key].label.lower()}. Which is it?"
            found.offer("columns", text, self.column_options(key, columns))
        self.rows = found.data_rows = data_rows(found, first_row, self.column)
        self.optional_rows = set[int]()
        """Where a required cell may be blank, since the project has its value."""
        self.makeshifts = set[str]()
        """The fields whose columns only stand in for a missing one, and so replace nothing in the project."""
        self.assumed_units = set[str]()
        self._merged_into = {
            (row, column): top
            for top, bottom, column in self.sheet.appearance.merges
            for row in range(top + 1, min(bottom + 1, len(self.sheet.rows)))
            if top >= first_row
        }
        self._add_filled_columns()

    def columns_of(self, key: str) -> list[int]:
        """A fill counts as a column past the sheet's last."""
        columns = [column.index for column in self.found.columns if column.field == key]
        return columns or ([self.column[key]] if key in self.column else [])

    def titled_columns(self) -> list[int]:
        return [column for column, title in enumerate(self.titles[:MOST_COLUMNS]) if title.text]

    def give(self, index: int, key: str | None) -> None:
        if index < len(self.found.columns):
            self.found.columns[index] = Column(index, self.titles[index].text, key, None)
        if key:
            self.column[key] = index

    def reassign(self, key: str, new_key: str | None) -> None:
        self.give(self.column.pop(key), new_key)

    def show_unit(self, key: str, unit: str) -> None:
        if (index := self.column[key]) < len(self.found.columns):
            self.found.columns[index] = replace(self.found.columns[index], unit=unit)

    def is_last_resort(self, key: str) -> bool:
        """Whether the field got its column by the least sure of its headers, and not from the user."""
        if key not in self.column or key in self.found.choices.columns.values():
            return False
        matches = [match for match in self.titles[self.column[key]].matches if match.field == key]
        return bool(matches) and is_last_resort(min(matches), self.fields[key])

    def cell(self, row: int, key: str) -> Cell:
        """Blank if the field has no column. A merged cell, but no weight, holds for each of its rows."""
        if (column := self.column.get(key)) is None:
            return ""
        cell = self.sheet.cell(row, column)
        if cell == "" and (top := self._merged_into.get((row, column))) is not None:
            if self.fields[key].unit != "t":
                cell = self.sheet.cell(top, column)
            elif self._merged_into.get((row, self.column.get("id", -1))) == top:
                return 0.0  # the site's weight is counted in its first row
        return self.found.choices.fills.get(key, "") if cell == "" else cell

    def cells(self, key: str) -> list[Cell]:
        """One for each data row."""
        return [self.cell(row, key) for row in self.rows]

    def texts(self, key: str) -> list[str]:
        return list(map(text_of, self.cells(key)))

    def sample(self, column: int) -> list[Cell]:
        cells = (self.sheet.cell(row, column) for row in self.rows)
        return list(islice((cell for cell in cells if not is_nothing(cell)), _CELLS_SAMPLED))

    def read(self, key: str, parse: Callable[[Cell], T], required: bool = False) -> list[T | None]:
        """Each row's value, or None. A cell that `parse` refuses is marked as a problem."""
        values: list[T | None] = [None] * len(self.rows)
        for index, cell in enumerate(self.cells(key) if key in self.column else ()):
            row = self.rows[index]
            needed = required and row not in self.optional_rows
            try:
                if (
                    cell == ""
                    and self.fields[key].unit == "t"
                    and (row, self.column[key]) in self._merged_into
                ):
                    raise InputError("one merged cell holds the weight of several rows; give each its own")
                if cell == "" and needed:
                    raise InputError("the cell is empty")
                if needed or not is_nothing(cell):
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
        column = self.column.get(key)
        if column is None or column < len(self.found.columns):
            self.found.problem(message, self.rows[index], column)
        elif index == 0:  # a fill is as bad in every row
            self.found.problem(message)

    def name(self, column: int) -> str:
        title = self.titles[column].text
        if column >= len(self.found.columns):
            return f"the {title.lower()} for every row"
        return f"column {column_letter(column)}" + (f" ({quoted(title)})" if title else "")

    def spare_columns(self, test: CellTest | None = None) -> list[int]:
        """Those that hold something and have no field. With `test`, most of their cells pass it."""
        unused = (column.index for column in self.found.columns[:MOST_COLUMNS] if column.field is None)
        spare = (index for index in unused if index not in self.twins.values())
        return [c for c in spare if (cells := self.sample(c)) and (test is None or mostly(test, cells))]

    def unclaimed_columns(self, test: CellTest) -> list[int]:
        """The spare columns that may be taken for their content, as the user has not left them out."""
        return [column for column in self.spare_columns(test) if column not in self.found.choices.columns]

    def column_options(self, key: str, columns: Sequence[int]) -> list[Option]:
        return [Option(f"Use {self.name(c)}", self.found.choices.with_column(c, key)) for c in columns]

    def require(self, key: str, test: CellTest | None = None, example: str = "") -> None:
        """Ask for a field that has no column. With an `example`, one value for every row will do too."""
        if key in self.column:
            return
        label, options = quoted(self.fields[key].label), self.column_options(key, self.spare_columns(test))
        text = (
            f"No column was recognized as {label}. Which is it?"
            if options
            else f"There is no column for {label}."
        )
        if options or example:
            self.found.questions.append(
                Question("columns", text, tuple(options), (key, example) if example else None)
            )
        else:
            self.found.problem(text)

    def report_ignored(self) -> None:
        spare = self.spare_columns()
        for column in self._misfits.keys() & spare:
            key, holds = self._misfits[column]
            title, label = quoted(self.titles[column].text), quoted(self.fields[key].label)
            self.found.notice(f"{title} holds {holds}, so it was not read as {label}.")
        if spare:
            self.found.notice(f"Not imported: {listed([self.name(column) for column in spare], 12)}.")
        if hidden := sorted(self.sheet.appearance.hidden_columns & set(self.column.values())):
            self.found.doubt(f"The workbook hides {listed(list(map(self.name, hidden)))}, which is imported.")

    def _add_filled_columns(self) -> None:
        for key, text in self.found.choices.fills.items():
            if key not in self.fields:
                raise InputError(f'"{key}" is not one of the fields {", ".join(self.fields)}.')
            label = self.fields[key].label
            if key == "stops":
                raise InputError("Routes cannot all have the same list of stops.")
            if key not in self.column:
                self.column[key] = len(self.titles)
                self.titles.append(Title(label))
            self.found.notice(f"{label}: {quoted(text)} wherever the sheet gives none.")
