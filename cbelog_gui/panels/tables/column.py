"""A column of an editable table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

YES, NO = "yes", "no"


@dataclass(frozen=True)
class GridColumn:
    key: str
    title: str
    value: Callable[[Any], float | str | None]
    parse: Callable[[str], Any]
    """Raises `InputError`."""
    numeric: bool = True
    blank: str = ""
    """What an empty cell means, where it means something."""
    hint: str = ""
    options: Sequence[str] = ()

    @property
    def is_switch(self) -> bool:
        return self.options == (NO, YES)
