"""Where road distances come from."""

from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, GetCoreSchemaHandler, model_validator
from pydantic_core import core_schema

from core.model.base import MAX_NUMBER, Count, Flag, Number, Positive, Value

USUAL_CIRCUITY = 1.3

LonLat = tuple[Number, Number]


class LegTable:
    """A read-only square table with NaN for "no road". Nested tuples would take four times the memory."""

    def __init__(self, values: ArrayLike) -> None:
        array = np.array(values, dtype=np.float64)
        self.array: NDArray[np.float64] = array if array.size else array.reshape(0, 0)
        if self.array.ndim != 2 or self.array.shape[0] != self.array.shape[1]:
            raise ValueError("must have as many columns as rows")
        for row, column in np.argwhere((self.array < 0) | (self.array > MAX_NUMBER))[:1]:
            raise ValueError(f"row {row}, column {column} is {array[row, column]:g}, which no leg can be")
        self.array.flags.writeable = False

    def __len__(self) -> int:
        return len(self.array)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LegTable) and np.array_equal(self.array, other.array, equal_nan=True)

    def __hash__(self) -> int:
        return hash(self.array.shape)

    def rows(self) -> list[list[float | None]]:
        return [[None if value != value else value for value in row.tolist()] for row in self.array]

    @classmethod
    def _from_file(cls, rows: Any) -> "LegTable":
        if isinstance(rows, LegTable):
            return rows
        if isinstance(rows, np.ndarray):
            return cls(rows)
        if not isinstance(rows, list | tuple):
            raise ValueError("must be a list of rows")
        for index, row in enumerate(rows):
            if not isinstance(row, list | tuple) or len(row) != len(rows):
                raise ValueError(f"row {index} must be a list of {len(rows)} values, one for each row")
            if not set(map(type, row)) <= {int, float, np.float64, type(None)}:
                raise ValueError(f"row {index} holds something that is neither a number nor null")
        try:
            table = cls(rows)
        except OverflowError:
            raise ValueError("holds a number that is too large") from None
        for index, gaps in enumerate(np.isnan(table.array).sum(axis=1).tolist()):
            if gaps and gaps > rows[index].count(None):
                raise ValueError(f"row {index} holds NaN; write null where there is no road")
        return table

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, __: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            cls._from_file, serialization=core_schema.plain_serializer_function_ser_schema(cls.rows)
        )


class RoadShape(Value):
    """The road of one leg. It is tied to positions, not ids, so it cannot outlive a moved site."""

    start: LonLat
    end: LonLat
    points: Annotated[tuple[LonLat, ...], Field(min_length=2)]


class GreatCircleDistances(Value):
    kind: Literal["great_circle"] = "great_circle"
    circuity: Positive = USUAL_CIRCUITY


class PlaneDistances(Value):
    kind: Literal["plane"] = "plane"
    rounded: Flag = False


class MatrixDistances(Value):
    """Rows and columns are the ports, then the centers."""

    kind: Literal["matrix"] = "matrix"
    km: LegTable
    hours: LegTable | None = None
    on_plane: Flag = False
    """Whether `lon` and `lat` are x and y, as in a benchmark instance."""
    estimated: tuple[Count, ...] = ()
    """Rows of sites that were added or moved since the matrix was measured."""
    shapes: tuple[RoadShape, ...] = ()
    source: Literal["highways", "server"] | None = None
    """None is the user's own table. With the built-in highways, new sites are measured on them too."""

    @model_validator(mode="after")
    def _check_tables(self) -> Self:
        if any(row >= len(self.km) for row in self.estimated):
            raise ValueError(f"estimated names a row past the last of {len(self.km)}")
        if self.hours is None:
            return self
        if len(self.hours) != len(self.km):
            raise ValueError(f"hours has {len(self.hours)} rows, but km has {len(self.km)}")
        untimed = np.isnan(self.hours.array) & ~np.isnan(self.km.array)
        np.fill_diagonal(untimed, False)
        for row, column in np.argwhere(untimed)[:1]:
            raise ValueError(f"row {row}, column {column} has km but no hours")
        return self


Distances = Annotated[GreatCircleDistances | MatrixDistances | PlaneDistances, Field(discriminator="kind")]


def uses_highways(distances: Distances) -> bool:
    return isinstance(distances, MatrixDistances) and distances.source == "highways"
