"""The figures of one route."""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.compiled.records import unsigned
from core.optimize.routes.costing.hours import polish, refresh_clocks
from core.optimize.routes.costing.legs import detour_km, gaps, km_from, km_into, length
from core.optimize.routes.costing.loads import book, route_overload, set_load, take_in
from core.optimize.routes.costing.prices import road_price, route_price
from core.optimize.routes.costing.timeline import refresh_times
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Cat, RouteRecord


@linked
def refresh(problem: Problem, cat: Cat, index: int) -> None:
    """Work out a changed route's figures. An empty route gives its truck back."""
    route, cat.is_walked[index] = cat.now.routes[index], True
    if route.size == 0:
        book(problem, cat, route, -1)
        route.truck = NONE
        set_load(route.load, 0.0, 0.0, 0.0)
        return
    take_in(cat.intake, problem.gateways[route.gateway], route.load, -1.0)
    _measure(problem, cat, route)
    if not problem.plain_loads:
        _measure_bulk(problem, cat, route)
    take_in(cat.intake, problem.gateways[route.gateway], route.load, 1.0)
    route.overload = route_overload(problem, problem.trucks[route.truck], route)
    route.overtime = route.dissatisfaction = 0.0
    if problem.needs_pauses:
        refresh_clocks(problem, cat, route)
    elif problem.needs_times:
        refresh_times(problem, cat, route)
    route.price = route_price(problem, route)
    if cat.is_thorough:
        polish(problem, cat, route)


@inlined
def count_in(problem: Problem, cat: Cat, site: int) -> None:
    """Update the figures of a route that needs no walk, after a stop was linked into it."""
    visit = cat.now.visits[unsigned(site)]
    route = cat.now.routes[visit.route]
    in_km, visit.out_km = km_into(problem, visit.previous, site), km_from(problem, site, visit.next)
    old_km = _swap_leg(problem, cat, route, visit.previous, in_km)
    route.km += detour_km(in_km, visit.out_km, old_km)
    route.gaps += gaps(in_km) + gaps(visit.out_km) - gaps(old_km)
    _carry(problem, cat, route, site, 1.0)


@inlined
def count_out(problem: Problem, cat: Cat, site: int) -> None:
    """The same before a stop is unlinked."""
    visit = cat.now.visits[unsigned(site)]
    route, new_km = cat.now.routes[visit.route], km_from(problem, visit.previous, visit.next)
    in_km = _swap_leg(problem, cat, route, visit.previous, new_km)
    route.km -= detour_km(in_km, visit.out_km, new_km)
    route.gaps -= gaps(in_km) + gaps(visit.out_km) - gaps(new_km)
    _carry(problem, cat, route, site, -1.0)


@inlined
def _swap_leg(problem: Problem, cat: Cat, route: RouteRecord, start: int, km: float) -> float:
    """Returns the old one."""
    if start < problem.gateway_count:
        old_km, route.first_km = route.first_km, km
    else:
        visit = cat.now.visits[unsigned(start)]
        old_km, visit.out_km = visit.out_km, km
    return old_km


@inlined
def _carry(problem: Problem, cat: Cat, route: RouteRecord, site: int, sign: float) -> None:
    load, visit = problem.stops[unsigned(site)].load, cat.now.visits[unsigned(site)]
    take_in(cat.intake, problem.gateways[route.gateway], load, sign)
    route.load.tonnes, route.shares = route.load.tonnes + sign * load.tonnes, route.shares + sign
    route.overload = route_overload(problem, problem.trucks[route.truck], route)
    route.price = route_price(problem, route)
    count = unsigned(cat.relinked_count)
    cat.relinked[count], cat.relinked[count + 1], cat.relinked[count + 2] = site, visit.previous, visit.next
    cat.relinked_count += 3


@inlined
def _measure(problem: Problem, cat: Cat, route: RouteRecord) -> None:
    site, route.first_km = unsigned(route.first), km_from(problem, route.gateway, route.first)
    tonnes, tonne_km, km, missing = 0.0, 0.0, length(route.first_km), gaps(route.first_km)
    for _ in range(route.size):
        visit, stop_t = cat.now.visits[site], problem.stops[site].load.tonnes
        visit.km, tonne_km = km, tonne_km + km * stop_t
        visit.dropped_t = tonnes = tonnes + stop_t
        visit.out_km = out_km = km_from(problem, site, visit.next)
        site, km, missing = visit.next, km + length(out_km), missing + gaps(out_km)
    route.load.tonnes, route.tonne_km, route.km = tonnes, tonne_km, km
    route.gaps, route.shares = missing, route.size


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
