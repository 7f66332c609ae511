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
    parse: Callable[[str], Any] | None
    """Raises `InputError`. None for what the plan says, which cannot be typed."""
    numeric: bool = True
    blank: str = ""
    """What an empty cell means, where it means something."""
    hint: str = ""
    options: Sequence[str] = ()
    words: Callable[[Any], str] | None = None
    """What is shown, where that is not the value."""
    color: Callable[[Any], str | None] | None = None
    swatch: Callable[[Any], str | None] | None = None

    @property
    def is_switch(self) -> bool:
        return self.options == (NO, YES)
