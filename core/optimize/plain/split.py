"""From two keys for each center to routes: choose ports, then cut each port's sequence at the best places."""

import math
from typing import NamedTuple

import numpy as np

from core.evaluation.scheduling.records import UNLIMITED, Itinerary
from core.geometry.arrays import Floats, Ints
from core.model import Route
from core.optimize.compiled.kernels import inlined, kernel, link_subroutines
from core.optimize.compiled.records import new_record
from core.optimize.routes.costing.air import total_premium
from core.optimize.routes.costing.growing import GrowingRoute, begin, closed_price, extend, quick_pauses
from core.optimize.routes.costing.legs import km_from, length
from core.optimize.routes.costing.loads import added_crowding, clear_intake, take_in
from core.optimize.routes.problem.network import Course, Network
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Intake
from core.optimize.task import sample_task


class GiantRoute(NamedTuple):
    """All stops in one row, those of a gateway together."""

    sites: Ints
    gateways: Ints


class Cuts(NamedTuple):
    """The best way found to deal with the first so many stops of the giant route."""

    left_out: Ints
    price: Floats
    previous: Ints
    truck: Ints
    """The type that drives from `previous` to here, or NONE if that stop is left out."""
    trucks_used: Ints


class Workspace:
    growing: GrowingRoute
    intake: Intake
    trip: Itinerary


class Decoder:
    def __init__(self, network: Network) -> None:
        link_subroutines()
        self.network, count = network, len(network.orders)
        self._giant = GiantRoute(*np.zeros((2, count), np.int64))
        left_out, previous, truck = np.zeros((3, count + 1), np.int64)
        trucks_used = np.zeros((count + 1, network.problem.truck_count), np.int64)
        self._cuts = Cuts(left_out, np.zeros(count + 1), previous, truck, trucks_used)
        self._work = new_record(Workspace)
        self._work.intake.aim_service = NONE

    def decode(self, keys: Floats) -> tuple[int, float]:
        """The stops left out and the price."""
        problem, count = self.network.problem, self.network.gateway_count
        gateway_keys, order_keys = keys.reshape(2, -1)
        order = order_keys.argsort(kind="stable")
        gateways = np.minimum((gateway_keys[order] * count).astype(np.int64), count - 1)
        _respect_capacities(problem, GiantRoute(order + count, gateways), self._work)
        by_gateway = gateways.argsort(kind="stable")
        self._giant = GiantRoute(order[by_gateway] + count, gateways[by_gateway])
        price = _split(problem, self._giant, self._cuts, self._work)
        return int(self._cuts.left_out[-1]), price

    def routes(self, keys: Floats) -> list[Route]:
        """The whole plan's, with the locked ones."""
        self.decode(keys)
        routes, end = [], len(self._giant.sites)
        while end:
            start, truck = int(self._cuts.previous[end]), int(self._cuts.truck[end])
            if truck != NONE:
                routes.append(
                    self._route(
                        Course(int(self._giant.gateways[start]), truck, self._giant.sites[start:end].tolist())
                    )
                )
            end = start
        return self.network.with_locked(routes[::-1])

    def _route(self, course: Course) -> Route:
        network, trip, waits_h = self.network, self._work.trip, np.zeros(len(course.sites))
        trip.size, trip.sites[: len(course.sites)] = len(course.sites), course.sites
        _find_times(network.problem, self._work, course.gateway, course.truck, waits_h)
        return (
            network.route_with_pauses(course, trip)
            if network.problem.needs_pauses
            else network.route(course, waits_h.tolist())
        )


@kernel
def _find_times(problem: Problem, work: Workspace, gateway: int, truck: int, waits_h: Floats) -> None:
    if problem.needs_pauses:
        quick_pauses(problem, work.trip, gateway, truck)
        return
    begin(problem, work.growing, gateway, truck)
    for place in range(work.trip.size):
        extend(problem, work.growing, work.trip.sites[place])
        waits_h[place] = work.growing.wait_h


