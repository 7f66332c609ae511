"""Reading a table's numbers, with the decimal mark and the unit settled from the sheet or asked for."""

import re
from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from statistics import median_low

from core.files.sheets.cells import Cell, quoted
from core.files.sheets.columns.roles import WINDOW_NAMES
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Option
from core.files.sheets.values.coordinates import decimal_marks_in
from core.files.sheets.values.numbers import DecimalMark, Numeral, amount_of, both_meanings, numeral
from core.files.sheets.values.units import UNITS, unit_named
from core.model import InputError

Numerals = Mapping[Cell, Numeral | None]

_NOT_A_WEIGHT = re.compile("qty|quantity|amount|volume|数量", re.I)
_HARMLESS_ASIDES = ("optional", "required", "local", "utc", "必填", "选填")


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
        numerals = numerals_of(self._table.cells(key))
        mark, base = self.mark(numerals), self._table.fields[key].unit or ""
        unit = self.unit(key, numerals, mark, implausible) if base else ""

        def parse(cell: Cell) -> float | None:
            if str(cell).casefold() in also_blank:
                return None
            value = amount_of(cell, numerals[cell], mark, unit, base)
            if value < 0 and base:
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

    def unit(self, key: str, numerals: Numerals, mark: DecimalMark, implausible: float | None = None) -> str:
        """The unit of the cells that name none."""
        field, column, choices = self._table.fields[key], self._table.column[key], self._found.choices
        base, spelled = field.unit or "", self._table.titles[column].unit
        unit = choices.units.get(key) or unit_named(spelled, base)
        if unit and unit not in field.units:
            raise InputError(f'{field.label} cannot be in "{unit}"; its units are {", ".join(field.units)}.')
        bare = [number.value(mark) for number in numerals.values() if number and not number.unit]
        if not unit and any(bare):
            named = {unit_named(number.unit, base) for number in numerals.values() if number}
            doubt = ""
            if spelled and not any(aside in spelled.casefold() for aside in _HARMLESS_ASIDES):
                doubt = f"{quoted(spelled)} is not a unit that can be converted to {UNITS[base].label}"
            elif base == "t" and _NOT_A_WEIGHT.search(self._table.titles[column].text):
                doubt = "Goods must be given by weight"
            elif named - {None, base}:
                doubt = "Only some cells name their unit"
            elif implausible is not None and median_low(bare) > implausible:
                doubt = f"{median_low(bare):g} would be a lot in {UNITS[base].label}"
            if doubt:
                options = (Option(UNITS[u].label.title(), choices.with_unit(key, u)) for u in field.units)
                self._found.offer(
                    "units", f"{doubt}. What is the unit of {self._table.name(column)}?", options
                )
                return base
            subject = "The windows have" if key.startswith(WINDOW_NAMES) else f"{field.label} has"
            self._found.notice(f"{subject} no unit, so {UNITS[base].label} were assumed.")
        self._found.columns[column] = replace(self._found.columns[column], unit=unit or base)
        return unit or base
