"""Putting removed stops back, each at its cheapest place."""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.insertion import can_start
from core.optimize.routes.costing.prices import leaving_out_price
from core.optimize.routes.costing.routes import count_in, refresh
from core.optimize.routes.linking import assign, link, open_route, touch
from core.optimize.routes.moves.insertion import consider_new_route, consider_route
from core.optimize.routes.problem.records import NEAR_GATEWAYS, NONE, Problem, Stop
from core.optimize.routes.problem.state import Cat
from core.optimize.routes.randomness import random_index, uniform

NEW_ROUTE_RATE = 0.04

# What goes back first. An order is drawn as often as it is listed; the last two need windows.
SHUFFLED, HEAVIEST, LIGHTEST_IF_SHORT, FARTHEST, NEAREST, MOST_URGENT, NARROWEST_WINDOW = range(7)
_USUAL_ORDERS = 4 * (SHUFFLED,) + 2 * (HEAVIEST,) + 2 * (LIGHTEST_IF_SHORT,) + 2 * (FARTHEST,) + (NEAREST,)
ORDERS, ORDERS_WITHOUT_WINDOWS = (*_USUAL_ORDERS, MOST_URGENT, NARROWEST_WINDOW), len(_USUAL_ORDERS)


@linked
def recreate(problem: Problem, cat: Cat, budget: float) -> bool:
    """Insert every removed stop. Gives up, and returns False, once that has cost more than `budget`."""
    _sort_removed(problem, cat)
    count, cat.removed_count = cat.removed_count, 0
    # A first stop pays for the whole round trip, so greed alone would hardly ever start a route.
    start_route = uniform(cat) < NEW_ROUTE_RATE
    for place in range(count):
        budget -= insert(problem, cat, cat.removed[place], start_route and place == 0, budget)
        if budget < 0:
            return False
    return True


@inlined
def _sort_removed(problem: Problem, cat: Cat) -> None:
    order = ORDERS[random_index(cat, len(ORDERS) if problem.has_windows else ORDERS_WITHOUT_WINDOWS)]
    for place in range(cat.removed_count):
        site = cat.removed[place]
        key = _sort_key(cat, problem.stops[site], order)
        slot = place
        while slot and cat.sort_keys[slot - 1] > key:
            cat.sort_keys[slot], cat.removed[slot] = cat.sort_keys[slot - 1], cat.removed[slot - 1]
            slot -= 1
        cat.sort_keys[slot], cat.removed[slot] = key, site


@inlined
def _sort_key(cat: Cat, stop: Stop, order: int) -> float:
    if order == SHUFFLED:
        return uniform(cat)
    if order == LIGHTEST_IF_SHORT and cat.now.unserved_count:
        return stop.load.tonnes
    if order in (HEAVIEST, LIGHTEST_IF_SHORT):
        return -stop.load.tonnes
    if order == FARTHEST:
        return -stop.gateway_km
    if order == NEAREST:
        return stop.gateway_km
    return stop.end_h if order == MOST_URGENT else stop.end_h - stop.start_h


@linked
def insert(problem: Problem, cat: Cat, site: int, start_route: bool, budget: float) -> float:
    """Put a stop at its cheapest place, or leave it out if none is under `budget`. Returns the price."""
    choice, now = cat.choice, cat.now
    out_price = leaving_out_price(problem, cat, 1, problem.stops[site].load.tonnes)
    choice.price, choice.truck = min(out_price, budget), NONE
    _consider_new_routes(problem, cat, site, start_route)
    if not start_route or choice.truck == NONE:
        _consider_routes(problem, cat, site, out_price)
    if choice.truck == NONE:
        now.unserved[now.unserved_count] = site
        now.unserved_count += 1
        choice.price = out_price
        return out_price
    index = open_route(problem, cat, choice.gateway, choice.truck) if choice.route == NONE else choice.route
    if choice.truck != now.routes[index].truck:
        assign(problem, cat, index, choice.gateway, choice.truck)
    touch(cat, index)
    link(problem, cat, index, choice.after, site)
    if problem.needs_walks or choice.route == NONE:
        refresh(problem, cat, index)
    else:
        count_in(problem, cat, site)
    return choice.price


@inlined
def _consider_new_routes(problem: Problem, cat: Cat, site: int, any_truck: bool) -> None:
    """From the nearest gateways and one at random; from all, if none of those can take the stop."""
    first = random_index(cat, problem.truck_count) if any_truck else 0
    gateway, has_option = 0, problem.gateway_count <= NEAR_GATEWAYS
    for rank in range(NEAR_GATEWAYS + problem.gateway_count):
        if rank == min(problem.gateway_count, NEAR_GATEWAYS + 1) and has_option:
            return
        if rank < NEAR_GATEWAYS:
            gateway = problem.near_gateways[site, rank]
        else:
            gateway = gateway + 1 if rank > NEAR_GATEWAYS else random_index(cat, problem.gateway_count)
            gateway %= problem.gateway_count
        for truck in range(first, first + 1 if any_truck else problem.truck_count):
            consider_new_route(problem, cat, site, gateway, truck)
            has_option = has_option or can_start(problem, cat, site, gateway, truck)


@inlined
def _consider_routes(problem: Problem, cat: Cat, site: int, out_price: float) -> None:
    """The routes just ruined and those of the stop's neighbors; of others, only the legs at the gateway."""
    now = cat.now
    cat.stamp += 1
    near = cat.touched_count + min(problem.near_count, cat.neighbors_tried)
    far = min(now.route_count, cat.far_routes_tried)
    far_index = random_index(cat, now.route_count)
    for rank in range(near + far):
        if rank < cat.touched_count:
            index = cat.touched[rank]
        elif rank < near:
            index = now.visits[problem.near[site, rank - cat.touched_count]].route
        else:
            index = far_index = far_index + 1 if far_index + 1 < now.route_count else 0
        if index != NONE and cat.seen_at[index] != cat.stamp and now.routes[index].size:
            cat.seen_at[index] = cat.stamp
            consider_route(problem, cat, site, index, rank >= near and cat.choice.price < out_price)
