"""The dates in a sheet's windows."""

from datetime import UTC, datetime, time, timedelta

from core.files.sheets.cells import Cell, quoted
from core.files.sheets.columns.amounts import Numerals
from core.files.sheets.columns.content import DAY_NUMBERS
from core.files.sheets.findings import Findings
from core.files.sheets.values.dates import DateOrder, Moment, moment
from core.files.sheets.values.numbers import DecimalMark
from core.model import Departure, InputError

UNIX_SECONDS = (1e9, 4e9)


class WindowDates:
    """Settles the order of day and month, and asks for the take-off, once for all the cells."""

    def __init__(self, found: Findings, numerals: Numerals, mark: DecimalMark, *, in_days: bool) -> None:
        """With `in_days`, a number too large to be hours is a date that lost its format."""
        self._found = found
        self._moments: dict[Cell, Moment] = {}
        for cell, number in numerals.items():
            if number is None:
                dated = moment(str(cell))
            else:
                dated = None if number.unit else self._numbered(number.value(mark), in_days)
            if dated:
                self._moments[cell] = dated
        self._order = self._settle_order()
        self.whole_days = not any(each.has_time for each in self._moments.values())

    def __contains__(self, cell: Cell) -> bool:
        return cell in self._moments

    def at(self, cell: Cell) -> datetime:
        if cell not in self._moments:
            raise InputError(f"{quoted(cell)} is not a date with its year")
        if not (at := self._moments[cell].at(self._order)):
            raise InputError(f"{quoted(cell)} is not a date with the {_first(self._order)} first")
        return at

    def report(self, ends: list[Cell], *, are_local: bool) -> None:
        """`ends` are the cells that start or end a window, and do not just give its day."""
        found, departure = self._found, self._found.departure
        if not self._moments:
            return
        if departure:
            zone = f" Times with no zone of their own are in {departure.time_zone}." * (not are_local)
            found.notice(f"Hours count from take-off on {departure.at:%d %b %Y at %H:%M}.{zone}")
        else:
            days = sorted(at.date() for each in self._moments.values() if (at := each.at(self._order)))
            midnights = (datetime.combine(day, time()) for day in days[:1])
            answers = {f"{at:%d %b %Y at %H:%M}": Departure(at=at) for at in midnights}
            found.ask(
                "departure",
                "The windows are dates, so hours must count from a take-off. When is it?",
                answers,
            )
        if any(cell in self._moments and not self._moments[cell].has_time for cell in ends):
            found.notice(
                "The dates have no times, so each window runs to the end of its last day."
                if self.whole_days
                else "A date with no time was read as 00:00 on that day."
            )

    def _numbered(self, number: float, in_days: bool) -> Moment | None:
        if in_days and DAY_NUMBERS[0] < number < DAY_NUMBERS[1]:
            at = self._found.sheet.day_zero + timedelta(seconds=round(number * 24 * 3600))
            self._found.notice(
                "Numbers between {:,} and {:,} were read as a spreadsheet's dates.".format(*DAY_NUMBERS)
            )
            return Moment(at, at, number % 1 > 0)
        if UNIX_SECONDS[0] < number < UNIX_SECONDS[1]:
            at = datetime.fromtimestamp(number, UTC)
            self._found.notice("Numbers of ten digits were read as seconds since 1970.")
            return Moment(at, at, True)
        return None

    def _settle_order(self) -> DateOrder:
        if self._found.choices.date_order:
            return self._found.choices.date_order
        proven = {each.order: text for text, each in reversed(self._moments.items()) if each.order}
        doubtful = next((text for text, each in self._moments.items() if each.ambiguous), None)
        if len(proven) == 1:
            ((order, text),) = proven.items()
            if doubtful:
                self._found.notice(f"Dates were read with the {_first(order)} first, as in {quoted(text)}.")
            return order
        if example := doubtful or proven.get("mdy"):
            answers = {"Day first": "dmy", "Month first": "mdy"}
            self._found.ask(
                "date_order", f"Does the day or the month come first in {quoted(example)}?", answers
            )
        return "dmy"


def _first(order: DateOrder) -> str:
    return "day" if order == "dmy" else "month"
