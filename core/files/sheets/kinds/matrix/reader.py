"""A sheet of distances or driving times: a square, or a list with a row for each leg."""

import re

import numpy as np

from core.files.sheets.cells import Cell, is_nothing, listed, quoted, text_of
from core.files.sheets.columns.amounts import Amounts, Numerals, marks_in, numerals_of, settle_mark
from core.files.sheets.columns.headers import find_header, header_at, words_of
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.matrix.legs import GivenLegs, with_legs
from core.files.sheets.kinds.matrix.square import Square, find_square
from core.files.sheets.sense.legs import is_placeholder
from core.files.sheets.values.names import site_index
from core.files.sheets.values.numbers import DecimalMark, amount_of
from core.files.sheets.values.units import MATRIX_UNITS, UNITS, unit_named
from core.geometry.roads import roads_of, straight_km
from core.model import InputError, Project

NO_ROAD = frozenset({"x", "inf", "infinity", "∞", "#n/a", "no road", "不通", "-1", "-1.0"})
# Numbers with no unit pass for km when they are this many times the straight lines.
PLAUSIBLE_CIRCUITY = (0.95, 10.0)
_MOST_COMPARED = 60
_TIME_WORDS = re.compile("time|duration|zeit|dauer|时间|时长|耗时", re.I)


def read_matrix(found: Findings) -> Project | None:
    if len(found.project.sites) < 2:
        raise InputError("A matrix needs a project that has its ports and centers. Import those first.")
    if (unit := found.choices.matrix_unit) and unit not in MATRIX_UNITS:
        raise InputError(f'A matrix cannot be in "{unit}"; its units are {", ".join(MATRIX_UNITS)}.')
    legs = _read_list(SheetTable(found, "matrix")) if _is_list(found) else _read_square(found)
    return None if found.blocked else with_legs(found, legs)


def _is_list(found: Findings) -> bool:
    rows, header = found.sheet.rows, found.choices.header_row
    titles = header_at(rows, find_header(rows, "matrix") if header is None else header, "matrix")[0]
    keys = {match.field for title in titles for match in title.matches}
    # A square names at most one field, in its corner.
    return len(keys) > 1 or any(found.choices.columns.values()) or _rows_start_with_two_sites(found)


def _rows_start_with_two_sites(found: Findings) -> bool:
    sheet, labels = found.sheet, site_index(found.project)
    rows = range(min(len(sheet.rows), _MOST_COMPARED))
    legs = sum(all(labels.all(sheet.text(row, column)) for column in (0, 1)) for row in rows)
    return legs > sheet.width  # more than a square has rows, should its km happen to be ids


def _read_list(table: SheetTable) -> GivenLegs:
    found, labels, size = table.found, site_index(table.found.project), len(table.found.project.sites)
    table.require("from")
    table.require("to")
    if "distance" in table.column and "time" not in table.column:
        titled = unit_named(table.titles[table.column["distance"]].unit)
        if (unit := found.choices.matrix_unit or titled) and UNITS[unit].base == "h":
            table.reassign("distance", "time")
    if "time" not in table.column:
        table.require("distance")
    starts, ends = (table.read(key, lambda cell: labels.one(text_of(cell)), True) for key in ("from", "to"))
    pairs = [
        (i, a, b)
        for i, (a, b) in enumerate(zip(starts, ends, strict=True))
        if a is not None and b is not None
    ]

    def sheet_row(start: int, end: int) -> int:
        return next(table.rows[index] for index, *leg in pairs if leg == [start, end])

    legs, amounts = (
        GivenLegs({}, np.zeros((size, size), bool), np.zeros(size, bool), sheet_row),
        Amounts(table),
    )
    for key, base in (("distance", "km"), ("time", "h")):
        if key in table.column:
            if (unit := found.choices.matrix_unit) in table.fields[key].units and unit:
                found.choices = found.choices.with_unit(key, found.choices.units.get(key, unit))
            values = amounts.read(key, also_blank=NO_ROAD)
            legs.tables[base], first = np.full((size, size), np.nan), dict[tuple[int, int], int]()
            for index, start, end in pairs:
                if values[other := first.setdefault((start, end), index)] != values[index]:
                    table.problem(index, key, f"Row {table.rows[other] + 1} gives this leg another value.")
                legs.tables[base][start, end] = values[index]
                legs.stated[start, end] = legs.covered[start] = legs.covered[end] = True
    table.report_ignored()
    return legs


