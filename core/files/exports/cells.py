"""What a table is made of."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from core.evaluation.operations_wording import local_moment
from core.model import Project


@dataclass(frozen=True)
class Computed:
    """A result, which may be shown rounded. A plain float is an input, and keeps every digit."""

    value: float
    decimals: int = 2


Cell = str | float | Computed | datetime | None
Item = TypeVar("Item")
Columns = Mapping[str, Callable[[Item], Cell]]


@dataclass(frozen=True)
class Table:
    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def table_of(name: str, columns: Columns[Item], items: Iterable[Item]) -> Table:
    return Table(name, list(columns), [[cell(item) for cell in columns.values()] for item in items])


def time_columns(project: Project, hours: Mapping[str, Callable[[Item], float | None]]) -> Columns[Item]:
    """Each moment in hours, then again as local clock time when the project has a departure."""

    def as_hours(hour: Callable[[Item], float | None]) -> Callable[[Item], Cell]:
        return lambda item: None if (value := hour(item)) is None else Computed(value)

    def as_clock(hour: Callable[[Item], float | None]) -> Callable[[Item], Cell]:
        return lambda item: clock(project, hour(item))

    clocks = {f"{name} time": as_clock(hour) for name, hour in hours.items() if project.departure}
    return {f"{name} (h)": as_hours(hour) for name, hour in hours.items()} | clocks


def clock(project: Project, hour: float | None, time_zone: str | None = None) -> datetime | None:
    moment = None if hour is None else local_moment(project, hour, time_zone)
    return moment.replace(tzinfo=None) if moment else None  # spreadsheets have no time zones
