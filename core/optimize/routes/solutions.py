"""Totals of a whole solution, and keeping or taking back a step."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.problem.records import (
    HOURS,
    MISSING_ROADS,
    NONE,
    PORT_LOAD,
    RULE_COUNT,
    TERM_CAPS,
    TRUCK_LOAD,
    Cat,
    Problem,
    Solution,
)
from core.optimize.routes.tours import count_truck, excess


@subroutine
def tally(problem: Problem, cat: Cat) -> None:
    """Sum the tours afresh, so that rounding errors cannot pile up over millions of steps."""
    now = cat.now
    for port in range(problem.port_count):
        cat.port_load[port] = 0.0
    price = overload = overtime = gaps = 0.0
    for index in range(now.tour_count):
        tour = now.tours[index]
        if tour.size:
            price, overload = price + tour.price, overload + tour.overload
            overtime, gaps = overtime + tour.overtime, gaps + tour.gaps
            cat.port_load[tour.port] += tour.load
    now.price, now.unserved_demand = price, 0.0
    now.violation[TRUCK_LOAD], now.violation[HOURS], now.violation[MISSING_ROADS] = overload, overtime, gaps
    now.violation[PORT_LOAD] = 0.0
    for port in range(problem.port_count):
        now.violation[PORT_LOAD] += excess(cat.port_load[port], problem.ports[port].capacity)
    now.violation[TERM_CAPS] = _over_caps(problem, now) if problem.capped else 0.0
    for place in range(now.unserved_count):
        now.unserved_demand += problem.centers[now.unserved[place]].demand


@inlined
def _over_caps(problem: Problem, solution: Solution) -> float:
    """By what shares of their caps the terms exceed them."""
    air_cost = air_co2 = truck_cost = truck_co2 = dissatisfaction = 0.0
    for index in range(solution.tour_count):
        tour = solution.tours[index]
        if tour.size:
            port, truck = problem.ports[tour.port], problem.trucks[tour.truck]
            air_cost += port.cost * tour.size + port.cost_per_t * tour.load
            air_co2 += port.co2_per_t * tour.load
            truck_cost += truck.cost + truck.cost_per_km * tour.km
            truck_co2 += truck.co2_per_km * tour.km + truck.co2_per_tkm * tour.tonne_km
            dissatisfaction += tour.dissatisfaction
    over, terms = 0.0, (air_cost, air_co2, truck_cost, truck_co2, dissatisfaction)
    for term in range(len(terms)):
        over += max(0.0, terms[term] - problem.cap[term]) / max(problem.cap[term], 1.0)
    return over


@subroutine
def penalized_price(problem: Problem, cat: Cat, solution: Solution) -> float:
    """What the search minimizes. The bias makes heavy centers the ones to leave out, to make room."""
    left_out = solution.unserved_count - cat.light_bias * solution.unserved_demand
    price = solution.price + problem.unserved_price * left_out
    for rule in range(RULE_COUNT):
        price += cat.penalty[rule] * solution.violation[rule]
    return float(price)


@inlined
def is_legal(solution: Solution) -> bool:
    total = 0.0
    for rule in range(RULE_COUNT):
        total += solution.violation[rule]
    return total == 0


@subroutine
def keep_step(problem: Problem, cat: Cat) -> None:
    _copy_touched(cat, cat.now, cat.kept)
    best, now = cat.best, cat.now
    if is_legal(now) and (now.unserved_count, now.price) < (best.unserved_count, best.price):
        copy_solution(problem, now, best)


@subroutine
def undo_step(cat: Cat) -> None:
    for place in range(cat.touched_count):
        count_truck(cat, cat.now.tours[cat.touched[place]], -1)
        count_truck(cat, cat.kept.tours[cat.touched[place]], 1)
    _copy_touched(cat, cat.kept, cat.now)


@subroutine
def _copy_touched(cat: Cat, source: Solution, target: Solution) -> None:
    for place in range(cat.touched_count):
        index = cat.touched[place]
        cat.is_touched[index] = False
        target.tours[index] = source.tours[index]
        site = source.tours[index].first
        for _ in range(source.tours[index].size):
            target.visits[site] = source.visits[site]
            site = source.visits[site].next
    cat.touched_count = 0
    _copy_totals(source, target)


@subroutine
def copy_solution(problem: Problem, source: Solution, target: Solution) -> None:
    target.tour_count = source.tour_count
    for index in range(source.tour_count):
        target.tours[index] = source.tours[index]
    for site in range(problem.site_count):
        target.visits[site] = source.visits[site]
    _copy_totals(source, target)


@subroutine
def _copy_totals(source: Solution, target: Solution) -> None:
    target.price, target.unserved_demand = source.price, source.unserved_demand
    for rule in range(RULE_COUNT):
        target.violation[rule] = source.violation[rule]
    target.unserved_count = source.unserved_count
    for place in range(source.unserved_count):
        target.unserved[place] = source.unserved[place]
        target.visits[source.unserved[place]].tour = NONE
