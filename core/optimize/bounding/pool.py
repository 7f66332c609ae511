"""The cheapest plan that can be put together from a list of routes."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from core.geometry.arrays import Floats
from core.optimize.bounding.program import Program
from core.optimize.bounding.records import Indexes
from core.optimize.bounding.rows import Rows
from core.optimize.running.stopping import StopCheck, give_up_if

COLUMNS_AT_ONCE = 200
CUTS_AT_ONCE = 40
CUTS_PER_CENTER_AT_ONCE = 4
MOST_ROUNDS = 20
LEAST_VIOLATION = 0.05
NO_PROFIT = 1e-6  # of what a center costs
FEW_ROUTES = 300


class Pool:
    """Cuts raise the prices, which rules out most routes. HiGHS then branches on those that are left."""

    def __init__(
        self, rows: Rows, costs: Floats, columns: sparse.csc_array, unit: float, should_stop: StopCheck
    ) -> None:
        self._rows, self._costs, self._columns = rows, costs, columns
        self._unit, self._should_stop = unit, should_stop
        self._cuts = sparse.csc_array((0, len(costs)))
        self._working = np.zeros(len(costs), dtype=bool)

    def bounds(self, target: float) -> Iterator[float]:
        """Rising bounds, up to `target`. The last is the cheapest plan, if that is below the target."""
        for _ in range(MOST_ROUNDS):
            worth, reduced_costs, values = self._relax()
            yield min(worth, target)
            if worth >= target:
                return
            triples = overserved_triples(self._columns[: self._rows.centers], values, self._should_stop)
            self._keep(np.flatnonzero(worth + reduced_costs < target))
            if not triples or len(self._costs) < FEW_ROUTES:
                break
            self._add_cuts(triples)
        self._working[:] = True
        yield max(worth, self._program().least_in_whole_numbers(target))

    def _program(self) -> Program:
        program = Program(self._rows, self._unit, self._should_stop)
        program.add_columns(self._costs[self._working], self._columns[:, self._working])
        program.add_cuts(self._cuts[:, self._working].tocsr())
        return program

    def _relax(self) -> tuple[float, Floats, Floats]:
        """With routes in parts: a bound, what each route adds to it at least, and how much of it is used."""
        program, order, height = self._program(), np.flatnonzero(self._working), len(self._rows.limits)
        while True:
            duals = program.duals()
            reduced_costs = self._costs - duals[:height] @ self._columns - duals[height:] @ self._cuts
            wanted = np.flatnonzero((reduced_costs < -NO_PROFIT * self._unit) & ~self._working)
            if not len(wanted):
                break
            wanted = wanted[np.argsort(reduced_costs[wanted])[:COLUMNS_AT_ONCE]]
            both = sparse.vstack([self._columns[:, wanted], self._cuts[:, wanted]], format="csc")
            program.add_columns(self._costs[wanted], both)
            self._working[wanted], order = True, np.r_[order, wanted]
        values = np.zeros(len(self._costs))
        values[order] = program.values
        rounding = self._rows.centers * reduced_costs.min(initial=0)
        worth = self._rows.worth(duals[:height]) + duals[height:].sum() + rounding
        self._working = reduced_costs <= np.sort(reduced_costs)[: 5 * COLUMNS_AT_ONCE].max(initial=0)
        binding = np.flatnonzero(duals[height:] < 0)
        self._cuts = self._cuts[binding]
        return float(worth), reduced_costs, values

    def _keep(self, routes: Indexes) -> None:
        self._costs, self._working = self._costs[routes], self._working[routes]
        self._columns, self._cuts = self._columns[:, routes], self._cuts[:, routes]

    def _add_cuts(self, triples: list[tuple[int, int, int]]) -> None:
        visits, cuts = self._columns[: self._rows.centers].tocsr(), [self._cuts]
        for triple in triples:
            give_up_if(self._should_stop)
            cuts.append(sparse.csr_array(visits[list(triple)].sum(axis=0)[None] > 1.5, dtype=float))
        self._cuts = sparse.vstack(cuts, format="csc")


def overserved_triples(
    visits: sparse.csc_array, values: Floats, should_stop: StopCheck
) -> list[tuple[int, int, int]]:
    """Of any three centers, only one route can serve two (the subset rows of Jepsen et al., 2008)."""
    used = np.flatnonzero((values > 1e-6) & (values < 1 - 1e-6))
    stops = visits[:, used].toarray()
    weighted, found = stops * values[used], []
    pairs = weighted @ stops.T
    for first in range(len(stops)):
        give_up_if(should_stop)
        others = first + 1 + np.flatnonzero(pairs[first, first + 1 :])
        all_three = (weighted[others] * stops[first]) @ stops[others].T
        shared = pairs[first, others]
        served = np.triu(shared + shared[:, None] + pairs[np.ix_(others, others)] - 2 * all_three, 1)
        for second, third in np.argwhere(served > 1 + LEAST_VIOLATION):
            found.append((served[second, third], (first, int(others[second]), int(others[third]))))
    triples, uses = list[tuple[int, int, int]](), np.zeros(len(stops), int)
    for _, triple in sorted(found, reverse=True):
        if len(triples) < CUTS_AT_ONCE and uses[list(triple)].max() < CUTS_PER_CENTER_AT_ONCE:
            triples.append(triple)
            uses[list(triple)] += 1
    return triples
