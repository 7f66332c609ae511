"""Yes and no."""

from core.files.sheets.cells import Cell, folded, quoted, text_of
from core.model import InputError

_YES = {"yes", "y", "true", "1", "x", "locked", "ja", "j", "wahr", "oui", "vrai", "si", "vero", "verdadero"}
_YES |= {"是", "✓"}
_NO = {"no", "n", "false", "0", "nein", "falsch", "non", "faux", "falso", "否"}


def is_flag(cell: Cell) -> bool:
    return folded(text_of(cell)) in _YES | _NO


def parse_flag(cell: Cell) -> bool:
    if not is_flag(cell):
        raise InputError(f"{quoted(cell)} is neither yes nor no")
    return folded(text_of(cell)) in _YES
