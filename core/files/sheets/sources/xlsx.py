"""What an .xlsx file knows of its sheets beyond the values of their cells."""

import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from html import unescape
from xml.etree import ElementTree

from core.files.sheets.cells import DAY_ZERO, DAY_ZERO_1904, Appearance, column_index
from core.model import InputError

MAX_CELLS = 30_000_000
_LAST_COLUMN = 16_384

_USED_RANGE = re.compile(rb'<dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)')
_WHOLE_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)" s="(\d+)"(?: t="n")?><v>(\d+)</v>')
_UNCALCULATED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"(?: s="\d+")?><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')
_HIDDEN = rb'(?=[^>]* (?:hidden="(?:1|true)"|(?:ht|width)="0"))'
_HIDDEN_ROW = re.compile(rb"<(?:\w+:)?row" + _HIDDEN + rb'[^>]* r="(\d+)"')
_HIDDEN_COLUMNS = re.compile(rb"<(?:\w+:)?col" + _HIDDEN + rb'(?=[^>]* min="(\d+)")[^>]* max="(\d+)"')

Corrections = dict[str, dict[tuple[int, int], str]]
"""By sheet, row and column, what Excel shows where the reader gives something else."""


def read_xlsx(archive: zipfile.ZipFile, source: str) -> tuple[list[Appearance], datetime, Corrections]:
    """Each sheet's appearance in the workbook's order, the day that dates count from, and corrections."""
    parts, book = set(archive.namelist()), ElementTree.fromstring(archive.read("xl/workbook.xml"))
    widths = _padded_styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in parts else {}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    appearances, corrections = [], {}
    for sheet in book.iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = "xl/" + targets.get(link, "").removeprefix("/xl/")
        name, xml = sheet.get("name", ""), archive.read(part) if part in parts else b""
        _check_size(xml, name, source)
        appearances.append(_appearance(xml))
        corrections[name] = {
            (int(row) - 1, column_index(column.decode())): unescape(text.decode())
            for column, row, text in (*_failed_cells(xml), *_padded_cells(xml, widths))
        }
    from_1904 = any(each.get("date1904") in ("1", "true") for each in book.iterfind("{*}workbookPr"))
    return appearances, DAY_ZERO_1904 if from_1904 else DAY_ZERO, corrections


def _appearance(xml: bytes) -> Appearance:
    spans = _HIDDEN_COLUMNS.findall(xml)
    return Appearance(
        frozenset(int(row) - 1 for row in _HIDDEN_ROW.findall(xml)),
        frozenset(c for first, last in spans for c in range(int(first) - 1, min(int(last), _LAST_COLUMN))),
    )


def _padded_styles(xml: bytes) -> dict[int, int]:
    """The digits of each style whose format is 000, which shows the id 7 as 007."""
    styles = ElementTree.fromstring(xml)
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    formats = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {index: len(code) for index, code in enumerate(formats) if re.fullmatch("0{2,20}", code)}


def _padded_cells(xml: bytes, widths: dict[int, int]) -> Iterator[tuple[bytes, bytes, bytes]]:
    for column, row, style, digits in _WHOLE_CELL.findall(xml) if widths else ():
        if int(style) in widths:
            yield column, row, digits.zfill(widths[int(style)])


def _failed_cells(xml: bytes) -> Iterator[tuple[bytes, bytes, bytes]]:
    """The reader gives #REF! and formulas with no saved result as blanks, which would pass for "no limit"."""
    yield from _ERROR_CELL.findall(xml) if b' t="e"' in xml else ()
    for column, row, formula in _UNCALCULATED_CELL.findall(xml) if b"<f>" in xml else ():
        yield column, row, b"=" + formula


def _check_size(xml: bytes, name: str, source: str) -> None:
    """The reader fills the whole rectangle, and ends the process if one far cell makes that too large."""
    used = _USED_RANGE.search(xml)
    if used and (column_index(used[1].decode()) + 1) * int(used[2]) <= MAX_CELLS:
        return
    cells = _FILLED_CELL.findall(xml)
    last_column = max((column.decode() for column, _ in cells), key=lambda c: (len(c), c), default="A")
    last_row = max((int(row) for _, row in cells), default=1)
    if (column_index(last_column) + 1) * last_row > MAX_CELLS:
        raise InputError(
            f'{source}: the sheet "{name}" reaches to {last_column}{last_row}, past the limit of '
            f"{MAX_CELLS:,} cells. Delete stray cells, or copy the table to a new workbook."
        )
