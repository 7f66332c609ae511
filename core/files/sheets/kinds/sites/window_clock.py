"""Turning the times in a sheet's windows into hours after take-off."""

import re
from collections.abc import Iterable
from datetime import datetime, time, timedelta

from core.files.sheets.cells import Cell, plain, quoted
from core.files.sheets.columns.amounts import Amounts, numerals_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.outcome import DateOrder
from core.files.sheets.values.dates import Moment, moment, time_of_day
from core.files.sheets.values.numbers import amount_of
from core.files.sheets.values.units import unit_named
from core.model import Departure, InputError

# Excel keeps a date as its number of days since 1900; these are the years 2009 to 2064.
_EXCEL_DAYS = (40_000, 60_000)
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)
_CLOCK_SIGN = re.compile(r"[:：点]|[ap]\.?m|uhr|午", re.I)


def clock_time(cell: Cell) -> timedelta | None:
    """08:00 or 8 am, but not a bare 8."""
    clock = time_of_day(cell) if isinstance(cell, str) and _CLOCK_SIGN.search(cell) else None
    return clock[0] if clock and clock[1] is None else None


class WindowClock:
    """Settles the order of dates, the departure and the units once, from all the cells of the windows."""

    def __init__(self, table: SheetTable, amounts: Amounts, cells: dict[str, list[Cell]]) -> None:
        found = self._found = table.found
        self._departure = found.choices.departure or found.project.departure
        distinct = dict.fromkeys(cell for column in cells.values() for cell in column)
        self._numerals = dict(numerals_of(distinct))
        texts = [cell for cell in distinct if isinstance(cell, str)]
        self._moments: dict[Cell, Moment] = {
            text: m for text in texts if not self._numerals[text] and (m := moment(text))
        }
        self._clocks = {text: clock for text in texts if (clock := clock_time(text)) is not None}
        self._mark = amounts.mark(self._numerals)
        for key, column in cells.items():
            unit = found.choices.units.get(key) or unit_named(table.titles[table.column[key]].unit)
            if unit not in ("s", "min"):
                self._take_day_numbers(column)
        self._units = {
            key: amounts.unit(key, {cell: self._numerals[cell] for cell in column}, self._mark)
            for key, column in cells.items()
        }
        self._order = self._settle_order()
        self._whole_days = not any(each.has_time for each in self._moments.values())
        self._on_the_clock = self._settle_clock()
        if self._moments:
            self._report_dates(self._moments.values())

    def of(self, cell: Cell, key: str, is_end: bool) -> float:
        if cell in self._moments:
            if not (at := self._moments[cell].at(self._order)):
                first = "day" if self._order == "dmy" else "month"
                raise InputError(f"{quoted(cell)} is not a date with the {first} first")
            return self._hour(at + timedelta(days=is_end and self._whole_days))
        if isinstance(cell, str) and cell in self._clocks:
            if self._on_the_clock and self._departure:
                return self._hour(datetime.combine(self._departure.at, time()) + self._clocks[cell])
            return self._clocks[cell] / timedelta(hours=1)
        if self._numerals[cell] is None:
            raise InputError(f"{quoted(cell)} is neither a number of hours nor a date with its year")
        return amount_of(cell, self._numerals[cell], self._mark, self._units[key], "h")

    def _take_day_numbers(self, cells: list[Cell]) -> None:
        """A date that lost its format in a spreadsheet shows as a number too large to be hours."""
        for cell in cells:
            number = self._numerals[cell]
            if (
                number
                and not number.unit
                and _EXCEL_DAYS[0] < (days := number.value(self._mark)) < _EXCEL_DAYS[1]
            ):
                at = _EXCEL_DAY_ZERO + timedelta(seconds=round(days * 86400))
                self._moments[cell], self._numerals[cell] = Moment(at, at, days % 1 > 0), None
                self._found.notice("Numbers between 40,000 and 60,000 were read as a spreadsheet's dates.")

    def _hour(self, at: datetime) -> float:
        # With no departure a question is open, and any start will do to check the windows meanwhile.
        return (self._departure or Departure(at=datetime(2000, 1, 1))).hour(at)

    def _settle_order(self) -> DateOrder:
        if self._found.choices.date_order:
            return self._found.choices.date_order
        proven = {each.order: text for text, each in reversed(self._moments.items()) if each.order}
        doubtful = next((text for text, each in self._moments.items() if each.ambiguous), None)
        if len(proven) == 1:
            ((order, text),) = proven.items()
            if doubtful:
                first = "day" if order == "dmy" else "month"
                self._found.notice(f"Dates were read with the {first} first, as in {quoted(text)}.")
            return order
        if example := doubtful or proven.get("mdy"):
            answers = {"Day first": "dmy", "Month first": "mdy"}
            self._found.ask(
                "date_order", f"Does the day or the month come first in {quoted(example)}?", answers
            )
        return "dmy"

    def _settle_clock(self) -> bool:
        """Whether 08:00 is a time on the day of departure. A cell such as 36:00 shows that it is not."""
        found = self._found
        if not self._clocks:
            return False
        example = quoted(next(iter(self._clocks)))
        if found.choices.clock_times and not self._departure:
            found.ask("departure", f"Times of day such as {example} need the date and time of take-off.", {})
        if found.choices.clock_times is not None:
            return found.choices.clock_times
        past_a_day = any(n and ":" in plain(str(c)) and n.value(".") > 24 for c, n in self._numerals.items())
        if self._departure and not past_a_day:
            answers = {"A time on the day of take-off": True, "Hours after take-off": False}
            found.ask("clock_times", f"Is {example} a time of day, or hours after take-off?", answers)
        else:
            found.notice(f"Times such as {example} were read as hours after take-off.")
        return False

    def _report_dates(self, moments: Iterable[Moment]) -> None:
        found, days = self._found, [at.date() for each in moments if (at := each.at(self._order))]
        if self._departure:
            found.notice(
                f"Hours count from take-off on {self._departure.at:%d %b %Y at %H:%M}. Times with no zone of "
                f"their own are in {self._departure.time_zone}."
            )
        else:
            midnights = [datetime.combine(min(days), time())] if days else []
            answers = {f"{at:%d %b %Y at %H:%M}": Departure(at=at) for at in midnights}
            found.ask(
                "departure",
                "The windows are dates, so hours must count from a take-off. When is it?",
                answers,
            )
        if self._whole_days:
            found.notice("The dates have no times, so each window runs to the end of its last day.")
        elif not all(each.has_time for each in self._moments.values()):
            found.notice("A date with no time was read as 00:00 on that day.")
