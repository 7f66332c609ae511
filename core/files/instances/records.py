"""An instance as its file states it, whatever the format."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from core.geometry.arrays import Floats

LegRule = Literal["exact", "rounded", "tenths"]
LEG_RULES: dict[LegRule, str] = {
    "exact": "exact",
    "rounded": "rounded to whole numbers",
    "tenths": "cut to one decimal",
}


class Vehicle(NamedTuple):
    capacity: float
    max_duration: float = 0.0
    """0 for no limit."""
    fixed_cost: float = 0.0
    distance_cost: float = 1.0


Fleet = dict[Vehicle, Counter[int] | None]
"""How many of each type stand at each depot's node. None means no limit."""


@dataclass
class Instance:
    """Each array has a row for each node."""

    ids: list[str]
    points: Floats
    demands: Floats
    service: Floats
    windows: Floats | None
    depots: list[int]
    fleet: Fleet
    legs: LegRule = "exact"
    published_legs: LegRule | None = None
    """What published results use, where the format says otherwise."""
    matrix: Floats | None = None
    matrix_in_km: bool = False
    names: list[str] | None = None
    numbers_vehicles: bool = False
    """Whether even a lone type of vehicle has a number in its id."""
    open_routes: bool = False
    remarks: list[str] = field(default_factory=list)

    @property
    def customers(self) -> list[int]:
        depots = set(self.depots)
        return [node for node in range(len(self.ids)) if node not in depots]
