"""The shortest ways between sites over the highways."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import scipy

from core.geography.highways.access import Access
from core.geography.highways.network import both_ways, network
from core.geography.highways.thinning import thinned
from core.geometry.arrays import Floats, Ints

# On each link of a site, so that no way cuts through a third site. A leg then depends on its ends alone.
TOLL_KM = 1e6
FEW_SITES = 4  # for which a smaller graph would not repay making it
SITES_AT_ONCE = 8


def shortest_km(access: Access, rows: Ints) -> Iterator[Floats]:
    """From the sites in `rows` to all sites, a few rows at a time. Infinite where no way leads."""
    if not len(rows):
        return
    sites = len(access.km)
    graph = _with_sites(access)
    if len(rows) > FEW_SITES:
        graph = thinned(_cropped(graph, sites), sites)
    for first in range(0, len(rows), SITES_AT_ONCE):
        starts = rows[first : first + SITES_AT_ONCE]
        km = scipy.sparse.csgraph.dijkstra(graph, indices=starts, limit=3 * TOLL_KM)[:, :sites]
        yield np.maximum(km - 2 * TOLL_KM, 0)


def _with_sites(access: Access) -> Any:
    """The sites are the first nodes."""
    roads, sites, reached = network(), len(access.km), np.isfinite(access.km)
    ramps = np.column_stack([np.nonzero(reached)[0], access.junctions[reached] + sites])
    km = np.r_[access.km[reached] + TOLL_KM, roads.km]
    return both_ways(np.r_[ramps, roads.links + sites], km, sites + len(roads.junctions))


def _cropped(graph: Any, sites: int) -> Any:
    """Without the junctions that are too far from every site to lie on a shortest way.

    No way is longer than twice the reach of a hub, so each of its points is within that reach of one end.
    """
    dijkstra, highways = scipy.sparse.csgraph.dijkstra, graph[sites:, sites:]
    entries = np.unique(graph[:sites].indices) - sites
    if not len(entries):
        return graph[:sites, :sites]
    piece = scipy.sparse.csgraph.connected_components(highways, directed=False)[1][entries]
    hubs = [_middle(entries[piece == each]) for each in np.unique(piece)]
    reach_km = dijkstra(highways, indices=hubs, min_only=True)[entries].max()
    near = np.isfinite(dijkstra(highways, indices=entries, min_only=True, limit=reach_km))
    kept = np.r_[np.ones(sites, dtype=bool), near]
    return graph[kept][:, kept]


def _middle(junctions: Ints) -> int:
    positions = network().junctions[junctions]
    middle = (positions.min(axis=0) + positions.max(axis=0)) / 2
    return int(junctions[np.square(positions - middle).sum(axis=1).argmin()])
