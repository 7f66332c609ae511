"""From two keys for each center to routes: choose ports, then cut each port's sequence at the best places."""

import math
from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats, Ints
from core.model import Route
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.compiled.records import new_record
from core.optimize.routes.costing.growing import GrowingRoute, begin, closed_price, extend
from core.optimize.routes.costing.legs import length
from core.optimize.routes.costing.loads import port_overload
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.records import NONE, UNLIMITED, LegTables, Problem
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


class Decoder:
    def __init__(self, network: Network) -> None:
        self.network, count = network, len(network.centers)
        self._giant = GiantRoute(*np.zeros((2, count), np.int64))
        self._tonnes = np.zeros(network.gateway_count)
        left_out, previous, truck = np.zeros((3, count + 1), np.int64)
        trucks_used = np.zeros((count + 1, network.problem.truck_count), np.int64)
        self._cuts = Cuts(left_out, np.zeros(count + 1), previous, truck, trucks_used)
        self._route = new_record(GrowingRoute)

    def decode(self, keys: Floats) -> tuple[int, float]:
        """The stops left out and the price."""
        problem, legs, count = self.network.problem, self.network.legs, self.network.gateway_count
        gateway_keys, order_keys = keys.reshape(2, -1)
        order = order_keys.argsort(kind="stable")
        gateways = np.minimum((gateway_keys[order] * count).astype(np.int64), count - 1)
        _respect_port_capacity(problem, legs, GiantRoute(order + count, gateways), self._tonnes)
        by_gateway = gateways.argsort(kind="stable")
        self._giant = GiantRoute(order[by_gateway] + count, gateways[by_gateway])
        _split(problem, legs, self._giant, self._cuts, self._route)
        return int(self._cuts.left_out[-1]), float(self._cuts.price[-1])

    def routes(self, keys: Floats) -> list[Route]:
        self.decode(keys)
        network, routes, end = self.network, [], len(self._giant.sites)
        while end:
            start, truck = int(self._cuts.previous[end]), int(self._cuts.truck[end])
            if truck != NONE:
                gateway, sites = int(self._giant.gateways[start]), self._giant.sites[start:end]
                waits_h = np.zeros(len(sites))
                self._route.gateway, self._route.truck = gateway, truck
                _find_waits(network.problem, network.legs, self._route, sites, waits_h)
                routes.append(network.route(gateway, truck, sites.tolist(), waits_h.tolist()))
            end = start
        return routes[::-1]


@kernel
def _find_waits(problem: Problem, legs: LegTables, route: GrowingRoute, sites: Ints, waits_h: Floats) -> None:
    begin(problem, route, route.gateway, route.truck)
    for place in range(len(sites)):
        extend(problem, legs, route, sites[place])
        waits_h[place] = route.wait_h


@kernel
def _respect_port_capacity(problem: Problem, legs: LegTables, giant: GiantRoute, tonnes: Floats) -> None:
    """A full port passes a stop to the nearest one with room. With none, its gateway becomes NONE."""
    for gateway in range(problem.gateway_count):
        tonnes[gateway] = 0.0
    for place in range(len(giant.sites)):
        site, choice = giant.sites[place], giant.gateways[place]
        stop_t = problem.stops[site].tonnes
        if port_overload(problem.gateways[choice], tonnes[choice] + stop_t):
            choice, least_km = NONE, UNLIMITED
            for gateway in range(problem.gateway_count):
                km = length(legs.km[gateway, site])
                if km < least_km and not port_overload(problem.gateways[gateway], tonnes[gateway] + stop_t):
                    choice, least_km = gateway, km
        giant.gateways[place] = choice
        if choice != NONE:
            tonnes[choice] += stop_t


@kernel
def _split(problem: Problem, legs: LegTables, giant: GiantRoute, cuts: Cuts, route: GrowingRoute) -> None:
    """A shortest path over the places to cut (Prins, 2004), where each arc is one route."""
    count = len(giant.sites)
    for end in range(1, count + 1):
        cuts.left_out[end] = count + 1
    for start in range(count):
        previous, gateway = cuts.previous[start], giant.gateways[start]
        same_port = start > 0 and giant.gateways[start - 1] == gateway
        for truck in range(problem.truck_count):
            used = cuts.trucks_used[previous, truck] + (cuts.truck[start] == truck) if same_port else 0
            cuts.trucks_used[start, truck] = used
        _offer(cuts, start, start + 1, NONE, 0.0)
        for truck in range(problem.truck_count if gateway != NONE else 0):
            if cuts.trucks_used[start, truck] < problem.trucks[truck].available[gateway]:
                begin(problem, route, gateway, truck)
                end = start
                while (
                    end < count
                    and giant.gateways[end] == gateway
                    and extend(problem, legs, route, giant.sites[end])
                ):
                    end += 1
                    _offer(cuts, start, end, truck, closed_price(problem, legs, route))


@inlined
def _offer(cuts: Cuts, start: int, end: int, truck: int, price: float) -> None:
    left_out, price = cuts.left_out[start] + (truck == NONE), cuts.price[start] + price
    if price < math.inf and (left_out, price) < (cuts.left_out[end], cuts.price[end]):
        cuts.left_out[end], cuts.price[end] = left_out, price
        cuts.previous[end], cuts.truck[end] = start, truck


def warm_up() -> None:
    network = Network(*sample_task())
    Decoder(network).routes(np.zeros(2 * len(network.centers)))
