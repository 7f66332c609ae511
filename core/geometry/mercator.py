"""The flat world of every map: Web Mercator, as street tiles use it. One unit is a degree of longitude."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Bools, Floats
from core.geometry.globe import EARTH_RADIUS_KM

TOP_LATITUDE = math.degrees(math.atan(math.sinh(math.pi)))  # where the world becomes a square
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)


def mercator(lon_lat: ArrayLike) -> Floats:
    points = np.array(lon_lat, dtype=float)
    latitude = np.radians(np.clip(points[..., 1], -TOP_LATITUDE, TOP_LATITUDE))
    points[..., 1] = np.degrees(np.arcsinh(np.tan(latitude)))
    return points


def latitude_at(y: float) -> float:
    return math.degrees(math.atan(math.sinh(math.radians(min(180, max(-180, y))))))


def km_per_unit(y: float) -> float:
    return KM_PER_DEGREE / math.cosh(math.radians(y))


class Window(NamedTuple):
    """A rectangle of the flat world. It may reach past the date line."""

    left: float
    bottom: float
    right: float
    top: float

    def holds(self, points: Floats) -> Bools:
        x, y = points.T
        return np.asarray((self.left <= x) & (x <= self.right) & (self.bottom <= y) & (y <= self.top))

    def turns(self, overhang: float = 0.0) -> Iterator[tuple[Floats, "Window"]]:
        """For each copy of the globe in view: its shift, and this window shifted back onto the globe.

        `overhang` is how far the things looked for may run past the date line.
        """
        first = math.ceil((self.left - 180 - overhang) / 360)
        for turn in range(first, math.floor((self.right + 180 + overhang) / 360) + 1):
            shift = 360.0 * turn
            yield np.array([shift, 0.0]), self._replace(left=self.left - shift, right=self.right - shift)
