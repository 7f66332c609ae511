"""Importing centers, ports, matrices and routes from CSV, TSV and Excel files.

`read_sheet` gives the cells. `interpret` says what they mean, and is run again after each correction.
"""

from core.files.sheets.cells import Sheet, column_index, column_letter
from core.files.sheets.choices import NO_HEADER, Choices
from core.files.sheets.columns.roles import KINDS, ROLES, WINDOW_NAMES, ColumnRole, Kind
from core.files.sheets.importing import guess_kind, guess_kind_beside, interpret
from core.files.sheets.outcome import (
    TIME_OF_DAY,
    Change,
    Column,
    Doubt,
    Option,
    Question,
    Reading,
    SheetProblem,
)
from core.files.sheets.remembered import recall, remember
from core.files.sheets.sources.decoding import ENCODINGS, EncodingError
from core.files.sheets.sources.opening import SUFFIXES, read_sheet, sheet_from_text
from core.files.sheets.templates import write_template
from core.files.sheets.values.numbers import DecimalMark, decimal_mark_of, parse_number
from core.files.sheets.values.units import MATRIX_UNITS, UNITS

__all__ = [
    "ENCODINGS", "KINDS", "MATRIX_UNITS", "NO_HEADER", "ROLES", "SUFFIXES", "TIME_OF_DAY", "UNITS",
    "WINDOW_NAMES", "Change", "Choices", "Column", "ColumnRole", "DecimalMark", "Doubt", "EncodingError",
    "Kind", "Option", "Question", "Reading", "Sheet", "SheetProblem", "column_index", "column_letter",
    "decimal_mark_of", "guess_kind", "guess_kind_beside", "interpret",
    "parse_number", "read_sheet", "recall", "remember",
    "sheet_from_text", "write_template",
]  # fmt: skip
