"""From the text of a CSV or TSV file to its cells."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from core.files.sheets.cells import Row, trimmed
from core.files.sheets.columns.headers import ROWS_SEARCHED, best_header
from core.files.sheets.columns.roles import KINDS
from core.model import InputError

# On a tie the earlier wins: a comma may also be a decimal mark, which the others never are.
DELIMITERS = "\t;|,，"
_SAMPLE_CHARACTERS = 500_000
_SEP_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n]|$)', re.I)
_GUARDED = ("'=", "'+", "'-", "'@", "'\t", "'\r", "''")


def split(text: str, source: str, delimiter: str | None = None) -> tuple[tuple[Row, ...], str]:
    """The rows, and the delimiter between their cells."""
    if declared := _SEP_LINE.match(text):
        text, delimiter = text[declared.end() :], delimiter or declared[1]
    if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise InputError(f"The delimiter must be one character, such as ; or a tab, not {delimiter!r}.")
    text = text.replace("\r\r\n", "\r\n")
    sample = text[:_SAMPLE_CHARACTERS]
    present = [mark for mark in DELIMITERS if mark in sample]
    delimiter = delimiter or max(present, key=lambda mark: _merit(sample, mark), default=" ")
    if re.match(r"\s*<(\?xml|!doctype|html|table|meta)", sample, re.I):
        raise InputError(f"{source} is a web page or XML. Open it in a spreadsheet and save it as .xlsx.")
    rows: list[Row] = []
    # The reader lets a quote that is never closed swallow the rest, and with it this last line.
    lines = io.StringIO(text + ("" if text.endswith(("\n", "\r")) else "\n") + "end", newline="")
    try:
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            rows.append(tuple(map(_cell, cells)))
        if cells == ["end"] or delimiter in "end":
            return tuple(rows[:-1]), delimiter
    except csv.Error:
        rows.append(())
    raise InputError(f"{source}, row {len(rows)}: a quotation mark is never closed, or a cell is too long.")


def _cell(text: str) -> str:
    text = trimmed(text)
    if text.startswith(_GUARDED):  # exports put an apostrophe before what Excel would run as a formula
        return text[1:]
    if text.startswith('="') and text.endswith('"'):  # ="007" is how others keep leading zeros
        return text[2:-1]
    return text


def _merit(sample: str, delimiter: str) -> tuple[int, int]:
    """The titles that this delimiter brings out, then the rows that it cuts to one width."""
    try:
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
        rows = [tuple(map(_cell, cells)) for cells in islice(reader, ROWS_SEARCHED)]
    except csv.Error:
        return 0, 0
    titles = max(best_header(rows, kind)[1] for kind in KINDS)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return titles if titles > 1 else 0, max(widths.values(), default=0)
