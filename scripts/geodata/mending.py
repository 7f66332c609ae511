"""A road graph, and the steps that close its gaps."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.csgraph import connected_components, dijkstra

from core.geography.highways.network import both_ways
from core.geography.nearby import Nearby
from core.geometry.arrays import Bools, Floats, Ints
from core.geometry.globe import great_circle_km
from core.model.distances import USUAL_CIRCUITY
from scripts.geodata.countries import Countries

CELL_DEG = 0.02
DEAD_END_KM = 5.0
DETOUR_KM = 25.0
NEIGHBOR_TOWN_KM, UNLIKELY_CIRCUITY, LESSER_CIRCUITY = 50.0, 2.2, 1.4


@dataclass(frozen=True)
class Graph:
    junctions: Floats
    links: Ints
    excess_km: Floats
    """Of each link, over the straight line."""

    @property
    def straight_km(self) -> Floats:
        return great_circle_km(*self.junctions[self.links.T])

    def matrix(self) -> Any:
        return both_ways(self.links, self.straight_km + self.excess_km, len(self.junctions))

    def keeping(self, kept: Bools | Ints) -> "Graph":
        return replace(self, links=self.links[kept], excess_km=self.excess_km[kept])

    def tidied(self) -> "Graph":
        """In order, with no loops, and with only the shortest link between two junctions."""
        ordered = replace(self, links=np.sort(self.links, axis=1))
        ordered = ordered.keeping(np.lexsort((ordered.excess_km, *ordered.links.T[::-1])))
        first_of_pair = np.diff(ordered.links, axis=0, prepend=-1).any(axis=1)
        return ordered.keeping(first_of_pair & (ordered.links[:, 0] != ordered.links[:, 1]))

    def with_links(self, pairs: ArrayLike, circuity: float = USUAL_CIRCUITY) -> "Graph":
        links = np.array(pairs, dtype=np.int64).reshape(-1, 2)
        excess_km = great_circle_km(*self.junctions[links.T]) * (circuity - 1)
        return Graph(self.junctions, np.r_[self.links, links], np.r_[self.excess_km, excess_km]).tidied()


def merged(graph: Graph) -> Graph:
    """With one junction for each cell, which stands for the many ramps of an interchange."""
    cells = np.floor(graph.junctions / CELL_DEG).astype(np.int64)
    # Numbered by patches, so that the ends of a link have close numbers and compress well.
    _, cell = np.unique(np.column_stack([cells // 50, cells]), axis=0, return_inverse=True)
    middles = np.column_stack([np.bincount(cell, axis) / np.bincount(cell) for axis in graph.junctions.T])
    return Graph(middles.round(3), cell[graph.links], graph.excess_km).tidied()


def with_dead_ends_joined(graph: Graph) -> Graph:
    """A highway often stops at a town's edge, and goes on at the other."""
    matrix = graph.matrix()
    ends = np.flatnonzero(np.diff(matrix.indptr) <= 1)
    gaps, neighbors = Nearby(graph.junctions).nearest(graph.junctions[ends], 12, DEAD_END_KM)
    pairs = []
    for end, gap, near in zip(ends, gaps, neighbors, strict=True):
        if len(near := near[np.isfinite(gap)]) > 1:
            far_by_road = np.isinf(dijkstra(matrix, indices=end, limit=DETOUR_KM)[near])
            pairs += [(end, other) for other in near[far_by_road][:1]]
    return graph.with_links(pairs)


def with_towns_joined(graph: Graph, towns: Floats, countries: Countries) -> Graph:
    """Neighboring towns with no sea between them have a road, so a great detour shows a gap in the source."""
    near = np.unique(Nearby(graph.junctions).nearest(towns, 1)[1])
    gaps, neighbors = Nearby(graph.junctions[near]).nearest(graph.junctions[near], 7, NEIGHBOR_TOWN_KM)
    matrix, suspects = graph.matrix(), []
    for start, gap, others in zip(near, gaps, near[neighbors], strict=True):
        others, gap = others[np.isfinite(gap)], gap[np.isfinite(gap)]
        likely_km = UNLIKELY_CIRCUITY * gap + DETOUR_KM
        too_far = dijkstra(matrix, indices=start, limit=likely_km.max())[others] > likely_km
        suspects += [(km, start, other) for km, other in zip(gap[too_far], others[too_far], strict=True)]
    # One link mends a gap for all the towns around it, so the shortest is taken.
    taken = np.empty((0, 2), dtype=np.int64)
    for km, start, other in sorted(suspects):
        ends = graph.junctions[[start, other]]
        apart = [great_circle_km(graph.junctions[taken], each).sum(axis=1) for each in (ends, ends[::-1])]
        if (np.minimum(*apart) > km + DETOUR_KM).all() and countries.joins(*ends):
            taken = np.r_[taken, [[start, other]]]
    return graph.with_links(taken, LESSER_CIRCUITY)


def with_pieces_joined(graph: Graph, group: Ints, within_km: float) -> Graph:
    """Links each small piece to the pieces next to it, between junctions of one group."""
    nearby = Nearby(graph.junctions, group)
    while True:
        _, piece = connected_components(graph.matrix(), directed=False)
        lesser = np.flatnonzero((np.bincount(piece)[piece] < 5_000) & (group >= 0))
        gaps, neighbors = nearby.nearest(graph.junctions[lesser], 150, within_km, group[lesser])
        rows, columns = np.nonzero(np.isfinite(gaps) & (piece[neighbors] != piece[lesser, None]))
        if not len(rows):
            return graph
        order = np.argsort(gaps[rows, columns], kind="stable")
        pairs = np.column_stack([lesser[rows], neighbors[rows, columns]])[order]
        _, shortest = np.unique(np.sort(piece[pairs], axis=1), axis=0, return_index=True)
        graph = graph.with_links(pairs[shortest])
