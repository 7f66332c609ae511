"""Lands: the parts of a country that the sea keeps apart. Lesser roads are assumed only within one."""

import functools
import threading

import numpy as np
import shapely

from core.geography.packing import unpack_positions
from core.geometry.arrays import Floats, Ints, Shapes
from resources import LANDS

AT_SEA = -1
COAST_DEG = 0.25  # the outlines are coarse, and harbors and airports are built far out into the sea

# Prepared outlines build their index on first use, which threads must not share.
_ONE_AT_A_TIME = threading.Lock()


class Lands:
    def __init__(self, outlines: Shapes, land_of_outline: Ints) -> None:
        self._outlines, self._land = outlines, land_of_outline
        self._tree = shapely.STRtree(outlines)

    def at(self, positions: Floats) -> Ints:
        """The land of each position, or `AT_SEA`."""
        points, lands = shapely.points(positions), np.full(len(positions), AT_SEA)
        point, outline = self._tree.query(points)
        inside = shapely.contains_xy(self._outlines[outline], *positions[point].T)
        # Outlines are stored largest first, so an enclave is written last.
        for row, holder in sorted(zip(point[inside], outline[inside], strict=True)):
            lands[row] = self._land[holder]
        offshore = np.flatnonzero(lands == AT_SEA)
        point, outline = self._tree.query_nearest(points[offshore], COAST_DEG, all_matches=False)
        lands[offshore[point]] = self._land[outline]
        return lands


@functools.cache
def _lands() -> Lands:
    with np.load(LANDS) as data:
        sizes = data["sizes"]
        rings = shapely.linearrings(
            unpack_positions(data["corners"]), indices=np.repeat(np.arange(len(sizes)), sizes)
        )
        outlines = shapely.polygons(rings)
        shapely.prepare(outlines)
        return Lands(outlines, data["land"].astype(np.int64))


def lands_at(positions: Floats) -> Ints:
    with _ONE_AT_A_TIME:
        return _lands().at(positions)
