"""What it costs to put a center into a tour. The cheapest place found so far is `cat.choice`."""

import numpy as np

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.waits import dissatisfaction, outside_h
from core.optimize.routes.dice import uniform
from core.optimize.routes.problem.records import (
    HOURS,
    MISSING_ROADS,
    NONE,
    PORT_LOAD,
    TRUCK_LOAD,
    UNLIMITED,
    Cat,
    Center,
    Legs,
    Problem,
    Site,
    Tour,
)
from core.optimize.routes.tours import excess, has_truck

BLINK_RATE = 0.01  # now and then the best place is overlooked, which varies the repairs


@inlined
def consider_tour(problem: Problem, legs: Legs, cat: Cat, site: int, index: int, ends_only: bool) -> None:
    """Try the places in one tour. Cost and CO2e take constant time; windows are walked only if need be."""
    tour, visits, demand = cat.now.tours[index], cat.now.visits, problem.centers[site].demand
    kind, base = _truck_for(problem, cat, tour, demand)
    # A detour can also pay: it may cure stops that are too early, or bridge a missing road.
    curable = cat.penalty[MISSING_ROADS] * tour.gaps
    if problem.has_windows and not problem.waiting:
        curable += cat.penalty[HOURS] * tour.overtime
    hope = curable + problem.dissatisfaction_price * visits[tour.first].early
    if base - hope >= cat.choice.price:
        return
    base += _port_price(problem, cat, tour.port, demand)
    bar = cat.choice.price - base + hope
    per_km, per_tkm = problem.trucks[kind].price_per_km, problem.trucks[kind].price_per_tkm
    km_from, km_to, port = legs.km[site], legs.km_to[site], np.uint32(tour.port)
    after, before, km, aboard = port, np.uint32(tour.first), 0.0, tour.load
    while bar > 0:
        old_km = tour.back_km if before == port else visits[before].leg_km
        in_km, out_km = km_to[after], km_from[before]
        detour = abs(in_km) + abs(out_km) - abs(old_km)
        price = per_km * detour + per_tkm * (demand * (km + abs(in_km)) + aboard * detour)
        if price < bar:
            price += base + cat.penalty[MISSING_ROADS] * (int(in_km < 0) + int(out_km < 0) - int(old_km < 0))
            if problem.has_windows or problem.has_shifts:
                budget = cat.choice.price - price + curable
                price += _time_price(problem, legs, cat, tour, site, after, before, budget)
            if price < cat.choice.price and uniform(cat) > BLINK_RATE:
                _choose(cat, price, index, after, port, kind)
                bar = price - base + hope
        if before == port:
            return
        after = np.uint32(tour.last) if ends_only else before
        before, km, aboard = visits[after].next, visits[after].km, tour.load - visits[after].dropped


@inlined
def consider_new_tour(problem: Problem, legs: Legs, cat: Cat, site: int, port: int, kind: int) -> None:
    center, truck = problem.centers[site], problem.trucks[kind]
    out_km, back_km = legs.km_to[site, port], legs.km[site, port]
    price = truck.price + truck.price_per_km * (abs(out_km) + abs(back_km))
    if price >= cat.choice.price or not has_truck(problem, cat, port, kind):
        return
    price += truck.price_per_tkm * center.demand * abs(out_km) + _port_price(
        problem, cat, port, center.demand
    )
    price += cat.penalty[TRUCK_LOAD] * excess(center.demand, truck.capacity)
    price += cat.penalty[MISSING_ROADS] * (int(out_km < 0) + int(back_km < 0))
    out_h = legs.drive_to[site, port] * truck.pace + center.unload_h
    price += cat.penalty[HOURS] * excess(out_h + legs.drive[site, port] * truck.pace, truck.shift_h)
    if problem.has_windows:
        done_h = problem.ports[port].ready_h + out_h
        price += _miss_price(problem, cat, center, max(done_h, center.start_h) if problem.waiting else done_h)
    if price < cat.choice.price:
        _choose(cat, price, NONE, port, port, kind)


@inlined
def _choose(cat: Cat, price: float, index: int, after: Site, port: Site, truck: int) -> None:
    choice = cat.choice
    choice.price, choice.tour, choice.after, choice.port, choice.truck = price, index, after, port, truck


@inlined
def _port_price(problem: Problem, cat: Cat, index: int, demand: float) -> float:
    port, load = problem.ports[index], cat.port_load[index]
    over = excess(load + demand, port.capacity) - excess(load, port.capacity)
    return float(port.price + port.price_per_t * demand + cat.penalty[PORT_LOAD] * over)


