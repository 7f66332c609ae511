"""One sand cat: a set of tours and the state of its local search."""

import time
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from core.geometry.arrays import Floats
from core.model import Route
from core.optimize.routes import loading
from core.optimize.routes.anneal import anneal
from core.optimize.routes.problem.records import CAT, NONE, TOLERANCE, Cat, Solution, new_record
from core.optimize.routes.problem.search_problem import Network
from core.optimize.running.stopping import StopCheck, give_up_if

CENTERS_PER_CALL = 100
SECONDS_PER_CALL = 0.01
MOST_WAIT_TABLE_CELLS = 50_000_000
FIRST_PENALTY, LEAST_PENALTY = 20, 0.02  # in typical prices, for bending a rule by a typical amount


class SandCat:
    def __init__(self, network: Network, rng: np.random.Generator) -> None:
        self.network, self.rng = network, rng
        self.state: Cat = new_record(CAT)
        self.state.dice = rng.integers(2**63)
        self.state.now.visits["tour"][: network.problem.site_count] = NONE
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
        """From now on, leave a center out rather than bend a rule."""
        self.state.strict = True
        self.state.penalty = self.network.problem.unserved_price / TOLERANCE

    def allow_violations(self, typical_price: float) -> None:
        """From now on, rules can be bent at a price that adapts."""
        network = self.network
        demand = network.problem.mean_demand
        per_unit = typical_price / np.array([demand, demand, network.hop_h, 1.0, 0.1 / len(network.centers)])
        self.state.strict = False
        self.state.penalty, self.state.least_penalty = FIRST_PENALTY * per_unit, LEAST_PENALTY * per_unit

    def build(self, routes: Sequence[Route], keys: Floats, should_stop: StopCheck) -> None:
        """Start from those of `routes` that fit, and insert the other centers in the order of their keys."""
        network = self.network
        waiting = dict(network.site_of)
        truck_index = {truck.id: index for index, truck in enumerate(network.project.trucks)}
        for route in routes:
            port, truck = network.project.port_row.get(route.port), truck_index.get(route.truck)
            if port is None or truck is None:
                continue
            if self.state.trucks_out[truck, port] < network.problem.trucks[truck]["available"][port]:
                stops = [waiting.pop(stop) for stop in route.stops if stop in waiting]
                loading.add_tour(
                    network.problem, network.legs, self.state, port, truck, np.array(stops, np.int64)
                )
        sites = np.array(list(waiting.values()), np.int64)
        sites = sites[keys[sites - network.port_count].argsort(kind="stable")]
        for first in range(0, len(sites), CENTERS_PER_CALL):
            give_up_if(should_stop)
            loading.add_centers(
                network.problem, network.legs, self.state, sites[first : first + CENTERS_PER_CALL]
            )
        loading.settle(network.problem, self.state)

    def move_to(self, solution: Solution) -> None:
        loading.move_to(self.network.problem, self.state, solution)

    def improve(self, leader: Solution, steps: int, done: Callable[[], bool], graft_size: int = 0) -> None:
        """Search in short calls, so that a stop is answered. How the steps are cut changes no result."""
        while steps > 0 and not done():
            count, start = min(steps, self._steps_per_call), time.perf_counter()
            anneal(self.network.problem, self.network.legs, self.state, leader, count, graft_size)
            steps -= count
            pace = count / max(time.perf_counter() - start, 1e-6)
            self._steps_per_call = max(1, min(4 * self._steps_per_call, int(pace * SECONDS_PER_CALL)))

    def routes(self, solution: Solution) -> list[Route]:
        """The solution's routes, port by port, with the waits that score best."""
        self.move_to(solution)
        found = sorted(self._tours(), key=lambda tour: (tour[0], min(tour[2])))
        return [self.network.route(*tour) for tour in found]

    def _tours(self) -> Iterator[tuple[int, int, list[int], list[float]]]:
        problem, now = self.network.problem, self.state.now
        following = now.visits["next"][: problem.site_count].tolist()
        tours = now.tours[["size", "port", "truck", "first"]][: now.tour_count].tolist()
        longest = max((tour[0] for tour in tours), default=0) if problem.waiting else 0
        table = np.empty(min(longest * (4 * longest + 3), MOST_WAIT_TABLE_CELLS), np.uint8)
        delay_h = self.state.schedule.delay_h
        for index, (size, port, truck, first) in enumerate(tours):
            if not size:
                continue
            sites, waits_h = [first], []
            for _ in range(size - 1):
                sites.append(following[sites[-1]])
            if longest:
                loading.exact_delays(problem, self.network.legs, self.state, index, table)
                waits_h = np.diff(delay_h[:size], prepend=0.0).tolist()
            yield port, truck, sites, waits_h
