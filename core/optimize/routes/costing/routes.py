"""The figures of one route."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.costing.legs import gaps, length
from core.optimize.routes.costing.loads import book, overload
from core.optimize.routes.costing.prices import air_price, truck_price
from core.optimize.routes.costing.timeline import refresh_times
from core.optimize.routes.problem.records import NONE, LegTables, Problem
from core.optimize.routes.problem.state import Cat, RouteRecord


@subroutine
def refresh(problem: Problem, legs: LegTables, cat: Cat, index: int) -> None:
    """Work out a changed route's figures. An empty route gives its truck back."""
    route = cat.now.routes[index]
    if route.size == 0:
        book(cat, route, -1)
        route.truck, route.tonnes = NONE, 0.0
        return
    _measure(problem, legs, cat, route)
    truck = problem.trucks[route.truck]
    route.overload = overload(truck, route.tonnes)
    route.overtime = route.dissatisfaction = 0.0
    if problem.has_windows or problem.limits_duration:
        refresh_times(problem, legs, cat, route)
    route.price = (
        air_price(problem.gateways[route.gateway].price, route.size, route.tonnes)
        + truck_price(truck.price, route.km, route.tonne_km)
        + problem.dissatisfaction_price * route.dissatisfaction
    )


@inlined
def _measure(problem: Problem, legs: LegTables, cat: Cat, route: RouteRecord) -> None:
    tonnes, tonne_km, km, missing = 0.0, 0.0, 0.0, 0
    here, site = route.gateway, route.first
    for _ in range(route.size):
        visit, stop_t = cat.now.visits[site], problem.stops[site].tonnes
        visit.leg_km = leg_km = legs.km[here, site]
        visit.km = km = km + length(leg_km)
        visit.dropped_t = tonnes = tonnes + stop_t
        missing += gaps(leg_km)
        tonne_km += km * stop_t
        here, site = site, visit.next
    route.back_km = legs.km[here, route.gateway]
    cat.gateway_t[route.gateway] += tonnes - route.tonnes
    route.tonnes, route.tonne_km, route.km = tonnes, tonne_km, km + length(route.back_km)
    route.gaps = missing + gaps(route.back_km)


@inlined
def truck_change_price(problem: Problem, route: RouteRecord, truck: int) -> float:
    """What the same drive costs more on another type of truck."""
    own, other = problem.trucks[route.truck].price, problem.trucks[truck].price
    return truck_price(other, route.km, route.tonne_km) - truck_price(own, route.km, route.tonne_km)


@inlined
def fits_truck(problem: Problem, route: RouteRecord, truck: int) -> bool:
    return overload(problem.trucks[truck], route.tonnes) == 0
