"""One sand cat: a set of routes and the state of its local search."""

import time
from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from core.evaluation.scheduling.records import SEARCH_TOLERANCE, WINDOW_EDGES
from core.geometry.arrays import Floats, Ints
from core.model import Route
from core.optimize.compiled.kernels import link_subroutines
from core.optimize.compiled.records import new_record
from core.optimize.routes import transfer
from core.optimize.routes.anneal import anneal, take_better_regions
from core.optimize.routes.problem.network import Course, Network
from core.optimize.routes.problem.records import NONE
from core.optimize.routes.problem.state import (
    HOURS,
    MISSING_ROADS,
    PORT_LOAD,
    RULE_COUNT,
    TERM_CAPS,
    TRUCK_LOAD,
    Cat,
    Flags,
    Solution,
)
from core.optimize.routes.styles import style_of
from core.optimize.running.stopping import StopCheck, give_up_if

CENTERS_PER_CALL = 100
SECONDS_PER_CALL = 0.01
MOST_ROUTES_GRAFTED = 4
MOST_WAIT_TABLE_CELLS = 50_000_000
FIRST_PENALTY, LEAST_PENALTY = 20, 0.02  # in typical prices, for breaking a rule by a typical amount
TYPICAL_SHARE_OVER_CAP = 0.1  # of one center's part of a term


class Portion(NamedTuple):
    solution: Solution
    routes: Ints
    unserved: Ints


def all_of(solution: Solution) -> Portion:
    return Portion(
        solution, np.arange(solution.route_count), solution.unserved[: solution.unserved_count].copy()
    )


class SandCat:
    def __init__(self, network: Network, rng: np.random.Generator) -> None:
        link_subroutines()
        self.network, self.rng = network, rng
        self.state = new_record(Cat)
        self.state.random_state = np.uint64(rng.integers(2**63))
        self.state.now.visits["route"][: network.problem.site_count] = NONE
        self.forget_best()
        self.state.longest_string, self.state.neighbors_tried, self.state.far_routes_tried, *_ = style_of(
            network
        )
        self.state.intake.aim_service = NONE
        self.state.intake.emptying_per_kg = network.scales.emptying_per_kg
        self._steps_per_call, self.seconds_per_call = 1, SECONDS_PER_CALL
        self._known_routes: dict[Course, Route] = {}
        self.forbid_violations()

    @property
    def has_plan(self) -> bool:
        return bool(self.state.best.unserved_count <= len(self.network.orders))

    def forget_best(self) -> None:
        self.state.best.unserved_count = len(self.network.orders) + 1  # anything legal beats this

    def price_of(self, solution: Solution) -> float:
        """With this cat's penalties."""
        unserved = self.network.problem.unserved_price * solution.unserved_count
        return float(solution.price + unserved + self.state.penalty @ solution.violation)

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
        typical_violation[TERM_CAPS] = TYPICAL_SHARE_OVER_CAP / len(network.orders)
        per_unit = network.scales.typical_price / typical_violation
        self.state.strict = False
        self.state.penalty, self.state.least_penalty = FIRST_PENALTY * per_unit, LEAST_PENALTY * per_unit
        # Below this, it would pay to close far routes by overloading the others.
        self.state.least_penalty[TRUCK_LOAD] += network.scales.haul_per_tonne

    def build(self, courses: Iterable[Course], keys: Floats, should_stop: StopCheck) -> None:
        """Start from those of `courses` that fit, and insert the other stops in the order of their keys."""
        network, problem = self.network, self.network.problem
        is_waiting = np.arange(problem.site_count) >= network.gateway_count
        transfer.clear(problem, self.state)
        self.state.own_count = len(network.orders)
        self.state.own[: len(network.orders)] = np.flatnonzero(is_waiting)
        for gateway, truck, stops in courses:
            fleet = problem.gateways[gateway].fleet
            if stops and self.state.trucks_out[truck, fleet] < problem.trucks[truck].available[fleet]:
                is_waiting[list(stops)] = False
                transfer.add_route(problem, self.state, gateway, truck, np.array(stops, np.int64))
        sites = np.flatnonzero(is_waiting)
        sites = sites[keys[sites - network.gateway_count].argsort(kind="stable")]
        for first in range(0, len(sites), CENTERS_PER_CALL):
            give_up_if(should_stop)
            transfer.add_stops(network.problem, self.state, sites[first : first + CENTERS_PER_CALL])
        transfer.settle(network.problem, self.state)

    def move_to(self, solution: Solution) -> None:
        self.assemble([all_of(solution)])

    def assemble(self, portions: Iterable[Portion]) -> None:
        """Make these, and nothing else, the cat's position."""
        transfer.clear(self.network.problem, self.state)
        for portion in portions:
            transfer.take_routes(self.network.problem, self.state, *portion)
        transfer.settle(self.network.problem, self.state)

    def learn_from(self, solution: Solution) -> None:
        """Take over its routes wherever they serve the same stops for less."""
        if not self.network.problem.movable_count:
            take_better_regions(self.network.problem, self.state, solution)

    def improve(self, steps: int, done: Callable[[], bool], model: Solution | None = None) -> None:
        """With a `model`, each step tries a few of its routes.

        It searches in short calls, so that a stop is answered. How the steps are cut changes no result.
        """
        leader, graft_size = (self.state.kept, 0) if model is None else (model, MOST_ROUTES_GRAFTED)
        while steps > 0 and not done():
            # By the wall clock, waiting for a busy window's GIL would shrink every call to one step.
            count, start = min(steps, self._steps_per_call), time.thread_time()
            anneal(self.network.problem, self.state, leader, count, graft_size)
            steps -= count
            pace = count / max(time.thread_time() - start, 1e-6)
            self._steps_per_call = max(1, min(4 * self._steps_per_call, int(pace * self.seconds_per_call)))

    def routes(self, solution: Solution) -> list[Route]:
        """The solution's routes, gateway by gateway, with the times that score best."""
        self.move_to(solution)
        courses = sorted(self._courses().items(), key=lambda item: (item[1].gateway, min(item[1].sites)))
        longest = max((len(course.sites) for _, course in courses), default=0)
        table = np.empty(min(longest * (WINDOW_EDGES * longest + 3), MOST_WAIT_TABLE_CELLS), np.uint8)
        known, self._known_routes = self._known_routes, {}
        for index, course in courses:
            self._known_routes[course] = known.get(course) or self._timed_route(index, course, table)
        return list(self._known_routes.values())

    def _timed_route(self, index: int, course: Course, table: Flags) -> Route:
        network, problem = self.network, self.network.problem
        if not (problem.needs_pauses or problem.waiting):
            return network.route(course)
        transfer.exact_times(problem, self.state, index, table)
        if problem.needs_pauses:
            return network.route_with_pauses(course, self.state.trip)
        return network.route(
            course, np.diff(self.state.schedule.delay_h[: len(course.sites)], prepend=0.0).tolist()
        )

    def _courses(self) -> dict[int, Course]:
        now = self.state.now
        following, used = (
            now.visits["next"][: self.network.problem.site_count].tolist(),
            now.routes[: now.route_count],
        )
        courses = {}
        for index, (size, gateway, truck, first) in enumerate(
            zip(*(used[field].tolist() for field in ("size", "gateway", "truck", "first")), strict=True)
        ):
            if size:
                sites = accumulate(range(size - 1), lambda site, _: following[site], initial=first)
                courses[index] = Course(gateway, truck, tuple(sites))
        return courses
