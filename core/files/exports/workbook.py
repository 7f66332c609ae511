"""The tables as an Excel workbook."""

import functools
import io
import re
from collections.abc import Callable
from datetime import datetime
from typing import Any

import xlsxwriter

from core.files.exports.cells import Cell, Computed, Table
from core.files.exports.handover import Content, Handover, printable
from core.files.exports.tables import tables
from core.files.palette import LIGHT_GRADES

HEADER_COLOR, WARNING_COLOR = "#1F3A56", LIGHT_GRADES.bad
NARROWEST, WIDEST = 8, 70
RIGHT = {"align": "right", "indent": 2}  # clear of the filter button, and of the text in the next column

Style = Callable[..., Any]


class _Exact(float):
    """XlsxWriter formats a number to 16 digits, and a float needs 17 to come back unchanged."""

    def __format__(self, _: str) -> str:
        return float.__repr__(self).upper().removesuffix(".0")


def build(handover: Handover) -> Content:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": printable(handover.title)})

        @functools.cache
        def style(**options: object) -> Any:
            return book.add_format(options)

        summary, *others = tables(handover)
        _fill(book.add_worksheet(summary.name), summary, style)
        for table in others:
            sheet = book.add_worksheet(table.name)
            _fill(sheet, table, style)
            sheet.autofilter(0, 0, len(table.rows), len(table.headers) - 1)
        if handover.warning:
            first = book.get_worksheet_by_name(summary.name)
            first.write_row(1, 0, summary.rows[0], style(bold=True, color="white", bg_color=WARNING_COLOR))
            for sheet in book.worksheets():
                sheet.set_tab_color(WARNING_COLOR)
                sheet.set_header(handover.warning)
    return Content(file.getvalue())


def _fill(sheet: Any, table: Table, style: Style) -> None:
    for column, header in enumerate(table.headers):
        has_text = any(isinstance(row[column], str) for row in table.rows)
        has_numbers = any(not isinstance(row[column], str | None) for row in table.rows)
        side = RIGHT if has_numbers and not has_text else {}
        sheet.write_string(
            0, column, printable(header), style(bold=True, color="white", bg_color=HEADER_COLOR, **side)
        )
        widest = max((_width(row[column]) for row in table.rows), default=0)
        # A header also needs room for its filter button.
        sheet.set_column(column, column, min(max(NARROWEST, _width(header) + 4, widest + 4), WIDEST))
    for row, cells in enumerate(table.rows, 1):
        for column, cell in enumerate(cells):
            _write(sheet, row, column, cell, style)
    sheet.freeze_panes(1, 0)
    sheet.ignore_errors({"number_stored_as_text": "A:BZ"})  # ids such as 007 are meant as text
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _write(sheet: Any, row: int, column: int, cell: Cell, style: Style) -> None:
    if isinstance(cell, str):
        text = re.sub("[\ud800-\udfff]", "\ufffd", cell)
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup
            sheet.write_rich_string(row, column, text[0], style(), text[1:])
        elif text:
            sheet.write_string(row, column, text, style(quote_prefix=True))
    elif isinstance(cell, Computed):
        sheet.write_number(row, column, cell.value, style(num_format=f"#,##{0:.{cell.decimals}f}", **RIGHT))
    elif isinstance(cell, datetime):
        sheet.write_datetime(row, column, cell, style(num_format="yyyy-mm-dd hh:mm", **RIGHT))
    elif cell is not None:
        sheet.write_number(row, column, _Exact(cell), style(**RIGHT))


def _width(cell: Cell) -> int:
    """In digits. A Chinese character takes two."""
    if isinstance(cell, Computed):
        return len(f"{cell.value:,.{cell.decimals}f}")
    if isinstance(cell, str):
        return len(cell) + sum(character >= "\u2e80" for character in cell)
    return 16 if isinstance(cell, datetime) else min(len(str(cell or "")), 11)
