"""What an import has to say. Rows and columns count from 0."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from core.files.sheets.cells import column_letter
from core.files.sheets.choices import Choices
from core.model import Project

TIME_OF_DAY = "time of day"


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    field: str | None
    unit: str | None
    """A key of `UNITS`, or `TIME_OF_DAY`."""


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
    fill: tuple[str, str] | None = None
    """Where one value for every row is an answer too: the field's key, and an example."""
    town: str = ""
    """Where any position is an answer too: the name for `Choices.with_place`."""
    cell: tuple[int, int] | None = None
    """The row and column that it is about."""


@dataclass(frozen=True)
class Doubt:
    """Something that can be imported as it is, but may not be what was meant."""

    text: str
    rows: tuple[int, ...] = ()
    options: tuple[Option, ...] = ()


class Change(NamedTuple):
    what: Literal["Added", "Changed", "Removed"]
    id: str
    name: str
    detail: str = ""


@dataclass(frozen=True)
class Reading:
    header_row: int
    columns: tuple[Column, ...]
    """One for each column of the sheet; none for a square matrix."""
    data_rows: tuple[int, ...]
    matrix_unit: str | None
    problems: tuple[SheetProblem, ...]
    questions: tuple[Question, ...]
    doubts: tuple[Doubt, ...]
    notices: tuple[str, ...]
    changes: tuple[Change, ...]
    """To the project's sites."""
    summary: str
    """What was read, such as "42 centers (31.61 t)"."""
    project: Project | None
    """The project after the import, once there is no problem and no question."""
