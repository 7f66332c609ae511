"""Units of weight, time and distance, and the ways in which people spell them."""

from typing import NamedTuple

from core.files.sheets.cells import plain


class Unit(NamedTuple):
    label: str
    base: str
    """The model's unit for this kind of quantity."""
    per_base: float
    spellings: str


UNITS = {
    "t": Unit("tonnes", "t", 1, "t ton tons tonne tonnes tonnen mt metrictons metrictonnes 吨 公吨 噸"),
    "kg": Unit("kilograms", "t", 1000, "kg kgs kilo kilos kilogram kilograms kilogramm 千克 公斤"),
    "lb": Unit("pounds", "t", 1000 / 0.45359237, "lb lbs pound pounds 磅"),
    "g": Unit("grams", "t", 1e6, "g gram grams gramm 克"),
    "h": Unit("hours", "h", 1, "h hr hrs hour hours std stunde stunden hmm hhmm hhmmss 小时 时 小時"),
    "min": Unit("minutes", "h", 60, "min mins minute minutes minuten 分钟 分 分鐘"),
    "s": Unit("seconds", "h", 3600, "s sec secs second seconds sek sekunden 秒"),
    "d": Unit("days", "h", 1 / 24, "d day days tag tage tagen 天"),
    "km": Unit("kilometers", "km", 1, "km kms kilometer kilometers kilometre kilometres 公里 千米"),
    "m": Unit("meters", "km", 1000, "m meter meters metre metres metern 米"),
    "mi": Unit("miles", "km", 1 / 1.609344, "mi mile miles meile meilen 英里"),
}
MATRIX_UNITS = ("km", "m", "mi", "h", "min", "s")

SPELLINGS = {spelling: key for key, unit in UNITS.items() for spelling in unit.spellings.split()}


def unit_named(text: str, base: str | None = None) -> str | None:
    """The unit that `text` spells. With `base`, only a unit of that kind."""
    key = SPELLINGS.get("".join(filter(str.isalnum, plain(text).casefold())))
    if key == "m" and base == "h":
        return "min"
    return key if key and base in (None, UNITS[key].base) else None


def units_like(base: str | None) -> tuple[str, ...]:
    return tuple(key for key, unit in UNITS.items() if unit.base == base)


def converted(value: float, unit: str, to: str | None = None) -> float:
    """By default to the model's unit. Rounding keeps 0.7 kg from becoming 0.0006999999999999999 t."""
    to = to or UNITS[unit].base
    return value if unit == to else float(f"{value / UNITS[unit].per_base * UNITS[to].per_base:.15g}")
