"""Finding a table's header, and the field and unit that each column's title names."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from core.files.sheets.cells import Row, filled, folded, is_nothing, plain, text_of
from core.files.sheets.choices import NO_HEADER
from core.files.sheets.columns.operations_vocabulary import break_in
from core.files.sheets.columns.roles import ROLES, Kind
from core.files.sheets.columns.vocabulary import ELSEWHERE, LINKING_WORDS, OF_GOODS, PREFIXES
from core.files.sheets.values.numbers import numeral
from core.files.sheets.values.units import SPELLINGS, UNITS, unit_named

ROWS_SEARCHED = 40
MOST_COLUMNS = 300
LONGEST_TITLE = 80

_SIMPLIFIED = str.maketrans(
    "編號碼稱戶經緯標貨時間開結遲終點倉庫網節車輛離線順場機處務預長達從鐘訂單",
    "编号码称户经纬标货时间开结迟终点仓库网节车辆离线顺场机处务预长达从钟订单",
)
_BRACKETS = re.compile(r"[(\[【](.*?)[)\]】]")
_WORD = re.compile(r"[a-z0-9]+|[^\W_a-z0-9]+")
_MULTIPLE = re.compile(r"\d|thousand|tausend|million|\b(tsd|k|short|long|us)\b", re.I)
_NOT_A_UNIT = ("deg", "degrees", "grad", "text", "date", "")
_PERIODS = ("day", "d", "week", "tag", "woche", "天", "日")
_ALSO_SIZES = ("long", "laenge", "breite", "longitud")
_BARE_UNIT_FIELDS = ("demand", "parcel", "capacity", "distance", "time")
BARE_UNIT_RANK = 9
PREFIXED_RANK = 10
"""Is added to the rank of a title that matches only without its prefix."""


class Match(NamedTuple):
    rank: int
    """Lower is surer."""
    field: str


class Title(NamedTuple):
    text: str
    matches: tuple[Match, ...] = ()
    unit: str = ""
    """As it was spelled; it may be one that we do not know."""


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain(text))
    return _WORD.findall(folded(spaced).translate(_SIMPLIFIED))


def spelling_of(text: str) -> str:
    """A title as the patterns have it, without what stands in brackets."""
    return "".join(words_of(_BRACKETS.sub(" ", plain(text))))


@lru_cache(maxsize=4096)
def read_title(text: str, kind: Kind) -> Title:
    if kind == "services" and break_in(plain(text)) is not None:
        return Title(text, (Match(0, "weight_break"),))
    if len(text) > LONGEST_TITLE or not re.search(r"[^\W\d]|#", text):
        return Title(text)
    title = _whole_title(text, kind)
    return (
        title
        if title.matches or kind not in ("centers", "ports", "customers")
        else _without_prefix(title, kind)
    )


def _without_prefix(title: Title, kind: Kind) -> Title:
    """Reads dst_lat and point.lon. Any word may stand beside a coordinate, unless it names another place."""
    text = plain(title.text)
    words = words_of(_BRACKETS.sub(" ", text))
    if kind != "ports" and ELSEWHERE.search(" ".join(words)):
        return title
    rests = [
        " ".join(words[cut:]) for cut in range(1, len(words)) if PREFIXES.fullmatch("".join(words[:cut]))
    ]
    rests += re.findall(r"\w\w\.(\w[^.]*)$", text)
    tried = [_whole_title(rest, kind) for rest in rests]
    tried += [
        t
        for w in words
        if len(w) > 1 and _fields(t := _whole_title(w, kind)) in ({"lon"}, {"lat"}) and w not in _ALSO_SIZES
    ]
    for each in tried:
        if each.matches:
            matches = tuple(Match(rank + PREFIXED_RANK, field) for rank, field in each.matches)
            return Title(title.text, matches, each.unit or title.unit)
    return title


def _fields(title: Title) -> set[str]:
    return {match.field for match in title.matches}


def _whole_title(text: str, kind: Kind) -> Title:
    spelled = re.sub(r"#\W*$", " no", plain(text))
    asides, words = _BRACKETS.findall(spelled), words_of(_BRACKETS.sub(" ", spelled))
    for index, aside in enumerate(asides):  # "Window (from) (h)" has a part of its name in brackets
        if not unit_named(aside) and (matches := _matches("".join(words + words_of(aside)), kind)):
            return Title(text, matches, _unit_in(asides[:index] + asides[index + 1 :]))
    unit = _unit_in(asides)
    if matches := _matches("".join(words), kind):
        return Title(text, matches, unit)
    halves = [read_title(half, kind) for half in re.split(r"[/|\n]", spelled, maxsplit=1) if half != spelled]
    if halves and (shared := _fields(halves[0]) & _fields(halves[1])):
        matches = tuple(match for match in halves[0].matches if match.field in shared)
        return Title(text, matches, halves[0].unit or halves[1].unit)  # "Gewicht / Weight (kg)"
    if words[-2:-1] and words[-1] in _PERIODS and unit_named(words[-2]):  # kg/day
        words.pop()
    if words and unit_named(words[-1]):
        unit = words.pop()
        words = words[:-1] if words[-1:] in (["in"], ["en"]) else words
    return _title_of_words(text, words, unit, kind)


def _title_of_words(text: str, words: list[str], unit: str, kind: Kind) -> Title:
    # A title may be in two languages.
    latin, chinese = ("".join(word for word in words if word.isascii() == wanted) for wanted in (True, False))
    unlinked = "".join(word for word in words if word not in LINKING_WORDS)
    for spelling in ("".join(words), unlinked, latin, chinese):
        if matches := _matches(spelling, kind):
            return Title(text, matches, unit)
    for suffix in SPELLINGS if not unit else ():  # 需求量吨 and weightkg have no space before the unit
        stem = "".join(words).removesuffix(suffix)
        if stem != "".join(words) and suffix not in tuple("tghsdm") and (matches := _matches(stem, kind)):
            return Title(text, matches, suffix)
    if re.fullmatch(OF_GOODS, unlinked) and (key := unit_named(unit)):
        fitting = [f.key for f in ROLES[kind] if f.key in _BARE_UNIT_FIELDS and f.unit == UNITS[key].base]
        return Title(text, tuple(Match(BARE_UNIT_RANK, field) for field in fitting), unit)
    return Title(text, (), unit)


def _unit_in(asides: list[str]) -> str:
    """The unit in "(kg per day)". "(1000 kg)" is another unit, and so comes back whole."""
    usable = [aside for aside in asides if not _MULTIPLE.search(aside)]
    known = (word for aside in usable for word in (aside, *words_of(aside)) if unit_named(word))
    return next(known, asides[0] if asides else "")


def _matches(spelling: str, kind: Kind) -> tuple[Match, ...]:
    return tuple(
        Match(rank, field.key)
        for field in ROLES[kind]
        for rank, pattern in enumerate(field.headers)
        if spelling and re.fullmatch(pattern, spelling)
    )


def _titles(row: Row, kind: Kind) -> list[Title]:
    return [read_title(text_of(cell), kind) for cell in row[:MOST_COLUMNS]]


def fit(titles: Sequence[Title]) -> int:
    """How many different fields these titles name."""
    return len({min(title.matches).field for title in titles if title.matches})


def header_at(rows: Sequence[Row], row: int, kind: Kind) -> tuple[list[Title], int]:
    """The titles, and the first row after them. A second row of units, or of From and To, is joined on."""
    if not 0 <= row < len(rows):
        return [], max(row + 1, 0)
    titles = _titles(rows[row], kind)
    below = rows[row + 1][:MOST_COLUMNS] if row + 1 < len(rows) else ()
    if any(re.search(r"\d", text_of(cell)) for cell in below):
        return titles, row + 1
    if any(below) and all(map(_is_unit, map(text_of, below))):
        units = [text_of(cell).strip("()[]") for cell in below] + [""] * len(titles)
        with_units = (t._replace(unit=u) if unit_named(u) else t for t, u in zip(titles, units, strict=False))
        return list(with_units), row + 2
    joined, above = [], ""
    for column in range(max(len(titles), len(below))):
        own = titles[column].text if column < len(titles) else ""
        lower = text_of(below[column]) if column < len(below) else ""
        above = own or (above if lower else "")  # a merged cell fills only its first column
        both = read_title(f"{above} {lower}".strip(), kind)
        joined.append(both if both.matches or not lower else read_title(lower, kind))

    def worth(candidate: list[Title]) -> tuple[int, int]:
        return fit(candidate), sum(bool(title.matches and title.unit) for title in candidate)

    return (joined, row + 2) if worth(joined) > worth(titles) else (titles, row + 1)


def _is_unit(text: str) -> bool:
    return is_nothing(text) or bool(unit_named(text)) or "".join(words_of(text)) in _NOT_A_UNIT


def best_header(rows: Sequence[Row], kind: Kind) -> tuple[int, int]:
    """The row that names the most fields, and how many."""
    best, most = NO_HEADER, 0
    for row in islice((index for index, cells in enumerate(rows) if any(cells)), ROWS_SEARCHED):
        if fit(_titles(rows[row], kind)) and (count := fit(header_at(rows, row, kind)[0])) > most:
            best, most = row, count
    return best, most


def find_header(rows: Sequence[Row], kind: Kind) -> int:
    """Where no titles are known, the first full row is the header unless it holds numbers."""
    row, count = best_header(rows, kind)
    if count >= 2 or not rows:
        return row
    widths = [len(filled(cells)) for cells in rows[:ROWS_SEARCHED]]
    row = next(index for index, width in enumerate(widths) if 2 * width >= max(widths))
    return NO_HEADER if any(numeral(cell) for cell in rows[row]) else row
