"""Opening hours as people write them, such as "Mon-Fri 08:00-12:00, 13:00-17:00; Sat 9-12"."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from core.model.errors import InputError
from core.model.hours import MAX_OPEN_SPANS, OpenSpan

Times = tuple[str, str]

EVERY_DAY = (1, 2, 3, 4, 5, 6, 7)
ALL_DAY: Times = ("00:00", "24:00")
EXAMPLE = "Mon-Fri 08:00-12:00, 13:00-17:00"

_DAY_LABELS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
# English, German, French, Spanish, Dutch and Chinese. A name may be cut short, down to three letters.
_DAY_NAMES = (
    "mo m mondays montags lundi lunes maandag 周一",
    "tu di tuesdays dienstags mardi martes dinsdag 周二",
    "we mi w weds wednesdays mittwochs mercredi miércoles miercoles woensdag 周三",
    "th do thursdays donnerstags jeudi jueves donderdag 周四",
    "fr f fridays freitags vendredi viernes vrijdag 周五",
    "sa saturdays samstags sonnabend samedi sábado sabado zaterdag 周六",
    "su so sundays sonntags dimanche domingo zondag 周日 周天",
)
_DAY_GROUPS = {
    **dict.fromkeys(("daily", "everyday", "täglich", "每天", "每日"), EVERY_DAY),
    **dict.fromkeys(("weekdays", "weekday", "workdays", "wochentags", "工作日"), EVERY_DAY[:5]),
    **dict.fromkeys(("weekends", "weekend", "wochenende", "周末"), EVERY_DAY[5:]),
    "werktags": EVERY_DAY[:6],
}
_REWRITES = (
    (r"[‐-―−~至到]|\b(to|till?|until|through|thru|bis|au|à)\b", "-"),
    (r"星期|礼拜", "周"),
    (r"(周.)-(?=[一二三四五六日天])", r"\1-周"),
    (r"24/7|\b(every|all) days?(?= *\d)|\bevery day\b|\b7 days( a week)?", " daily "),
    (r"\b(business|working) days\b", "weekdays"),
    (r"(?<![\d:.-])\b24 ?(h|hours|hrs)\b(?! ?-)|\ball day\b|24小时|全天", " 0-24 "),
    (r"\bnoon\b", "12:00"),
    (r"\bmidnight\b", "0:00"),
    (r"\b([ap])\.m\.?", r"\1m"),
    (r"\b(uhr|open|from|von|and|und|et|du|de|on)\b", " "),
)
_TIME = r"(?<!\d)(\d{1,2})(?:[:.h]?(\d\d)(?::00)?)?(?!\d) ?(am|pm|h\b|点)?"
_PIECE = re.compile(
    rf"(?P<times>{_TIME} *- *{_TIME})|(?P<closed>closed|off|geschlossen|fermé|cerrado|休息|关闭)"
    r"|(?P<days>(?:周[^末]|[^\W\d]+)\.?(?: *- *(?:周.|[^\W\d]+))?)|[\s,;:./&+|、。]+|(?P<other>\S+)"
)


def opening_hours_text(spans: Sequence[OpenSpan] | None) -> str:
    """Empty for always. `parse_opening_hours` reads it again."""
    if spans is None:
        return ""
    week = {day: sorted({(span.from_, span.to) for span in spans if day in span.days}) for day in EVERY_DAY}
    parts = [f"{_days_text(days)} {', '.join(map('-'.join, times))}" for times, days in _alike(week).items()]
    return "; ".join(parts) or "closed"


def parse_opening_hours(text: str) -> tuple[OpenSpan, ...] | None:
    """None for always. Times with no days hold every day, and days with no times all day."""
    if text.strip().casefold() in ("", "always", "always open", "any time", "24/7"):
        return None
    week: dict[int, list[Times]] = {day: [] for day in EVERY_DAY}
    for days, times in _rules(text):
        for day in days or EVERY_DAY:
            week[day] = week[day] + times if times else []
    return spans_of_week(week)


def spans_of_week(week: dict[int, list[Times]]) -> tuple[OpenSpan, ...]:
    spans = tuple(
        OpenSpan.checked(days=days, from_=start, to=end)
        for times, days in _alike(week).items()
        for start, end in times
    )
    if len(spans) > MAX_OPEN_SPANS:
        raise InputError(f"opening hours may have {MAX_OPEN_SPANS} spans at most, not {len(spans)}")
    return spans


def parse_days(text: str) -> tuple[int, ...]:
    """Names as in opening hours, or numbers from Monday's 1, such as "1-5" and "135"."""
    if re.fullmatch(r"[1-7][1-7,;. -]*", text.strip()):
        text = re.sub(r"\d", lambda digit: f" {_DAY_LABELS[int(digit[0]) - 1]} ", text)
    pieces = list(_pieces(text))
    if not pieces or any(piece.lastgroup != "days" for piece in pieces):
        raise InputError(f'"{text.strip()}" names no weekdays; write them as Mon-Fri')
    return tuple(sorted({day for piece in pieces for day in _days(piece[0])}))


