"""The bounds in order, from the quickest to the strongest. Each holds by itself."""

import math
from collections.abc import Iterator

import numpy as np

from core.optimize.bounding.floor import costs_by_leg, costs_by_share
from core.optimize.bounding.generation import Generation
from core.optimize.bounding.listing import bounds_by_listing
from core.optimize.bounding.pricing import Pricer
from core.optimize.bounding.program import Program
from core.optimize.bounding.relaxation import Relaxation
from core.optimize.bounding.result import Method
from core.optimize.bounding.rows import Rows
from core.optimize.running.stopping import Budget
from core.optimize.running.workers import Workers

MOST_SHARES = 200_000  # centers x fleets
MOST_ROUTED_SHARES, MOST_ROUTED_CENTERS = 50_000, 1_000
MOST_LISTED_CENTERS = 300
WAIT_STEPS = (3, 24, 200)  # into which the wait for a window is cut, in one round after another


def rising_bounds(
    relaxation: Relaxation, cutoff: float, budget: Budget, team: Workers
) -> Iterator[tuple[float, Method]]:
    """Of the costs above the relaxation's constant. Raises `Stopped` when the budget is spent."""
    by_share = costs_by_share(relaxation)
    yield float(by_share.sum()), Method.SHARES
    count = len(by_share)
    if not count or not np.isfinite(by_share).all():
        return
    by_leg = costs_by_leg(relaxation, budget.spent)
    yield float(by_leg.sum()), Method.SHARES
    if count * relaxation.most_fleets > MOST_SHARES:
        return

    fleets = list(relaxation.fleets())
    unit = (cutoff if math.isfinite(cutoff) else max(by_share.sum(), by_leg.sum())) / count or 1.0
    rows = Rows(relaxation, fleets, routed=False)
    duals = Program(rows, unit, budget.spent).duals()
    yield (worth := rows.worth(duals)), Method.SHARES
    if count > MOST_ROUTED_CENTERS or count * len(fleets) > MOST_ROUTED_SHARES:
        return

    guess = duals[:count] + (max(cutoff - worth, 0) / count if math.isfinite(cutoff) else 0)
    rows, pricer = Rows(relaxation, fleets, routed=True), Pricer(relaxation, fleets, budget.spent)
    for wait_steps in WAIT_STEPS if pricer.waits_matter else WAIT_STEPS[-1:]:
        pricer.wait_steps, best = wait_steps, None
        for duals in Generation(rows, pricer, unit, guess, budget, team).proven_duals():
            best = duals if best is None else max(best, duals, key=rows.worth)
            yield rows.worth(duals), Method.ROUTES
        assert best is not None
        guess = best[:count]
        if count <= MOST_LISTED_CENTERS and wait_steps > WAIT_STEPS[0]:
            for proven in bounds_by_listing(rows, pricer, best, unit, cutoff, budget.spent):
                yield proven, Method.LISTING
