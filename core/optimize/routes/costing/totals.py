"""The price of a whole solution."""

import math

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.air import air_price, total_premium
from core.optimize.routes.costing.hours import polish, polishing_gain
from core.optimize.routes.costing.insertion import curable_earliness
from core.optimize.routes.costing.loads import clear_intake, crowding, take_in
from core.optimize.routes.costing.prices import leaving_out_price, road_price
from core.optimize.routes.problem.records import Problem
from core.optimize.routes.problem.state import (
    HOURS,
    MISSING_ROADS,
    PORT_LOAD,
    RULE_COUNT,
    TERM_CAPS,
    TRUCK_LOAD,
    Cat,
    RouteRecord,
    Solution,
)


@linked
def tally(problem: Problem, cat: Cat) -> None:
    """Sum the routes afresh, so that rounding errors cannot pile up over millions of steps."""
    now = cat.now
    clear_intake(problem, cat.intake)
    price = overload = overtime = gaps = 0.0
    for index in range(now.route_count):
        route = now.routes[index]
        if route.size:
            price, overload = price + route.price, overload + route.overload
            overtime, gaps = overtime + route.overtime, gaps + route.gaps
            take_in(cat.intake, problem.gateways[route.gateway], route.load, 1.0)
    now.violation[TRUCK_LOAD], now.violation[HOURS], now.violation[MISSING_ROADS] = overload, overtime, gaps
    _add_shared(problem, cat, price)


@linked
def tally_step(problem: Problem, cat: Cat) -> None:
    """The same from the routes that this step changed."""
    now, kept = cat.now, cat.kept
    price = overload = overtime = gaps = 0.0
    for place in range(cat.touched_count):
        for route, sign in ((now.routes[cat.touched[place]], 1.0), (kept.routes[cat.touched[place]], -1.0)):
            if route.size:
                price, overload = price + sign * route.price, overload + sign * route.overload
                overtime, gaps = overtime + sign * route.overtime, gaps + sign * route.gaps
    now.violation[TRUCK_LOAD] = kept.violation[TRUCK_LOAD] + overload
    now.violation[HOURS] = kept.violation[HOURS] + overtime
    now.violation[MISSING_ROADS] = kept.violation[MISSING_ROADS] + gaps
    _add_shared(problem, cat, kept.price - problem.air_cost_price * kept.premium + price)


@linked
def _add_shared(problem: Problem, cat: Cat, routes_price: float) -> None:
    """What belongs to no single route."""
    now = cat.now
    now.premium = total_premium(problem, cat.intake)
    now.price, now.unserved_t = routes_price + problem.air_cost_price * now.premium, 0.0
    now.violation[PORT_LOAD] = crowding(problem, cat.intake)
    now.violation[TERM_CAPS] = _over_caps(problem, now) if problem.capped else 0.0
    for place in range(now.unserved_count):
        now.unserved_t += problem.stops[now.unserved[place]].load.tonnes


@inlined
def _over_caps(problem: Problem, solution: Solution) -> float:
    air_cost = air_co2 = truck_cost = truck_co2 = dissatisfaction = 0.0
    for index in range(solution.route_count):
        route = solution.routes[index]
        if route.size:
            gateway, truck = problem.gateways[route.gateway], problem.trucks[route.truck]
            air_cost += air_price(gateway.cost, route.shares, route.load.tonnes)
            air_co2 += air_price(gateway.co2, route.shares, route.load.tonnes)
            truck_cost += road_price(problem, truck.cost, route)
            truck_co2 += road_price(problem, truck.co2, route)
            dissatisfaction += route.dissatisfaction
    caps = problem.caps
    return (
        _share_over(air_cost + solution.premium, caps.air_cost)
        + _share_over(air_co2, caps.air_co2_kg)
        + _share_over(truck_cost, caps.truck_cost)
        + _share_over(truck_co2, caps.truck_co2_kg)
        + _share_over(dissatisfaction, caps.dissatisfaction)
    )


@inlined
def _share_over(term: float, cap: float) -> float:
    return max(0.0, term - cap) / max(cap, 1.0)


@inlined
def penalized_price(problem: Problem, cat: Cat, solution: Solution) -> float:
    """What the search minimizes."""
    price = solution.price + leaving_out_price(problem, cat, solution.unserved_count, solution.unserved_t)
    for rule in range(RULE_COUNT):
        price += cat.penalty[rule] * solution.violation[rule]
    return price


@inlined
def penalized_route_price(cat: Cat, route: RouteRecord) -> float:
    penalty = cat.penalty[TRUCK_LOAD] * route.overload + cat.penalty[HOURS] * route.overtime
    return float(route.price + penalty + cat.penalty[MISSING_ROADS] * route.gaps) if route.size else 0.0


@inlined
def is_legal(solution: Solution) -> bool:
    total = 0.0
    for rule in range(RULE_COUNT):
        total += solution.violation[rule]
    return total == 0


@inlined
def possible_gain(problem: Problem, cat: Cat) -> float:
    """About how much inserting could still save, so that a hopeless repair can end early."""
    now = cat.now
    if problem.truck_count > 1:
        return math.inf
    gain = problem.air_cost_price * max(0.0, now.premium - cat.kept.premium) + hoped_gain(problem, cat)
    for rule in (MISSING_ROADS, TERM_CAPS):
        gain += cat.penalty[rule] * now.violation[rule]
    if not problem.has_deadlines:  # there, one more stop only makes others later
        gain += cat.penalty[HOURS] * now.violation[HOURS]
    for place in range(cat.touched_count if problem.soft_windows else 0):
        route = now.routes[cat.touched[place]]
        if route.size:
            gain += curable_earliness(problem, cat, route)
    return gain


@inlined
def hoped_gain(problem: Problem, cat: Cat) -> float:
    """From polishing the routes that this step changed."""
    gain = 0.0
    for place in range(cat.touched_count if problem.needs_pauses else 0):
        gain += polishing_gain(problem, cat, cat.now.routes[cat.touched[place]])
    return gain


@linked
def polish_step(problem: Problem, cat: Cat, limit: float) -> bool:
    """Polish the changed routes. Returns False as soon as that cannot bring the price under `limit`."""
    price = penalized_price(problem, cat, cat.now)
    for place in range(cat.touched_count):
        if price - hoped_gain(problem, cat) > limit and not problem.capped:
            return False
        route = cat.now.routes[cat.touched[place]]
        price -= route.price + cat.penalty[HOURS] * route.overtime
        polish(problem, cat, route)
        price += route.price + cat.penalty[HOURS] * route.overtime
    tally_step(problem, cat)
    return True
