"""A sheet's cells, before anything is known of their meaning."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple, Self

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
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_MOST_QUOTED = 40

DAY_ZERO, DAY_ZERO_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)


class Merge(NamedTuple):
    """A cell that reaches down over several rows."""

    top: int
    bottom: int
    column: int


class Appearance(NamedTuple):
    """What a workbook shows otherwise than its cells say."""

    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    merges: tuple[Merge, ...] = ()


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
    appearance: Appearance = field(default=Appearance(), repr=False)
    day_zero: datetime = DAY_ZERO
    """A workbook keeps a date as its number of days since this one."""

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def text(self, row: int, column: int) -> str:
        return text_of(self.cell(row, column))

    def with_cells(self, texts: Mapping[tuple[int, int], str]) -> Self:
        """With other texts at some rows and columns."""
        rows = list(self.rows)
        for (row, column), text in texts.items():
            cells = (*rows[row], *[""] * (column - len(rows[row])))
            rows[row] = (*cells[:column], trimmed(text), *cells[column + 1 :])
        return replace(self, rows=tuple(rows))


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


def rows_named(rows: Sequence[int]) -> str:
    """Such as "row 4" or "rows 2, 4", counted from 1 as a spreadsheet does."""
    return f"row{'s' * (len(rows) > 1)} {listed([str(row + 1) for row in rows])}"


def folded(text: str) -> str:
    """In lower case and without accents. German umlauts are spelled out."""
    spelled = plain(text).casefold().translate(_UMLAUTS)
    return "".join(c for c in unicodedata.normalize("NFD", spelled) if not unicodedata.combining(c))


def column_index(letters: str) -> int:
    return (column_index(letters[:-1]) + 1) * 26 + ord(letters[-1]) - ord("A") if letters else -1


def column_letter(column: int) -> str:
    """A, B, ... Z, AA, as in a spreadsheet."""
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