@inlined
def _truck_for(problem: Problem, cat: Cat, tour: Tour, demand: float) -> tuple[int, float]:
    """The truck to take the extra load, and the price of overloading it or of changing to it."""
    own, load = problem.trucks[tour.truck], tour.load + demand
    best, least = tour.truck, cat.penalty[TRUCK_LOAD] * (excess(load, own.capacity) - tour.overload)
    if least > 0 and problem.truck_count > 1:
        for kind in range(problem.truck_count):
            other = problem.trucks[kind]
            if other.capacity > own.capacity and has_truck(problem, cat, tour.port, kind):
                price = other.price - own.price + (other.price_per_km - own.price_per_km) * tour.km
                price += (other.price_per_tkm - own.price_per_tkm) * tour.tonne_km
                price += cat.penalty[TRUCK_LOAD] * (excess(load, other.capacity) - tour.overload)
                price += cat.penalty[HOURS] * max(0.0, excess(tour.busy_h, other.shift_h) - tour.overtime)
                if price < least:
                    best, least = kind, price
    return best, least


@inlined
def _miss_price(problem: Problem, cat: Cat, center: Center, done_h: float) -> float:
    soft = problem.dissatisfaction_price * dissatisfaction(center, done_h)
    return float(soft + cat.penalty[HOURS] * outside_h(center, done_h))


@inlined
def _time_price(
    problem: Problem, legs: Legs, cat: Cat, tour: Tour, site: int, after: Site, before: Site, budget: float
) -> float:
    """The price of the changed times; any value from `budget` up may stand for a higher one.

    It is exact without waiting. With waiting, earlier stops keep their times until the tour is refreshed.
    """
    truck, center = problem.trucks[tour.truck], problem.centers[site]
    in_h = legs.drive_to[site, after] * truck.pace + center.unload_h
    added_h = in_h + (legs.drive[site, before] - legs.drive[after, before]) * truck.pace
    overtime = excess(tour.busy_h + added_h, truck.shift_h) - excess(tour.busy_h, truck.shift_h)
    price = float(cat.penalty[HOURS] * overtime)
    if not problem.has_windows:
        return price
    at_start = after < problem.port_count
    soonest_h = in_h + (problem.ports[tour.port].ready_h if at_start else cat.now.visits[after].done_h)
    wait_h = max(0.0, center.start_h - soonest_h) if problem.waiting else 0.0
    least = UNLIMITED * UNLIMITED
    for _ in range(2):
        own = _miss_price(problem, cat, center, soonest_h + wait_h)
        others, end_delay_h = _push(problem, cat, before, added_h + wait_h, min(budget, least) - price - own)
        if problem.waiting and problem.has_shifts:
            start_h = (
                min(tour.latest_start_h, max(center.end_h, soonest_h) - in_h)
                if at_start
                else tour.latest_start_h
            )
            idle_h = tour.end_h + end_delay_h - start_h - max(truck.shift_h, tour.busy_h + added_h)
            others += _idle_price(problem, cat, idle_h)
        least = min(least, price + own + others)
        if wait_h == 0 or others <= 0 or not problem.soft_windows:
            break
        # Waiting for this window hurts later stops, so try waiting only as long as they do anyway.
        wait_h = max(0.0, cat.now.visits[before].wait_h - added_h) if before >= problem.port_count else 0.0
    return least


@inlined
def _push(problem: Problem, cat: Cat, site: Site, delay_h: float, budget: float) -> tuple[float, float]:
    """The price of delaying the stops from `site` on, and the delay that their waits do not absorb."""
    price = 0.0
    while site >= problem.port_count:
        visit, center = cat.now.visits[site], problem.centers[site]
        if problem.waiting:
            delay_h -= visit.wait_h
            if delay_h <= 0:
                return price, 0.0
        if price - problem.dissatisfaction_price * visit.early >= budget:
            return UNLIMITED * UNLIMITED, delay_h
        price += _miss_price(problem, cat, center, visit.done_h + delay_h)
        price -= _miss_price(problem, cat, center, visit.done_h)
        site = visit.next
    return price, delay_h


@inlined
def _idle_price(problem: Problem, cat: Cat, idle_h: float) -> float:
    """An estimate for waits that do not fit into the shift, and so must be cut short."""
    if idle_h <= 0:
        return 0.0
    if problem.hard_windows and not problem.soft_windows:
        return float(cat.penalty[HOURS] * idle_h)
    return float(problem.dissatisfaction_price * min(1.0, idle_h * problem.hourly_dissatisfaction))
