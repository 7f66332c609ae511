"""What it would cost to join two stops by swapping the ends of their routes, by km, weight and deadlines."""

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.delays import held_up_price
from core.optimize.routes.costing.insertion import place_after
from core.optimize.routes.costing.legs import drive_from, km_from, length
from core.optimize.routes.costing.scheduling import excess
from core.optimize.routes.costing.timeline import advance
from core.optimize.routes.problem.records import Problem, TruckRecord
from core.optimize.routes.problem.state import TRUCK_LOAD, Cat


@inlined
def exchange_price(problem: Problem, cat: Cat, a: int, b: int, forward: bool) -> float:
    """Of driving from a to b, and on along b's route forward or backward. The loose ends are joined too."""
    visit = cat.now.visits[b]
    here = place_after(problem, cat, cat.now.visits[a].route, a)
    there = place_after(problem, cat, visit.route, visit.previous if forward else b)
    km = length(km_from(problem, a, b)) - length(here.leg_km) - length(there.leg_km)
    km += length(km_from(problem, there.start if forward else there.end, here.end))
    own, other = cat.now.routes[here.route], cat.now.routes[there.route]
    truck = problem.trucks[own.truck]
    price = km * (truck.price.per_km + truck.price.per_tonne_km * here.aboard_t)
    if here.route == there.route:
        return price
    gained_t = (there.aboard_t if forward else other.load.tonnes - there.aboard_t) - here.aboard_t
    over = excess(own.load.tonnes + gained_t, truck.room.tonnes)
    over += excess(other.load.tonnes - gained_t, problem.trucks[other.truck].room.tonnes)
    if problem.has_deadlines:
        price += _late_price(problem, cat, truck, a, b) + _late_price(
            problem, cat, truck, there.start, here.end
        )
    return float(price + cat.penalty[TRUCK_LOAD] * (over - own.overload - other.overload))


@inlined
def _late_price(problem: Problem, cat: Cat, truck: TruckRecord, start: int, end: int) -> float:
    if start < problem.gateway_count:
        return 0.0
    done_h = advance(cat.now.visits[start].done_h, truck, drive_from(problem, start, end), problem.stops[end])
    return held_up_price(problem, cat, done_h, end)
