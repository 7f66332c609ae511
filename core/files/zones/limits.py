"""A zone's floor and top. A limit that is not beyond doubt is dropped, which closes more airspace."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from core.files.features import Shape
from core.files.zones.describing import by_plain_key, plain
from core.model.errors import shown

End = Literal["lower", "upper"]

FOOT_M = 0.3048
UNITS = {**dict.fromkeys(("m", "meter", "meters", "metre", "metres"), 1.0), "ft": FOOT_M, "feet": FOOT_M}
GROUND, SEA = ("agl", "sfc", "gnd", "ground", "surface"), ("amsl", "msl", "asl")
UNLIMITED = ("unl", "unlimited", "unltd")
_VALUE_KEYS = {
    "lower": ("lowerlimit", "lower", "lowerval", "loweralt", "floor"),
    # Not "ceiling": in some maps that is the height up to which a drone may fly.
    "upper": ("upperlimit", "upper", "upperval", "upperalt"),
}
_REFERENCE_KEYS = ("verticalreference", "reference", "ref", "code")
_UNIT_KEYS = ("uomdimensions", "uom", "unit", "units")
_LIMIT = re.compile(r"(-?\d{1,9}(?:\.\d{1,2}|\.\d{4,})?)\s*([a-z]*)\.?\s*([a-z]*)")


@dataclass(frozen=True)
class Limit:
    meters: float
    above_sea: bool = False


@dataclass(frozen=True)
class Layer:
    lower: Limit | None
    """None is the ground."""
    upper: Limit | None
    """None is no top."""
    doubts: tuple[str, ...] = ()


def layer_of(shape: Shape, properties: Mapping[str, Any]) -> Layer:
    """From ED-318's `layer`, ED-269's volume, or else the feature's properties."""
    facts = by_plain_key(shape.members)
    if isinstance(facts.get("layer"), dict):
        facts = {"uom": "m", **by_plain_key(facts["layer"])}  # ED-318's default
    elif not any(key.startswith(("lower", "upper")) for key in facts):
        facts = by_plain_key(properties)
    (lower, lower_doubt), (upper, upper_doubt) = _limit(facts, "lower"), _limit(facts, "upper")
    alike = not lower or (upper and upper.above_sea == lower.above_sea)
    if upper and alike and upper.meters <= (lower.meters if lower else 0):
        return Layer(None, None, ("its top is not above its floor, so it is closed at all heights",))
    return Layer(lower, upper, tuple(filter(None, (lower_doubt, upper_doubt))))


def _limit(facts: Mapping[str, Any], end: End) -> tuple[Limit | None, str]:
    names = ((f"{key}{unit}", unit) for key in _VALUE_KEYS[end] for unit in ("", "m", "ft"))
    key, unit = next(((key, unit) for key, unit in names if key in facts), ("", ""))
    if not key:
        return None, ""
    value = facts[key]
    if plain(value) in (GROUND if end == "lower" else UNLIMITED):
        return None, ""
    # Text such as 1.500 or 1,500 could be either of two numbers, so it is not read.
    text = f"{value:.4f}" if type(value) is float else str(value).strip().casefold()
    if not (found := _LIMIT.fullmatch(text)):
        return None, _doubt(end, value, "is not a height in meters or feet")
    words = [word for word in found.groups()[1:] if word]
    units = [facts.get(name) for name in (f"{end}uom", f"{end}unit", *_UNIT_KEYS)]
    unit = next(filter(None, [*(word for word in words if word not in (*GROUND, *SEA)), unit, *units]), "")
    references = [facts.get(f"{end}{name}") for name in _REFERENCE_KEYS]
    reference = next(filter(None, [*(word for word in words if word in (*GROUND, *SEA)), *references]), "")
    if key == "floorm" and not reference:  # as in a project file
        reference = "agl"
    if end == "lower" and float(found[1]) <= 0:
        return None, ""
    if plain(unit) not in UNITS:
        return None, _doubt(end, value, f"is in {shown(unit)}" if unit else "has no unit")
    if plain(reference) not in (*GROUND, *SEA):
        cause = f"counts from {shown(reference)}" if reference else "is above neither the ground nor the sea"
        return None, _doubt(end, value, cause)
    return Limit(float(found[1]) * UNITS[plain(unit)], plain(reference) in SEA), ""


def _doubt(end: End, value: Any, cause: str) -> str:
    return f"its {end} limit, {shown(value)}, {cause}, so it {without(end)}"


def without(end: End) -> str:
    return "is closed from the ground" if end == "lower" else "has no top"
