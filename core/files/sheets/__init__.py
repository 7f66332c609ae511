"""Importing centers, ports, matrices and routes from CSV, TSV and Excel files.

`read_sheet` gives the cells. `interpret` says what they mean, and is run again after each correction.
"""

from core.files.sheets.cells import Sheet, column_letter
from core.files.sheets.decoding import ENCODINGS, EncodingError
from core.files.sheets.fields import FIELDS, KINDS, Field, Kind
from core.files.sheets.interpreting import guess_kind, interpret
from core.files.sheets.numbers import DecimalMark, decimal_mark_of, parse_number
from core.files.sheets.opening import SUFFIXES, read_sheet, sheet_from_text
from core.files.sheets.reading import NO_HEADER, Choices, Column, Option, Problem, Question, Reading
from core.files.sheets.templates import write_template
from core.files.sheets.units import MATRIX_UNITS, UNITS

__all__ = [
    "ENCODINGS", "FIELDS", "KINDS", "MATRIX_UNITS", "NO_HEADER", "SUFFIXES", "UNITS", "Choices", "Column",
    "DecimalMark", "EncodingError", "Field", "Kind", "Option", "Problem", "Question", "Reading", "Sheet",
    "column_letter", "decimal_mark_of", "guess_kind", "interpret", "parse_number", "read_sheet",
    "sheet_from_text", "write_template",
]  # fmt: skip
