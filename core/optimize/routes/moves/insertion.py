"""Looking for a stop's cheapest place. The best one so far is `cat.choice`."""

from core.optimize.compiled.kernels import inlined
from core.optimize.compiled.records import unsigned
from core.optimize.routes.costing.delays import goes_by_clock, time_price, too_early_price, too_late_price
from core.optimize.routes.costing.insertion import (
    curable_earliness,
    curable_penalty,
    detour_price,
    gaps_price,
    gateway_price,
    new_route_price,
    place_after,
    service_price,
    truck_for,
)
from core.optimize.routes.costing.legs import km_from, km_into
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Cat
from core.optimize.routes.randomness import uniform

BLINK_RATE = 0.01  # now and then the best place is overlooked, which varies the repairs
LONGEST_SCANNED, NEIGHBORS_LISTED = 15, 15  # in a longer route, only the legs at so many neighbors are tried


@inlined
def consider_route(problem: Problem, cat: Cat, site: int, index: int, ends_only: bool) -> None:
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
    is_whole = not ends_only and (route.size <= LONGEST_SCANNED or goes_by_clock(problem, route, stop))
    count = route.size + 1 if is_whole else _list_places(problem, cat, site, index, ends_only)
    after = route.gateway
    for turn in range(count):
        if dearest_detour <= 0:
            return
        place = place_after(problem, cat, index, after if is_whole else cat.places[turn])
        after = place.end
        if problem.has_deadlines:
            if too_late_price(problem, cat, stop, place.start) >= dearest_detour:
                return
            if too_early_price(problem, cat, stop, place.end) >= dearest_detour:
                continue
        in_km, out_km = km_into(problem, place.start, site), km_from(problem, site, place.end)
        price = detour_price(problem.trucks[truck], stop, place, in_km, out_km)
        if price < dearest_detour:
            price += base + gaps_price(cat, in_km, out_km, place.leg_km)
            if problem.needs_times:
                budget = cat.choice.price - price + curable
                price += time_price(problem, cat, site, index, place.start, budget)
            if price < cat.choice.price and uniform(cat) > BLINK_RATE:
                _choose(cat, price, index, place.start, route.gateway, truck)
                dearest_detour = price - base + most_gain


@inlined
def _list_places(problem: Problem, cat: Cat, site: int, index: int, ends_only: bool) -> int:
    """A route's two ends, and the legs at the stop's neighbors. Returns how many."""
    route, count = cat.now.routes[index], 2
    cat.places[0], cat.places[1] = route.gateway, route.last
    cat.listed_at[route.gateway] = cat.listed_at[route.last] = cat.stamp
    for rank in range(0 if ends_only else min(problem.near_count, NEIGHBORS_LISTED)):
        neighbor = unsigned(problem.near[unsigned(site), rank])
        if cat.now.visits[neighbor].route == index:
            for after in (neighbor, cat.now.visits[neighbor].previous):
                cat.places[unsigned(count)] = after
                count += cat.listed_at[after] != cat.stamp
                cat.listed_at[after] = cat.stamp
    return count


@inlined
def consider_new_route(problem: Problem, cat: Cat, site: int, gateway: int, truck: int) -> None:
    price = new_route_price(problem, cat, site, gateway, truck)
    if price < cat.choice.price:
        _choose(cat, price, NONE, gateway, gateway, truck)


@inlined
def _choose(cat: Cat, price: float, index: int, after: int, gateway: int, truck: int) -> None:
    choice = cat.choice
    choice.price, choice.route, choice.after = price, index, after
    choice.gateway, choice.truck = gateway, truck
