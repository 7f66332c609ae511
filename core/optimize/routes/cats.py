"""One sand cat: a set of routes and the state of its local search."""

import time
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from core.geometry.arrays import Floats
from core.model import Route
from core.optimize.compiled.records import new_record
from core.optimize.routes import transfer
from core.optimize.routes.anneal import anneal
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.records import NONE, SEARCH_TOLERANCE
from core.optimize.routes.problem.state import (
    HOURS,
    MISSING_ROADS,
    PORT_LOAD,
    RULE_COUNT,
    TERM_CAPS,
    TRUCK_LOAD,
    WINDOW_EDGES,
    Cat,
    Solution,
)
from core.optimize.running.stopping import StopCheck, give_up_if

CENTERS_PER_CALL = 100
SECONDS_PER_CALL = 0.01
MOST_WAIT_TABLE_CELLS = 50_000_000
FIRST_PENALTY, LEAST_PENALTY = 20, 0.02  # in typical prices, for breaking a rule by a typical amount
TYPICAL_SHARE_OVER_CAP = 0.1  # of one center's part of a term


class SandCat:
    def __init__(self, network: Network, rng: np.random.Generator) -> None:
        self.network, self.rng = network, rng
        self.state = new_record(Cat)
        self.state.random_state = np.uint64(rng.integers(2**63))
        self.state.now.visits["route"][: network.problem.site_count] = NONE
        self.state.best.unserved_count = len(network.centers) + 1  # anything legal beats this
        self._steps_per_call = 1
        self.forbid_violations()

    @property
    def has_plan(self) -> bool:
        return bool(self.state.best.unserved_count <= len(self.network.centers))

    @property
    def penalized_price(self) -> float:
        kept = self.state.kept
        unserved = self.network.problem.unserved_price * kept.unserved_count
        return float(kept.price + unserved + self.state.penalty @ kept.violation)

    def forbid_violations(self) -> None:
        """From now on, leave a center out rather than break a rule."""
        self.state.strict = True
        self.state.penalty[:] = self.network.problem.unserved_price / SEARCH_TOLERANCE

    def allow_violations(self) -> None:
        """From now on, rules can be broken at a price that adapts."""
        network, typical_violation = self.network, np.empty(RULE_COUNT)
        typical_violation[[TRUCK_LOAD, PORT_LOAD]] = network.problem.mean_tonnes
        typical_violation[HOURS] = network.scales.hop_h
        typical_violation[MISSING_ROADS] = 1.0
        typical_violation[TERM_CAPS] = TYPICAL_SHARE_OVER_CAP / len(network.centers)
        per_unit = network.scales.typical_price / typical_violation
        self.state.strict = False
        self.state.penalty, self.state.least_penalty = FIRST_PENALTY * per_unit, LEAST_PENALTY * per_unit

    def build(self, routes: Sequence[Route], keys: Floats, should_stop: StopCheck) -> None:
        """Start from those of `routes` that fit, and insert the other centers in the order of their keys."""
        network = self.network
        waiting = dict(network.site_of)
        truck_index = {truck.id: index for index, truck in enumerate(network.project.trucks)}
        for route in routes:
            gateway, truck = network.project.port_row.get(route.port), truck_index.get(route.truck)
            if gateway is None or truck is None:
                continue
            if self.state.trucks_out[truck, gateway] < network.problem.trucks[truck].available[gateway]:
                stops = [waiting.pop(stop) for stop in route.stops if stop in waiting]
                transfer.add_route(
                    network.problem, network.legs, self.state, gateway, truck, np.array(stops, np.int64)
                )
        sites = np.array(list(waiting.values()), np.int64)
        sites = sites[keys[sites - network.gateway_count].argsort(kind="stable")]
        for first in range(0, len(sites), CENTERS_PER_CALL):
            give_up_if(should_stop)
            transfer.add_stops(
                network.problem, network.legs, self.state, sites[first : first + CENTERS_PER_CALL]
            )
        transfer.settle(network.problem, self.state)

    def move_to(self, solution: Solution) -> None:
        transfer.move_to(self.network.problem, self.state, solution)

    def improve(self, leader: Solution, steps: int, done: Callable[[], bool], graft_size: int = 0) -> None:
        """Search in short calls, so that a stop is answered. How the steps are cut changes no result."""
        while steps > 0 and not done():
            count, start = min(steps, self._steps_per_call), time.perf_counter()
            anneal(self.network.problem, self.network.legs, self.state, leader, count, graft_size)
            steps -= count
            pace = count / max(time.perf_counter() - start, 1e-6)
            self._steps_per_call = max(1, min(4 * self._steps_per_call, int(pace * SECONDS_PER_CALL)))

    def routes(self, solution: Solution) -> list[Route]:
        """The solution's routes, gateway by gateway, with the waits that score best."""
        self.move_to(solution)
        found = sorted(self._routes(), key=lambda route: (route[0], min(route[2])))
        return [self.network.route(*route) for route in found]

    def _routes(self) -> Iterator[tuple[int, int, list[int], list[float]]]:
        problem, now = self.network.problem, self.state.now
        following = now.visits["next"][: problem.site_count].tolist()
        used = now.routes[: now.route_count]
        routes = list(
            zip(*(used[field].tolist() for field in ("size", "gateway", "truck", "first")), strict=True)
        )
        longest = max((route[0] for route in routes), default=0) if problem.waiting else 0
        table = np.empty(min(longest * (WINDOW_EDGES * longest + 3), MOST_WAIT_TABLE_CELLS), np.uint8)
        delay_h = self.state.schedule.delay_h
        for index, (size, gateway, truck, first) in enumerate(routes):
            if not size:
                continue
            sites, waits_h = [first], []
            for _ in range(size - 1):
                sites.append(following[sites[-1]])
            if longest:
                transfer.exact_delays(problem, self.network.legs, self.state, index, table)
                waits_h = np.diff(delay_h[:size], prepend=0.0).tolist()
            yield gateway, truck, sites, waits_h
