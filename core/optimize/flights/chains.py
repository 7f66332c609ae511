"""The best flight that can be strung together from a pool of waypoints."""

import numpy as np

from core.geometry.arrays import Floats, Ints
from core.optimize.flights.course import Draping
from core.optimize.flights.records import UNLIMITED
from core.optimize.flights.rules import judge

VIOLATION_PRICE = 1e6  # meters of flight for each meter by which a leg breaks a rule
ROUNDING_M = 0.001


def best_chain(draping: Draping, pool: Floats, waypoints: int, known_m: float) -> Floats:
    """From the pool's first point to its last, by way of exactly so many waypoints.

    `known_m` is the cost of some legal chain through the pool, or infinite.
    """
    costs = _leg_costs(draping, pool, _promising_pairs(draping, pool, known_m))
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


def _promising_pairs(draping: Draping, pool: Floats, known_m: float) -> Ints:
    """A leg need not be judged if even a straight track to it and from it, in a tailwind, costs too much."""
    apart_m = np.linalg.norm(pool[:, None, :2] - pool[:, :2], axis=2)
    via_m = apart_m[0][:, None] + apart_m + apart_m[-1]
    longest_m = known_m * (1 + draping.wind_share) + ROUNDING_M
    return np.argwhere(np.triu(np.minimum(via_m, via_m.T) <= longest_m, 1))


def _leg_costs(draping: Draping, pool: Floats, pairs: Ints) -> Floats:
    """The rules are the same in both directions. Staying at a point is free, so a chain may be shorter."""
    constraints = draping.constraints._replace(reserves=UNLIMITED)
    out_m, back_m, violations = judge(constraints, draping.flights(pool[pairs]))
    costs, (first, second) = np.full((len(pool), len(pool)), np.inf), pairs.T
    np.fill_diagonal(costs, 0)
    costs[first, second], costs[second, first] = np.array([out_m, back_m]) + VIOLATION_PRICE * violations
    return costs
