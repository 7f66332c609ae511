"""Turning the times in a sheet's windows into hours after take-off."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta

from core.files.sheets.cells import Cell, plain, quoted
from core.files.sheets.columns.amounts import Amounts, numerals_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.window_columns import WindowKeys
from core.files.sheets.kinds.sites.window_dates import WindowDates
from core.files.sheets.outcome import TIME_OF_DAY
from core.files.sheets.values.clock_times import (
    HOUR,
    ClockWindow,
    as_clock_time,
    clock_time,
    clock_window,
)
from core.files.sheets.values.numbers import amount_of, numeral
from core.files.sheets.values.spans import Span
from core.model import InputError
from core.model.network import Window

IMPLAUSIBLE_END_H = 7 * 24.0  # past this median, windows with no unit are more likely in minutes
_LIKE_A_CLOCK = re.compile(r"\d\d?h(\d\d)?|\d\d? ?h ?\d\d|\d\d?\.(00|15|30|45)", re.I)
CLOCK_ANSWERS = {"A time of day": True, "Hours after take-off": False}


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
        cells = {cell for span in undated for cell in span[:2]} - {""}
        self._day_fractions = {} if units else _day_fractions(cells)
        self._may_be_clocks = bool(cells) and not units and None not in map(as_clock_time, cells)
        self._asked_unit = False
        self._on_the_clock = self._settle_clock(undated)
        self._units: dict[str, str] = {}
        for keys, each in spans.items():
            counted = [span for span in each if not self._clock_window(span)]
            self._settle_units(amounts, keys, counted)
            for key in table.column.keys() & set(keys) if self._on_the_clock and not counted else ():
                table.show_unit(key, TIME_OF_DAY)

    def window(self, span: Span, keys: WindowKeys) -> tuple[Window, str]:
        """Also where its end was moved to, if it lay before the start. Raises `InputError`."""
        if not (clocks := self._clock_window(span)):
            start, end = (
                self._hour(span[side], keys[side], bool(side)) if span[side] != "" else 0.0 for side in (0, 1)
            )
            moved = ""
        else:
            start, end, moved = (
                self._clock_hour(clocks.start, span.day),
                self._clock_hour(clocks.end, span.day),
                clocks.end_moved,
            )
        return (min(0.0, end) if span.start == "" else start, end), moved

    def _clock_window(self, span: Span) -> ClockWindow | None:
        bare_on_clock = self._may_be_clocks and self._on_the_clock
        if not (span.day or bare_on_clock or any(clock_time(cell) is not None for cell in span[:2])):
            return None
        start, end = (self._day_fractions.get(cell, cell) if bare_on_clock else cell for cell in span[:2])
        clocks = clock_window(start or "00:00", end)
        counts_hours = self._found.choices.clock_times is False and not span.day
        return None if clocks and clocks.end_moved and counts_hours else clocks

    def _clock_hour(self, since_midnight: timedelta, day: Cell) -> float:
        if day:
            return self.dates.hour(datetime.combine(self.dates.at(day), time()) + since_midnight)
        if self._on_the_clock and (departure := self._found.departure):
            return departure.hour(datetime.combine(departure.at, time()) + since_midnight)
        return since_midnight / HOUR

    def _hour(self, cell: Cell, key: str, is_end: bool) -> float:
        if cell in self.dates:
            return self.dates.hour(self.dates.at(cell) + timedelta(days=is_end and self.dates.whole_days))
        if (clock := clock_time(cell)) is not None:
            return self._clock_hour(clock, "")
        if self._numerals[cell] is None:
            raise InputError(f"{quoted(cell)} is neither a number of hours nor a date with its year")
        return amount_of(cell, self._numerals[cell], self._mark, self._units.get(key, "h"), "h")

    def _settle_clock(self, spans: list[Span]) -> bool:
        """Whether 08:00 is a time on the day of departure."""
        found, choices = self._found, self._found.choices
        cells = [cell for span in spans for cell in span[:2] if cell != ""]
        certain = next((cell for cell in cells if clock_time(cell) is not None), None)
        if certain is None and not self._may_be_clocks:
            return False
        example = quoted(cells[0] if certain is None else certain)
        if choices.clock_times and not found.departure:
            if choices.take_off_later:
                found.notice(
                    "There is no take-off yet, so times of day count from midnight until you set one."
                )
            elif not found.is_asking("departure"):
                text = f"Times of day such as {example} need the date and time of take-off."
                found.offer("departure", text, found.options("take_off_later", {"Set it later": True}))
        if choices.clock_times is not None:
            return choices.clock_times
        # A cell such as 36:00 shows that they are hours.
        past_a_day = any(
            ":" in plain(str(c)) and (n := self._numerals[c]) and n.value(".") > 24 for c in cells
        )
        question = f"Is {example} a time of day, or hours after take-off?"
        if certain is None:
            return self._settle_bare_numbers(spans, question)
        if (found.departure or choices.always_ask_clock) and not past_a_day:
            found.ask("clock_times", question, CLOCK_ANSWERS)
            return True
        found.notice(f"Times such as {example} were read as hours after take-off.")
        return False

    def _settle_bare_numbers(self, spans: list[Span], question: str) -> bool:
        """Plain numbers are hours, unless they are written like times of day or make sense only as such."""
        found = self._found
        like_clock = all(_LIKE_A_CLOCK.fullmatch(str(cell)) for span in spans for cell in span[:2])
        wraps = any((clocks := clock_window(*span[:2])) and clocks.end_moved for span in spans)
        if wraps or self._day_fractions or (like_clock and found.choices.always_ask_clock):
            found.ask("clock_times", question, CLOCK_ANSWERS)
            return True
        if like_clock:
            found.doubt(f"{question} It was read as hours.", (), found.options("clock_times", CLOCK_ANSWERS))
        return False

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
                if self._may_be_clocks:
                    options = found.options("clock_times", {"Times of day, as 830 for 08:30": True})
                    found.questions[-1] = replace(
                        found.questions[-1], options=(*found.questions[-1].options, *options)
                    )
                self._asked_unit = True


def _day_fractions(cells: Collection[Cell]) -> dict[Cell, Cell]:
    """A time of day that lost its format in a spreadsheet shows as a part of a day: 0.5 for 12:00."""
    days = {cell: number.value(None) for cell in cells if (number := numeral(cell)) and not number.unit}
    if len(days) < len(cells) or not all(0 <= day < 1 for day in days.values()) or not any(days.values()):
        return {}
    return {cell: "{}:{:02}".format(*divmod(round(day * 24 * 60), 60)) for cell, day in days.items()}
