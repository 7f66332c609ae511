"""Each site's opening hours: from one cell, from Open and Close, or from a column for each weekday."""

import functools
from collections.abc import Iterator
from datetime import timedelta
from typing import NamedTuple

from core.files.sheets.cells import Cell, is_nothing, quoted, text_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.door_columns import HOURS_FIELDS, WORKING_DAYS, days_of_title
from core.files.sheets.outcome import Option
from core.files.sheets.values.clock_times import DAY, clock_window
from core.model import InputError, OpenSpan
from core.model.opening_text import (
    ALL_DAY,
    EVERY_DAY,
    Times,
    names_days,
    parse_days,
    parse_opening_hours,
    spans_of_week,
)

Hours = tuple[OpenSpan, ...] | None


class _Source(NamedTuple):
    columns: tuple[int, ...]
    """One that holds whole spans, or those of the opening and the closing."""
    days: tuple[int, ...]
    """Those that its title names."""


def read_doors(table: SheetTable) -> list[Hours] | None:
    """None if the sheet has no such columns."""
    if table.column.keys().isdisjoint(HOURS_FIELDS):
        return None
    found, sources = table.found, list(_sources(table))
    days = table.read("days", lambda cell: parse_days(text_of(cell)))
    hours = [_row_hours(table, row, sources, own) for row, own in zip(table.rows, days, strict=True)]
    if any(each is not None for each in hours):
        if found.departure is None and not found.is_asking("departure"):
            found.offer("departure", "Opening hours need the date and time of take-off.", [])
        texts = (table.sheet.text(row, column) for row in table.rows for s in sources for column in s.columns)
        if not (any(days) or any(source.days for source in sources) or any(map(names_days, texts))):
            option = Option(f"Only {WORKING_DAYS}", found.choices.with_fill("days", WORKING_DAYS))
            found.doubt("The sheet names no weekdays, so its opening hours hold every day.", (), [option])
    return hours


def _sources(table: SheetTable) -> Iterator[_Source]:
    whole, opens, closes = map(table.columns_of, HOURS_FIELDS)
    if len(opens) != len(closes):
        table.found.problem("Opening hours need a column for the closing beside each one for the opening.")
    for columns in (*zip(whole), *zip(opens, closes, strict=False)):
        yield _Source(columns, days_of_title(table.titles[columns[0]].text))


def _row_hours(table: SheetTable, row: int, sources: list[_Source], days: tuple[int, ...] | None) -> Hours:
    week: dict[int, list[Times]] = {day: [] for day in EVERY_DAY}
    is_given, column = False, None
    try:
        for source in sources:
            cells, column = [_cell(table, row, column) for column in source.columns], source.columns[0]
            if all(map(is_nothing, cells)):
                continue
            is_given, text = True, text_of(cells[0]) if len(cells) == 1 else _span_text(*cells)
            wanted = source.days or (None if names_days(text) else days) or EVERY_DAY
            for day, times in _week(text):
                week[day] += [times] * (day in wanted)
        is_always = all(ALL_DAY in times for times in week.values())
        return spans_of_week(week) if is_given and not is_always else None
    except InputError as error:
        in_sheet = column is not None and column < table.sheet.width
        table.found.problem(f"Opening hours: {error}.", row, column if in_sheet else None)
        return None


def _cell(table: SheetTable, row: int, column: int) -> Cell:
    key = next((key for key in HOURS_FIELDS if table.column.get(key) == column), None)
    return table.cell(row, key) if key else table.sheet.cell(row, column)


@functools.lru_cache(1024)
def _week(text: str) -> tuple[tuple[int, Times], ...]:
    if (spans := parse_opening_hours(text)) is None:
        return tuple((day, ALL_DAY) for day in EVERY_DAY)
    return tuple((day, (span.from_, span.to)) for span in spans for day in span.days)


def _span_text(opens: Cell, closes: Cell) -> str:
    if names_days(text_of(opens)) and (is_nothing(closes) or closes == opens):  # such as "closed"
        return text_of(opens)
    if is_nothing(opens) or is_nothing(closes):
        raise InputError("give both the opening and the closing, or neither")
    if isinstance(opens, float) and isinstance(closes, float) and 0 <= opens < 1 and 0 <= closes <= 1:
        opens, closes = 24 * opens, 24 * closes  # times that have lost their format
    if (window := clock_window(opens, closes)) is None:
        raise InputError(f"{quoted(opens)} and {quoted(closes)} are not both times of day")
    if window.end < window.start:
        raise InputError(f"it closes ({quoted(closes)}) before it opens ({quoted(opens)})")
    return "-".join(map(_time_text, (window.start, window.end if window.end <= DAY else window.end - DAY)))


def _time_text(since_midnight: timedelta) -> str:
    return "{:02}:{:02}".format(*divmod(round(since_midnight / timedelta(minutes=1)), 60))
