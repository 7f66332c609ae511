"""From two keys for each center to routes: choose ports, then cut each port's sequence at the best places."""

from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats, Ints
from core.model import Route
from core.optimize.compiled.kernels import inlined, kernel, subroutine
from core.optimize.routes.costing.waits import dissatisfaction, outside_h
from core.optimize.routes.problem.records import NONE, TOLERANCE, UNLIMITED, Legs, Problem
from core.optimize.routes.problem.search_problem import Network
from core.optimize.task import sample_task


class Labels(NamedTuple):
    """The best way found to deal with the first so many centers of the sequence."""

    left_out: Ints
    price: Floats
    previous: Ints
    truck: Ints
    """The type that drives from `previous` to here, or NONE if that center is left out."""
    trucks_used: Ints


class Decoder:
    def __init__(self, network: Network) -> None:
        self.network, count = network, len(network.centers)
        self._sequence, self._ports = np.zeros((2, count), np.int64)
        self._load = np.zeros(network.port_count)
        left_out, previous, truck = np.zeros((3, count + 1), np.int64)
        trucks_used = np.zeros((count + 1, network.problem.truck_count), np.int64)
        self._labels = Labels(left_out, np.zeros(count + 1), previous, truck, trucks_used)

    def decode(self, keys: Floats, flown_h: Floats) -> tuple[int, float]:
        """The centers left out and the price. `flown_h` is each site's drone time."""
        problem, legs = self.network.problem, self.network.legs
        port_keys, order_keys = keys.reshape(2, -1)
        order = order_keys.argsort(kind="stable")
        ports = np.minimum((port_keys[order] * problem.port_count).astype(np.int64), problem.port_count - 1)
        _respect_port_capacity(problem, legs, order + problem.port_count, ports, self._load)
        by_port = ports.argsort(kind="stable")
        self._sequence, self._ports = order[by_port] + problem.port_count, ports[by_port]
        _split(problem, legs, self._sequence, self._ports, flown_h, self._labels)
        return int(self._labels.left_out[-1]), float(self._labels.price[-1])

    def routes(self, keys: Floats, flown_h: Floats) -> list[Route]:
        self.decode(keys, flown_h)
        routes, end = [], len(self._sequence)
        while end:
            start, truck = int(self._labels.previous[end]), int(self._labels.truck[end])
            if truck != NONE:
                port, sites = int(self._ports[start]), self._sequence[start:end].tolist()
                routes.append(
                    self.network.route(port, truck, sites, self._waits(port, truck, sites, flown_h))
                )
            end = start
        return routes[::-1]

    def _waits(self, port: int, truck: int, sites: list[int], flown_h: Floats) -> list[float]:
        problem, waits = self.network.problem, []
        clock = problem.ports[port]["ready_h"]
        for here, site in zip([port, *sites], sites if problem.waiting else (), strict=False):
            center = problem.centers[site]
            clock += self.network.legs.drive[here, site] * problem.trucks[truck]["pace"] + center["unload_h"]
            waits.append(max(0.0, float(center["start_h"] - flown_h[site] - clock)))
            clock += waits[-1]
        return waits


@kernel
def _respect_port_capacity(problem: Problem, legs: Legs, sites: Ints, ports: Ints, load: Floats) -> None:
    """A full port passes a center to the nearest one with room. With none, its port becomes NONE."""
    for port in range(problem.port_count):
        load[port] = 0.0
    for place in range(len(sites)):
        site, choice = sites[place], ports[place]
        demand = problem.centers[site].demand
        if load[choice] + demand > problem.ports[choice].capacity + TOLERANCE:
            choice, least_km = NONE, UNLIMITED
            for port in range(problem.port_count):
                km = abs(legs.km[port, site])
                if km < least_km and load[port] + demand <= problem.ports[port].capacity + TOLERANCE:
                    choice, least_km = port, km
        ports[place] = choice
        if choice != NONE:
            load[choice] += demand


@kernel
def _split(problem: Problem, legs: Legs, sites: Ints, ports: Ints, flown_h: Floats, labels: Labels) -> None:
    """A shortest path over the places to cut (Prins, 2004), where each arc is one route."""
    for end in range(1, len(sites) + 1):
        labels.left_out[end] = len(sites) + 1
    for start in range(len(sites)):
        previous, port = labels.previous[start], ports[start]
        same_port = start > 0 and ports[start - 1] == port
        for truck in range(problem.truck_count):
            used = labels.trucks_used[previous, truck] + (labels.truck[start] == truck) if same_port else 0
            labels.trucks_used[start, truck] = used
        _offer(labels, start, start + 1, NONE, 0.0)
        for truck in range(problem.truck_count if port != NONE else 0):
            if labels.trucks_used[start, truck] < problem.trucks[truck].available[port]:
                _offer_routes(problem, legs, sites, ports, flown_h, labels, start, truck)


@subroutine
def _offer_routes(
    problem: Problem,
    legs: Legs,
    sites: Ints,
    ports: Ints,
    flown_h: Floats,
    labels: Labels,
    start: int,
    kind: int,
) -> None:
    """Lengthen one route stop by stop, for as long as it keeps the rules."""
    here = home = ports[start]
    truck, port = problem.trucks[kind], problem.ports[home]
    price, km, load, clock, departure_h = truck.price, 0.0, 0.0, port.ready_h, port.ready_h
    for place in range(start, len(sites)):
        site = sites[place]
        center = problem.centers[site]
        load += center.demand
        if ports[place] != home or legs.km[here, site] < 0 or load > truck.capacity + TOLERANCE:
            return
        km += legs.km[here, site]
        clock += legs.drive[here, site] * truck.pace + center.unload_h
        wait_h = max(0.0, center.start_h - flown_h[site] - clock) if problem.waiting else 0.0
        clock += wait_h
        departure_h += wait_h if place == start else 0.0
        if outside_h(center, clock + flown_h[site]) > 0 or clock - departure_h > truck.shift_h + TOLERANCE:
            return
        price += port.price + center.demand * (port.price_per_t + truck.price_per_tkm * km)
        price += problem.dissatisfaction_price * dissatisfaction(center, clock + flown_h[site])
        duration_h = clock + legs.drive[site, home] * truck.pace - departure_h
        if legs.km[site, home] >= 0 and duration_h <= truck.shift_h + TOLERANCE:
            _offer(labels, start, place + 1, kind, price + truck.price_per_km * (km + legs.km[site, home]))
        here = site


@inlined
def _offer(labels: Labels, start: int, end: int, truck: int, price: float) -> None:
    left_out, price = labels.left_out[start] + (truck == NONE), labels.price[start] + price
    if (left_out, price) < (labels.left_out[end], labels.price[end]):
        labels.left_out[end], labels.price[end] = left_out, price
        labels.previous[end], labels.truck[end] = start, truck


def warm_up() -> None:
    network = Network(*sample_task())
    Decoder(network).decode(np.zeros(2 * len(network.centers)), np.zeros(network.problem.site_count))
