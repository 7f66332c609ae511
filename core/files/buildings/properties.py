"""What the names and values of a building's properties mean."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from core.model.base import MAX_NUMBER

FOOT_M = 0.3048
UNITS_M = {
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres", "metros", "metri", "米"), 1.0),
    **dict.fromkeys(("ft", "feet", "foot", "'", "英尺"), FOOT_M),
    "dm": 0.1,
    "cm": 0.01,
}
LEVEL_UNITS = dict.fromkeys(("levels", "floors", "storeys", "stories", "f", "层"), 1.0)
BUILDING_WORDS = re.compile(
    r"building|bldg|footprint|geb(ä|ae)ude|b[aâ]timent|edifici|建筑|建物", re.IGNORECASE
)

Role = Literal["height", "levels", "roof_height", "roof_levels", "base_height", "base_levels"]

_BUILDING = "(?:building|bldg?|gebaeude|建筑物?|楼)?"
_OF_BUILDING = "(?:d[eu]l?)?(?:batiment|edificio)?"
_UNIT = f"(?:in)?(?P<unit>{'|'.join(UNITS_M)})?"
# The short forms are what a shapefile's ten letters leave of OpenStreetMap's keys.
_KEYS: dict[Role, str] = {
    "height": rf"buildingh|measuredhe?|{_BUILDING}(?:measured|est|estimated|render|max|total)?"
    rf"(?:height|hgt|hoehe|hohe|hauteur|altura|altezza|hoogte|高度?|高さ){_OF_BUILDING}(?:max|total)?{_UNIT}",
    "levels": rf"buildingl|{_BUILDING}(?:num|numberof|no|anzahl|nb|nombred|numero(?:de|di)?)?"
    r"(?:levels|floors?|storeys|stories|geschosse|geschosszahl|etagen|stockwerke|etages|niveaux|plantas|"
    r"pisos|piani|层数?)(?:aboveground|count)?",
    "roof_height": "roofheight?",
    "roof_levels": "rooflevels?",
    "base_height": rf"{_BUILDING}(?:render)?(?:minheight|baseheight){_UNIT}",
    "base_levels": rf"buildingm|{_BUILDING}min(?:level|floor)",
}
_UNIT_KEYS = (
    "unit",
    "units",
    "uom",
    "heightunit",
    "heightunits",
    "heightuni",
    "heightuom",
    "einheit",
    "unite",
)
_AMOUNT = re.compile(r"(?:~|ca\.?|about|约)? ?(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?) ?([^\d ]*?)\.?")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft) ?(\d+(?:\.\d+)?) ?(?:\"|''|in)?")
_PACKED_TAG = re.compile(r'"([^"]*)"=>"([^"]*)"')
_RESPELLED = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "é": "e", "â": "a", "ú": "u"})
_SIGNS = str.maketrans("′’″”–—−", "''\"\"---")


class Meaning(NamedTuple):
    role: Role
    unit: str | None
    """Where the name tells it."""


def entries(properties: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """With the tags that OpenStreetMap's tools pack into one property."""
    for key, value in properties.items():
        if key == "tags" and isinstance(value, dict):
            yield from value.items()
        elif key == "other_tags" and isinstance(value, str):
            yield from _PACKED_TAG.findall(value)
        else:
            yield key, value


def is_tagged_building(properties: Mapping[str, Any]) -> bool:
    return any(key.lower().startswith("building") and value for key, value in entries(properties))


@lru_cache(maxsize=4096)
def spelling_of(text: str) -> str:
    """Only the letters and digits, in lower case."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold().translate(_RESPELLED))


@lru_cache(maxsize=4096)
def meaning_of(key: str) -> Meaning | None:
    spelling = spelling_of(key)
    for role, pattern in _KEYS.items():
        if match := re.fullmatch(pattern, spelling):
            return Meaning(role, match.groupdict().get("unit"))
    return None


def stated_unit(properties: Mapping[str, Any]) -> str | None:
    """The unit that a property of its own, such as "height_unit" or "uom", gives to the heights."""
    stated = (
        str(value).strip().casefold() for key, value in properties.items() if spelling_of(key) in _UNIT_KEYS
    )
    return next((unit for unit in stated if unit in UNITS_M), None)


def unit_in_name(key: str) -> str | None:
    """As in "roof_ft", "roofFt" or "Dach (m)"."""
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", key).casefold())
    return words[-1] if len(words) > 1 and words[-1] in UNITS_M else None


def amount_in(value: Any, usual: float = 1.0, units: Mapping[str, float] = UNITS_M) -> float | None:
    """Reads 12, "12,5 m", "40 ft", 7'4", and the greater of "10;12" or "10-12". `usual` is for no unit."""
    if type(value) in (int, float) and 0 <= value <= MAX_NUMBER:
        return float(value) * usual
    text = unicodedata.normalize("NFKC", str(value).translate(_SIGNS)).strip().casefold()
    if "ft" in units and (match := _FEET_AND_INCHES.fullmatch(text)):
        return (float(match[1]) + float(match[2]) / 12) * FOOT_M
    text = re.sub(r"(?<=\d),(?=\d{3} ?(?:ft|feet|'))" if usual == 1 else r"(?<=\d),(?=\d{3}\b)", "", text)
    parts = [_AMOUNT.fullmatch(part.strip()) for part in re.split(r";|(?<=\d) ?- ?(?=\d)", text)]
    amounts = [(float(part[1].replace(",", ".")), part[2]) for part in parts if part]
    if len(amounts) < len(parts) or any(unit and unit not in units for _, unit in amounts):
        return None
    usual = units.get(amounts[-1][1], usual)
    return max(number * units.get(unit, usual) for number, unit in amounts)
