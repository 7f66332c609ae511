"""A smaller graph with the same distances between the nodes that matter."""

from itertools import combinations
from typing import Any

import numpy as np

from core.geography.highways.network import both_ways
from core.geometry.arrays import Bools, Floats, Ints

MOST_NEIGHBORS = 4  # a node with more would leave more links than it takes away
ROUNDS = 10


def thinned(graph: Any, kept: int) -> Any:
    """Bypasses nodes with few neighbors. The first `kept` nodes stay, and keep their numbers."""
    for _ in range(ROUNDS):
        size, neighbors = graph.shape[0], np.diff(graph.indptr)
        first, second = np.repeat(np.arange(size), neighbors), graph.indices
        bypassed = _apart((neighbors <= MOST_NEIGHBORS) & (np.arange(size) >= kept), first, second)
        stays = (first < second) & ~bypassed[first] & ~bypassed[second]
        links, km = [np.column_stack([first[stays], second[stays]])], [graph.data[stays]]
        for one, other in combinations(range(MOST_NEIGHBORS), 2):
            row_start = graph.indptr[:-1][bypassed & (neighbors > other)]
            links.append(np.column_stack([second[row_start + one], second[row_start + other]]))
            km.append(graph.data[row_start + one] + graph.data[row_start + other])
        number = np.cumsum(~bypassed) - 1
        graph = _shortest_of_each(number[np.concatenate(links)], np.concatenate(km), int(number[-1]) + 1)
    return graph


def _apart(wanted: Bools, first: Ints, second: Ints) -> Bools:
    """Some of the wanted nodes, of which no two are neighbors."""
    turn = np.random.default_rng(0).permutation(len(wanted))
    chosen = wanted.copy()
    chosen[first[wanted[second] & (turn[second] < turn[first])]] = False
    return chosen


def _shortest_of_each(links: Ints, km: Floats, size: int) -> Any:
    pairs = links.min(axis=1) * size + links.max(axis=1)
    order = np.argsort(pairs)
    starts = np.flatnonzero(np.diff(pairs[order], prepend=-1))
    return both_ways(links[order[starts]], np.minimum.reduceat(km[order], starts), size)
