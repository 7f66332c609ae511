"""What the wind does to level flight.

The cost of a level leg is a multiple of its length on a map that is stretched along the wind, less a part
that depends on its ends alone. So the quickest track is the shortest on that map.
"""

import math

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.records import Pace


class Wind:
    """`way` leads from the pad to the customer."""

    def __init__(self, pace: Pace, way: Floats) -> None:
        self.drift = np.array([pace.wind_east, pace.wind_north])
        """For each meter flown through the air."""
        self.share = math.hypot(*self.drift)
        self.scale = 1 / math.sqrt(1 - self.share**2)
        """By how much the map is stretched along the wind."""
        self.stretch = self.drift * self.scale
        self.direct_m = float(self.stretched_m(way[:2]))
        self._help_m = float(way[:2] @ self.drift) * self.scale**2

    def stretched_m(self, legs: Floats) -> Floats:
        east, north = legs[..., 0], legs[..., 1]
        along = east * self.stretch[0] + north * self.stretch[1]
        return np.asarray(np.sqrt(east * east + north * north + along * along))

    def level_costs(self, legs: Floats) -> Floats:
        return np.asarray((self.stretched_m(legs) - legs @ self.stretch) * self.scale)

    def cost_out(self, track_m: float) -> float:
        """Of level flight along any track to the customer that is so long on the stretched map."""
        return track_m * self.scale - self._help_m

    def cost_back(self, track_m: float) -> float:
        return track_m * self.scale + self._help_m

    def track_m(self, cost_out: float) -> float:
        return (cost_out + self._help_m) / self.scale
