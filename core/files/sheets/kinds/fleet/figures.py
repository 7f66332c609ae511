"""Prices and factors, whose cells may carry a currency."""

import re
from collections.abc import Iterable

from core.files.sheets.cells import Cell, folded, is_nothing, listed, quoted, text_of
from core.files.sheets.columns.amounts import Amounts, numerals_of
from core.files.sheets.columns.content import UNLIMITED
from core.files.sheets.columns.operations_vocabulary import MONEY
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.values.numbers import amount_of
from core.model import InputError

_CURRENCY = re.compile(rf"(?<![a-z]){MONEY}(?![a-z])|[€$£¥￥]", re.I)
_PER_UNIT = re.compile(r" ?(/|per ) ?(kg|km|h)$| ?km/h$", re.I)
_NAMES = {"€": "EUR", "EURO": "EUR", "EUROS": "EUR", "£": "GBP", "RMB": "CNY", "元": "CNY"}
_SHARED_SIGNS = {"$": ("USD", "HKD", "CAD", "AUD", "SGD", "MXN"), "¥": ("CNY", "JPY"), "￥": ("CNY", "JPY")}
_NO_FIGURE = UNLIMITED | {"incl", "incl.", "included", "inkl.", "all in", "all-in"}


class Figures:
    """The decimal mark is settled from all the `columns` at once."""

    def __init__(self, table: SheetTable, columns: Iterable[int]) -> None:
        self._table = table
        self._cells = {column: self._column_cells(column) for column in columns}
        self._numerals = numerals_of(_bare(cell) for cells in self._cells.values() for cell in cells)
        self._mark = Amounts(table).mark(self._numerals)

    def read(self, column: int) -> list[float | None]:
        table, values = self._table, list[float | None]()
        for row, cell in zip(table.rows, self._cells[column], strict=True):
            try:
                values.append(self._value(cell))
            except InputError as error:
                values.append(None)
                place = (row, column) if column < table.sheet.width else (None, None)
                table.found.problem(f"{table.titles[column].text}: {error}.", *place)
        return values

    def check_currency(self, stated: Iterable[str] = ()) -> None:
        """Nothing is converted, so prices in another currency would silently be wrong."""
        table, own = self._table, self._table.found.project.currency
        texts = [table.titles[column].text for column in self._cells]
        texts += [text_of(cell) for cells in self._cells.values() for cell in cells]
        texts += [text_of(cell) for row in table.sheet.rows[: max(0, table.found.header_row)] for cell in row]
        signs = {match[0].upper() for text in texts for match in _CURRENCY.finditer(text)}
        named = {_NAMES.get(sign, sign) for sign in signs | {text.upper() for text in stated if text}}
        ours = _NAMES.get(own.upper(), own.upper())
        if others := sorted(name for name in named if ours not in _SHARED_SIGNS.get(name, (name,))):
            table.found.doubt(
                f"The sheet has prices in {listed(others)}, and the project in {own}. They are not converted."
            )

    def _column_cells(self, column: int) -> list[Cell]:
        table = self._table
        key = next((key for key, own in table.column.items() if own == column), None)
        return table.cells(key) if key else [table.sheet.cell(row, column) for row in table.rows]

    def _value(self, cell: Cell) -> float | None:
        if is_nothing(cell) or folded(text_of(cell)) in _NO_FIGURE:
            return None
        if (value := amount_of(cell, self._numerals[_bare(cell)], self._mark, "", "")) < 0:
            raise InputError(f"{quoted(cell)} is below zero")
        return value


def _bare(cell: Cell) -> Cell:
    return _PER_UNIT.sub("", _CURRENCY.sub("", cell).strip()).strip() if isinstance(cell, str) else cell
