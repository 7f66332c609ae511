"""Reading a table's numbers, with the decimal mark and the unit settled from the sheet or asked for."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from statistics import median_high

from core.files.sheets.cells import Cell, folded, quoted, text_of
from core.files.sheets.columns.roles import WINDOW_NAMES
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Option
from core.files.sheets.values.coordinates import decimal_marks_in
from core.files.sheets.values.numbers import DecimalMark, Numeral, amount_of, both_meanings, numeral
from core.files.sheets.values.units import UNITS, unit_named
from core.model import InputError

Numerals = Mapping[Cell, Numeral | None]

_NOT_A_WEIGHT = re.compile("qty|quantit|cantidad|amount|volume|数量", re.I)
_HARMLESS_ASIDES = ("optional", "required", "local", "utc", "opcional", "facultatif", "必填", "选填")


def numerals_of(cells: Iterable[Cell]) -> Numerals:
    return {cell: numeral(cell) for cell in dict.fromkeys(cells)}


def marks_in(numerals: Numerals) -> set[DecimalMark]:
    return {mark for number in numerals.values() if number and (mark := number.mark)}


def settle_mark(found: Findings, numerals: Numerals, marks: set[DecimalMark]) -> DecimalMark:
    """The decimal mark for cells such as "1,250", given the `marks` that other cells prove."""
    doubtful = [(cell, number) for cell, number in numerals.items() if number and number.ambiguous]
    if found.choices.decimal_mark or not doubtful:
        return found.choices.decimal_mark or "."
    cell, number = doubtful[0]
    if not marks and found.sheet.delimiter == "," and all("," not in str(text) for text, _ in doubtful):
        return "."
    if len(marks) != 1:
        answers = {
            f"{number.with_point:.15g} (decimal point)": ".",
            f"{number.with_comma:.15g} (decimal comma)": ",",
        }
        found.ask("decimal_mark", f"{both_meanings(cell, number)}. Which is it?", answers)
        return "."
    (mark,) = marks
    for cell, number in doubtful:
        if mark not in str(cell):
            found.notice(
                f"{quoted(cell)} was read as {number.value(mark):.15g}, since other cells have a decimal "
                f"{'point' if mark == '.' else 'comma'}."
            )
            break
    return mark


class Amounts:
    def __init__(self, table: SheetTable) -> None:
        self._table, self._found = table, table.found

    def read(
        self,
        key: str,
        required: bool = False,
        implausible: float | None = None,
        also_blank: Container[str] = (),
    ) -> list[float | None]:
        """A column's values in the model's unit. No unit is assumed if their median is `implausible`."""
        if key not in self._table.column:
            return [None] * len(self._table.rows)
        cells, role = self._table.cells(key), self._table.fields[key]
        numerals = numerals_of(cells)
        mark, base = self.mark(numerals), role.unit or ""
        unit = self.unit(key, [numerals[cell] for cell in cells], mark, implausible) if base else ""

        def parse(cell: Cell) -> float | None:
            if folded(text_of(cell)) in also_blank:
                return None
            value = amount_of(cell, numerals[cell], mark, unit, base)
            if value < 0 and (base or role.holds == "amount"):
                raise InputError(f"{quoted(cell)} is below zero")
            return value

        return self._table.read(key, parse, required)

    def mark(self, numerals: Numerals) -> DecimalMark:
        """A column's own cells decide before the rest of the sheet does."""
        if not any(number and number.ambiguous for number in numerals.values()):
            return "."
        return settle_mark(self._found, numerals, marks_in(numerals) or self._marks_of_sheet)

    @cached_property
    def _marks_of_sheet(self) -> set[DecimalMark]:
        table, marks = self._table, set[DecimalMark]()
        for key in table.column:
            if key in ("lon", "lat") and not self._found.project.on_plane:
                marks |= decimal_marks_in(table.cells(key))
            elif table.fields[key].unit or key in ("lon", "lat"):
                marks |= marks_in(numerals_of(table.cells(key)))
        return marks

    def stated_unit(self, key: str) -> str | None:
        """From the user or a title. A window's unit holds for both its ends."""
        table, units, field = self._table, self._found.choices.units, self._table.fields[key]

        def titled(key: str) -> str | None:
            return (
                unit_named(table.titles[table.column[key]].unit, field.unit) if key in table.column else None
            )

        own = unit_key(key)
        ends = [other for other in table.fields if unit_key(other) == own]
        windows = [other for other in table.fields if {own, unit_key(other)} <= set(WINDOW_NAMES)]
        stated = (
            units.get(key), units.get(own), titled(key), *map(units.get, ends), *map(titled, ends),
            *map(units.get, windows),
        )  # fmt: skip
        unit = next(filter(None, stated), None)
        if unit and unit not in field.units:
            raise InputError(f'{field.label} cannot be in "{unit}"; its units are {", ".join(field.units)}.')
        return unit

    def unit(
        self, key: str, numbers: Sequence[Numeral | None], mark: DecimalMark, implausible: float | None = None
    ) -> str:
        """The unit of the cells that name none. `numbers` has one for each row."""
        table, field = self._table, self._table.fields[key]
        base, unit = field.usual_unit or field.unit or "", self.stated_unit(key)
        bare = [value for number in numbers if number and not number.unit and (value := number.value(mark))]
        if not unit and bare:
            doubt = self._why_unclear(key, numbers)
            if not doubt and implausible is not None and median_high(bare) > implausible:
                doubt = f"{median_high(bare):g} would be a lot in {UNITS[base].label}"
            if doubt:
                text = f"{doubt}. What is the unit of {table.name(table.column[key])}?"
                self._found.offer("units", text, unit_options(table, key))
                return base
            subject = "The windows have" if key.startswith(WINDOW_NAMES) else f"{field.label} has"
            self._found.notice(f"{subject} no unit, so {UNITS[base].label} were assumed.")
            table.assumed_units.add(unit_key(key))
        table.show_unit(key, unit or base)
        return unit or base

    def _why_unclear(self, key: str, numbers: Sequence[Numeral | None]) -> str | None:
        field, title = self._table.fields[key], self._table.titles[self._table.column[key]]
        base = field.unit or ""
        if title.unit and not any(aside in title.unit.casefold() for aside in _HARMLESS_ASIDES):
            return f"{quoted(title.unit)} is not a unit that can be converted to {UNITS[base].label}"
        if base == "t" and _NOT_A_WEIGHT.search(title.text):
            return "Goods must be given by weight"
        if {unit_named(spelled, base) for spelled in {n.unit for n in numbers if n}} - {
            None,
            field.usual_unit or base,
        }:
            return "Only some cells name their unit"
        return None


def unit_key(key: str) -> str:
    """The key under which a field's unit is chosen: for either end of a window, the window's."""
    return next((name for name in WINDOW_NAMES if key.startswith(name)), key)


def unit_options(table: SheetTable, key: str) -> list[Option]:
    """Each unit that the field may have, other than the one that it is read in."""
    choices, shown = table.found.choices, {c.unit for c in table.found.columns if c.field == key}
    others = {other: unit for other, unit in choices.units.items() if unit_key(other) != unit_key(key)}
    return [
        Option(UNITS[unit].label.title(), replace(choices, units=others | {unit_key(key): unit}))
        for unit in table.fields[key].units
        if unit not in shown
    ]