def names_days(text: str) -> bool:
    """Whether it is opening hours that say on which days they hold, as no delivery window does."""
    try:
        spans = parse_opening_hours(text)
        return (
            bool(text.strip())
            if spans is None
            else any(piece.lastgroup != "times" for piece in _pieces(text))
        )
    except InputError:
        return False


def _pieces(text: str) -> Iterator[re.Match[str]]:
    text = unicodedata.normalize("NFKC", text).casefold()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    for piece in _PIECE.finditer(text):
        if piece.lastgroup == "other":
            raise InputError(f'"{piece[0]}" is no day and no span of time; write hours as {EXAMPLE}')
        if piece.lastgroup:
            yield piece


def _rules(text: str) -> Iterator[tuple[list[int], list[Times]]]:
    """Days with their times, which are empty where they are closed. Either may be written first."""
    runs = [list(run) for _, run in groupby(_pieces(text), lambda piece: piece.lastgroup == "days")]
    if not runs:
        raise InputError(f'"{text.strip()}" gives no hours; write them as {EXAMPLE}')
    if runs[0][0].lastgroup != "days" and len(runs) % 2:  # "8-17, Sun closed"
        runs.insert(0, [])
    for first in range(0, len(runs), 2):
        pieces = [piece for run in runs[first : first + 2] for piece in run]
        days = [day for piece in pieces if piece.lastgroup == "days" for day in _days(piece[0])]
        times = [_times(piece) for piece in pieces if piece.lastgroup == "times"]
        is_closed = any(piece.lastgroup == "closed" for piece in pieces)
        if (is_closed and times) or (first and not is_closed and not times):
            raise InputError(f"write each set of days before its hours, as {EXAMPLE}; Sun closed")
        yield days, [] if is_closed else times or [ALL_DAY]


def _days(text: str) -> tuple[int, ...]:
    if group := _DAY_GROUPS.get(text.strip(" .")):
        return group
    first, last = (_day(text.split("-")[end].strip(" .")) for end in (0, -1))
    return tuple((first - 1 + step) % 7 + 1 for step in range((last - first) % 7 + 1))


def _day(word: str) -> int:
    for day, names in enumerate(_DAY_NAMES, 1):
        if any(name == word or (len(word) > 2 and name.startswith(word)) for name in names.split()):
            return day
    raise InputError(f'"{word}" is not a weekday; write hours as {EXAMPLE}')


def _times(piece: re.Match[str]) -> Times:
    first, last = piece.groups()[1:4], piece.groups()[4:7]
    start, end = _time(*first), _time(*last)
    if (
        not first[2] and last[2] == "pm" and int(first[0]) < 12 and _time(first[0], first[1], "pm") < end
    ):  # "1-5pm"
        start = _time(first[0], first[1], "pm")
    on_24_h_clock = last[2] or first[0].startswith("0") or last[0].startswith("0") or int(first[0]) > 12
    if end < start and not on_24_h_clock and int(last[0]):  # "9-5" is no night shift
        end = _time(last[0], last[1], "pm")
    return start, end


def _time(hour: str, minute: str | None, half: str | None) -> str:
    twelve_hours = half in ("am", "pm") and int(hour) <= 12
    hours = int(hour) % 12 + 12 * (half == "pm") if twelve_hours else int(hour)
    if (text := f"{hours:02}:{minute or '00'}") > "24:00" or int(minute or 0) > 59:
        raise InputError(f"{text} is not a time of day")
    return text


def _alike(week: dict[int, list[Times]]) -> dict[tuple[Times, ...], list[int]]:
    days_by_times: dict[tuple[Times, ...], list[int]] = {}
    for day, times in sorted(week.items()):
        if times:
            days_by_times.setdefault(tuple(sorted(set(times))), []).append(day)
    return days_by_times


def _days_text(days: Iterable[int]) -> str:
    runs = [[day for _, day in run] for _, run in groupby(enumerate(days), lambda pair: pair[1] - pair[0])]
    if runs == [list(EVERY_DAY)]:
        return "Daily"
    return ", ".join("-".join(_DAY_LABELS[day - 1] for day in sorted({run[0], run[-1]})) for run in runs)
