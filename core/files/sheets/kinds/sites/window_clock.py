"""Turning the times in a sheet's windows into hours after take-off."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta

from core.files.sheets.cells import Cell, quoted
from core.files.sheets.columns.amounts import Amounts, numerals_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.clock_question import ClockQuestion
from core.files.sheets.kinds.sites.window_columns import WindowKeys
from core.files.sheets.kinds.sites.window_dates import WindowDates
from core.files.sheets.outcome import TIME_OF_DAY
from core.files.sheets.values.clock_times import (
    HOUR,
    ClockWindow,
    clock_time,
    clock_window,
)
from core.files.sheets.values.numbers import amount_of
from core.files.sheets.values.spans import Span
from core.model import InputError
from core.model.network import Window

IMPLAUSIBLE_END_H = 7 * 24.0  # past this median, windows with no unit are more likely in minutes

HourOf = Callable[[datetime], float]
"""From a date and time on one row's clock to hours after take-off."""


class WindowClock:
    """Settles once, from all the cells of the windows, which are times of day, and the others' units."""

    def __init__(
        self, table: SheetTable, amounts: Amounts, spans: Mapping[WindowKeys, Sequence[Span]]
    ) -> None:
        self._table, self._found = table, table.found
        every = [span for each in spans.values() for span in each]
        units = {amounts.stated_unit(key) for keys in spans for key in keys if key in table.column} - {None}
        self._numerals = numerals_of(cell for span in every for cell in span)
        self._mark = amounts.mark(self._numerals)
        self.dates = WindowDates(table.found, self._numerals, self._mark, in_days=not units & {"s", "min"})
        undated = [span for span in every if not span.day and span.end not in self.dates]
        self._question = ClockQuestion(table.found, undated, has_unit=bool(units))
        self._on_the_clock, self._asked_unit = self._question.on_the_clock, False
        self._units: dict[str, str] = {}
        for keys, each in spans.items():
            counted = [span for span in each if not self._clock_window(span)]
            self._settle_units(amounts, keys, counted)
            for key in table.column.keys() & set(keys) if self._on_the_clock and not counted else ():
                table.show_unit(key, TIME_OF_DAY)

    def window(self, span: Span, keys: WindowKeys, hour_of: HourOf) -> tuple[Window, str]:
        """Also where its end was moved to, if it lay before the start. Raises `InputError`."""
        if clocks := self._clock_window(span):
            start, end = (self._clock_hour(each, span.day, hour_of) for each in (clocks.start, clocks.end))
        else:
            start = 0.0 if span.start == "" else self._hour(span.start, keys[0], hour_of, is_end=False)
            end = self._hour(span.end, keys[1], hour_of, is_end=True)
        return (min(0.0, end) if span.start == "" else start, end), clocks.end_moved if clocks else ""

    def _clock_window(self, span: Span) -> ClockWindow | None:
        bare_on_clock = self._question.numbers_may_be_times and self._on_the_clock
        if not (span.day or bare_on_clock or any(clock_time(cell) is not None for cell in span[:2])):
            return None
        start, end = (
            self._question.day_fractions.get(cell, cell) if bare_on_clock else cell for cell in span[:2]
        )
        clocks = clock_window(start or "00:00", end)
        counts_hours = self._found.choices.clock_times is False and not span.day
        return None if clocks and clocks.end_moved and counts_hours else clocks

    def _clock_hour(self, since_midnight: timedelta, day: Cell, hour_of: HourOf) -> float:
        if day:
            return hour_of(datetime.combine(self.dates.at(day), time()) + since_midnight)
        if self._on_the_clock and (departure := self._found.departure):
            return hour_of(datetime.combine(departure.at, time()) + since_midnight)
        return since_midnight / HOUR

    def _hour(self, cell: Cell, key: str, hour_of: HourOf, *, is_end: bool) -> float:
        if cell in self.dates:
            return hour_of(self.dates.at(cell) + timedelta(days=is_end and self.dates.whole_days))
        if (clock := clock_time(cell)) is not None:
            return self._clock_hour(clock, "", hour_of)
        if self._numerals[cell] is None:
            raise InputError(f"{quoted(cell)} is neither a number of hours nor a date with its year")
        return amount_of(cell, self._numerals[cell], self._mark, self._units.get(key, "h"), "h")

    def _settle_units(self, amounts: Amounts, keys: WindowKeys, spans: list[Span]) -> None:
        """The ends come first, since they show a wrong unit best. One question settles all the windows."""
        table, found = self._table, self._found
        for key in dict.fromkeys(reversed(keys)):
            if key not in table.column or self._asked_unit:
                continue
            cells = [span[side] for span in spans for side in (0, 1) if keys[side] == key]
            numbers = [None if cell in self.dates else self._numerals[cell] for cell in cells]
            asked = len(found.questions)
            self._units[key] = amounts.unit(
                key, numbers, self._mark, None if found.project.on_plane else IMPLAUSIBLE_END_H
            )
            if found.questions[asked:]:
                if self._question.numbers_may_be_times:
                    option = self._question.numbers_as_times("Times of day, as 830 for 08:30")
                    found.questions[-1] = replace(
                        found.questions[-1], options=(*found.questions[-1].options, option)
                    )
                self._asked_unit = True
