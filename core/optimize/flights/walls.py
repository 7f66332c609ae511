"""Whether closed ground separates two places: quicker than a search that must try everything to fail."""

import threading

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M
from core.optimize.flights.airspace import BATCH, Airspace
from core.optimize.flights.records import Records
from core.optimize.running.stopping import StopCheck, give_up_if

MERGED_AT_ONCE = 8


class Walls:
    """One scene's closed ground, merged when it is first needed."""

    def __init__(self, space: Airspace) -> None:
        self._space = space
        self._enclosures: Records | None = None
        self._lock = threading.Lock()

    def separate(self, radii: Floats, a: Floats, b: Floats, should_stop: StopCheck) -> bool:
        """True only if that is proven. `radii` must be the same in every call."""
        with self._lock:
            if self._enclosures is None:
                self._enclosures = _enclosures(self._space, radii, should_stop)
            around_a, around_b = (shapely.intersects_xy(self._enclosures, *place[:2]) for place in (a, b))
        return bool((around_a != around_b).any())


def _enclosures(space: Airspace, radii: Floats, should_stop: StopCheck) -> Records:
    """The polygons that closed ground, or the scene's border with it, surrounds completely."""
    border = shapely.box(0, 0, space.terrain.width, space.terrain.depth).buffer(
        1 + TOLERANCE_M, join_style="mitre"
    )
    batches = [np.array([border.exterior.buffer(1, join_style="mitre")])]
    closed = np.flatnonzero(radii)
    for first in range(0, len(closed), BATCH):
        give_up_if(should_stop)
        batch = closed[first : first + BATCH]
        # A buffer's vertices lie on the true curve, but GEOS may smooth its input by 1% of the distance.
        batches.append(shapely.buffer(space.shapes[batch], 0.98 * radii[batch], quad_segs=4))
    zones = np.concatenate(batches)

    rings = []
    for group in _touching_groups(zones, should_stop):
        merged = _union(zones[group], should_stop)
        if len(group) > 1 or shapely.get_num_interior_rings(merged) or merged.geom_type != "Polygon":
            rings += [ring for polygon in shapely.get_parts(merged) for ring in polygon.interiors]
    return np.array([shapely.Polygon(ring) for ring in rings], dtype=object)


def _touching_groups(zones: Records, should_stop: StopCheck) -> list[Records]:
    """Each group lists neighbors together, which keeps the partial unions small."""
    index, batches = shapely.STRtree(zones), []
    for first in range(0, len(zones), BATCH):
        give_up_if(should_stop)
        batches.append(index.query(zones[first : first + BATCH], predicate="intersects") + [[first], [0]])  # noqa: RUF005
    pairs = np.hstack(batches)
    touching = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(len(zones), len(zones)))
    labels = connected_components(touching, directed=False)[1]
    order = np.lexsort((shapely.bounds(zones)[:, 0], labels))
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _union(zones: Records, should_stop: StopCheck) -> shapely.Geometry:
    if len(zones) == 1:
        return zones[0]
    parts = [_union(part, should_stop) for part in np.array_split(zones, min(MERGED_AT_ONCE, len(zones)))]
    give_up_if(should_stop)
    return shapely.union_all(parts)
