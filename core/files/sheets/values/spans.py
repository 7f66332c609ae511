"""A start and an end in one cell, or several such."""

import re
from functools import lru_cache
from typing import NamedTuple

from core.files.sheets.cells import Cell, folded, is_nothing, text_of
from core.files.sheets.values.clock_times import as_clock_time, clock_time
from core.files.sheets.values.dates import moment, split_date
from core.files.sheets.values.numbers import numeral

_BETWEEN = (
    r" (?:-|to|bis|until|and|und|a|a las|au|et|y|hasta|alle|e) ", r" ?(?:~|至|到|\.\.+|;|->|→) ?", r" ?- ?",
    ", ", ",", "/",
)  # fmt: skip
_BETWEEN_SPANS = (
    r"[;|\n、]", r" (?:and|und|et|y|e|or|oder|ou|o|\+|/) |[&和或]", ", ", ",", "/", r"(?<=[\dmh]) (?=\d)",
)  # fmt: skip
_OPENING = re.compile(r"^(?:from|between|von|zwischen|de|entre|desde|dalle|tra) (?:las )?")
_UNTIL = re.compile(
    r"(?:before|by|until|bis|vor|avant|jusqu'a|hasta|antes de|entro|<=?) ?(?:las |le )?(.+)|(.+?)之?前"
)
_FROM = re.compile(r"(?:after|from|ab|nach|apres|desde|dopo|dalle|>=?) ?(?:las |le )?(.+)|(.+?)之?后")
_ANY_TIME = re.compile(
    r"any( ?time)?|all day|ganztae?gig|jederzeit|toute la journee|todo el dia|tutto il giorno|全天|不限"
)
# ISO 8601 writes an offset after a T, or after seconds.
_WITH_OFFSET = re.compile(r"(\dt\d\d:\d\d-(0\d|10):\d\d|:\d\d:\d\d(\.\d+)?-\d\d(:?\d\d)?)$")
_LONGEST = 200


class Span(NamedTuple):
    start: Cell
    """Blank if the window has none."""
    end: Cell
    day: Cell = ""
    """The date of ends that are times of day."""

    def __str__(self) -> str:
        return f"{text_of(self.day)} {text_of(self.start)}-{text_of(self.end)}".strip()


def is_any_time(cell: Cell) -> bool:
    return is_nothing(cell) or (isinstance(cell, str) and bool(_ANY_TIME.fullmatch(folded(cell))))


@lru_cache(maxsize=4096)
def spans_in(cell: Cell) -> tuple[Span, ...]:
    """Reads 8-12, 08:00 to 12:00, before 10:00, 2026-03-05 08:00-12:00, and lists of such."""
    if not isinstance(cell, str) or len(cell) > _LONGEST or numeral(cell):
        return ()
    text = folded(cell)
    for between in _BETWEEN_SPANS:
        parts = [part for part in re.split(between, text) if part.strip()]
        if len(parts) > 1 and len(spans := list(filter(None, map(_span, parts)))) == len(parts):
            for index, span in enumerate(spans[1:], 1):
                spans[index] = span._replace(day=span.day or spans[index - 1].day)
            return tuple(spans)
    return (only,) if (only := _span(text)) else ()


def _span(text: str) -> Span | None:
    text = " ".join(text.strip("[](); \n").split())
    for start, end in _cuts(text):
        if moment(start) and moment(end):
            return Span(start, end)
    day, rest = split_date(text)
    if day and (not moment(day) or _WITH_OFFSET.search(text)):
        return None
    for start, end in _cuts(rest):
        on_clock = day or clock_time(start) is not None or clock_time(end) is not None
        if on_clock and as_clock_time(start) is not None and as_clock_time(end) is not None:
            return Span(start, end, day)
        if not day and (first := numeral(start)) and (last := numeral(end)):
            return Span(start if first.unit or ":" in end else f"{start} {last.unit}".strip(), end)
    if (until := _UNTIL.fullmatch(rest)) and as_clock_time(end := until[1] or until[2]) is not None:
        return Span("", end, day)
    if (after := _FROM.fullmatch(rest)) and as_clock_time(start := after[1] or after[2]) is not None:
        return Span(start, "24:00", day)
    return None


def _cuts(text: str) -> list[tuple[str, str]]:
    text = _OPENING.sub("", text)
    return [
        (text[: gap.start()].strip(), text[gap.end() :].strip())
        for between in _BETWEEN
        for gap in reversed(list(re.finditer(between, text)))
    ]
