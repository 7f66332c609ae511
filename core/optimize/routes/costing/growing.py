"""A legal route that grows at its end, waiting for each window. The plain split builds these."""

import math

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.legs import gaps
from core.optimize.routes.costing.loads import overload
from core.optimize.routes.costing.prices import air_price, dissatisfaction, outside_h, truck_price
from core.optimize.routes.costing.timeline import advance, driving_h, overtime, wait_for_window
from core.optimize.routes.problem.records import LegTables, Problem


class GrowingRoute:
    gateway: int
    truck: int
    last: int
    size: int
    tonnes: float
    km: float
    tonne_km: float
    dissatisfaction: float
    departure_h: float
    clock_h: float
    wait_h: float
    """Before the last stop."""


@inlined
def begin(problem: Problem, route: GrowingRoute, gateway: int, truck: int) -> None:
    route.gateway, route.truck, route.last, route.size = gateway, truck, gateway, 0
    route.tonnes = route.km = route.tonne_km = route.dissatisfaction = 0.0
    route.departure_h = route.clock_h = problem.gateways[gateway].ready_h


@inlined
def extend(problem: Problem, legs: LegTables, route: GrowingRoute, site: int) -> bool:
    """Returns whether the route still keeps the rules, the way back aside."""
    stop, truck, leg_km = problem.stops[site], problem.trucks[route.truck], legs.km[route.last, site]
    soonest_h = advance(route.clock_h, truck, legs.drive[route.last, site], stop)
    route.wait_h = wait_for_window(problem, stop, soonest_h)
    route.clock_h = soonest_h + route.wait_h
    route.departure_h += route.wait_h if route.size == 0 else 0.0
    route.last, route.size = site, route.size + 1
    route.tonnes += stop.tonnes
    route.km += leg_km
    route.tonne_km += route.km * stop.tonnes
    route.dissatisfaction += dissatisfaction(stop, route.clock_h)
    late_h = outside_h(stop, route.clock_h) + overtime(truck, route.clock_h - route.departure_h)
    return gaps(leg_km) + overload(truck, route.tonnes) + late_h == 0


@inlined
def closed_price(problem: Problem, legs: LegTables, route: GrowingRoute) -> float:
    """With the way back. It is infinite if that breaks a rule."""
    truck, back_km = problem.trucks[route.truck], legs.km[route.last, route.gateway]
    end_h = route.clock_h + driving_h(truck, legs.drive[route.last, route.gateway])
    if gaps(back_km) or overtime(truck, end_h - route.departure_h):
        return math.inf
    return (
        air_price(problem.gateways[route.gateway].price, route.size, route.tonnes)
        + truck_price(truck.price, route.km + back_km, route.tonne_km)
        + problem.dissatisfaction_price * route.dissatisfaction
    )
