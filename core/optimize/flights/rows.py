"""Structured arrays whose fields are declared once, for numpy and for mypy."""

import functools
from typing import Any, Protocol, TypeVar, cast, get_type_hints, overload

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Bools, Floats, Ints

Row = TypeVar("Row")


class Rows(Protocol[Row]):
    """A structured array. Its rows are declared as a `TypedDict`, so that mypy checks their fields."""

    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, row: int, /) -> Row: ...
    @overload
    def __getitem__(self, column: str, /) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, rows: slice | Ints | Bools, /) -> "Rows[Row]": ...
    @overload
    def __setitem__(self, row: int, value: Row, /) -> None: ...
    @overload
    def __setitem__(self, column: str, values: NDArray[Any], /) -> None: ...
    @overload
    def __setitem__(self, rows: slice, values: "Rows[Row]", /) -> None: ...
    def copy(self) -> "Rows[Row]": ...


@functools.cache
def _dtype(fields: type) -> np.dtype[np.void]:
    return np.dtype([(name, {int: "i8", float: "f8"}[kind]) for name, kind in get_type_hints(fields).items()])


def new_rows(fields: type[Row], count: int) -> Rows[Row]:
    """Filled with zeros."""
    return cast(Rows[Row], np.zeros(count, _dtype(cast(type, fields))))


def blank_rows(fields: type[Row], count: int) -> Rows[Row]:
    """Not filled, so that room which is never used costs nothing."""
    return cast(Rows[Row], np.empty(count, _dtype(cast(type, fields))))


def as_rows(fields: type[Row], values: Floats) -> Rows[Row]:
    """A view of an array that has one column for each field."""
    return cast(Rows[Row], values.view(_dtype(cast(type, fields)))[:, 0])
