"""Whether closed ground separates two places: quicker than a search that must try everything to fail."""

import threading

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from core.geometry.arrays import Floats, Ints, Shapes
from core.geometry.clearance import TOLERANCE_M
from core.optimize.flights.survey import BATCH, Survey
from core.optimize.running.stopping import StopCheck, give_up_if

MERGED_AT_ONCE = 8
FENCE_M = 1  # half the thickness of the wall that stands for the scene's border
BUFFER_SHARE = 0.98  # a buffer's vertices lie on the true curve, but GEOS may smooth its input by 1%


class Walls:
    """One scene's closed ground, merged when it is first needed."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._enclosures: Shapes | None = None
        self._lock = threading.Lock()

    def separate(self, radii: Floats, a: Floats, b: Floats, should_stop: StopCheck) -> bool:
        """True only if that is proven. `radii` must be the same in every call."""
        with self._lock:
            if self._enclosures is None:
                self._enclosures = _enclosures(self._survey, radii, should_stop)
            around_a, around_b = (shapely.intersects_xy(self._enclosures, *place[:2]) for place in (a, b))
        return bool((around_a != around_b).any())


def _enclosures(survey: Survey, radii: Floats, should_stop: StopCheck) -> Shapes:
    """The polygons that closed ground, or the scene's border with it, surrounds completely."""
    extent = shapely.box(0, 0, survey.constraints.width, survey.constraints.depth)
    border = extent.buffer(FENCE_M + TOLERANCE_M, join_style="mitre")
    batches = [np.array([border.exterior.buffer(FENCE_M, join_style="mitre")])]
    closed = np.flatnonzero(radii)
    for first in range(0, len(closed), BATCH):
        give_up_if(should_stop)
        batch = closed[first : first + BATCH]
        batches.append(shapely.buffer(survey.shapes[batch], BUFFER_SHARE * radii[batch], quad_segs=4))
    areas = np.concatenate(batches)

    rings = []
    for group in _touching_groups(areas, should_stop):
        merged = _union(areas[group], should_stop)
        if len(group) > 1 or shapely.get_num_interior_rings(merged) or merged.geom_type != "Polygon":
            rings += [ring for polygon in shapely.get_parts(merged) for ring in polygon.interiors]
    return np.array([shapely.Polygon(ring) for ring in rings], dtype=object)


def _touching_groups(areas: Shapes, should_stop: StopCheck) -> list[Ints]:
    """Each group lists neighbors together, which keeps the partial unions small."""
    index, batches = shapely.STRtree(areas), []
    for first in range(0, len(areas), BATCH):
        give_up_if(should_stop)
        in_batch, touched = index.query(areas[first : first + BATCH], predicate="intersects")
        batches.append(np.array([in_batch + first, touched]))
    pairs = np.hstack(batches)
    touching = coo_array((np.ones(pairs.shape[1]), tuple(pairs)), shape=(len(areas), len(areas)))
    labels = connected_components(touching, directed=False)[1]
    order = np.lexsort((shapely.bounds(areas)[:, 0], labels))
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _union(areas: Shapes, should_stop: StopCheck) -> shapely.Geometry:
    if len(areas) == 1:
        return areas[0]
    parts = [_union(part, should_stop) for part in np.array_split(areas, min(MERGED_AT_ONCE, len(areas)))]
    give_up_if(should_stop)
    return shapely.union_all(parts)
