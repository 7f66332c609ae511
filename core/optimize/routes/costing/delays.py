"""What an inserted stop does to the times of its route."""

import math

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.hours import pause_price
from core.optimize.routes.costing.insertion import place_after
from core.optimize.routes.costing.legs import drive_from, drive_into
from core.optimize.routes.costing.prices import delivery_price
from core.optimize.routes.costing.scheduling import excess
from core.optimize.routes.costing.timeline import advance, driving_h, overtime, wait_for_window
from core.optimize.routes.problem.records import Problem, Stop
from core.optimize.routes.problem.state import HOURS, Cat, RouteRecord

NARROW_WINDOW = 0.5  # of a route's time


@inlined
def goes_by_clock(problem: Problem, route: RouteRecord, stop: Stop) -> bool:
    """Whether the stop's place may be set by its hours, and so lie far from its neighbors."""
    span_h = route.end_h - problem.gateways[route.gateway].start.ready_h
    is_narrow = problem.has_windows and stop.end_h - stop.start_h < NARROW_WINDOW * span_h
    return is_narrow or problem.needs_pauses


@inlined
def too_late_price(problem: Problem, cat: Cat, stop: Stop, after: int) -> float:
    """The least that a stop pays for missing its hard window, here or anywhere farther along the route."""
    if after < problem.gateway_count:
        return 0.0
    return float(cat.penalty[HOURS] * excess(cat.now.visits[after].done_h + stop.unload_h, stop.closes_h))


@inlined
def too_early_price(problem: Problem, cat: Cat, stop: Stop, before: int) -> float:
    """The least that later stops pay for their hard windows, if they must wait for this one's."""
    return held_up_price(problem, cat, stop.opens_h, before)


@inlined
def held_up_price(problem: Problem, cat: Cat, done_h: float, site: int) -> float:
    """The least that the stops from `site` on pay for their hard windows, if it is not done until then."""
    if site < problem.gateway_count:
        return 0.0
    return float(cat.penalty[HOURS] * excess(done_h, cat.now.visits[site].latest_h))


@linked
def time_price(problem: Problem, cat: Cat, site: int, index: int, after: int, budget: float) -> float:
    """The price of the changed times; any value from `budget` up may stand for a higher one.

    It is exact without waiting. With waiting, earlier stops keep their times until the route is refreshed.
    """
    place = place_after(problem, cat, index, after)
    if problem.needs_pauses:
        return pause_price(problem, cat, site, place, budget)
    route, stop = cat.now.routes[place.route], problem.stops[site]
    truck = problem.trucks[route.truck]
    in_h = advance(0.0, truck, drive_into(problem, place.start, site), stop)
    out_h = driving_h(truck, drive_from(problem, site, place.end))
    added_h = in_h + out_h - driving_h(truck, drive_from(problem, place.start, place.end))
    price = float(
        cat.penalty[HOURS] * (overtime(truck, route.busy_h + added_h) - overtime(truck, route.busy_h))
    )
    if not problem.has_windows:
        return price
    is_first = place.start < problem.gateway_count
    free_h = problem.gateways[route.gateway].start.ready_h if is_first else cat.now.visits[place.start].done_h
    soonest_h = free_h + in_h
    wait_h, least = wait_for_window(problem, stop, soonest_h), math.inf
    if problem.has_deadlines:
        next_done_h = max(soonest_h, stop.opens_h) + out_h + problem.stops[place.end].unload_h
        if held_up_price(problem, cat, next_done_h, place.end) > max(0.0, budget):
            return math.inf
    for _ in range(2):
        own = delivery_price(problem, cat, stop, soonest_h + wait_h)
        others, end_delay_h = _push(
            problem, cat, place.end, added_h + wait_h, min(budget, least) - price - own
        )
        if problem.waiting and problem.limits_duration:
            start_h = route.latest_start_h
            if is_first:
                start_h = min(start_h, max(stop.end_h, soonest_h) - in_h)
            idle_h = route.end_h + end_delay_h - start_h - max(truck.duty.max_route_h, route.busy_h + added_h)
            others += _idle_price(problem, cat, idle_h)
        least = min(least, price + own + others)
        if wait_h == 0 or others <= 0 or not problem.soft_windows:
            break
        # Waiting for this window hurts later stops, so try waiting only as long as they do anyway.
        is_last = place.end < problem.gateway_count
        wait_h = 0.0 if is_last else max(0.0, cat.now.visits[place.end].wait_h - added_h)
    return least


@inlined
def _push(problem: Problem, cat: Cat, site: int, delay_h: float, budget: float) -> tuple[float, float]:
    """The price of delaying the stops from `site` on, and the delay that their waits do not absorb."""
    price = 0.0
    while site >= problem.gateway_count:
        visit, stop = cat.now.visits[site], problem.stops[site]
        if problem.waiting:
            delay_h -= visit.wait_h
            if delay_h <= 0:
                return price, 0.0
        if price - problem.dissatisfaction_price * visit.earliness >= budget:
            return math.inf, delay_h
        price += delivery_price(problem, cat, stop, visit.done_h + delay_h)
        price -= delivery_price(problem, cat, stop, visit.done_h)
        site = visit.next
    return price, delay_h


@inlined
def _idle_price(problem: Problem, cat: Cat, idle_h: float) -> float:
    """An estimate for waits that the route has no time for, and so must be cut short."""
    if idle_h <= 0:
        return 0.0
    if problem.hard_windows and not problem.soft_windows:
        return float(cat.penalty[HOURS] * idle_h)
    return problem.dissatisfaction_price * min(1.0, idle_h * problem.hourly_dissatisfaction)
