"""Closing the gap that prices leave, by listing every route that a better plan could use.

A plan costs at least the worth of the prices plus the reduced cost of each of its routes. So a plan within
some reach of that worth uses only routes within the same reach, and the best choice among them settles it
(Baldacci, Christofides and Mingozzi, 2008).
"""

import math
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from core.geometry.arrays import Floats
from core.optimize.bounding.pool import Pool
from core.optimize.bounding.pricing import Effort, Pricer
from core.optimize.bounding.rows import Rows
from core.optimize.running.stopping import StopCheck

LISTING = Effort(listing=True)
MOST_ROUTES = 500_000
FEW_ROUTES = 20_000
FIRST_REACH = 0.1  # of what a center costs
FAST_GROWTH, SLOW_GROWTH = 2.0, 1.4
LAST_REACH = 10  # of what a plan costs. Beyond it, all routes are listed
MOST_FAILURES = 2


def bounds_by_listing(
    rows: Rows, pricer: Pricer, duals: Floats, unit: float, cutoff: float, should_stop: StopCheck
) -> Iterator[float]:
    """Under `duals`, no route may make a profit. Nothing needs to be proven beyond `cutoff`."""
    worth, done, reach, failures = rows.worth(duals), 0.0, FIRST_REACH * unit, 0
    while failures <= MOST_FAILURES:
        target = min(worth + reach, cutoff)
        if (listed := _routes_within(rows, pricer, duals, target - worth)) is None:
            reach, failures = (done + target - worth) / 2, failures + 1
            continue
        proven = worth
        for proven in Pool(rows, *listed, unit, should_stop).bounds(target):
            yield proven
        if proven < target or target == cutoff:
            return
        done = reach
        reach *= FAST_GROWTH if len(listed[0]) < FEW_ROUTES else SLOW_GROWTH
        if reach > LAST_REACH * unit * rows.centers:
            reach = math.inf


def _routes_within(
    rows: Rows, pricer: Pricer, duals: Floats, reach: float
) -> tuple[Floats, sparse.csc_array] | None:
    """Their costs and columns, or None if they are too many."""
    costs, columns = [], []
    for fleet in range(pricer.fleets):
        found = pricer.routes(fleet, rows.prices(fleet, duals), reach, LISTING)
        columns.append(rows.columns(fleet, found.stops))
        costs.append(found.reduced_costs + duals @ columns[-1])
        if not found.complete or sum(map(len, costs)) > MOST_ROUTES:
            return None
    return np.concatenate(costs), sparse.hstack(columns, format="csc")
