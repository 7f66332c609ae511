"""A route's times under drivers' hours and opening hours.

Insertions are priced by the scheduler's quick rule. Before a step is judged, its routes are polished: they
get the best schedule that is found. That is slow, so its results are remembered.
"""

import math

import numpy as np

from core.evaluation.scheduling.records import Clock, Itinerary
from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.legs import drive_from, drive_into
from core.optimize.routes.costing.prices import route_price
from core.optimize.routes.costing.scheduling import (
    copy_clock,
    depart,
    least_pauses_h,
    plan_pauses,
    price_of,
    quick_return,
    quick_step,
)
from core.optimize.routes.costing.timeline import driving_h
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import HOURS, MEMORY_BITS, Cat, Place, RouteRecord, Timing
from core.optimize.routes.randomness import mixed

CURABLE_DISSATISFACTION = 0.3  # the most that polishing is hoped to gain on a route
CURABLE_IDLING = 0.3  # and the share of its waits
LASTING_DELAY = 0.7  # the share of a delay that later waits are not expected to absorb


@linked
def refresh_clocks(problem: Problem, cat: Cat, route: RouteRecord) -> None:
    clock, truck, start = cat.trip.clock, problem.trucks[route.truck], problem.gateways[route.gateway].start
    depart(clock, problem, truck.duty, start, start.ready_h)
    here, site, busy_h, earliness = route.gateway, route.first, clock.now_h - clock.left_h, 0.0
    for _ in range(route.size):
        stop, before = problem.stops[site], clock.dissatisfaction
        quick_step(clock, problem, truck.duty, driving_h(truck, drive_from(problem, here, site)), stop)
        copy_clock(clock, cat.now.clocks[site])
        busy_h += stop.unload_h
        earliness += max(0.0, clock.dissatisfaction - before) if clock.now_h < stop.start_h else 0.0
        here, site = site, cat.now.visits[site].next
    quick_return(clock, truck.duty, driving_h(truck, drive_from(problem, here, route.gateway)))
    cat.now.visits[route.first].earliness = earliness
    driven_h = clock.route_drive_h - start.clock.route_drive_h
    route.busy_h = busy_h + driven_h + least_pauses_h(truck.duty, driven_h, driven_h)
    _set_timing(route.quick, clock)
    _adopt(route, route.quick)
    route.is_polished = False


@linked
def polish(problem: Problem, cat: Cat, route: RouteRecord) -> None:
    if route.size and not route.is_polished:
        list_stops(cat, route, NONE, NONE)
        _adopt(route, best_timing(problem, cat, route.gateway, route.truck))
        route.price, route.is_polished = route_price(problem, route), True


@inlined
def polishing_gain(problem: Problem, cat: Cat, route: RouteRecord) -> float:
    """About the most that polishing could save."""
    if route.is_polished or not route.size:
        return 0.0
    idle_price = problem.trucks[route.truck].duty.hourly_price * max(0.0, route.duration_h - route.busy_h)
    curable = problem.dissatisfaction_price * min(route.dissatisfaction, CURABLE_DISSATISFACTION)
    return float(CURABLE_IDLING * idle_price + curable + cat.penalty[HOURS] * route.overtime)


@inlined
def list_stops(cat: Cat, route: RouteRecord, extra: int, before: int) -> None:
    """Put the route's stops into `cat.trip`, with an extra one just before a site."""
    trip, site = cat.trip, route.first
    trip.size = 0
    for place in range(route.size + 1):
        if site == before:
            trip.sites[trip.size], trip.size = extra, trip.size + 1
        if place < route.size:
            trip.sites[trip.size], trip.size, site = site, trip.size + 1, cat.now.visits[site].next


@inlined
def measure_legs(problem: Problem, trip: Itinerary, gateway: int, truck: int) -> None:
    here = gateway
    for leg in range(trip.size + 1):
        site = trip.sites[leg] if leg < trip.size else gateway
        trip.leg_h[leg], here = driving_h(problem.trucks[truck], drive_from(problem, here, site)), site


