"""What it costs to put a stop into a route, without putting it there."""

import math

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.compiled.records import unsigned
from core.optimize.routes.costing.air import added_premium, air_price
from core.optimize.routes.costing.hours import best_timing, timing_price
from core.optimize.routes.costing.legs import (
    detour_km,
    drive_from,
    drive_into,
    gaps,
    km_from,
    km_into,
    length,
)
from core.optimize.routes.costing.loads import add_load, added_crowding, has_truck, overload, set_load
from core.optimize.routes.costing.prices import delivery_price, haul_price, truck_price
from core.optimize.routes.costing.routes import truck_change_price
from core.optimize.routes.costing.scheduling import excess
from core.optimize.routes.costing.timeline import advance, driving_h, overtime, wait_for_window
from core.optimize.routes.problem.records import Problem, Stop, TruckRecord
from core.optimize.routes.problem.state import (
    HOURS,
    MISSING_ROADS,
    PORT_LOAD,
    TRUCK_LOAD,
    Cat,
    Place,
    RouteRecord,
)


@inlined
def place_after(problem: Problem, cat: Cat, index: int, site: int) -> Place:
    route = cat.now.routes[unsigned(index)]
    if site < problem.gateway_count:
        return Place(index, unsigned(site), unsigned(route.first), route.first_km, 0.0, route.load.tonnes)
    visit = cat.now.visits[unsigned(site)]
    return Place(
        index, unsigned(site), visit.next, visit.out_km, visit.km, route.load.tonnes - visit.dropped_t
    )


@inlined
def detour_price(truck: TruckRecord, stop: Stop, place: Place, in_km: float, out_km: float) -> float:
    """Cost and CO2e, in constant time."""
    km = detour_km(in_km, out_km, place.leg_km)
    return haul_price(
        truck.price, km, stop.load.tonnes * (place.km_before + length(in_km)) + place.aboard_t * km
    )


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
    gateway = problem.gateways[index]
    over = added_crowding(problem, cat.intake, gateway, stop.load.tonnes)
    return float(air_price(gateway.price, stop.share, stop.load.tonnes) + cat.penalty[PORT_LOAD] * over)


@inlined
def service_price(problem: Problem, cat: Cat, gateway: int, stop: Stop) -> float:
    """Unlike the other prices of an insertion, this may be negative."""
    if problem.service_count == 0:
        return 0.0
    return problem.air_cost_price * added_premium(
        problem, cat.intake, problem.gateways[gateway].service, stop.load
    )


@inlined
def truck_for(problem: Problem, cat: Cat, route: RouteRecord, stop: Stop) -> tuple[int, float]:
    """The truck to take the extra load, and the price of overloading it or of changing to it."""
    own, best = problem.trucks[route.truck], route.truck
    own_over = _overload_with(problem, cat, own, route, stop)
    least = cat.penalty[TRUCK_LOAD] * (own_over - route.overload)
    if least > 0 and problem.truck_count > 1:
        for truck in range(problem.truck_count):
            other = problem.trucks[truck]
            over = _overload_with(problem, cat, other, route, stop)
            if over < own_over and has_truck(problem, cat, route.gateway, truck):
                price = truck_change_price(problem, route, truck) + cat.penalty[TRUCK_LOAD] * (
                    over - route.overload
                )
                price += cat.penalty[HOURS] * max(0.0, overtime(other, route.busy_h) - route.overtime)
                if price < least:
                    best, least = truck, price
    return best, least


@inlined
def _overload_with(problem: Problem, cat: Cat, truck: TruckRecord, route: RouteRecord, stop: Stop) -> float:
    if problem.plain_loads:
        return overload(problem, truck, route.load, stop.load)
    set_load(cat.load, route.load.tonnes, route.load.m3, route.load.pallets)
    add_load(cat.load, problem.gateways[route.gateway].aboard)
    return overload(problem, truck, cat.load, stop.load)


@linked
def can_start(problem: Problem, cat: Cat, site: int, gateway: int, truck: int) -> bool:
    """Whether a new route to this stop would find a truck, room and a road, and be in time."""
    stop, kind, way_in = problem.stops[site], problem.trucks[truck], problem.gateways[gateway]
    if not has_truck(problem, cat, gateway, truck) or gaps(km_into(problem, gateway, site)) + gaps(
        km_from(problem, site, gateway)
    ):
        return False
    out_h = advance(0.0, kind, drive_into(problem, gateway, site), stop)
    late_h = excess(way_in.start.ready_h + out_h, stop.closes_h)
    late_h += overtime(kind, out_h + driving_h(kind, drive_from(problem, site, gateway)))
    over = overload(problem, kind, stop.load, way_in.aboard) + added_crowding(
        problem, cat.intake, way_in, stop.load.tonnes
    )
    return over + late_h == 0 and not way_in.start.begun


@inlined
def new_route_price(problem: Problem, cat: Cat, site: int, gateway: int, truck: int) -> float:
    """Any value from the price of `cat.choice` up may stand for a higher one."""
    stop, kind, way_in = problem.stops[site], problem.trucks[truck], problem.gateways[gateway]
    out_km, back_km = km_into(problem, gateway, site), km_from(problem, site, gateway)
    price = truck_price(
        kind.price, way_in, length(out_km) + length(back_km), stop.load.tonnes * length(out_km), 0.0
    )
    price += service_price(problem, cat, gateway, stop)
    if price >= cat.choice.price or not has_truck(problem, cat, gateway, truck):
        return math.inf
    price += gateway_price(problem, cat, gateway, stop)
    price += cat.penalty[TRUCK_LOAD] * overload(problem, kind, stop.load, way_in.aboard) + gaps_price(
        cat, out_km, back_km, 0.0
    )
    return float(
        price + _lone_time_price(problem, cat, site, gateway, truck, price) if problem.needs_times else price
    )


@linked
def _lone_time_price(problem: Problem, cat: Cat, site: int, gateway: int, truck: int, spent: float) -> float:
    stop, kind = problem.stops[site], problem.trucks[truck]
    out_h = advance(0.0, kind, drive_into(problem, gateway, site), stop)
    busy_h = out_h + driving_h(kind, drive_from(problem, site, gateway))
    if problem.needs_pauses:
        if spent + kind.price.per_h * busy_h >= cat.choice.price:
            return math.inf
        cat.trip.size, cat.trip.sites[0] = 1, site
        return timing_price(problem, cat, truck, best_timing(problem, cat, gateway, truck))
    price = cat.penalty[HOURS] * overtime(kind, busy_h)
    if problem.has_windows:
        done_h = problem.gateways[gateway].start.ready_h + out_h
        price += delivery_price(problem, cat, stop, done_h + wait_for_window(problem, stop, done_h))
    return float(price)
