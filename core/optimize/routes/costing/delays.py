"""What an inserted stop does to the times of its route."""

import math

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.hours import pause_price
from core.optimize.routes.costing.prices import delivery_price
from core.optimize.routes.costing.timeline import advance, driving_h, overtime, wait_for_window
from core.optimize.routes.problem.records import LegTables, Problem
from core.optimize.routes.problem.state import HOURS, Cat, Place


@inlined
def time_price(problem: Problem, legs: LegTables, cat: Cat, site: int, place: Place, budget: float) -> float:
    """The price of the changed times; any value from `budget` up may stand for a higher one.

    It is exact without waiting. With waiting, earlier stops keep their times until the route is refreshed.
    """
    if problem.needs_pauses:
        return pause_price(problem, legs, cat, site, place, budget)
    route, stop = cat.now.routes[place.route], problem.stops[site]
    truck = problem.trucks[route.truck]
    in_h = advance(0.0, truck, legs.drive_to[site, place.start], stop)
    added_h = in_h + driving_h(truck, legs.drive[site, place.end] - legs.drive[place.start, place.end])
    price = float(
        cat.penalty[HOURS] * (overtime(truck, route.busy_h + added_h) - overtime(truck, route.busy_h))
    )
    if not problem.has_windows:
        return price
    is_first = place.start < problem.gateway_count
    free_h = problem.gateways[route.gateway].start.ready_h if is_first else cat.now.visits[place.start].done_h
    soonest_h = free_h + in_h
    wait_h, least = wait_for_window(problem, stop, soonest_h), math.inf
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
