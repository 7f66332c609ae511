"""The user's answers and corrections. Rows and columns count from 0."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from core.files.sheets.values.dates import DateOrder
from core.files.sheets.values.numbers import DecimalMark
from core.geography.datums import Datum
from core.model import Departure
from core.model.distances import LonLat

NO_HEADER = -1
MANY_COLUMNS = frozenset({"stops", "open", "opens", "closes", "weight_break", "surcharge", "count"})
"""The fields that may have several columns."""

Mode = Literal["replace", "add", "update"]


@dataclass(frozen=True)
class Choices:
    """Whatever is left out is worked out from the sheet, or asked."""

    header_row: int | None = None
    columns: Mapping[int, str | None] = field(default_factory=dict)
    """A field's key for a column, or None to ignore it."""
    units: Mapping[str, str] = field(default_factory=dict)
    """A unit for a field's key. It holds for the cells that name none."""
    fills: Mapping[str, str] = field(default_factory=dict)
    """A text for a field's key. It stands in for a missing column, and for blank cells."""
    retyped: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """A new text for a row and column."""
    skip_rows: frozenset[int] = frozenset()
    hidden_rows: Literal["keep", "skip"] | None = None
    decimal_mark: DecimalMark | None = None

    scene: str | None = None
    """The id of the scene that customers go into."""
    mode: Mode | None = None
    """By default the sheet's sites replace the project's."""
    keep: bool | None = None
    """Unless it is False, a site keeps what the sheet does not give."""
    repeats: Literal["sum", "separate"] | None = None
    depot_rows: Literal["port", "center", "skip"] | None = None
    coordinates: Literal["degrees", "km", "m"] | None = None
    swap_coordinates: bool | None = None
    swap_rows: frozenset[int] = frozenset()
    datum: Datum | None = None
    places: Mapping[str, LonLat] = field(default_factory=dict)
    """A position for a town's name, which is its city, province and country as the sheet has them."""
    largest_town: bool | None = None
    """Whether a name that several towns share means the largest."""
    town_as_address: bool = False
    """A town that is not looked up is the address, where the sheet has no other."""
    phone_as_note: bool = False
    """Columns for a phone number and a contact join the note for the driver."""

    date_order: DateOrder | None = None
    departure: Departure | None = None
    """Becomes the project's departure."""
    take_off_later: bool = False
    """Times of day count from midnight until the project has a departure."""
    clock_times: bool | None = None
    """Whether 08:00 is a time on the day of departure, or 8 hours after it."""
    numbers_are_times: bool | None = None
    """With `clock_times`, a plain 8 or 830 is a time of day too."""
    always_ask_clock: bool = False
    """Ask that even where hours after take-off could be assumed."""
    local_windows: bool | None = None
    """Whether windows are on each center's own clock, and not on the take-off's."""
    usually_local: bool = False
    """Assume so even where the sheet has no column of time zones."""
    next_day: bool | None = None
    """Whether a time of day that is over before trucks can leave means the next such time."""
    opening_hours: bool | None = None
    """Whether columns such as Open and Close are opening hours, and not a window."""
    several_windows: Literal["first", "last", "longest", "whole"] | None = None

    matrix_unit: str | None = None
    both_ways: bool | None = None
    """Whether a leg that is given in one direction also holds in the other."""
    missing_sites: Literal["estimate", "no-road"] | None = None
    odd_legs: Literal["no-road", "estimate", "keep"] | None = None
    """What values such as 0 or 99999 mean."""

    def with_column(self, column: int, key: str | None) -> Self:
        """Gives a column a field, and takes that field from any other column that was given it."""
        shared = key is None or key in MANY_COLUMNS
        others = {index: other for index, other in self.columns.items() if shared or other != key}
        fills = {other: text for other, text in self.fills.items() if other != key}
        return replace(self, columns=others | {column: key}, fills=fills)

    def with_unit(self, key: str, unit: str) -> Self:
        return replace(self, units={**self.units, key: unit})

    def with_fill(self, key: str, text: str) -> Self:
        """A blank text takes the fill away."""
        fills = {**self.fills, key: text.strip()}
        return replace(self, fills={key: text for key, text in fills.items() if text})

    def with_place(self, town: str, position: LonLat) -> Self:
        return replace(self, places={**self.places, town: position})

    def with_cell(self, row: int, column: int, text: str) -> Self:
        return replace(self, retyped={**self.retyped, (row, column): text})
