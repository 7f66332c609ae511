"""What is carried, as one value that sums and fits."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

TOLERANCE = 1e-6  # of loads and hours
LOAD_UNITS = ("t", "m³", "pallets")


@dataclass(frozen=True, slots=True)
class Load:
    """Goods, or the room for them. Room with no limit is infinite."""

    tonnes: float = 0.0
    m3: float = 0.0
    pallets: float = 0.0

    def __iter__(self) -> Iterator[float]:
        """In the order of `LOAD_UNITS`."""
        return iter((self.tonnes, self.m3, self.pallets))

    def __add__(self, other: "Load") -> "Load":
        return Load(self.tonnes + other.tonnes, self.m3 + other.m3, self.pallets + other.pallets)

    def __sub__(self, other: "Load") -> "Load":
        return self + other * -1

    def __mul__(self, share: float) -> "Load":
        return self if share == 1 else Load(self.tonnes * share, self.m3 * share, self.pallets * share)

    def excesses(self, room: "Load") -> list[tuple[float, float, str]]:
        """Each measure that does not fit: the amount, its limit and its unit."""
        return [each for each in zip(self, room, LOAD_UNITS, strict=True) if each[0] > each[1] + TOLERANCE]

    def fits(self, room: "Load") -> bool:
        return not self.excesses(room)

    def share_of(self, room: "Load") -> float:
        """How full this makes the room, in the measure that is fullest."""
        return max(
            amount and (amount / limit if limit else math.inf)
            for amount, limit in zip(self, room, strict=True)
        )

    @staticmethod
    def total(loads: Iterable["Load"]) -> "Load":
        tonnes = m3 = pallets = 0.0  # a Load for each partial sum would take three times as long
        for load in loads:
            tonnes, m3, pallets = tonnes + load.tonnes, m3 + load.m3, pallets + load.pallets
        return Load(tonnes, m3, pallets)

    @staticmethod
    def room(tonnes: float | None, m3: float | None = None, pallets: float | None = None) -> "Load":
        return Load(*(math.inf if limit is None else limit for limit in (tonnes, m3, pallets)))
