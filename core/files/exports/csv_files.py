"""The tables as a folder of CSV files."""

import csv
import io
from datetime import datetime

import numpy as np

from core.files.exports.cells import Cell, Computed, Table
from core.files.exports.handover import Content, Handover
from core.files.exports.tables import tables

RESULT_DECIMALS = 6
# A spreadsheet would run text that starts with one of these. The apostrophe is guarded too,
# so that an import can always take one off.
GUARDED_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def build(handover: Handover) -> Content:
    return Content({f"{table.name.lower()}.csv": _file(table) for table in tables(handover)})


def _file(table: Table) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(cell_text, row) for row in (table.headers, *table.rows))
    return text.getvalue().encode("utf-8-sig", "replace")  # without the mark, Excel garbles names


def cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if cell.startswith(GUARDED_STARTS) else cell
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M}"
    number = round(cell.value, RESULT_DECIMALS) + 0.0 if isinstance(cell, Computed) else cell
    return np.format_float_positional(number, trim="-")
