"""What a feature's properties say about its height."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from core.files.sheets.cells import plain
from core.files.sheets.columns.headers import words_of
from core.model import InputError

MAX_HEIGHT_M = 20_000
MAX_LEVELS = 300
FOOT_M = 0.3048

HeightSource = Literal["given", "levels", "default"]

_UNITS_M = {
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres", "米"), 1.0),
    **dict.fromkeys(("ft", "feet", "foot", "'", "英尺"), FOOT_M),
    "cm": 0.01,
}
_LEVEL_WORDS = dict.fromkeys(("levels", "floors", "storeys", "stories", "f", "层"), 1.0)
_BUILDING = "(?:building|bldg?|gebaeude|建筑物?|楼)?"
_KEYS = {
    "height": re.compile(
        rf"{_BUILDING}(?:measured|est|estimated|render|max|total)?(?:height|hgt|hoehe|高度?)(?:max)?(?:in)?"
        rf"({'|'.join(_UNITS_M)})?"
    ),
    "levels": re.compile(
        rf"{_BUILDING}(?:num|numberof|no|anzahl)?(?:levels|floors?|storeys|stories|geschosse|geschosszahl|etagen|"
        r"stockwerke|层数?)(?:aboveground|count)?()"
    ),
    "roof_height": re.compile("roofheight()"),
    "roof_levels": re.compile("rooflevels()"),
}
_AMOUNT = re.compile(r"(?:~|ca\.?|about|约)? ?(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?) ?([^\d ]*?)\.?")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft) ?(\d+(?:\.\d+)?) ?(?:\"|''|in)?")


class Height(NamedTuple):
    meters: float | None = None
    levels: float | None = None
    roof_m: float = 0.0
    """On top of the levels."""
    unreadable: str | None = None
    """A height that was given, but is of no use."""

    @property
    def source(self) -> HeightSource:
        return "given" if self.meters is not None else "default" if self.levels is None else "levels"

    def resolved(self, default_m: float, level_m: float) -> float:
        if self.meters is not None:
            return self.meters
        if self.levels is None:
            return default_m
        return min(round(self.levels * level_m + self.roof_m, 3), MAX_HEIGHT_M)


def check_heights(default_height_m: float, level_height_m: float) -> None:
    for name, value in (("default height", default_height_m), ("height of a level", level_height_m)):
        if not 0 < value <= MAX_HEIGHT_M:
            raise InputError(f"The {name} must be above 0 and at most {MAX_HEIGHT_M:,} m, not {value:g}.")


def height_of(properties: Any) -> Height:
    """Where several keys or values give a height, the greatest is the safe one."""
    found: dict[str, float] = {}
    unreadable = None
    for key, value in _entries(properties):
        if (meaning := _meaning(key)) and value not in (None, ""):
            name, unit_m = meaning
            units, most = (_LEVEL_WORDS, MAX_LEVELS) if name.endswith("levels") else (_UNITS_M, MAX_HEIGHT_M)
            # Data sets write 0 or -1 for "unknown", and a building 0 m high would be flown through.
            if (amount := _amount(str(value), unit_m, units)) and amount <= most:
                found[name] = max(amount, found.get(name, 0.0))
            elif name in ("height", "levels"):
                unreadable = f"{key} = {str(value)[:40]}"
    if "height" in found:
        return Height(round(found["height"], 4))
    if "levels" not in found:
        return Height(unreadable=unreadable)
    roof_levels = 0.0 if "roof_height" in found else found.get("roof_levels", 0.0)
    return Height(None, found["levels"] + roof_levels, found.get("roof_height", 0.0), unreadable)


def _entries(properties: Any) -> Iterator[tuple[str, Any]]:
    for key, value in properties.items() if isinstance(properties, dict) else ():
        if key == "tags" and isinstance(value, dict):  # where some OpenStreetMap tools put them
            yield from value.items()
        else:
            yield key, value


@lru_cache(maxsize=4096)
def _meaning(key: str) -> tuple[str, float] | None:
    """What a key holds, and the meters in its unit."""
    spelling = "".join(words_of(key))
    for name, pattern in _KEYS.items():
        if match := pattern.fullmatch(spelling):
            return name, _UNITS_M.get(match[1], 1.0)
    return None


def _amount(text: str, usual: float, units: dict[str, float]) -> float | None:
    """Reads 12, "12,5 m", "40 ft", 7'4", and the greater of "10;12" or "10-12"."""
    text = plain(text).strip().casefold()
    if "ft" in units and (match := _FEET_AND_INCHES.fullmatch(text)):
        return (float(match[1]) + float(match[2]) / 12) * FOOT_M
    text = re.sub(r"(?<=\d),(?=\d{3} ?(?:ft|feet|'))", "", text)
    parts = [_AMOUNT.fullmatch(part.strip()) for part in re.split(r";|(?<=\d) ?- ?(?=\d)", text)]
    amounts = [(float(part[1].replace(",", ".")), part[2]) for part in parts if part]
    if len(amounts) < len(parts) or any(unit and unit not in units for _, unit in amounts):
        return None
    usual = units.get(amounts[-1][1], usual)
    return max(number * units.get(unit, usual) for number, unit in amounts)
