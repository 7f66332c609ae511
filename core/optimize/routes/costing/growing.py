"""A legal route that grows at its end, waiting for each window. The plain split builds these."""

import math

from core.evaluation.scheduling.records import Clock, Itinerary
from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.hours import measure_legs
from core.optimize.routes.costing.legs import drive_from, gaps, km_from
from core.optimize.routes.costing.loads import add_load, route_overload, set_load
from core.optimize.routes.costing.prices import route_price
from core.optimize.routes.costing.scheduling import (
    copy_clock,
    depart,
    dissatisfaction,
    outside_h,
    plan_quickly,
    quick_return,
    quick_step,
    write_pauses,
)
from core.optimize.routes.costing.timeline import advance, driving_h, overtime, wait_for_window
from core.optimize.routes.problem.records import Problem
from core.optimize.routes.problem.state import RouteRecord


class GrowingRoute:
    figures: RouteRecord
    out_km: float
    """Up to the last stop, as is `clock`."""
    clock: Clock
    back: Clock
    wait_h: float
    """Before the last stop, where there are no pauses."""


@inlined
def begin(problem: Problem, growing: GrowingRoute, gateway: int, truck: int) -> None:
    route, start = growing.figures, problem.gateways[gateway].start
    route.gateway, route.truck, route.last, route.size = gateway, truck, gateway, 0
    route.shares = route.tonne_km = growing.out_km = 0.0
    set_load(route.load, 0.0, 0.0, 0.0)
    depart(growing.clock, problem, problem.trucks[truck].duty, start, start.ready_h)


@inlined
def extend(problem: Problem, growing: GrowingRoute, site: int) -> bool:
    """Returns whether the route still keeps the rules, the way back aside."""
    route, clock, stop = growing.figures, growing.clock, problem.stops[site]
    truck, leg_km, drive = (
        problem.trucks[route.truck],
        km_from(problem, route.last, site),
        drive_from(problem, route.last, site),
    )
    if problem.needs_pauses:
        quick_step(clock, problem, truck.duty, driving_h(truck, drive), stop)
    else:
        soonest_h = advance(clock.now_h, truck, drive, stop)
        growing.wait_h = wait_for_window(problem, stop, soonest_h)
        clock.now_h = soonest_h + growing.wait_h
        clock.left_h += growing.wait_h if route.size == 0 else 0.0
        clock.dissatisfaction += dissatisfaction(stop, clock.now_h)
        clock.violation_h += outside_h(stop, clock.now_h)
    route.last, route.size, route.shares = site, route.size + 1, route.shares + stop.share
    add_load(route.load, stop.load)
    growing.out_km += leg_km
    route.tonne_km += growing.out_km * stop.load.tonnes
    late_h = clock.violation_h + overtime(truck, clock.now_h - clock.left_h)
    return gaps(leg_km) + route_overload(problem, truck, route) + late_h == 0


@inlined
def closed_price(problem: Problem, growing: GrowingRoute) -> float:
    """With the way back. It is infinite if that breaks a rule."""
    route, back = growing.figures, growing.back
    truck, back_km = problem.trucks[route.truck], km_from(problem, route.last, route.gateway)
    copy_clock(growing.clock, back)
    quick_return(back, truck.duty, driving_h(truck, drive_from(problem, route.last, route.gateway)))
    route.km, route.duration_h = growing.out_km + back_km, back.now_h - back.left_h
    route.dissatisfaction = back.dissatisfaction
    return math.inf if gaps(back_km) or back.violation_h else route_price(problem, route)


@inlined
def quick_pauses(problem: Problem, trip: Itinerary, gateway: int, truck: int) -> None:
    """The pauses that the stops in `trip` had when the route grew."""
    measure_legs(problem, trip, gateway, truck)
    plan_quickly(problem, problem.trucks[truck].duty, problem.gateways[gateway].start, trip)
    write_pauses(problem, problem.trucks[truck].duty, problem.gateways[gateway].start, trip)
