"""A sheet's cells, before anything is known of their meaning."""

import unicodedata
from dataclasses import dataclass, field
from functools import cached_property

Cell = str | float
"""Text, or a workbook's number, which no decimal mark can put in doubt. Dates and times are ISO text."""
Row = tuple[Cell, ...]

_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
_SIGNS: dict[int, str | None] = {
    **dict.fromkeys(map(ord, "−‐‑‒–—"), "-"),
    **dict.fromkeys(map(ord, "’‘′"), "'"),
    **dict.fromkeys(map(ord, "”“″"), '"'),
    **dict.fromkeys(map(ord, "º˚"), "°"),
    **dict.fromkeys(map(ord, _INVISIBLE)),
}
_NOTHING = {"", "-", "--", "/", "n/a", "n.a.", "na", "nan", "none", "null", "\\n", "k.a.", "无"}
_MOST_QUOTED = 40


@dataclass(frozen=True)
class Sheet:
    """Rows and columns count from 0, and rows may differ in length."""

    rows: tuple[Row, ...] = field(repr=False)
    name: str = ""
    """The file's name without its ending."""
    tab: str | None = None
    tabs: tuple[str, ...] = ()
    """All sheets of a workbook, of which `tab` is this one."""
    encoding: str | None = None
    delimiter: str | None = None
    notices: tuple[str, ...] = ()

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        return text_of(self.cell(row, column))


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def filled(row: Row) -> list[int]:
    """The columns that hold something."""
    return [column for column, cell in enumerate(row) if cell != ""]


def is_nothing(cell: Cell) -> bool:
    """Blank, or one of the ways to write that there is no value."""
    return isinstance(cell, str) and len(cell) < 5 and plain(cell).casefold() in _NOTHING


def trimmed(text: str) -> str:
    """Text that looks the same is the same, whichever system composed its accents and spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ").strip().strip(_INVISIBLE)
    return text.strip()


def plain(text: str) -> str:
    """Full-width digits, typographic signs and odd spaces as their keyboard forms."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text.translate(_SIGNS)).strip()


def quoted(cell: Cell) -> str:
    text = "".join(c if c.isprintable() else "?" for c in " ".join(text_of(cell).split())[: _MOST_QUOTED + 1])
    return f'"{text}"' if len(text) <= _MOST_QUOTED else f'"{text[:_MOST_QUOTED]}…"'


def listed(items: list[str], most: int = 6) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if len(items) > most else "")


def column_index(letters: str) -> int:
    return (column_index(letters[:-1]) + 1) * 26 + ord(letters[-1]) - ord("A") if letters else -1


def column_letter(column: int) -> str:
    """A, B, ... Z, AA, as in a spreadsheet."""
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
