"""Moves on whole routes, which removing a few stops at a time would hardly ever find."""

from core.evaluation.scheduling.records import UNLIMITED
from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.exchanges import exchange_price
from core.optimize.routes.costing.legs import detour_km, km_from
from core.optimize.routes.costing.loads import has_truck, would_crowd
from core.optimize.routes.costing.routes import fits_truck, refresh, truck_change_price
from core.optimize.routes.linking import assign, rewrite
from core.optimize.routes.problem.records import NEAR_GATEWAYS, NONE, Problem
from core.optimize.routes.problem.state import Cat
from core.optimize.routes.randomness import random_index, uniform

CLOSE_NEIGHBORS = 10
SWAP_WHEN_CROWDED_RATE = 0.8

# A move is drawn as often as it is listed. One that does not apply gives way to an exchange.
CHANGE_GATEWAY, CHANGE_TRUCK, REVERSE, EXCHANGE = range(4)
MOVES = 2 * (CHANGE_GATEWAY,) + (CHANGE_TRUCK, REVERSE) + 4 * (EXCHANGE,)


@linked
def reshape(problem: Problem, cat: Cat, site: int) -> None:
    """Make one random move on the route that serves `site`."""
    index, move = cat.now.visits[site].route, MOVES[random_index(cat, len(MOVES))]
    if move == CHANGE_GATEWAY and problem.gateway_count > 1:
        gateway = problem.near_gateways[
            site, int(uniform(cat) ** 2 * min(problem.gateway_count, NEAR_GATEWAYS))
        ]
        _change_gateway(problem, cat, index, gateway)
    elif move == CHANGE_TRUCK and problem.truck_count > 1:
        _change_truck(problem, cat, index, random_index(cat, problem.truck_count))
    elif move == REVERSE and problem.directed:
        end = _collect(problem, cat, cat.now.routes[index].last, False, 0)
        rewrite(problem, cat, index, 0, end)
    elif problem.near_count:
        other = problem.near[site, random_index(cat, min(problem.near_count, CLOSE_NEIGHBORS))]
        if cat.now.visits[other].route == index:
            _reverse_between(problem, cat, site, other, random_index(cat, 2))
        elif cat.now.visits[other].route != NONE:
            _swap_tails(problem, cat, site, other, _keeps_direction(problem) or uniform(cat) < 0.5)


@linked
def exchange(problem: Problem, cat: Cat, site: int, allowance: float) -> bool:
    """Join a stop to the neighbor that suits it best, if that seems to cost no more than is allowed."""
    visit, best = cat.now.visits[site], cat.exchange
    best.price, best.other = allowance, NONE
    for rank in range(min(problem.near_count, CLOSE_NEIGHBORS)):
        other = problem.near[site, rank]
        index = cat.now.visits[other].route
        if index == NONE or other == visit.next or other == visit.previous:
            continue
        if cat.now.routes[index].gateway == cat.now.routes[visit.route].gateway:
            for way in range(index == visit.route, 1 if _keeps_direction(problem) else 2):
                price = exchange_price(problem, cat, site, other, way == 0)
                if price < best.price:
                    best.price, best.other, best.forward = price, other, way == 0
    if best.other == NONE:
        return False
    if cat.now.visits[best.other].route == visit.route:
        _reverse_between(problem, cat, site, best.other, 1)
    else:
        _swap_tails(problem, cat, site, best.other, best.forward)
    return True


@inlined
def _keeps_direction(problem: Problem) -> bool:
    return problem.has_windows and problem.waiting


@linked
def _collect(problem: Problem, cat: Cat, site: int, forward: bool, end: int) -> int:
    """Append the stops from `site` to the gateway to `cat.sequence[:end]`. Returns the new end."""
    while site >= problem.gateway_count:
        cat.sequence[end] = site
        end += 1
        site = cat.now.visits[site].next if forward else cat.now.visits[site].previous
    return end


