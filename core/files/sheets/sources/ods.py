"""What an .ods file knows of its sheets beyond their cells."""

import zipfile
from datetime import datetime
from xml.etree import ElementTree

from core.files.sheets.cells import DAY_ZERO, Appearance, Merge

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
# A file may end with one element that stands for a million hidden, empty rows.
_MOST_REPEATED = 20_000


def read_ods(archive: zipfile.ZipFile) -> tuple[list[Appearance], datetime]:
    """Each sheet's appearance in the workbook's order, and the day that dates count from."""
    content = ElementTree.fromstring(archive.read("content.xml"))
    zero = next((each.get(f"{_TABLE}date-value") for each in content.iter(f"{_TABLE}null-date")), None)
    appearances = [
        Appearance(_hidden(table, "row"), _hidden(table, "column"), _merges(table))
        for table in content.iter(f"{_TABLE}table")
    ]
    return appearances, datetime.fromisoformat(zero[:10]) if zero else DAY_ZERO


def _count(element: ElementTree.Element, name: str) -> int:
    return int(element.get(f"{_TABLE}number-{name}", 1))


def _hidden(table: ElementTree.Element, line: str) -> frozenset[int]:
    hidden, at = set[int](), 0
    for element in table.iter(f"{_TABLE}table-{line}"):
        count = _count(element, f"{line}s-repeated")
        if element.get(f"{_TABLE}visibility") in ("collapse", "filter"):
            hidden.update(range(at, at + min(count, _MOST_REPEATED)))
        at += count
    return frozenset(hidden)


def _merges(table: ElementTree.Element) -> tuple[Merge, ...]:
    merges, row = [], 0
    for cells in table.iter(f"{_TABLE}table-row"):
        column = 0
        for cell in cells:
            if (rows := _count(cell, "rows-spanned")) > 1:
                merges.append(Merge(row, row + rows - 1, column))
            column += _count(cell, "columns-repeated")
        row += _count(cells, "rows-repeated")
    return tuple(merges)
