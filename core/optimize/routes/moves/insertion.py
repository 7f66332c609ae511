"""Looking for a stop's cheapest place. The best one so far is `cat.choice`."""

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.delays import time_price
from core.optimize.routes.costing.insertion import (
    curable_earliness,
    curable_penalty,
    detour_price,
    first_place,
    gaps_price,
    gateway_price,
    new_route_price,
    place_after,
    service_price,
    truck_for,
)
from core.optimize.routes.problem.records import NONE, LegTables, Problem
from core.optimize.routes.problem.state import Cat
from core.optimize.routes.randomness import uniform

BLINK_RATE = 0.01  # now and then the best place is overlooked, which varies the repairs


@inlined
def consider_route(
    problem: Problem, legs: LegTables, cat: Cat, site: int, index: int, ends_only: bool
) -> None:
    """Try the places in one route. Its times are walked only where the detour alone is cheap enough."""
    route, stop = cat.now.routes[index], problem.stops[site]
    truck, base = truck_for(problem, cat, route, stop)
    base += service_price(problem, cat, route.gateway, stop)
    curable = curable_penalty(problem, cat, route)
    most_gain = curable + curable_earliness(problem, cat, route)
    if base - most_gain >= cat.choice.price:
        return
    base += gateway_price(problem, cat, route.gateway, stop)
    dearest_detour = cat.choice.price - base + most_gain
    km_from, km_to, place = legs.km[site], legs.km_to[site], first_place(cat, index)
    while dearest_detour > 0:
        in_km, out_km = km_to[place.start], km_from[place.end]
        price = detour_price(problem.trucks[truck], stop, place, in_km, out_km)
        if price < dearest_detour:
            price += base + gaps_price(cat, in_km, out_km, place.leg_km)
            if problem.needs_times:
                price += time_price(problem, legs, cat, site, place, cat.choice.price - price + curable)
            if price < cat.choice.price and uniform(cat) > BLINK_RATE:
                _choose(cat, price, index, place.start, route.gateway, truck)
                dearest_detour = price - base + most_gain
        if place.end == route.gateway:
            return
        place = place_after(cat, index, route.last if ends_only else place.end)


@inlined
def consider_new_route(
    problem: Problem, legs: LegTables, cat: Cat, site: int, gateway: int, truck: int
) -> None:
    price = new_route_price(problem, legs, cat, site, gateway, truck)
    if price < cat.choice.price:
        _choose(cat, price, NONE, gateway, gateway, truck)


@inlined
def _choose(cat: Cat, price: float, index: int, after: int, gateway: int, truck: int) -> None:
    choice = cat.choice
    choice.price, choice.route, choice.after = price, index, after
    choice.gateway, choice.truck = gateway, truck
