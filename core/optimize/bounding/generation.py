"""Column generation: the highest prices for the centers at which no route makes a profit."""

import threading
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import sparse

from core.geometry.arrays import Floats
from core.optimize.bounding.pricing import MOST_LABELS, Effort, Found, Pricer
from core.optimize.bounding.program import Program
from core.optimize.bounding.rows import Rows
from core.optimize.running.stopping import Budget
from core.optimize.running.workers import Workers

HEURISTICS = (
    Effort(reach=20, quota=5, units=48, slots=16, least_paid=0.5),
    Effort(quota=60, units=96, slots=40, least_paid=0.0),
)
FIRST_EXACT = Effort(labels=120_000)
HURRIED_LABELS = 40_000
LEAST_CROWDING = 0.02  # a rebate goes mostly to the centers that have most labels
COLUMNS_AT_ONCE = 60
COLUMNS_PER_CENTER = 20
MOST_SURPLUS = 10  # times that a center is served, which keeps the program bounded
PROOF_SHARES = (0.45, 0.75)
"""Of the time. If the prices have not settled by then, a bound is made from them as they are."""
LEISURE_SHARE, HURRY_SHARE = 0.6, 0.8

# In units of what a center costs:
NO_PROFIT = 1e-6
SMALL_PROFIT = 0.05
DEAR = 0.15
TRUSTED_PROFIT = 0.5
BOX = 0.1
FIRST_REBATE = 0.01


class Generation:
    """A center's price may leave a box only at a cost, and the box follows the prices that proved good.

    Without it they swing wildly (Marsten, Hogan and Blankenship's boxstep).
    """

    def __init__(
        self, rows: Rows, pricer: Pricer, unit: float, guess: Floats, budget: Budget, team: Workers
    ) -> None:
        self._rows, self._pricer, self._unit, self._middle, self._budget = rows, pricer, unit, guess, budget
        self._team, self._turn = team, threading.Lock()
        self._program = Program(rows, unit, budget.spent)
        self._walls, self._width = 2 * rows.centers, BOX * unit
        eye = sparse.eye_array(len(rows.limits), rows.centers, format="csc")
        most = np.repeat([np.inf, MOST_SURPLUS], rows.centers)
        self._program.add_columns(np.zeros(self._walls), sparse.hstack([eye, -eye], format="csc"), most)
        self._exact, self._added, self._overflowed = FIRST_EXACT, 0, False

    def proven_duals(self) -> Iterator[Floats]:
        """Duals under which no route has a negative reduced cost. The last need not be the best."""
        level, wanted, proofs_due = 0, SMALL_PROFIT, self._proofs_due()
        while True:
            duals, boxed = self._solve()
            self._added, self._overflowed = 0, False
            price = partial(self._price, duals=duals, effort=HEURISTICS[level])
            found = self._team.all(price, range(self._pricer.fleets))
            profit = -min(each.reduced_costs.min(initial=0) for each in found) / self._unit
            if profit < TRUSTED_PROFIT:
                self._middle = duals[: self._rows.centers]
            self._width = (
                max(self._width / 2, BOX * self._unit) if profit else self._width * (2 if boxed else 1)
            )
            calm = profit <= wanted and (boxed < 1 or not profit)
            settled = calm and level == len(HEURISTICS) - 1
            level = level + 1 if calm and not settled else 0
            if settled or (proofs_due and self._budget.share > proofs_due[0]):
                yield self._without_profits(duals)
                may_grow = self._overflowed and self._exact.labels < MOST_LABELS
                if not (self._added or boxed or may_grow):
                    return
                if may_grow:
                    self._exact = replace(self._exact, labels=min(2 * self._exact.labels, MOST_LABELS))
                wanted = wanted / 4 if settled else wanted
                proofs_due = self._proofs_due()

    def _proofs_due(self) -> list[float]:
        return [share for share in PROOF_SHARES if share > self._budget.share]

    def _solve(self) -> tuple[Floats, float]:
        """The duals, and how hard they press on the box."""
        program, most = self._program, COLUMNS_PER_CENTER * self._rows.centers
        program.set_costs(program.first_added, np.r_[self._middle + self._width, self._width - self._middle])
        duals = program.duals()
        boxed, reduced_costs = program.values[: self._walls].sum(), program.reduced_costs[self._walls :]
        if len(reduced_costs) > most:
            dear = reduced_costs > max(np.median(reduced_costs), DEAR * self._unit)
            program.drop_columns(np.flatnonzero(dear) + self._walls)
        return duals, float(boxed) if boxed > 1e-6 else 0.0

    def _price(self, fleet: int, duals: Floats, effort: Effort) -> Found:
        """The routes that make a profit. The best of them join the program."""
        found = self._pricer.routes(fleet, self._rows.prices(fleet, duals), -NO_PROFIT * self._unit, effort)
        if len(best := np.argsort(found.reduced_costs)[:COLUMNS_AT_ONCE]):
            columns = self._rows.columns(fleet, found.stops[best])
            with self._turn:
                self._program.add_columns(found.reduced_costs[best] + duals @ columns, columns)
                self._added += len(best)
        return found

    def _without_profits(self, duals: Floats) -> Floats:
        """Lower the prices until a complete search finds no profit. A fleet that is done stays so."""
        duals = duals.copy()

        def lower(step: Callable[[int, Floats], None], fleet: int) -> None:
            with self._turn:
                own = duals.copy()
            step(fleet, own)
            with self._turn:
                np.minimum(duals, own, out=duals)

        for step in (self._drop_plain_profits, self._drop_all_profits):
            self._team.all(partial(lower, step), range(self._pricer.fleets))
        duals[: self._rows.centers] -= NO_PROFIT * self._unit
        return duals

    def _drop_plain_profits(self, fleet: int, duals: Floats) -> None:
        _spread(duals[: self._rows.centers], self._price(fleet, duals, HEURISTICS[0]))

    def _drop_all_profits(self, fleet: int, duals: Floats) -> None:
        prices, rebate = duals[: self._rows.centers], FIRST_REBATE * self._unit
        found = self._price(fleet, duals, self._exact)
        if found.complete and -found.reduced_costs.sum() > TRUSTED_PROFIT * self._unit:
            _spread(prices, found)
            found = self._price(fleet, duals, self._exact)
        effort = self._exact
        while not found.complete:
            # Labels cost time, and a rebate weakens the bound. But an unfinished proof is worth nothing.
            if self._budget.share < LEISURE_SHARE:
                effort = replace(effort, labels=min(2 * effort.labels, MOST_LABELS))
            elif self._budget.share > HURRY_SHARE:
                effort = replace(effort, labels=min(effort.labels, HURRIED_LABELS))
            _spread(prices, found)
            prices -= rebate * np.clip(2 * found.labels / max(found.labels.max(), 1), LEAST_CROWDING, 1)
            rebate, self._overflowed = 2 * rebate, True
            found = self._price(fleet, duals, effort)
        # Only the best route to each last stop is known, so its profit comes off that stop.
        prices[found.stops[:, :1].ravel()] += found.reduced_costs


def _spread(prices: Floats, found: Found) -> None:
    """Take each route's profit off the prices of its centers, in equal parts."""
    before = prices.copy()
    for route in np.argsort(found.reduced_costs):
        stops = found.stops[route][found.stops[route] >= 0]
        if (profit := -found.reduced_costs[route] - (before[stops] - prices[stops]).sum()) > 0:
            prices[stops] -= profit / len(stops)