@kernel
def _respect_capacities(problem: Problem, giant: GiantRoute, work: Workspace) -> None:
    """A gateway that is full, or has no trucks, passes a stop to the nearest one that will do.

    With none, its gateway becomes NONE.
    """
    clear_intake(problem, work.intake)
    for place in range(len(giant.sites)):
        site, choice = giant.sites[place], giant.gateways[place]
        if not _will_do(problem, work, choice, site):
            choice, least_km = NONE, UNLIMITED
            for gateway in range(problem.gateway_count):
                km = length(km_from(problem, gateway, site))
                if km < least_km and _will_do(problem, work, gateway, site):
                    choice, least_km = gateway, km
        giant.gateways[place] = choice
        if choice != NONE:
            take_in(work.intake, problem.gateways[choice], problem.stops[site].load, 1.0)


@inlined
def _will_do(problem: Problem, work: Workspace, gateway: int, site: int) -> bool:
    has_trucks = False
    for truck in range(problem.truck_count):
        has_trucks |= problem.trucks[truck].available[problem.gateways[gateway].fleet] > 0
    return has_trucks and not added_crowding(
        problem, work.intake, problem.gateways[gateway], problem.stops[site].load.tonnes
    )


@kernel
def _split(problem: Problem, giant: GiantRoute, cuts: Cuts, work: Workspace) -> float:
    """A shortest path over the places to cut (Prins, 2004), with one route an arc. Returns its price."""
    count, route = len(giant.sites), work.growing
    for end in range(1, count + 1):
        cuts.left_out[end] = count + 1
    for start in range(count):
        previous, gateway = cuts.previous[start], giant.gateways[start]
        fleet = _fleet(problem, gateway)
        same_fleet = start > 0 and _fleet(problem, giant.gateways[start - 1]) == fleet
        for truck in range(problem.truck_count):
            used = cuts.trucks_used[previous, truck] + (cuts.truck[start] == truck) if same_fleet else 0
            cuts.trucks_used[start, truck] = used
        _offer(cuts, start, start + 1, NONE, 0.0)
        for truck in range(problem.truck_count if gateway != NONE else 0):
            if cuts.trucks_used[start, truck] < problem.trucks[truck].available[fleet]:
                begin(problem, route, gateway, truck)
                end = start
                while (
                    end < count
                    and giant.gateways[end] == gateway
                    and extend(problem, route, giant.sites[end])
                ):
                    end += 1
                    _offer(cuts, start, end, truck, closed_price(problem, route))
    return float(cuts.price[count] + _premium(problem, giant, cuts, work.intake))


@inlined
def _fleet(problem: Problem, gateway: int) -> int:
    return NONE if gateway == NONE else problem.gateways[gateway].fleet


@inlined
def _premium(problem: Problem, giant: GiantRoute, cuts: Cuts, intake: Intake) -> float:
    """The stops that are left out do not fly."""
    end = len(giant.sites) if problem.service_count else 0
    while end:
        if cuts.truck[end] == NONE and giant.gateways[end - 1] != NONE:
            take_in(
                intake,
                problem.gateways[giant.gateways[end - 1]],
                problem.stops[giant.sites[end - 1]].load,
                -1.0,
            )
        end = cuts.previous[end]
    return problem.air_cost_price * total_premium(problem, intake)


@inlined
def _offer(cuts: Cuts, start: int, end: int, truck: int, price: float) -> None:
    left_out, price = cuts.left_out[start] + (truck == NONE), cuts.price[start] + price
    if price < math.inf and (left_out, price) < (cuts.left_out[end], cuts.price[end]):
        cuts.left_out[end], cuts.price[end] = left_out, price
        cuts.previous[end], cuts.truck[end] = start, truck


def warm_up() -> None:
    network = Network(*sample_task())
    Decoder(network).routes(np.zeros(2 * len(network.orders)))
