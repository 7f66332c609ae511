"""Longitudes and latitudes: decimal or in minutes and seconds, with letters, alone or two in a cell."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from core.files.sheets.cells import Cell, plain, quoted
from core.files.sheets.values.numbers import DecimalMark, numeral
from core.model import InputError
from core.model.base import MAX_NUMBER

Axis = Literal["lon", "lat"]

# O is the German Ost.
_SIDES: dict[str, tuple[Axis, int]] = {
    "N": ("lat", 1), "S": ("lat", -1), "E": ("lon", 1), "O": ("lon", 1), "W": ("lon", -1),
}  # fmt: skip
_WORDS = {
    "北纬": "N", "南纬": "S", "东经": "E", "西经": "W", "度": "°", "分": "'", "秒": '"', "''": '"',
    "NORTH": "N", "SOUTH": "S", "EAST": "E", "WEST": "W", "NORD": "N", "SÜD": "S", "OST": "E", "DEG": "°",
}  # fmt: skip
_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_MINUTES_AND_SECONDS = rf"""{_PART}(?: ?'|(?: ?[':] ?| ){_PART} ?"?)?"""
_ANGLE = re.compile(rf"([NSEOW])? ?([+-])?{_PART}(?: ?°|(?: ?[°:] ?| ){_MINUTES_AND_SECONDS})? ?([NSEOW])?")
_POINT = re.compile(r"POINT ?Z? ?\( ?(\S+) (\S+)(?: \S+)? ?\)")
_BETWEEN = (r" ?[;/|、] ?", r" ?, ", ",", " ", r"(?<=[NSEOW])", r"(?=[NSEOW])")
_LONGEST = 80


class Angle(NamedTuple):
    degrees: float
    axis: Axis | None = None
    """Known when the cell has a letter."""


def parse_angle(cell: Cell) -> Angle:
    """No angle has thousands, so either mark is a decimal mark."""
    number = numeral(cell)
    if number and not number.unit and abs(number.value(None)) <= MAX_NUMBER:
        return Angle(number.value("," if "," in str(cell) else "."))
    if angle := _angle(_tidy(str(cell))):
        return angle
    raise InputError(f"{quoted(cell)} is not a coordinate")


def parse_pair(cell: Cell) -> tuple[Angle, Angle]:
    """The two angles of a cell, in the order written."""
    text = _tidy(str(cell))
    if (point := _POINT.fullmatch(text)) and (x := _angle(point[1])) and (y := _angle(point[2])):
        return Angle(x.degrees, "lon"), Angle(y.degrees, "lat")
    text = text.strip("()[] ")
    for between in _BETWEEN if len(text) <= _LONGEST else ():
        cuts = (
            (_angle(text[: gap.start()]), _angle(text[gap.end() :])) for gap in re.finditer(between, text)
        )
        pairs = {(a, b) for a, b in cuts if a and b and (a.axis is None) == (b.axis is None)}
        if len(pairs) == 1:
            return pairs.pop()
    raise InputError(f"{quoted(cell)} is not a pair of coordinates")


def decimal_marks_in(cells: Iterable[Cell]) -> set[DecimalMark]:
    text = " ".join(plain(cell) for cell in cells if isinstance(cell, str))
    marks: tuple[DecimalMark, ...] = (".", ",")
    return {mark for mark in marks if re.search(rf"\d[{mark}]\d", text)}


def _tidy(text: str) -> str:
    text = " ".join(plain(text).upper().split())
    for word, sign in _WORDS.items():
        text = text.replace(word, sign)
    return text


def _angle(text: str) -> Angle | None:
    if not (match := _ANGLE.fullmatch(text.strip())):
        return None
    before, sign, *given, after = match.groups()
    parts = [float(part.replace(",", ".")) for part in given if part]
    if (before and after) or any(part >= 60 for part in parts[1:]) or any(part % 1 for part in parts[:-1]):
        return None
    axis, side = _SIDES.get(before or after, (None, 1))
    if sign == "-" and axis and side > 0:
        return None
    degrees = parts[0] if len(parts) == 1 else round(sum(p / 60**i for i, p in enumerate(parts)), 10)
    return Angle(-degrees if sign == "-" else side * degrees, axis)
