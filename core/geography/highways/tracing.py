"""The way that one leg takes over the highways."""

import functools
import heapq
import math
from array import array
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy

from core.geography.highways.access import access_from
from core.geography.highways.network import Crossing, network
from core.geography.nearby import points_in_space
from core.geometry.globe import great_circle_km
from core.model.distances import LonLat

START, END = -1, -2  # the two sites, among the junctions' numbers
LEGS_REMEMBERED = 20_000


class Trace(NamedTuple):
    points: tuple[LonLat, ...] = ()
    """Between the two sites. There are none where there is no road, or the leg is too short for a highway."""
    crossings: tuple[Crossing, ...] = ()


class _Tracer:
    """A* in plain Python: it looks at few junctions, where scipy would set up all of them for each leg."""

    def __init__(self) -> None:
        roads = network()
        graph = roads.graph()
        self._piece = scipy.sparse.csgraph.connected_components(graph, directed=False)[1]
        self._first, self._neighbor = array("l", graph.indptr.tolist()), array("l", graph.indices.tolist())
        self._km = array("d", graph.data.tobytes())
        self._x, self._y, self._z = (array("d", a.tobytes()) for a in points_in_space(roads.junctions).T)
        self.crossing_at = {frozenset(roads.links[c.link].tolist()): c for c in roads.crossings}

    def junctions_between(self, start: LonLat, end: LonLat) -> list[int]:
        access = access_from(np.array([start, end]))
        entries, exits = (
            {junction: km for junction, km in zip(*row, strict=True) if km < math.inf}
            for row in zip(access.junctions.tolist(), access.km.tolist(), strict=True)
        )
        if set(self._piece[list(entries)]).isdisjoint(self._piece[list(exits)]):
            return []
        before = self._search(entries, exits, points_in_space(np.array([end]))[0].tolist())
        path = [before[END]]
        while before[path[-1]] != START:
            path.append(before[path[-1]])
        return path[::-1]

    def _search(
        self, entries: dict[int, float], exits: dict[int, float], goal: list[float]
    ) -> dict[int, int]:
        """For each junction that was reached, the one before it."""
        first, neighbor, km, x, y, z = self._first, self._neighbor, self._km, self._x, self._y, self._z
        queue = sorted((driven, driven, junction, START) for junction, driven in entries.items())
        before: dict[int, int] = {}
        while END not in before:
            _, driven, here, previous = heapq.heappop(queue)
            if here in before:
                continue
            before[here] = previous
            if here in exits:
                heapq.heappush(queue, (driven + exits[here], 0.0, END, here))
            for link in range(first[here], first[here + 1]) if here != END else ():
                if (there := neighbor[link]) not in before:
                    further, least_left = driven + km[link], math.dist((x[there], y[there], z[there]), goal)
                    heapq.heappush(queue, (further + least_left, further, there, here))
        return before


_tracer = functools.cache(_Tracer)
_traces: dict[tuple[LonLat, LonLat], Trace] = {}


def known_trace(start: LonLat, end: LonLat) -> Trace | None:
    """The leg's trace if it is at hand, at no cost."""
    return _traces.get((start, end))


def trace(start: LonLat, end: LonLat) -> Trace:
    if (known := known_trace(start, end)) is not None:
        return known
    path = _tracer().junctions_between(start, end)
    crossed = (_tracer().crossing_at.get(frozenset(link)) for link in pairwise(path))
    crossings = tuple(filter(None, crossed))
    line = np.array([start, *network().junctions[path], end])
    steps = great_circle_km(line[:-1], line[1:])
    found = Trace()
    # Otherwise the way to the highway and back from it is longer than the whole leg.
    if path and (crossings or steps[0] + steps[-1] < great_circle_km(start, end)):
        found = Trace(tuple((lon, lat) for lon, lat in line[1:-1].tolist()), crossings)
    if len(_traces) > 2 * LEGS_REMEMBERED:
        _traces.clear()
    _traces[start, end], _traces[end, start] = found, Trace(found.points[::-1], found.crossings[::-1])
    return found
