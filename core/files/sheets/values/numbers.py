"""Numbers as people type them: either decimal mark, thousands marks, and a unit."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from core.files.sheets.cells import Cell, plain, quoted
from core.files.sheets.values.units import UNITS, converted, unit_named
from core.model import InputError
from core.model.base import MAX_NUMBER

DecimalMark = Literal[".", ","]


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+|[1-9]\d?(?:[{thousands}]\d\d)+[{thousands}]\d{{3}}"
    return re.compile(rf"[+-]?(?:(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?")


_WITH_POINT, _WITH_COMMA = _grammar(".", ","), _grammar(",", ".")
_WHOLE_OR_POINTED = re.compile(r"\d{1,12}(\.(?:\d\d?|\d{4,}))?")
_NUMBER_AND_UNIT = re.compile(r"([+-]?[\d.,][\d.,' ]*(?:[eE][+-]?\d+)?)(\D*|(?:m|ft)3)")
_HOURS_AND_MINUTES = re.compile(r"(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:h|uhr)?", re.I)
_TIME_PART = re.compile(r"(\d{1,9}) ?([^\W\d]+)[., ]*")


class Numeral(NamedTuple):
    """A cell's value under each decimal mark, or None under a mark that it cannot have."""

    with_point: float | None
    with_comma: float | None
    unit: str = ""
    """As it was spelled."""

    @property
    def mark(self) -> DecimalMark | None:
        """The decimal mark that this cell proves."""
        return "." if self.with_comma is None else "," if self.with_point is None else None

    @property
    def ambiguous(self) -> bool:
        return self.mark is None and self.with_point != self.with_comma

    def value(self, mark: DecimalMark | None) -> float:
        return (self.with_comma if (self.mark or mark) == "," else self.with_point) or 0.0


def numeral(cell: Cell) -> Numeral | None:
    if not isinstance(cell, str):
        return Numeral(cell, cell)
    if match := _WHOLE_OR_POINTED.fullmatch(cell):  # most cells, and a matrix has millions
        return Numeral(float(cell), None if match[1] else float(cell))
    text = plain(cell).strip()
    if not (match := _NUMBER_AND_UNIT.fullmatch(text)):
        hours = _duration_h(text)
        return None if hours is None else Numeral(hours, hours, "h")
    digits = match[1].replace("'", " ").strip()
    bare = digits.replace(" ", "")
    point = float(bare.replace(",", "")) if _WITH_POINT.fullmatch(digits) else None
    comma = float(bare.replace(".", "").replace(",", ".")) if _WITH_COMMA.fullmatch(digits) else None
    return None if point is None and comma is None else Numeral(point, comma, match[2].strip())


def _duration_h(text: str) -> float | None:
    """Reads 1:30, 1:30:00 and 1 h 30 min."""
    if match := _HOURS_AND_MINUTES.fullmatch(text):
        hours = (int(match[2]) * 3600 + int(match[3]) * 60 + float(match[4] or 0)) / 3600
        return -hours if match[1] else hours
    if re.fullmatch(r"\d+ ?h ?[0-5]\d", text):
        text += "min"
    if not text or _TIME_PART.sub("", text):
        return None
    total = 0.0
    for count, spelling in _TIME_PART.findall(text):
        if not (unit := unit_named(spelling, "h")):
            return None
        total += int(count) / UNITS[unit].per_base
    return total


def decimal_mark_of(cells: Iterable[Cell]) -> DecimalMark | None:
    """The decimal mark that these cells prove, if they prove just one."""
    marks = {number.mark for cell in cells if (number := numeral(cell))} - {None}
    return marks.pop() if len(marks) == 1 else None


def both_meanings(cell: Cell, number: Numeral) -> str:
    return f"{quoted(cell)} may mean {number.with_point:.15g} or {number.with_comma:.15g}"


def amount_of(cell: Cell, number: Numeral | None, mark: DecimalMark | None, unit: str, to: str) -> float:
    """A numeral's value in the unit `to`. It is in `unit` unless it names its own."""
    if number is None:
        raise InputError(f"{quoted(cell)} is not a number")
    if mark is None and number.ambiguous:
        raise InputError(both_meanings(cell, number))
    if number.unit and not (to and (unit := unit_named(number.unit, UNITS[to].base) or "")):
        raise InputError(f"{quoted(cell)} is not a number{f' of {UNITS[to].label}' if to else ''}")
    value = converted(number.value(mark), unit, to) if to else number.value(mark)
    if not abs(value) <= MAX_NUMBER:
        raise InputError(f"{quoted(cell)} is too large")
    return value


def parse_number(text: str, unit: str | None = None, decimal_mark: DecimalMark | None = None) -> float:
    """The value of "1.250,5", "450 kg" or "1:30" in `unit`, which is a key of `UNITS`.

    `decimal_mark` settles "1,250". Without it that raises `InputError`, as does text that is no number.
    """
    return amount_of(text, numeral(text), decimal_mark, unit or "", unit or "")