@inlined
def best_timing(problem: Problem, cat: Cat, gateway: int, truck: int) -> Timing:
    """Of the stops in `cat.trip`."""
    return cat.memory[_remember(problem, cat, gateway, truck)].timing


@linked
def _remember(problem: Problem, cat: Cat, gateway: int, truck: int) -> int:
    """Returns where."""
    trip, key = cat.trip, mixed(mixed(np.uint64(0), gateway), truck)
    for place in range(trip.size):
        key = mixed(key, trip.sites[place])
    slot = int(np.int64(key >> np.uint64(64 - MEMORY_BITS)))
    memory = cat.memory[slot]
    if memory.key != key:
        measure_legs(problem, trip, gateway, truck)
        plan_pauses(problem, problem.trucks[truck].duty, problem.gateways[gateway].start, trip)
        memory.key = key
        _set_timing(memory.timing, trip.best)
    return slot


@inlined
def timing_price(problem: Problem, cat: Cat, truck: int, timing: Timing) -> float:
    hourly = problem.trucks[truck].duty.hourly_price * timing.duration_h
    return float(
        hourly + problem.dissatisfaction_price * timing.dissatisfaction + cat.penalty[HOURS] * timing.overtime
    )


@inlined
def pause_price(problem: Problem, cat: Cat, site: int, place: Place, budget: float) -> float:
    """What an inserted stop does to the times; any value from `budget` up may stand for a higher one."""
    route, stop, clock = cat.now.routes[place.route], problem.stops[site], cat.trip.clock
    truck, start = problem.trucks[route.truck], problem.gateways[route.gateway].start
    duty, in_h = truck.duty, driving_h(truck, drive_into(problem, place.start, site))
    added_h = (
        in_h
        + stop.unload_h
        + driving_h(truck, drive_from(problem, site, place.end) - drive_from(problem, place.start, place.end))
    )
    least = duty.hourly_price * (route.busy_h + added_h - route.quick.duration_h)
    if not duty.may_wait:
        least -= problem.dissatisfaction_price * route.dissatisfaction + cat.penalty[HOURS] * route.overtime
    if least >= budget:
        return math.inf
    if cat.is_thorough:
        list_stops(cat, route, site, place.end)
        before = duty.hourly_price * route.duration_h + problem.dissatisfaction_price * route.dissatisfaction
        timing = best_timing(problem, cat, route.gateway, route.truck)
        return float(
            timing_price(problem, cat, route.truck, timing) - before - cat.penalty[HOURS] * route.overtime
        )
    if place.start < problem.gateway_count:
        depart(clock, problem, duty, start, start.ready_h)
    else:
        copy_clock(cat.now.clocks[place.start], clock)
    quick_step(clock, problem, duty, in_h, stop)
    here, site = site, place.end
    while site >= problem.gateway_count:
        quick_step(
            clock, problem, duty, driving_h(truck, drive_from(problem, here, site)), problem.stops[site]
        )
        old = cat.now.clocks[site]
        harm = problem.dissatisfaction_price * (clock.dissatisfaction - old.dissatisfaction)
        harm += cat.penalty[HOURS] * (clock.violation_h - old.violation_h)
        delay_h = (clock.now_h - clock.left_h) - (old.now_h - old.left_h)
        if max(least, LASTING_DELAY * duty.hourly_price * delay_h) + harm >= budget:
            return math.inf
        here, site = site, cat.now.visits[site].next
    quick_return(clock, duty, driving_h(truck, drive_from(problem, here, route.gateway)))
    after = price_of(clock, duty) + cat.penalty[HOURS] * clock.violation_h
    return float(after - timing_price(problem, cat, route.truck, route.quick))


@inlined
def _set_timing(timing: Timing, clock: Clock) -> None:
    timing.duration_h, timing.overtime = clock.now_h - clock.left_h, clock.violation_h
    timing.dissatisfaction = clock.dissatisfaction


@inlined
def _adopt(route: RouteRecord, timing: Timing) -> None:
    route.duration_h, route.overtime, route.dissatisfaction = (
        timing.duration_h,
        timing.overtime,
        timing.dissatisfaction,
    )
