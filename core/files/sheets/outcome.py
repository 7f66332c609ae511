"""What the user may correct, and what an import has to say. Rows and columns count from 0."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from core.files.sheets.cells import column_letter
from core.files.sheets.values.numbers import DecimalMark
from core.model import Departure, Project

NO_HEADER = -1

DateOrder = Literal["dmy", "mdy"]


@dataclass(frozen=True)
class Choices:
    """The user's corrections. Whatever is left out is worked out from the sheet."""

    header_row: int | None = None
    columns: Mapping[int, str | None] = field(default_factory=dict)
    """A field's key for a column, or None to ignore it."""
    units: Mapping[str, str] = field(default_factory=dict)
    """A unit for a field's key. It holds for the cells that name none."""
    skip_rows: frozenset[int] = frozenset()
    decimal_mark: DecimalMark | None = None
    date_order: DateOrder | None = None
    swap_coordinates: bool | None = None
    departure: Departure | None = None
    """Becomes the project's departure."""
    clock_times: bool | None = None
    """Whether 08:00 is a time on the day of departure, or 8 hours after it."""
    matrix_unit: str | None = None
    both_ways: bool | None = None
    """Whether a leg that is given in one direction also holds in the other."""
    missing_sites: Literal["estimate", "no-road"] | None = None

    def with_column(self, column: int, key: str | None) -> Self:
        """Gives a column a field, and takes that field from any other column that was given it."""
        shared = key in (None, "stops")
        others = {index: other for index, other in self.columns.items() if shared or other != key}
        return replace(self, columns=others | {column: key})

    def with_unit(self, key: str, unit: str) -> Self:
        return replace(self, units={**self.units, key: unit})


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    field: str | None
    unit: str | None


@dataclass(frozen=True)
class SheetProblem:
    message: str
    row: int | None = None
    column: int | None = None

    def __str__(self) -> str:
        if self.row is None:
            return self.message
        column = "" if self.column is None else f", column {column_letter(self.column)}"
        return f"Row {self.row + 1}{column}: {self.message}"


@dataclass(frozen=True)
class Option:
    label: str
    choices: Choices
    """The choices so far, with this answer added."""


@dataclass(frozen=True)
class Question:
    topic: str
    """The attribute of `Choices` that settles it."""
    text: str
    options: tuple[Option, ...]


@dataclass(frozen=True)
class Reading:
    header_row: int
    columns: tuple[Column, ...]
    """One for each column of the sheet; none for a square matrix."""
    data_rows: tuple[int, ...]
    matrix_unit: str | None
    problems: tuple[SheetProblem, ...]
    questions: tuple[Question, ...]
    notices: tuple[str, ...]
    summary: str
    """What was read, such as "42 centers (31.61 t)"."""
    project: Project | None
    """The project after the import, once there is no problem and no question."""
