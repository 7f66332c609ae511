"""The cells of a workbook's sheets."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from html import unescape
from typing import NamedTuple
from xml.etree import ElementTree

from core.files.sheets.cells import Cell, Row, column_index, trimmed
from core.model import InputError

MAX_CELLS = 30_000_000
MAX_UNPACKED_BYTES = 1_500_000_000

# A duration of a day or more that is formatted h:mm arrives as a date just after this one.
_DAY_ZERO = datetime(1899, 12, 31)
_USED_RANGE = re.compile(rb'<dimension ref="[A-Z]+\d+:([A-Z]+)(\d+)"')
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)')
_WHOLE_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)" s="(\d+)"(?: t="n")?><v>(\d+)</v>')
_UNCALCULATED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"(?: s="\d+")?><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')

_Placed = tuple[int, int, str]
"""A row, a column and a text."""


class Tab(NamedTuple):
    rows: tuple[Row, ...]
    visible: bool


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(content: bytes, source: str) -> dict[str, Tab]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    tabs = {}
    try:
        unseen = dict(_unseen_cells(content, source))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for page in book.sheets_metadata:
            if page.typ == SheetTypeEnum.WorkSheet:
                values = book.get_sheet_by_name(page.name).to_python(skip_empty_area=False)
                rows = [[_cell(value) for value in row] for row in values]
                for row, column, text in unseen.get(page.name, ()):
                    if row < len(rows):
                        rows[row] += [""] * (column + 1 - len(rows[row]))
                        rows[row][column] = text
                tabs[page.name] = Tab(tuple(map(tuple, rows)), page.visible == SheetVisibleEnum.Visible)
    except PasswordError:
        raise InputError(f"{source} is protected by a password. Save a copy without one.") from None
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the reader's Rust code is no Exception
        raise InputError(f"{source} is damaged, or is not a workbook ({error}).") from None
    if not tabs:
        raise InputError(f"{source} has no sheet with cells.")
    return tabs


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return float(value)
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO, value)
    if isinstance(value, date) and value.year <= 1900:
        value = (value if isinstance(value, datetime) else datetime.combine(value, time())) - _DAY_ZERO
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        sign = "-" if value < timedelta() else ""
        return f"{sign}{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, datetime):
        value = (value + timedelta(seconds=0.5)).replace(microsecond=0)
    return trimmed(str(value or ""))


def _unseen_cells(content: bytes, source: str) -> Iterator[tuple[str, list[_Placed]]]:
    """For each sheet of an .xlsx file, the cells that the reader gives otherwise than Excel shows them."""
    if not content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{source} unpacks to more than {MAX_UNPACKED_BYTES // 1_000_000:,} MB.")
        parts = set(archive.namelist())
        if not parts >= {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"}:
            return
        widths = _padded_styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in parts else {}
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
            if (part := "xl/" + targets.get(link, "").removeprefix("/xl/")) in parts:
                name, xml = sheet.get("name", ""), archive.read(part)
                _check_size(xml, name, source)
                yield (
                    name,
                    [
                        (int(row) - 1, column_index(column.decode()), unescape(text.decode()))
                        for column, row, text in (*_failed_cells(xml), *_padded_cells(xml, widths))
                    ],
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
