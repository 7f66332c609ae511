"""A large network, divided among the cats.

Each takes the routes of one region, with a share of the spare trucks and of the ports' room, so that their
results always fit together. The borders are drawn anew in every iteration. Routes are grouped by their
middles, which Santini et al. (2023) found to work best.
"""

from collections.abc import Sequence

import numpy as np

from core.evaluation.scheduling.records import UNLIMITED
from core.geometry.arrays import Floats, Ints
from core.optimize.routes.cats import Portion, SandCat, all_of
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.records import NONE

USUAL_STOPS, FEWEST_STOPS, FEWEST_ROUTES = 2000, 200, 8
UNUSED_PORT_SHARE = 0.1  # of one stop's load: the claim of a region that has nothing at a port


def territory_count(network: Network, route_count: int, threads: int) -> int:
    """1 where the network must stay whole, as it does when a price or a cap depends on all routes at once."""
    problem, stops = network.problem, len(network.orders)
    if problem.service_count or problem.capped or problem.movable_count:
        return 1
    most = min(stops // FEWEST_STOPS, route_count // FEWEST_ROUTES)
    per_thread = min(max(1, round(stops / USUAL_STOPS / threads)), most // threads)
    return max(1, threads * per_thread or most)


def divide(whole: SandCat, cats: Sequence[SandCat]) -> None:
    network, solution = whole.network, whole.state.kept
    problem, count = network.problem, solution.route_count
    route_of, sizes = solution.visits["route"][: problem.site_count], solution.routes["size"][:count]
    served = network.gateway_count + np.flatnonzero(route_of[network.gateway_count :] != NONE)
    sums = [np.bincount(route_of[served], axis, count) for axis in network.legs.positions[served].T]
    middles = np.column_stack(sums) / np.maximum(sizes, 1)[:, None]
    # A stop that is left out counts as a route of its own.
    unserved = solution.unserved[: solution.unserved_count]
    points, weights = np.r_[middles, network.legs.positions[unserved]], np.r_[sizes, np.ones(len(unserved))]
    groups = _regions(np.flatnonzero(weights), points, weights, len(cats), whole.rng)
    portions = [
        Portion(solution, group[group < count], unserved[group[group >= count] - count]) for group in groups
    ]
    for cat, portion, kept_t in zip(cats, portions, _room_kept(network, portions), strict=True):
        cat.state.intake.elsewhere_t[: problem.port_count] = kept_t
        cat.forget_best()
        cat.assemble([portion])
    _share_trucks(whole, cats)


def unite(whole: SandCat, cats: Sequence[SandCat]) -> None:
    """The cats' best routes together may be the best plan. The search goes on from where they are."""
    if all(cat.has_plan for cat in cats):
        whole.assemble(all_of(cat.state.best) for cat in cats)
    whole.assemble(all_of(cat.state.kept) for cat in cats)


def _regions(
    items: Ints, points: Floats, weights: Floats, count: int, rng: np.random.Generator
) -> list[Ints]:
    """Of about equal weight. Each cut runs at random, but more likely across the longer side."""
    if count == 1 or len(items) < 2:
        return [items, *[items[:0]] * (count - 1)]
    offsets = points[items] - points[items].mean(axis=0)
    items = items[(offsets @ (rng.normal(size=len(items)) @ offsets)).argsort(kind="stable")]
    first, sums = count // 2, weights[items].cumsum()
    cut = 1 + int(np.abs(sums[:-1] - sums[-1] * first / count).argmin())
    halves = ((items[:cut], first), (items[cut:], count - first))
    return [region for half, share in halves for region in _regions(half, points, weights, share, rng)]


def _room_kept(network: Network, portions: Sequence[Portion]) -> Floats:
    """For each region and port, the room that is not its own. An overflow is shared as spare room is."""
    problem, routes = network.problem, portions[0].solution.routes
    port_of, capacity_t = problem.gateways["port"], problem.port_capacity_t[: problem.port_count]
    own_t = np.array(
        [
            np.bincount(port_of[routes["gateway"][rows]], routes["load"]["tonnes"][rows], problem.port_count)
            for _, rows, _ in portions
        ]
    )
    spare_t = capacity_t - own_t.sum(axis=0)
    claims = own_t + UNUSED_PORT_SHARE * problem.mean_tonnes * (spare_t >= 0)
    room_t = own_t + spare_t * claims / claims.sum(axis=0)
    return np.asarray(np.where(capacity_t < UNLIMITED, capacity_t - room_t, 0.0))


def _share_trucks(whole: SandCat, cats: Sequence[SandCat]) -> None:
    """A truck that a region may not take counts there as out. The spare ones are dealt round."""
    problem = whole.network.problem
    types, fleets = (
        slice(problem.truck_count),
        slice(max(problem.gateways["fleet"][: problem.gateway_count]) + 1),
    )
    available = problem.trucks["available"][types, fleets]
    spare = available - whole.state.trucks_out[types, fleets]
    turns = whole.rng.integers(len(cats), size=spare.shape)
    for place, cat in enumerate(cats):
        own_spare = (spare + (turns + place) % len(cats)) // len(cats)
        cat.state.trucks_out[types, fleets] = available - own_spare
