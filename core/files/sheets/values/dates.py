"""Dates and times of day, as sheets in English, German, French, Spanish, Italian and Chinese write them."""

import contextlib
import re
from datetime import datetime, timedelta, timezone
from typing import Literal, NamedTuple

from core.files.sheets.cells import folded

DateOrder = Literal["dmy", "mdy"]

_MONTHS = (
    "jan|jaen|ene|gen", "feb|fev", "mar|maer|mrz", "apr|avr|abr", "may|mai|mag", "jun|juin|giu",
    "jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|ott", "nov", "dec|dez|dic",
)  # fmt: skip
_MONTH = rf"(?:de )?(?P<month>(?:{'|'.join(_MONTHS)})[a-z]*)\.?(?: de)?"
_WEEKDAY = re.compile(
    r"^(?:mo|tu|we|th|fr|sa|su|di|mi|do|so|lu|mart|mard|me|je|ju|ve|vi|gio)[a-z]*\.?,? |"
    r"\(?(?:星期|周)[一二三四五六日天]\)?"
)
_YEAR = r"(?P<year>\d{4}|\d\d)(?![\d:])"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?"
_DATES = (
    re.compile(r"(?P<year>\d{4}) ?[-/.年] ?(?P<month>\d\d?) ?[-/.月] ?(?P<day>\d\d?)(?!\d) ?[日号]?"),
    re.compile(rf"{_DAY}\. ?(?P<month>\d\d?)\. ?{_YEAR}"),
    re.compile(rf"{_DAY}\.?[- /]?{_MONTH},?[- /]?{_YEAR}"),
    re.compile(rf"{_MONTH} {_DAY},? {_YEAR}"),
)
_EITHER_ORDER = re.compile(rf"(?P<day>\d\d?)[-/](?P<month>\d\d?)[-/]{_YEAR}")
_TIME = re.compile(
    r"(?P<before>凌晨|早上|上午|中午|下午|晚上)? ?(?P<hour>\d\d?)"
    r"(?:(?:[:.时点]| ?h ?(?=\d))(?:(?P<minute>[0-5]\d)(?:[:分](?P<second>[0-5]\d(?:[.,]\d+)?)?秒?)?)?)?"
    r" ?(?:(?P<after>[ap])\.? ?m\.?|uhr|h)? ?"
    r"(?P<zone>z|utc|gmt)?(?:(?P<sign>[+-])(?P<zone_h>[01]?\d):?(?P<zone_min>[0-5]\d)?)?"
)
_MORNING = ("a", "凌晨", "早上", "上午")
# Nobody lives further from UTC, so the "-12:00" of 08:00-12:00 is no offset.
_LARGEST_OFFSET = {"-": timedelta(hours=11), "+": timedelta(hours=14)}


class Moment(NamedTuple):
    """Day first and month first. Each is None if the text cannot be read that way."""

    dmy: datetime | None
    mdy: datetime | None
    has_time: bool

    @property
    def order(self) -> DateOrder | None:
        """The order that this cell proves."""
        return "dmy" if self.mdy is None else "mdy" if self.dmy is None else None

    @property
    def ambiguous(self) -> bool:
        return self.order is None and self.dmy != self.mdy

    def at(self, order: DateOrder) -> datetime | None:
        return self.dmy if order == "dmy" else self.mdy


def _date_at_start(text: str) -> re.Match[str] | None:
    text = _WEEKDAY.sub("", " ".join(folded(text).split())).strip()
    return next(filter(None, (pattern.match(text) for pattern in (*_DATES, _EITHER_ORDER))), None)


def _after(date: re.Match[str]) -> str:
    return re.sub(r"^[ ,t]*(?:at |um |a las |alle |a )?", "", date.string[date.end() :])


def split_date(text: str) -> tuple[str, str]:
    """The date that a text starts with, or a blank, and the rest."""
    match = _date_at_start(text)
    return (match[0].strip(), _after(match)) if match else ("", text)


def moment(text: str) -> Moment | None:
    """A date, with or without a time."""
    if not (match := _date_at_start(text)):
        return None
    rest = _after(match)
    if not (clock := time_of_day(rest) if rest else (timedelta(), None)):
        return None
    year = int(match["year"]) + (2000 if len(match["year"]) == 2 else 0)
    month, day = _month(match["month"]), int(match["day"])

    def made(month: int, day: int) -> datetime | None:
        with contextlib.suppress(ValueError):
            if 1970 <= year <= 2999:
                return datetime(year, month, day, tzinfo=clock[1]) + clock[0]
        return None

    dmy = made(month, day)
    mdy = made(day, month) if match.re is _EITHER_ORDER else dmy
    return Moment(dmy, mdy, bool(rest)) if dmy or mdy else None


def time_of_day(text: str) -> tuple[timedelta, timezone | None] | None:
    """The time since midnight, and the zone if one is given."""
    if not (match := _TIME.fullmatch(folded(text))):
        return None
    hour, half = int(match["hour"]), match["before"] or match["after"]
    if hour > (12 if match["after"] else 24):
        return None
    if half and hour <= 12 and not (half == "中午" and hour > 2):
        hour = hour % 12 + (0 if half in _MORNING else 12)
    seconds = float((match["second"] or "0").replace(",", "."))
    offset = timedelta(hours=int(match["zone_h"] or 0), minutes=int(match["zone_min"] or 0))
    if offset > _LARGEST_OFFSET.get(match["sign"], offset):
        return None
    zone = timezone(-offset if match["sign"] == "-" else offset) if match["zone"] or match["sign"] else None
    return timedelta(hours=hour, minutes=int(match["minute"] or 0), seconds=seconds), zone


def _month(text: str) -> int:
    if text.isdigit():
        return int(text)
    return next(number for number, names in enumerate(_MONTHS, 1) if re.match(names, text))
