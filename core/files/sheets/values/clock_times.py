"""Times of day, alone or as the two ends of a window."""

import re
from datetime import timedelta
from typing import Literal, NamedTuple

from core.files.sheets.cells import Cell, plain, text_of
from core.files.sheets.values.dates import time_of_day
from core.files.sheets.values.numbers import numeral

HOUR, HALF_DAY, DAY = timedelta(hours=1), timedelta(hours=12), timedelta(hours=24)
_LATEST_CLOSING = timedelta(hours=7)  # "9-5" ends in the afternoon; "10-8" is more likely a slip

_HALF_SIGN = re.compile(r"[ap]\.? ?m|午|早上|晚上|凌晨", re.I)
_CLOCK_SIGN = re.compile(rf"[:：点]|uhr|{_HALF_SIGN.pattern}", re.I)
_RUN_TOGETHER = re.compile(r"([01]?\d|2[0-4])([0-5]\d)")


class ClockWindow(NamedTuple):
    """Times since midnight."""

    start: timedelta
    end: timedelta
    end_moved: Literal["", "next day", "afternoon"] = ""


def clock_time(cell: Cell) -> timedelta | None:
    """08:00 or 8 am, but not a bare 8."""
    clock = time_of_day(cell) if isinstance(cell, str) and _CLOCK_SIGN.search(cell) else None
    return clock[0] if clock and clock[1] is None else None


def as_clock_time(cell: Cell) -> timedelta | None:
    """Of a cell that is known to be a time of day, and so may be written 8, 8.30, 8h30, 0830 or 8.5."""
    text = plain(text_of(cell))
    if isinstance(cell, str) and (clock := time_of_day(text)) and clock[1] is None:
        return clock[0]
    if digits := _RUN_TOGETHER.fullmatch(text):
        return timedelta(hours=int(digits[1]), minutes=int(digits[2]))
    number = numeral(cell)
    return number.value(None) * HOUR if number and not number.unit and 0 <= number.value(None) <= 24 else None


def clock_window(start: Cell, end: Cell) -> ClockWindow | None:
    """One AM or PM serves both ends, and a window may run past midnight. The end may still be too early."""
    opens, closes = as_clock_time(start), as_clock_time(end)
    if opens is None or closes is None:
        return None
    start_has_half, end_has_half = (bool(_HALF_SIGN.search(str(cell))) for cell in (start, end))
    if end_has_half and not start_has_half and HOUR <= opens < HALF_DAY + HOUR:
        opens = max((time for time in _either_half(opens) if time < closes), default=_either_half(opens)[1])
    elif start_has_half and not end_has_half and HOUR <= closes < HALF_DAY + HOUR:
        closes = min((time for time in _either_half(closes) if time > opens), default=closes % HALF_DAY)
    if closes >= opens:
        return ClockWindow(opens, closes)
    is_bare = not (start_has_half or end_has_half or text_of(end).startswith("0"))
    if is_bare and opens < HALF_DAY + HOUR and closes <= _LATEST_CLOSING:
        return ClockWindow(opens, closes + HALF_DAY, "afternoon")
    if not closes or closes <= HALF_DAY <= opens:
        return ClockWindow(opens, closes + DAY, "next day")
    return ClockWindow(opens, closes)


def _either_half(time: timedelta) -> tuple[timedelta, timedelta]:
    return time % HALF_DAY, time % HALF_DAY + HALF_DAY
