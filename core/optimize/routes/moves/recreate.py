"""Putting removed centers back, each at its cheapest place."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.dice import below, uniform
from core.optimize.routes.moves.insertion import consider_new_tour, consider_tour
from core.optimize.routes.problem.records import NEAR_PORTS, NONE, Cat, Legs, Problem
from core.optimize.routes.tours import assign, link, open_tour, refresh, touch

NEIGHBORS_TRIED = 10
FAR_TOURS_TRIED = 12
NEW_TOUR_RATE = 0.04


@subroutine
def recreate(problem: Problem, legs: Legs, cat: Cat, budget: float) -> bool:
    """Insert every removed center. Gives up, and returns False, once that has cost more than `budget`."""
    _sort_removed(problem, cat)
    count, cat.removed_count = cat.removed_count, 0
    # A first stop pays for the whole round trip, so greed alone would hardly ever start a tour.
    start_tour = uniform(cat) < NEW_TOUR_RATE
    for place in range(count):
        budget -= insert(problem, legs, cat, cat.removed[place], start_tour and place == 0)
        if budget < 0:
            return False
    return True


@inlined
def _sort_removed(problem: Problem, cat: Cat) -> None:
    """At random, or the heaviest, farthest, nearest or most urgent first."""
    order = below(cat, 13 if problem.has_windows else 11)
    for place in range(cat.removed_count):
        site = cat.removed[place]
        center = problem.centers[site]
        if order < 4:
            key = uniform(cat)
        elif order < 8:
            key = -center.demand if cat.now.unserved_count == 0 or order < 6 else center.demand
        elif order < 11:
            key = -center.port_km if order < 10 else center.port_km
        else:
            key = center.end_h if order == 11 else center.end_h - center.start_h
        slot = place
        while slot and cat.sort_keys[slot - 1] > key:
            cat.sort_keys[slot], cat.removed[slot] = cat.sort_keys[slot - 1], cat.removed[slot - 1]
            slot -= 1
        cat.sort_keys[slot], cat.removed[slot] = key, site


@subroutine
def insert(problem: Problem, legs: Legs, cat: Cat, site: int, start_tour: bool) -> float:
    """Put a center at its cheapest place, or leave it out if that is cheaper. Returns the price."""
    choice, now = cat.choice, cat.now
    left_out = 1 - cat.light_bias * problem.centers[site].demand
    choice.price, choice.truck = problem.unserved_price * left_out, NONE
    _consider_new_tours(problem, legs, cat, site, start_tour)
    if not start_tour or choice.truck == NONE:
        _consider_tours(problem, legs, cat, site)
    if choice.truck == NONE:
        now.unserved[now.unserved_count] = site
        now.unserved_count += 1
        return float(choice.price)
    index = open_tour(cat, choice.port, choice.truck) if choice.tour == NONE else choice.tour
    if choice.truck != now.tours[index].truck:
        assign(cat, index, choice.port, choice.truck)
    touch(cat, index)
    link(problem, cat, index, choice.after, site)
    refresh(problem, legs, cat, index)
    return float(choice.price)


@inlined
def _consider_new_tours(problem: Problem, legs: Legs, cat: Cat, site: int, any_truck: bool) -> None:
    first = below(cat, problem.truck_count) if any_truck else 0
    for rank in range(min(problem.port_count, NEAR_PORTS + 1)):
        port = problem.near_ports[site, rank] if rank < NEAR_PORTS else below(cat, problem.port_count)
        for kind in range(first, first + 1 if any_truck else problem.truck_count):
            consider_new_tour(problem, legs, cat, site, port, kind)


@inlined
def _consider_tours(problem: Problem, legs: Legs, cat: Cat, site: int) -> None:
    """The tours just ruined and those of the center's neighbors; of others, only the legs at the port."""
    now = cat.now
    cat.stamp += 1
    near = cat.touched_count + min(problem.near_count, NEIGHBORS_TRIED)
    far = min(now.tour_count, FAR_TOURS_TRIED)
    far_index = below(cat, now.tour_count)
    for rank in range(near + far):
        if rank < cat.touched_count:
            index = cat.touched[rank]
        elif rank < near:
            index = now.visits[problem.near[site, rank - cat.touched_count]].tour
        else:
            index = far_index = far_index + 1 if far_index + 1 < now.tour_count else 0
        if index != NONE and cat.seen_at[index] != cat.stamp and now.tours[index].size:
            cat.seen_at[index] = cat.stamp
            consider_tour(problem, legs, cat, site, index, rank >= near and cat.choice.truck != NONE)
