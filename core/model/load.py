"""What is carried, as one value that sums and fits."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

TOLERANCE = 1e-6  # of loads and hours


@dataclass(frozen=True, slots=True)
class Load:
    """Goods, or the room for them. Room with no limit is infinite."""

    tonnes: float = 0.0

    def __add__(self, other: "Load") -> "Load":
        return Load(self.tonnes + other.tonnes)

    def __sub__(self, other: "Load") -> "Load":
        return Load(self.tonnes - other.tonnes)

    def fits(self, room: "Load") -> bool:
        return self.tonnes <= room.tonnes + TOLERANCE

    def share_of(self, room: "Load") -> float:
        """How full this makes the room."""
        return self.tonnes / room.tonnes

    @staticmethod
    def total(loads: Iterable["Load"]) -> "Load":
        return sum(loads, Load())

    @staticmethod
    def room(tonnes: float | None) -> "Load":
        return Load(math.inf if tonnes is None else tonnes)
