"""What it costs to put a stop into a route, without putting it there."""

import math
from typing import NamedTuple

from core.optimize.compiled.kernels import inlined
from core.optimize.compiled.records import unsigned
from core.optimize.routes.costing.legs import detour_km, gaps, length
from core.optimize.routes.costing.loads import excess, has_truck, overload, port_overload
from core.optimize.routes.costing.prices import air_price, delivery_price, haul_price, truck_price
from core.optimize.routes.costing.routes import truck_change_price
from core.optimize.routes.costing.timeline import advance, driving_h, overtime, wait_for_window
from core.optimize.routes.problem.records import LegTables, Problem, Stop, TruckRecord
from core.optimize.routes.problem.state import HOURS, MISSING_ROADS, PORT_LOAD, TRUCK_LOAD, Cat, RouteRecord


class Place(NamedTuple):
    """A leg of a route, into which a stop could go."""

    route: int
    start: int
    end: int
    leg_km: float
    km_before: float
    aboard_t: float


@inlined
def first_place(cat: Cat, index: int) -> Place:
    route = cat.now.routes[index]
    leg_km = cat.now.visits[route.first].leg_km
    return Place(index, unsigned(route.gateway), unsigned(route.first), leg_km, 0.0, route.tonnes)


@inlined
def place_after(cat: Cat, index: int, site: int) -> Place:
    route, visit = cat.now.routes[index], cat.now.visits[unsigned(site)]
    leg_km = route.back_km if visit.next == route.gateway else cat.now.visits[visit.next].leg_km
    return Place(index, unsigned(site), visit.next, leg_km, visit.km, route.tonnes - visit.dropped_t)


@inlined
def detour_price(truck: TruckRecord, stop: Stop, place: Place, in_km: float, out_km: float) -> float:
    """Cost and CO2e, in constant time."""
    km = detour_km(in_km, out_km, place.leg_km)
    return haul_price(truck.price, km, stop.tonnes * (place.km_before + length(in_km)) + place.aboard_t * km)


@inlined
def gaps_price(cat: Cat, in_km: float, out_km: float, old_km: float) -> float:
    return float(cat.penalty[MISSING_ROADS] * (gaps(in_km) + gaps(out_km) - gaps(old_km)))


@inlined
def curable_penalty(problem: Problem, cat: Cat, route: RouteRecord) -> float:
    """A detour can also pay: it may bridge a missing road, or delay stops that are before a hard window."""
    penalty = cat.penalty[MISSING_ROADS] * route.gaps
    if problem.has_windows and not problem.waiting:
        penalty += cat.penalty[HOURS] * route.overtime
    return float(penalty)


@inlined
def curable_earliness(problem: Problem, cat: Cat, route: RouteRecord) -> float:
    return problem.dissatisfaction_price * cat.now.visits[route.first].earliness


@inlined
def gateway_price(problem: Problem, cat: Cat, index: int, stop: Stop) -> float:
    gateway, tonnes = problem.gateways[index], cat.gateway_t[index]
    over = port_overload(gateway, tonnes + stop.tonnes) - port_overload(gateway, tonnes)
    return float(air_price(gateway.price, 1.0, stop.tonnes) + cat.penalty[PORT_LOAD] * over)


@inlined
def truck_for(problem: Problem, cat: Cat, route: RouteRecord, stop: Stop) -> tuple[int, float]:
    """The truck to take the extra load, and the price of overloading it or of changing to it."""
    own, tonnes = problem.trucks[route.truck], route.tonnes + stop.tonnes
    best, least = route.truck, cat.penalty[TRUCK_LOAD] * (overload(own, tonnes) - route.overload)
    if least > 0 and problem.truck_count > 1:
        for truck in range(problem.truck_count):
            other = problem.trucks[truck]
            if other.capacity_t > own.capacity_t and has_truck(problem, cat, route.gateway, truck):
                price = truck_change_price(problem, route, truck)
                price += cat.penalty[TRUCK_LOAD] * (overload(other, tonnes) - route.overload)
                price += cat.penalty[HOURS] * max(0.0, overtime(other, route.busy_h) - route.overtime)
                if price < least:
                    best, least = truck, price
    return best, least


@inlined
def can_start(problem: Problem, legs: LegTables, cat: Cat, site: int, gateway: int, truck: int) -> bool:
    """Whether a new route to this stop would find a truck, room and a road, and be in time."""
    stop, kind, way_in = problem.stops[site], problem.trucks[truck], problem.gateways[gateway]
    if not has_truck(problem, cat, gateway, truck) or gaps(legs.km_to[site, gateway]) + gaps(
        legs.km[site, gateway]
    ):
        return False
    out_h = advance(0.0, kind, legs.drive_to[site, gateway], stop)
    late_h = excess(way_in.ready_h + out_h, stop.closes_h) + overtime(
        kind, out_h + driving_h(kind, legs.drive[site, gateway])
    )
    return (
        overload(kind, stop.tonnes) + port_overload(way_in, cat.gateway_t[gateway] + stop.tonnes) + late_h
        == 0
    )


@inlined
def new_route_price(
    problem: Problem, legs: LegTables, cat: Cat, site: int, gateway: int, truck: int
) -> float:
    """Any value from the price of `cat.choice` up may stand for a higher one."""
    stop, kind = problem.stops[site], problem.trucks[truck]
    out_km, back_km = legs.km_to[site, gateway], legs.km[site, gateway]
    price = truck_price(kind.price, length(out_km) + length(back_km), stop.tonnes * length(out_km))
    if price >= cat.choice.price or not has_truck(problem, cat, gateway, truck):
        return math.inf
    price += gateway_price(problem, cat, gateway, stop)
    price += cat.penalty[TRUCK_LOAD] * overload(kind, stop.tonnes) + gaps_price(cat, out_km, back_km, 0.0)
    out_h = advance(0.0, kind, legs.drive_to[site, gateway], stop)
    price += cat.penalty[HOURS] * overtime(kind, out_h + driving_h(kind, legs.drive[site, gateway]))
    if problem.has_windows:
        done_h = problem.gateways[gateway].ready_h + out_h
        price += delivery_price(problem, cat, stop, done_h + wait_for_window(problem, stop, done_h))
    return float(price)
