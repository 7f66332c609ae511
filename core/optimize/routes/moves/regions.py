"""Where two solutions can be exchanged: groups of routes that serve the same stops in both.

The cheaper side of each makes a solution no worse than either, as in the partition crossover of Whitley,
Hains and Howe (2009).
"""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.totals import penalized_route_price
from core.optimize.routes.problem.records import NONE
from core.optimize.routes.problem.state import Cat, Solution


@linked
def find_regions(cat: Cat, other: Solution) -> None:
    """A region goes by the index of one of the cat's routes in it."""
    now, regions = cat.now, cat.regions
    for index in range(now.route_count):
        route, region = now.routes[index], regions[index]
        region.parent, region.unmatched, region.gain = index, route.size, penalized_route_price(cat, route)
    for index in range(other.route_count):
        route, root = other.routes[index], NONE
        site, matched = route.first, 0
        for _ in range(route.size):
            if now.visits[site].route != NONE:
                root, matched = _merge(cat, root, _root(cat, now.visits[site].route)), matched + 1
            site = other.visits[site].next
        cat.region_of[index] = root
        if root != NONE:
            # A route with a stop that only it serves matches nothing, which rules its region out.
            regions[root].unmatched -= matched if matched == route.size else 0
            regions[root].gain -= penalized_route_price(cat, route)
    for index in range(other.route_count):
        if cat.region_of[index] != NONE:
            cat.region_of[index] = _root(cat, cat.region_of[index])


@inlined
def _root(cat: Cat, index: int) -> int:
    while cat.regions[index].parent != index:
        region = cat.regions[index]
        index = region.parent = cat.regions[region.parent].parent
    return index


@inlined
def _merge(cat: Cat, root: int, other: int) -> int:
    if root != NONE and root != other:
        kept, merged = cat.regions[root], cat.regions[other]
        merged.parent, kept.unmatched, kept.gain = (
            root,
            kept.unmatched + merged.unmatched,
            kept.gain + merged.gain,
        )
    return other if root == NONE else root
