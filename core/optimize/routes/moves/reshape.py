"""Moves on whole tours, which removing a few stops at a time would hardly ever find."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.dice import below, uniform
from core.optimize.routes.problem.records import NEAR_PORTS, NONE, UNLIMITED, Cat, Legs, Problem
from core.optimize.routes.tours import assign, has_truck, refresh, rewrite

CLOSE_NEIGHBORS = 10


@subroutine
def reshape(problem: Problem, legs: Legs, cat: Cat, site: int) -> None:
    """Make one random move on the tour that serves `site`."""
    index, move = cat.now.visits[site].tour, below(cat, 8)
    if move < 2 and problem.port_count > 1:
        port = problem.near_ports[site, int(uniform(cat) ** 2 * min(problem.port_count, NEAR_PORTS))]
        _change_port(problem, legs, cat, index, port)
    elif move == 2 and problem.truck_count > 1:
        _change_truck(problem, legs, cat, index, below(cat, problem.truck_count))
    elif move == 3 and problem.directed:
        end = _collect(problem, cat, cat.now.tours[index].last, False, 0)
        rewrite(problem, legs, cat, index, 0, end)
    elif problem.near_count:
        other = problem.near[site, below(cat, min(problem.near_count, CLOSE_NEIGHBORS))]
        if cat.now.visits[other].tour == index:
            _reverse_between(problem, legs, cat, site, other)
        elif cat.now.visits[other].tour != NONE:
            _swap_tails(problem, legs, cat, site, other)


@subroutine
def _collect(problem: Problem, cat: Cat, site: int, forward: bool, end: int) -> int:
    """Append the stops from `site` to the port to `cat.sequence[:end]`. Returns the new end."""
    while site >= problem.port_count:
        cat.sequence[end] = site
        end += 1
        site = cat.now.visits[site].next if forward else cat.now.visits[site].previous
    return end


@subroutine
def _reverse(cat: Cat, start: int, end: int) -> None:
    for step in range((end - start) // 2):
        a, b = start + step, end - 1 - step
        cat.sequence[a], cat.sequence[b] = cat.sequence[b], cat.sequence[a]


@inlined
def _reverse_between(problem: Problem, legs: Legs, cat: Cat, a: int, b: int) -> None:
    """2-opt: make two stops of one tour adjacent."""
    index = cat.now.visits[a].tour
    end = _collect(problem, cat, cat.now.tours[index].first, True, 0)
    first = last = NONE
    for place in range(end):
        if cat.sequence[place] == a or cat.sequence[place] == b:
            first, last = last, place
    shift = below(cat, 2)
    _reverse(cat, first + shift, last + shift)
    rewrite(problem, legs, cat, index, 0, end)


@inlined
def _swap_tails(problem: Problem, legs: Legs, cat: Cat, a: int, b: int) -> None:
    """2-opt*: a's tour goes on to b, and then along b's tour, forward or backward."""
    visits = cat.now.visits
    index_a, index_b = visits[a].tour, visits[b].tour
    forward = (problem.has_windows and problem.waiting) or uniform(cat) < 0.5
    end = _collect(problem, cat, a, False, 0)
    _reverse(cat, 0, end)
    middle = _collect(problem, cat, b, forward, end)
    end = _collect(problem, cat, visits[b].previous if forward else visits[b].next, not forward, middle)
    _reverse(cat, middle, end)
    end = _collect(problem, cat, visits[a].next, True, end)
    if not forward:
        _reverse(cat, middle, end)
    rewrite(problem, legs, cat, index_a, 0, middle)
    rewrite(problem, legs, cat, index_b, middle, end)


@subroutine
def _random_tour_at(cat: Cat, port: int, truck: int) -> int:
    """A tour from a port, on the given truck type unless that is NONE."""
    count = cat.now.tour_count
    start = below(cat, count)
    for step in range(count):
        index = (start + step) % count
        tour = cat.now.tours[index]
        if tour.size and tour.port == port and (truck == NONE or tour.truck == truck):
            return int(index)
    return NONE


@inlined
def _change_port(problem: Problem, legs: Legs, cat: Cat, index: int, port: int) -> None:
    """Move a tour to a port. If that lacks room or a truck, one of its tours comes the other way."""
    tour = cat.now.tours[index]
    home, truck = tour.port, tour.truck
    if port != home:
        spare_truck = has_truck(problem, cat, port, truck)
        crowded = cat.port_load[port] + tour.load > problem.ports[port].capacity
        if not spare_truck or (crowded and uniform(cat) < 0.8):
            other = _random_tour_at(cat, port, NONE if spare_truck else truck)
            if other == NONE:
                return
            other_truck = cat.now.tours[other].truck
            if other_truck != truck and not has_truck(problem, cat, home, other_truck):
                return
            _attach(problem, legs, cat, other, home)
    _attach(problem, legs, cat, index, port)


@subroutine
def _attach(problem: Problem, legs: Legs, cat: Cat, index: int, port: int) -> None:
    """Close the stops into a ring, and open it where the port fits in best."""
    tour = cat.now.tours[index]
    forward = uniform(cat) < 0.5
    size = _collect(problem, cat, tour.first if forward else tour.last, forward, 0)
    best, least = 0, UNLIMITED
    for place in range(size):
        a, b = cat.sequence[place - 1 if place else size - 1], cat.sequence[place]
        cat.sequence[size + place] = b
        km = abs(legs.km[a, port]) + abs(legs.km[port, b]) - abs(legs.km[a, b])
        if km < least:
            best, least = place, km
    assign(cat, index, port, tour.truck)
    rewrite(problem, legs, cat, index, best, best + size)


@inlined
def _change_truck(problem: Problem, legs: Legs, cat: Cat, index: int, truck: int) -> None:
    """If the port has no such truck left, two of its tours swap theirs."""
    tour = cat.now.tours[index]
    if not has_truck(problem, cat, tour.port, truck):
        other = _random_tour_at(cat, tour.port, truck)
        if other == NONE:
            return
        assign(cat, other, tour.port, tour.truck)
        refresh(problem, legs, cat, other)
    assign(cat, index, tour.port, truck)
    refresh(problem, legs, cat, index)


@subroutine
def right_size_trucks(problem: Problem, legs: Legs, cat: Cat) -> None:
    """Move each changed tour to a cheaper truck that it fits, if its port has one."""
    for place in range(cat.touched_count):
        index = cat.touched[place]
        tour = cat.now.tours[index]
        for kind in range(problem.truck_count if tour.size else 0):
            own, other = problem.trucks[tour.truck], problem.trucks[kind]
            saving = own.price - other.price + (own.price_per_km - other.price_per_km) * tour.km
            saving += (own.price_per_tkm - other.price_per_tkm) * tour.tonne_km
            if saving > 0 and tour.load <= other.capacity and has_truck(problem, cat, tour.port, kind):
                old_kind, old_price, old_overtime = tour.truck, tour.price, tour.overtime
                assign(cat, index, tour.port, kind)
                refresh(problem, legs, cat, index)
                if tour.price > old_price or tour.overtime > old_overtime:
                    assign(cat, index, tour.port, old_kind)
                    refresh(problem, legs, cat, index)