@linked
def _reverse(cat: Cat, start: int, end: int) -> None:
    for step in range((end - start) // 2):
        a, b = start + step, end - 1 - step
        cat.sequence[a], cat.sequence[b] = cat.sequence[b], cat.sequence[a]


@linked
def _reverse_between(problem: Problem, cat: Cat, a: int, b: int, offset: int) -> None:
    """2-opt: make two stops of one route adjacent, by cutting before them (0) or after them (1)."""
    index = cat.now.visits[a].route
    end = _collect(problem, cat, cat.now.routes[index].first, True, 0)
    first = last = NONE
    for place in range(end):
        if cat.sequence[place] == a or cat.sequence[place] == b:
            first, last = last, place
    _reverse(cat, first + offset, last + offset)
    rewrite(problem, cat, index, 0, end)


@linked
def _swap_tails(problem: Problem, cat: Cat, a: int, b: int, forward: bool) -> None:
    """2-opt*: a's route goes on to b, and then along b's route, forward or backward."""
    visits = cat.now.visits
    index_a, index_b = visits[a].route, visits[b].route
    end = _collect(problem, cat, a, False, 0)
    _reverse(cat, 0, end)
    middle = _collect(problem, cat, b, forward, end)
    end = _collect(problem, cat, visits[b].previous if forward else visits[b].next, not forward, middle)
    _reverse(cat, middle, end)
    end = _collect(problem, cat, visits[a].next, True, end)
    if not forward:
        _reverse(cat, middle, end)
    rewrite(problem, cat, index_a, 0, middle)
    rewrite(problem, cat, index_b, middle, end)


@linked
def _random_route_at(cat: Cat, gateway: int, truck: int) -> int:
    """A route from a gateway, on the given truck type unless that is NONE."""
    count = cat.now.route_count
    start = random_index(cat, count)
    for step in range(count):
        index = (start + step) % count
        route = cat.now.routes[index]
        if route.size and route.gateway == gateway and (truck == NONE or route.truck == truck):
            return int(index)
    return NONE


@inlined
def _change_gateway(problem: Problem, cat: Cat, index: int, gateway: int) -> None:
    """Move a route to a gateway. If that lacks room or a truck, one of its routes comes the other way."""
    route = cat.now.routes[index]
    home, truck = route.gateway, route.truck
    if gateway != home:
        same_fleet = problem.gateways[gateway].fleet == problem.gateways[home].fleet
        spare_truck = same_fleet or has_truck(problem, cat, gateway, truck)
        crowded = would_crowd(problem, cat, route, gateway)
        if not spare_truck or (crowded and uniform(cat) < SWAP_WHEN_CROWDED_RATE):
            other = _random_route_at(cat, gateway, NONE if spare_truck else truck)
            if other == NONE:
                return
            other_truck = cat.now.routes[other].truck
            if other_truck != truck and not same_fleet and not has_truck(problem, cat, home, other_truck):
                return
            _attach(problem, cat, other, home)
    _attach(problem, cat, index, gateway)


@linked
def _attach(problem: Problem, cat: Cat, index: int, gateway: int) -> None:
    """Close the stops into a ring, and open it where the gateway fits in best."""
    route = cat.now.routes[index]
    forward = uniform(cat) < 0.5
    size = _collect(problem, cat, route.first if forward else route.last, forward, 0)
    best, least = 0, UNLIMITED
    for place in range(size):
        a, b = cat.sequence[place - 1 if place else size - 1], cat.sequence[place]
        cat.sequence[size + place] = b
        km = detour_km(km_from(problem, a, gateway), km_from(problem, gateway, b), km_from(problem, a, b))
        if km < least:
            best, least = place, km
    assign(problem, cat, index, gateway, route.truck)
    rewrite(problem, cat, index, best, best + size)


@inlined
def _change_truck(problem: Problem, cat: Cat, index: int, truck: int) -> None:
    """If the gateway has no such truck left, two of its routes swap theirs."""
    route = cat.now.routes[index]
    if not has_truck(problem, cat, route.gateway, truck):
        other = _random_route_at(cat, route.gateway, truck)
        if other == NONE:
            return
        assign(problem, cat, other, route.gateway, route.truck)
        refresh(problem, cat, other)
    assign(problem, cat, index, route.gateway, truck)
    refresh(problem, cat, index)


@linked
def right_size_trucks(problem: Problem, cat: Cat) -> None:
    """Move each changed route to a cheaper truck that it fits, if its gateway has one."""
    for place in range(cat.touched_count):
        index = cat.touched[place]
        route = cat.now.routes[index]
        for truck in range(problem.truck_count if route.size else 0):
            is_cheaper = truck_change_price(problem, route, truck) < 0 and fits_truck(problem, route, truck)
            if is_cheaper and has_truck(problem, cat, route.gateway, truck):
                old_truck, old_price, old_overtime = route.truck, route.price, route.overtime
                assign(problem, cat, index, route.gateway, truck)
                refresh(problem, cat, index)
                if route.price > old_price or route.overtime > old_overtime:
                    assign(problem, cat, index, route.gateway, old_truck)
                    refresh(problem, cat, index)
