"""Yes and no."""

from core.files.sheets.cells import Cell, plain, quoted, text_of
from core.model import InputError

_YES = {"yes", "y", "true", "1", "x", "locked", "ja", "j", "wahr", "是", "✓"}
_NO = {"no", "n", "false", "0", "nein", "falsch", "否"}


def parse_flag(cell: Cell) -> bool:
    if (word := plain(text_of(cell)).casefold()) not in _YES | _NO:
        raise InputError(f"{quoted(cell)} is neither yes nor no")
    return word in _YES