def _read_square(found: Findings) -> GivenLegs:
    square, sheet, size = find_square(found), found.sheet, len(found.project.sites)
    found.data_rows = list(square.rows)
    cells = [[sheet.cell(row, column) for column in square.columns] for row in square.rows]
    numerals = numerals_of(cell for row in cells for cell in row)
    mark = settle_mark(found, numerals, marks_in(numerals))
    unit = _unit(found, square, numerals, mark)
    values, errors = dict[Cell, float](), dict[Cell, str]()
    for cell, number in numerals.items():
        try:
            if not (is_nothing(cell) or text_of(cell).casefold() in NO_ROAD):
                values[cell] = amount_of(cell, number, mark, unit, UNITS[unit].base)
                if values[cell] < 0:
                    raise InputError(f"{quoted(cell)} is below zero")
        except InputError as error:
            errors[cell] = f"{error}. Leave the cell blank where there is no road."
    for row, line in zip(square.rows, cells, strict=True) if errors else ():
        for column, cell in zip(square.columns, line, strict=True):
            if cell in errors and square.rows[row] != square.columns[column]:
                found.problem(errors[cell], row, column)
    table, starts, ends = (
        np.full((size, size), np.nan),
        list(square.rows.values()),
        list(square.columns.values()),
    )
    if starts and ends:
        table[np.ix_(starts, ends)] = [[values.get(cell, np.nan) for cell in line] for line in cells]
    covered, rows = np.isin(np.arange(size), starts + ends), {site: row for row, site in square.rows.items()}
    return GivenLegs({UNITS[unit].base: table}, ~np.isnan(table), covered, lambda start, _: rows[start])


def _unit(found: Findings, square: Square, numerals: Numerals, mark: DecimalMark) -> str:
    """From the user, the titles, the cells or the file's name; else km, if the numbers fit the map."""
    sheet, top, left = found.sheet, min(square.rows, default=0), min(square.columns, default=0)
    captions = [
        text_of(cell)
        for row in range(top)
        for cell in (sheet.rows[row][:left] if row == found.header_row else sheet.rows[row])
    ]
    in_cells = {
        unit_named(number.unit)
        for number in numerals.values()
        if number and (number.unit or number.value(mark))
    }
    if found.choices.matrix_unit:
        found.matrix_unit = found.choices.matrix_unit
    elif len(named := _units_in(captions)) == 1:
        found.matrix_unit = named[0]
    elif in_cells and None not in in_cells:
        found.matrix_unit = min(filter(None, in_cells))
    elif not named and len(named := _units_in([sheet.tab or ""]) or _units_in([sheet.name])) == 1:
        found.matrix_unit = named[0]
        found.notice(f"The matrix was read in {UNITS[named[0]].label}, going by its name.")
    elif not _TIME_WORDS.search(" ".join([*captions, sheet.tab or "", sheet.name])) and _fits_km(
        found, square, numerals, mark
    ):
        found.matrix_unit = "km"
        found.notice("The matrix names no unit. It was read in kilometers, which fits the sites' positions.")
    else:
        hint = f" It mentions {listed(named)}." if named else ""
        answers = {UNITS[unit].label.title(): unit for unit in MATRIX_UNITS}
        found.ask("matrix_unit", f"What is the unit of the matrix?{hint}", answers)
    return found.matrix_unit or min(filter(None, in_cells), default="km")


def _units_in(texts: list[str]) -> list[str]:
    """A lone letter is a unit only in brackets or at the end, so "Bob's matrix" is not in seconds."""
    units = set()
    for text in texts:
        words = words_of(text)
        for word in words:
            if len(word) > 1 or not word.isascii() or word == words[-1] or f"({word})" in text:
                units.add(unit_named(word))
    return [unit for unit in MATRIX_UNITS if unit in units]


def _fits_km(found: Findings, square: Square, numerals: Numerals, mark: DecimalMark) -> bool:
    roads = roads_of(found.project)
    ratios = [
        number.value(mark) / straight
        for row, start in list(square.rows.items())[:_MOST_COMPARED]
        for column, end in list(square.columns.items())[:_MOST_COMPARED]
        if (number := numerals[found.sheet.cell(row, column)])
        and number.value(mark) > 0
        and not is_placeholder(number.value(mark))
        and (
            straight := float(
                straight_km(roads.positions[start], roads.positions[end], found.project.on_plane)
            )
        )
    ]
    return not ratios or PLAUSIBLE_CIRCUITY[0] <= float(np.median(ratios)) <= PLAUSIBLE_CIRCUITY[1]
