"""The best plan of a tiny project, by trying every route and every way to combine them."""

import itertools
import math

from core import Plan, evaluate, model
from core.evaluation.air import gateways_of
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.scheduling.routes import with_best_times
from core.evaluation.score import prices_of
from core.evaluation.trucks.routes import drive
from core.evaluation.trucks.visits import may_split

SHARES = (0.65, 0.35)


def best_plan(project: model.Project, flights: tuple[model.Flight, ...] = ()) -> Plan | None:
    """None if there is no legal one. Times are the scheduler's, and an oversize load comes in two parts."""
    parts = [
        (center.id, share)
        for center in project.centers
        for share in (SHARES if may_split(project, center) else (1,))
    ]
    routes = _cheapest_routes(project, parts, drone_hours(project, flights))

    def plans(left):
        if not left:
            yield 0, []
        for served, options in routes.items():
            if left and min(left) in served and served <= left:
                for (price, route), (rest_price, rest) in itertools.product(options, plans(left - served)):
                    yield price + rest_price, [route, *rest]

    prices, best, best_score = prices_of(project), None, math.inf
    for least, chosen in sorted(plans(frozenset(parts)), key=lambda pair: pair[0]):
        if prices.constant + least >= best_score:
            break
        evaluation = evaluate(project, plan := Plan(routes=chosen, flights=flights))
        if evaluation.legal and evaluation.totals.score < best_score:
            best, best_score = plan, evaluation.totals.score
    return best


def _cheapest_routes(project, parts, drone_h):
    """By the parts served: for each way in and truck type, the best route and the least that it adds."""
    found = {}
    for size, gateway, truck in itertools.product(
        range(1, len(parts) + 1), gateways_of(project).values(), project.trucks
    ):
        ways = {"port": gateway.port.id, "truck": truck.id, "service": gateway.service and gateway.service.id}
        for served in itertools.combinations(parts, size) if truck.count_at(gateway.port.id) != 0 else ():
            load = model.Load.total(project.center_by_id[stop].load * share for stop, share in served)
            options = []
            for order in itertools.permutations(served) if load.fits(truck.room) else ():
                stops, shares = zip(*order, strict=True)
                route = with_best_times(project, model.Route(stops=stops, shares=shares, **ways), drone_h)
                if not (result := drive(project, route, 0, drone_h)).faults:
                    options.append((_least_price(project, result), route))
            if options:
                found.setdefault(frozenset(served), []).append(min(options, key=lambda pair: pair[0]))
    return found


def _least_price(project, result):
    terms = {
        "air_cost": result.air_cost,
        "air_co2_kg": result.air_co2_kg,
        "truck_cost": result.truck_cost,
        "truck_co2_kg": result.truck_co2_kg,
        "satisfaction": result.satisfaction,
    }
    return sum(prices_of(project).per_unit[term] * amount for term, amount in terms.items())
