"""The price of a whole solution."""

import math

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.costing.insertion import curable_earliness
from core.optimize.routes.costing.loads import port_overload
from core.optimize.routes.costing.prices import air_price, leaving_out_price, truck_price
from core.optimize.routes.problem.records import Problem
from core.optimize.routes.problem.state import (
    HOURS,
    MISSING_ROADS,
    PORT_LOAD,
    RULE_COUNT,
    TERM_CAPS,
    TRUCK_LOAD,
    Cat,
    Solution,
)


@subroutine
def tally(problem: Problem, cat: Cat) -> None:
    """Sum the routes afresh, so that rounding errors cannot pile up over millions of steps."""
    now = cat.now
    for gateway in range(problem.gateway_count):
        cat.gateway_t[gateway] = 0.0
    price = overload = overtime = gaps = 0.0
    for index in range(now.route_count):
        route = now.routes[index]
        if route.size:
            price, overload = price + route.price, overload + route.overload
            overtime, gaps = overtime + route.overtime, gaps + route.gaps
            cat.gateway_t[route.gateway] += route.tonnes
    now.price, now.unserved_t = price, 0.0
    now.violation[TRUCK_LOAD], now.violation[HOURS], now.violation[MISSING_ROADS] = overload, overtime, gaps
    now.violation[PORT_LOAD] = 0.0
    for gateway in range(problem.gateway_count):
        now.violation[PORT_LOAD] += port_overload(problem.gateways[gateway], cat.gateway_t[gateway])
    now.violation[TERM_CAPS] = _over_caps(problem, now) if problem.capped else 0.0
    for place in range(now.unserved_count):
        now.unserved_t += problem.stops[now.unserved[place]].tonnes


@inlined
def _over_caps(problem: Problem, solution: Solution) -> float:
    air_cost = air_co2 = truck_cost = truck_co2 = dissatisfaction = 0.0
    for index in range(solution.route_count):
        route = solution.routes[index]
        if route.size:
            gateway, truck = problem.gateways[route.gateway], problem.trucks[route.truck]
            air_cost += air_price(gateway.cost, route.size, route.tonnes)
            air_co2 += air_price(gateway.co2, route.size, route.tonnes)
            truck_cost += truck_price(truck.cost, route.km, route.tonne_km)
            truck_co2 += truck_price(truck.co2, route.km, route.tonne_km)
            dissatisfaction += route.dissatisfaction
    caps = problem.caps
    return (
        _share_over(air_cost, caps.air_cost)
        + _share_over(air_co2, caps.air_co2_kg)
        + _share_over(truck_cost, caps.truck_cost)
        + _share_over(truck_co2, caps.truck_co2_kg)
        + _share_over(dissatisfaction, caps.dissatisfaction)
    )


@inlined
def _share_over(term: float, cap: float) -> float:
    return max(0.0, term - cap) / max(cap, 1.0)


@subroutine
def penalized_price(problem: Problem, cat: Cat, solution: Solution) -> float:
    """What the search minimizes."""
    price = solution.price + leaving_out_price(problem, cat, solution.unserved_count, solution.unserved_t)
    for rule in range(RULE_COUNT):
        price += cat.penalty[rule] * solution.violation[rule]
    return price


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
    gain = 0.0
    for rule in (HOURS, MISSING_ROADS, TERM_CAPS):
        gain += cat.penalty[rule] * now.violation[rule]
    for place in range(cat.touched_count if problem.soft_windows else 0):
        route = now.routes[cat.touched[place]]
        if route.size:
            gain += curable_earliness(problem, cat, route)
    return gain
