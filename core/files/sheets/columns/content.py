"""What a column holds, going by its cells and not by its title."""

import re
from collections.abc import Callable, Sequence

from core.files.sheets.cells import Cell, folded, text_of
from core.files.sheets.columns.roles import ColumnRole
from core.files.sheets.values.clock_times import clock_time
from core.files.sheets.values.coordinates import parse_angle, parse_pair
from core.files.sheets.values.dates import moment
from core.files.sheets.values.flags import is_flag
from core.files.sheets.values.numbers import numeral
from core.files.sheets.values.spans import is_any_time, spans_in
from core.files.sheets.values.units import unit_named
from core.model import InputError

CellTest = Callable[[Cell], bool]

UNLIMITED = frozenset(
    {"unlimited", "no limit", "inf", "∞", "unbegrenzt", "illimite", "ilimitado", "illimitato"}
    | {"不限", "无限", "无限制"}
)
DAY_NUMBERS = (38_000, 60_000)  # the dates of this half century, as a workbook counts them
_MOST = 0.7  # the rest may be slips, totals and notes


def mostly(test: CellTest, cells: Sequence[Cell]) -> bool:
    return bool(cells) and sum(map(test, cells)) >= _MOST * len(cells)


def is_number(cell: Cell) -> bool:
    """With no unit or a known one, unlike "12 Mill Road"."""
    return (number := numeral(cell)) is not None and (not number.unit or bool(unit_named(number.unit)))


def is_bare_number(cell: Cell) -> bool:
    return (number := numeral(cell)) is not None and not number.unit


def is_weight(cell: Cell) -> bool:
    """A number with its unit."""
    return (number := numeral(cell)) is not None and bool(unit_named(number.unit, "t"))


def is_volume(cell: Cell) -> bool:
    return (number := numeral(cell)) is not None and bool(unit_named(number.unit, "m3"))


def is_angle(cell: Cell) -> bool:
    return _parses(parse_angle, cell)


def is_fine_angle(cell: Cell) -> bool:
    """With the decimals or the letters that hardly anything but a coordinate has."""
    fine = re.search(r"[.,]\d{4}|°|\d ?[NSEW]$", text_of(cell))
    return bool(fine) and is_angle(cell) and abs(parse_angle(cell).degrees) <= 180


def is_pair(cell: Cell) -> bool:
    """Two angles that are not both whole, as 8/12 and 10 20 are."""
    if is_number(cell) or (is_time(cell) and ":" in str(cell)) or not _parses(parse_pair, cell):
        return False
    angles = [abs(angle.degrees) for angle in parse_pair(cell)]
    return max(angles) <= 180 and min(angles) <= 90 and any(angle % 1 for angle in angles)


def is_clock(cell: Cell) -> bool:
    return clock_time(cell) is not None or bool(re.fullmatch(r"[012]?\d ?h ?[0-5]\d", str(cell)))


def is_clock_span(cell: Cell) -> bool:
    spans = spans_in(cell)
    return bool(spans) and all(is_clock(span.end) or re.fullmatch(r"\d+h", str(span.end)) for span in spans)


def is_date(cell: Cell) -> bool:
    if number := numeral(cell):
        return not number.unit and DAY_NUMBERS[0] < number.value(None) < DAY_NUMBERS[1]
    return moment(str(cell)) is not None


def is_time(cell: Cell) -> bool:
    """Anything that a window's end or a whole window may be."""
    return is_number(cell) or is_clock(cell) or is_date(cell) or bool(spans_in(cell))


def misfit(role: ColumnRole, cells: Sequence[Cell]) -> str | None:
    """What the cells hold, if that rules the role out. A few bad cells do not: they are marked instead."""
    cells = [cell for cell in cells if not is_any_time(cell) and folded(text_of(cell)) not in UNLIMITED]
    failed = any(text_of(cell).startswith(("#", "=")) for cell in cells)
    if not cells or failed or role.holds in ("text", "scene", "flag", "hours", "zone", "driver", "port"):
        return None
    if all(is_flag(cell) and not is_number(cell) for cell in cells):
        return "yes or no"
    if role.holds == "pair":
        return None if any(_parses(parse_pair, cell) for cell in cells) else "no coordinates"
    if role.holds == "span" and all(map(is_bare_number, cells)):
        return "single numbers"
    if role.holds == "amount" and all(map(is_clock_span, cells)):
        return "ranges of time"
    if role.holds == "date":  # one with no year is marked, since leaving it out would put all on one day
        undated = (is_number(c) or not re.search(r"\d", str(c)) for c in cells)
        return "no dates" if all(undated) and not any(map(is_date, cells)) else None
    return "text" if all(map(_is_prose, cells)) else None


def _is_prose(cell: Cell) -> bool:
    text = text_of(cell)
    is_wordy = sum(map(str.isalpha, text)) > 2 * sum(map(str.isdigit, text))
    return is_wordy and not (is_time(cell) or is_angle(cell))


def _parses(parse: Callable[[Cell], object], cell: Cell) -> bool:
    try:
        parse(cell)
    except InputError:
        return False
    return True
