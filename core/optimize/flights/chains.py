"""The best flight that can be strung together from a pool of waypoints."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.course import Draping
from core.optimize.flights.records import UNLIMITED
from core.optimize.flights.rules import judge

VIOLATION_PRICE = 1e6  # meters of flight for each meter by which a leg breaks a rule


def best_chain(draping: Draping, pool: Floats, waypoints: int) -> Floats:
    """From the pool's first point to its last, by way of exactly so many waypoints."""
    costs = _leg_costs(draping, pool)
    reached, parents = costs[0], []
    for _ in range(waypoints):
        ways = reached[:, None] + costs
        parents.append(ways.argmin(axis=0))
        reached = ways.min(axis=0)

    rows = [len(pool) - 1]
    for parent in reversed(parents):
        rows.append(int(parent[rows[-1]]))
    chain = pool[list(dict.fromkeys([0, *reversed(rows)]))]
    while len(chain) < waypoints + 2:
        longest = int(np.linalg.norm(np.diff(chain, axis=0), axis=1).argmax())
        chain = np.insert(chain, longest + 1, chain[longest : longest + 2].mean(axis=0), axis=0)
    return chain


def _leg_costs(draping: Draping, pool: Floats) -> Floats:
    """The rules are the same in both directions. Staying at a point is free, so a chain may be shorter."""
    pairs = np.column_stack(np.triu_indices(len(pool), 1))
    constraints = draping.constraints._replace(reserves=UNLIMITED)
    out_m, back_m, violations = judge(constraints, draping.flights(pool[pairs]))
    costs, (first, second) = np.zeros((len(pool), len(pool))), pairs.T
    costs[first, second], costs[second, first] = np.array([out_m, back_m]) + VIOLATION_PRICE * violations
    return costs
