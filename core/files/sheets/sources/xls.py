"""What an .xls file knows of its sheets beyond their cells. The records are those of [MS-XLS]."""

import io
import struct
from collections.abc import Iterator
from datetime import datetime

from core.files.sheets.cells import DAY_ZERO, DAY_ZERO_1904, Appearance

_END, _DATE_1904, _COLUMNS, _SHEET, _ROW = 0x0A, 0x22, 0x7D, 0x85, 0x208
_ROW_HIDDEN, _COLUMN_HIDDEN = 0x20, 0x01
_MOST_COLUMNS = 256


def read_xls(content: bytes) -> tuple[list[Appearance], datetime]:
    """Each sheet's appearance in the workbook's order, and the day that dates count from."""
    import olefile

    with olefile.OleFileIO(io.BytesIO(content)) as file:
        stream: bytes = file.openstream("Workbook").read() if file.exists("Workbook") else b""
    records = list(_records(stream, 0))
    starts = [struct.unpack_from("<I", body)[0] for kind, body in records if kind == _SHEET]
    from_1904 = any(kind == _DATE_1904 and any(body) for kind, body in records)
    return [_appearance(stream, start) for start in starts], DAY_ZERO_1904 if from_1904 else DAY_ZERO


def _appearance(stream: bytes, start: int) -> Appearance:
    rows, columns = set[int](), set[int]()
    for kind, body in _records(stream, start):
        if kind == _ROW and body[12] & _ROW_HIDDEN:
            rows.add(struct.unpack_from("<H", body)[0])
        elif kind == _COLUMNS and body[8] & _COLUMN_HIDDEN:
            first, last = struct.unpack_from("<HH", body)
            columns.update(range(first, min(last + 1, _MOST_COLUMNS)))
    return Appearance(frozenset(rows), frozenset(columns))


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size
