"""Units of weight, time, distance and volume, and the ways in which people spell them."""

from typing import NamedTuple

from core.files.sheets.cells import folded


class Unit(NamedTuple):
    label: str
    base: str
    """The model's unit for this kind of quantity."""
    per_base: float


_SPELLED = {
    "t": "t ton tons tonne tonnes tonnen mt metrictons metrictonnes tonelada toneladas tonnellate 吨 公吨 噸",
    "kg": "kg kgs kilo kilos kilogram kilograms kilogramm kilogrammes kilogramos chili chilogrammi 千克 公斤",
    "lb": "lb lbs pound pounds libras libbre 磅",
    "g": "g gram grams gramm grammes gramos grammi 克",
    "h": "h hr hrs hour hours std stunde stunden heures horas ore hmm hhmm hhmmss 小时 时 小時",
    "min": "min mins minute minutes minuten minutos minuti mn 分钟 分 分鐘",
    "s": "s sec secs second seconds sek sekunden secondes segundos secondi 秒",
    "d": "d day days tag tage tagen jours dias giorni 天",
    "km": "km kms kilometer kilometers kilometre kilometres kilometros chilometri 公里 千米",
    "m": "m meter meters metre metres metern metros metri 米",
    "mi": "mi mile miles meile meilen millas miglia 英里",
    "m3": "m3 cbm cubicmeter cubicmeters cubicmetre cubicmetres kubikmeter 立方米 立方",
    "liters": "liter liters litre litres ltr",
    "ft3": "ft3 cft cuft cubicfeet",
}
UNITS = {
    "t": Unit("tonnes", "t", 1),
    "kg": Unit("kilograms", "t", 1000),
    "lb": Unit("pounds", "t", 1000 / 0.45359237),
    "g": Unit("grams", "t", 1e6),
    "h": Unit("hours", "h", 1),
    "min": Unit("minutes", "h", 60),
    "s": Unit("seconds", "h", 3600),
    "d": Unit("days", "h", 1 / 24),
    "km": Unit("kilometers", "km", 1),
    "m": Unit("meters", "km", 1000),
    "mi": Unit("miles", "km", 1 / 1.609344),
    "m3": Unit("cubic meters", "m3", 1),
    "liters": Unit("liters", "m3", 1000),
    "ft3": Unit("cubic feet", "m3", 1 / 0.3048**3),
}
MATRIX_UNITS = ("km", "m", "mi", "h", "min", "s")

SPELLINGS = {spelling: key for key, spellings in _SPELLED.items() for spelling in spellings.split()}


def unit_named(text: str, base: str | None = None) -> str | None:
    """The unit that `text` spells. With `base`, only a unit of that kind."""
    key = SPELLINGS.get("".join(filter(str.isalnum, folded(text))))
    if key == "m" and base == "h":
        return "min"
    return key if key and base in (None, UNITS[key].base) else None


def units_like(base: str | None) -> tuple[str, ...]:
    return tuple(key for key, unit in UNITS.items() if unit.base == base)


def converted(value: float, unit: str, to: str | None = None) -> float:
    """By default to the model's unit. Rounding keeps 0.7 kg from becoming 0.0006999999999999999 t."""
    to = to or UNITS[unit].base
    return value if unit == to else float(f"{value / UNITS[unit].per_base * UNITS[to].per_base:.15g}")
