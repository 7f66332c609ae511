"""Finding the nearest of many positions on the globe."""

import numpy as np
import scipy  # loads its parts on first use, which keeps them off the way to the first window

from core.geometry.arrays import Floats, Ints
from core.geometry.globe import EARTH_RADIUS_KM

GROUP_GAP_KM = 100_000.0  # further than any two positions


def points_in_space(positions: Floats) -> Floats:
    """In km from the Earth's middle, where the date line and the poles are nothing special."""
    lon, lat = np.radians(positions).T
    points: Floats = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    return points * EARTH_RADIUS_KM


class Nearby:
    """With `groups`, a search finds only members of the group that it names."""

    def __init__(self, positions: Floats, groups: Ints | int = 0) -> None:
        self._tree = scipy.spatial.KDTree(
            self._points(positions, groups), balanced_tree=False, compact_nodes=False
        )

    def nearest(
        self, positions: Floats, count: int, within_km: float = GROUP_GAP_KM / 2, groups: Ints | int = 0
    ) -> tuple[Floats, Ints]:
        """For each position, `count` km and rows, nearest first. Past the reach, the km are infinite."""
        ranks = list(range(1, count + 1))
        km, rows = self._tree.query(self._points(positions, groups), ranks, distance_upper_bound=within_km)
        return km, np.where(np.isfinite(km), rows, 0)

    @staticmethod
    def _points(positions: Floats, groups: Ints | int) -> Floats:
        apart = np.broadcast_to(groups, len(positions)) * GROUP_GAP_KM
        return np.column_stack([points_in_space(positions), apart])
