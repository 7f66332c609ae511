"""The figures of one route."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.costing.hours import polish, refresh_clocks
from core.optimize.routes.costing.legs import gaps, length
from core.optimize.routes.costing.loads import book, route_overload, set_load, take_in
from core.optimize.routes.costing.prices import road_price, route_price
from core.optimize.routes.costing.timeline import refresh_times
from core.optimize.routes.problem.records import NONE, LegTables, Problem
from core.optimize.routes.problem.state import Cat, RouteRecord


@subroutine
def refresh(problem: Problem, legs: LegTables, cat: Cat, index: int) -> None:
    """Work out a changed route's figures. An empty route gives its truck back."""
    route = cat.now.routes[index]
    if route.size == 0:
        book(problem, cat, route, -1)
        route.truck = NONE
        set_load(route.load, 0.0, 0.0, 0.0)
        return
    take_in(cat.intake, problem.gateways[route.gateway], route.load, -1.0)
    _measure(problem, legs, cat, route)
    if not problem.plain_loads:
        _measure_bulk(problem, cat, route)
    take_in(cat.intake, problem.gateways[route.gateway], route.load, 1.0)
    route.overload = route_overload(problem, problem.trucks[route.truck], route)
    route.overtime = route.dissatisfaction = 0.0
    if problem.needs_pauses:
        refresh_clocks(problem, legs, cat, route)
    elif problem.needs_times:
        refresh_times(problem, legs, cat, route)
    route.price = route_price(problem, route)
    if cat.is_thorough:
        polish(problem, legs, cat, route)


@inlined
def _measure(problem: Problem, legs: LegTables, cat: Cat, route: RouteRecord) -> None:
    tonnes, tonne_km, km, missing = 0.0, 0.0, 0.0, 0
    here, site = route.gateway, route.first
    for _ in range(route.size):
        visit, stop_t = cat.now.visits[site], problem.stops[site].load.tonnes
        visit.leg_km = leg_km = legs.km[here, site]
        visit.km = km = km + length(leg_km)
        visit.dropped_t = tonnes = tonnes + stop_t
        missing += gaps(leg_km)
        tonne_km += km * stop_t
        here, site = site, visit.next
    route.back_km = legs.km[here, route.gateway]
    route.load.tonnes, route.tonne_km, route.km = tonnes, tonne_km, km + length(route.back_km)
    route.gaps, route.shares = missing + gaps(route.back_km), route.size


@inlined
def _measure_bulk(problem: Problem, cat: Cat, route: RouteRecord) -> None:
    m3, pallets, shares, site = 0.0, 0.0, 0.0, route.first
    for _ in range(route.size):
        stop, site = problem.stops[site], cat.now.visits[site].next
        m3, pallets, shares = m3 + stop.load.m3, pallets + stop.load.pallets, shares + stop.share
    route.load.m3, route.load.pallets, route.shares = m3, pallets, shares


@inlined
def truck_change_price(problem: Problem, route: RouteRecord, truck: int) -> float:
    """What the same drive costs more on another type of truck."""
    own, other = problem.trucks[route.truck].price, problem.trucks[truck].price
    return road_price(problem, other, route) - road_price(problem, own, route)


@inlined
def fits_truck(problem: Problem, route: RouteRecord, truck: int) -> bool:
    return route_overload(problem, problem.trucks[truck], route) == 0
