"""A building's height, from its properties or its drawing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from core.files.buildings.properties import (
    LEVEL_UNITS,
    UNITS_M,
    Meaning,
    Role,
    amount_in,
    meaning_of,
    spelling_of,
    stated_unit,
    unit_in_name,
)
from core.model import InputError

DEFAULT_HEIGHT_M = 20.0
LEVEL_HEIGHT_M = 3.0
MAX_HEIGHT_M = 20_000
MAX_LEVELS = 300
LONGEST_VALUE_SHOWN = 40
HEIGHT_UNITS = {"m": "meters", "ft": "feet", "dm": "decimeters", "cm": "centimeters", "levels": "levels"}
DRAWING = ""
"""Stands for the shape itself, where a property's name is expected."""

HeightSource = Literal["given", "levels", "default"]


@dataclass(frozen=True)
class HeightChoices:
    default_m: float = DEFAULT_HEIGHT_M
    level_m: float = LEVEL_HEIGHT_M
    key: str | None = None
    """The property that holds the height. A building that lacks it is read as if none were chosen."""
    unit: str | None = None
    """One of `HEIGHT_UNITS`: that of `key`, or with no key that of every height whose name gives none."""

    def __post_init__(self) -> None:
        for name, value in (("default height", self.default_m), ("height of a level", self.level_m)):
            if not 0 < value <= MAX_HEIGHT_M:
                raise InputError(f"The {name} must be above 0 and at most {MAX_HEIGHT_M:,} m, not {value:g}.")


class Reading(NamedTuple):
    amount: float
    """In meters or levels."""
    key: str
    unit: str | None = None


class Height(NamedTuple):
    meters: float
    source: HeightSource
    reading: Reading | None
    """What it was read from."""
    levels: float | None
    raised: bool
    """It starts above the ground and gives no top above that, so its height was added to its base."""
    unreadable: str | None
    """A height that was given, but is of no use."""


def height_of(properties: Mapping[str, Any], drawn_m: float | None, choices: HeightChoices) -> Height:
    """Where several properties or values give a height, the greatest is the safe one."""
    found: dict[Role, Reading] = {"height": Reading(drawn_m, DRAWING)} if drawn_m else {}
    chosen: dict[Role, Reading] = {}
    unreadable = None
    for key, value in properties.items():
        if value in (None, "") or not (meaning := _meaning(key, properties, choices)):
            continue
        meaning = meaning._replace(unit=meaning.unit or stated_unit(properties))
        if reading := _reading(key, value, meaning):
            readings = chosen if key == choices.key else found
            if reading.amount > _amount(readings, meaning.role):
                readings[meaning.role] = reading
        elif meaning.role in ("height", "levels"):
            unreadable = f"{key} = {str(value)[:LONGEST_VALUE_SHOWN]}"
    if chosen:
        found.pop("height", None)
    return _height(found | chosen, choices, unreadable)


def _meaning(key: str, properties: Mapping[str, Any], choices: HeightChoices) -> Meaning | None:
    meaning, is_picked = meaning_of(key), key == choices.key
    if meaning is None and _is_new_yorks_height(key, properties):
        return _as_height((choices.unit if is_picked or not choices.key else None) or "ft")
    if is_picked:
        known = meaning and ("levels" if meaning.role.endswith("levels") else meaning.unit)
        return _as_height(choices.unit or known or unit_in_name(key))
    if meaning is None or meaning.unit or meaning.role.endswith("levels"):
        return meaning
    if meaning.role == "height":
        return _as_height(None if choices.key else choices.unit)
    # A file that counts its heights in feet counts its bases and roofs so too.
    return Meaning(meaning.role, choices.unit if choices.unit in UNITS_M else None)


def _as_height(unit: str | None) -> Meaning:
    return Meaning("levels", None) if unit == "levels" else Meaning("height", unit)


def _is_new_yorks_height(key: str, properties: Mapping[str, Any]) -> bool:
    """That city's widely copied layout gives the height above the ground, in feet."""
    return spelling_of(key) in ("heightroof", "heightroo") and any(
        spelling_of(other).startswith("groundele") for other in properties
    )


def _reading(key: str, value: Any, meaning: Meaning) -> Reading | None:
    if meaning.role.endswith("levels"):
        amount, most = amount_in(value, units=LEVEL_UNITS), MAX_LEVELS
    else:
        amount, most = amount_in(value, UNITS_M[meaning.unit or "m"]), MAX_HEIGHT_M
    # Data sets write 0 or -1 for "unknown", and a building 0 m high would be flown through.
    return Reading(amount, key, meaning.unit) if amount and amount <= most else None


def _amount(found: Mapping[Role, Reading], role: Role) -> float:
    return found[role].amount if role in found else 0.0


def _height(found: Mapping[Role, Reading], choices: HeightChoices, unreadable: str | None) -> Height:
    base_m = _amount(found, "base_height") or _amount(found, "base_levels") * choices.level_m
    roof_m = _amount(found, "roof_height") or _amount(found, "roof_levels") * choices.level_m
    source: HeightSource
    if reading := found.get("height"):
        source, meters, unreadable = "given", reading.amount, None
    elif reading := found.get("levels"):
        source, meters = "levels", reading.amount * choices.level_m + roof_m
    else:
        source, meters = "default", choices.default_m
    raised = base_m > 0 and (source == "default" or meters <= base_m)
    top_m = min(round(meters + base_m * raised, 4), MAX_HEIGHT_M)
    return Height(top_m, source, reading, _amount(found, "levels") or None, raised, unreadable)
