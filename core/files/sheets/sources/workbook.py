"""The cells of a workbook's sheets."""

import io
import zipfile
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from core.files.sheets.cells import DAY_ZERO, Appearance, Cell, Merge, Sheet, trimmed
from core.files.sheets.sources.ods import read_ods
from core.files.sheets.sources.xls import read_xls
from core.files.sheets.sources.xlsx import Corrections, read_xlsx
from core.model import InputError

MAX_UNPACKED_BYTES = 1_500_000_000

# A duration of a day or more that is formatted h:mm arrives as a date just after this one.
_NO_DATE = datetime(1899, 12, 31)


class Tab(NamedTuple):
    sheet: Sheet
    visible: bool


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(content: bytes, source: str) -> dict[str, Tab]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    tabs = {}
    try:
        appearances, day_zero, corrections = _beyond_cells(content, source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        appearances += [Appearance()] * (len(book.sheets_metadata) - len(appearances))
        for page, appearance in zip(book.sheets_metadata, appearances, strict=False):
            if page.typ == SheetTypeEnum.WorkSheet:
                cells = book.get_sheet_by_name(page.name)
                rows = tuple(tuple(map(_cell, row)) for row in cells.to_python(skip_empty_area=False))
                ranges = cells.merged_cell_ranges or ()
                merges = tuple(
                    Merge(top, bottom, left) for (top, left), (bottom, _) in ranges if bottom > top
                )
                appearance = appearance._replace(merges=merges or appearance.merges)
                shown = {at: text for at, text in corrections.get(page.name, {}).items() if at[0] < len(rows)}
                sheet = Sheet(rows, tab=page.name, appearance=appearance, day_zero=day_zero).with_cells(shown)
                tabs[page.name] = Tab(sheet, page.visible == SheetVisibleEnum.Visible)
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
        value = datetime.combine(_NO_DATE, value)
    if isinstance(value, date) and value.year <= 1900:
        value = (value if isinstance(value, datetime) else datetime.combine(value, time())) - _NO_DATE
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        sign = "-" if value < timedelta() else ""
        return f"{sign}{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, datetime):
        value = (value + timedelta(seconds=0.5)).replace(microsecond=0)
    return trimmed(str(value or ""))


def _beyond_cells(content: bytes, source: str) -> tuple[list[Appearance], datetime, Corrections]:
    """What the reader does not tell: each sheet's appearance, day zero, and the cells that it gets wrong."""
    if not content.startswith(b"PK"):
        return *read_xls(content), {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{source} unpacks to more than {MAX_UNPACKED_BYTES // 1_000_000:,} MB.")
        parts = set(archive.namelist())
        if parts >= {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"}:
            return read_xlsx(archive, source)
        return (*read_ods(archive), {}) if "content.xml" in parts else ([], DAY_ZERO, {})
