"""What every part of a project shares: immutability, field types and size limits."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from core.model.errors import InputError, explain

MAX_CENTERS = 10_000
MAX_PARTS = 200  # of one center's load
MAX_STOPS = 2 * MAX_CENTERS
MAX_PORTS = 500
MAX_SERVICES = 500
MAX_TRUCK_TYPES = 100
MAX_OBSTACLES = 50_000
MAX_CUSTOMERS = 1_000
MAX_SCENE_M = 200_000
MAX_TERRAIN_POINTS = 1_000_000
# Together these keep every product and quotient in the score finite.
MAX_NUMBER = 1e12
MIN_POSITIVE = 1e-6

Id = Annotated[str, Field(min_length=1)]
Flag = Annotated[bool, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=0, le=10**9)]
Number = Annotated[float, Field(strict=True, ge=-MAX_NUMBER, le=MAX_NUMBER)]
Amount = Annotated[float, Field(strict=True, ge=0, le=MAX_NUMBER)]
Positive = Annotated[float, Field(strict=True, ge=MIN_POSITIVE, le=MAX_NUMBER)]
Coordinate = Annotated[float, Field(strict=True, ge=-10 * MAX_SCENE_M, le=10 * MAX_SCENE_M)]
Length = Annotated[float, Field(strict=True, ge=0.001, le=10 * MAX_SCENE_M)]
Height = Annotated[float, Field(strict=True, ge=0, le=20_000)]
Point2 = tuple[Coordinate, Coordinate]
Point3 = tuple[Coordinate, Coordinate, Coordinate]


class Value(BaseModel):
    """An immutable, validated part of a project."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, populate_by_name=True)

    @classmethod
    def checked(cls, **values: Any) -> Self:
        """Like the constructor, but a bad value raises `InputError`."""
        try:
            return cls(**values)
        except ValidationError as error:
            raise InputError(explain(error)) from None

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed. A bad value raises `InputError`."""
        return self.checked(**{name: getattr(self, name) for name in type(self).model_fields} | changes)


def require_unique(noun: str, ids: Iterable[str]) -> None:
    ids = list(ids)
    for id_, count in Counter(ids).items() if len(set(ids)) < len(ids) else ():
        if count > 1:
            raise ValueError(f'{count} {noun} have the id "{id_}"')


def unused_id(taken: Iterable[str], stem: str = "") -> str:
    """The first of stem1, stem2, ... that is free."""
    used = set(taken)
    return next(id_ for number in range(1, len(used) + 2) if (id_ := f"{stem}{number}") not in used)
