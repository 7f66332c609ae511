"""Changing one tour, and keeping its figures up to date."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.costing.waits import dissatisfaction, outside_h, plan_waits
from core.optimize.routes.problem.records import NONE, TOLERANCE, UNLIMITED, Cat, Legs, Problem, Tour

DEPARTURES_TRIED = 64


@inlined
def excess(amount: float, limit: float) -> float:
    return max(0.0, amount - limit - TOLERANCE)


@inlined
def touch(cat: Cat, index: int) -> None:
    """Note that this step changes a tour."""
    if not cat.is_touched[index]:
        cat.is_touched[index] = True
        cat.touched[cat.touched_count] = index
        cat.touched_count += 1


@inlined
def count_truck(cat: Cat, tour: Tour, sign: int) -> None:
    """Book a tour's truck and load at its port (+1), or release them (-1)."""
    if tour.truck != NONE:
        cat.trucks_out[tour.truck, tour.port] += sign
        cat.port_load[tour.port] += sign * tour.load


@inlined
def has_truck(problem: Problem, cat: Cat, port: int, truck: int) -> bool:
    return bool(cat.trucks_out[truck, port] < problem.trucks[truck].available[port])


@subroutine
def assign(cat: Cat, index: int, port: int, truck: int) -> None:
    """Give a tour another port or truck. It then needs a refresh."""
    tour = cat.now.tours[index]
    touch(cat, index)
    count_truck(cat, tour, -1)
    tour.port, tour.truck = port, truck
    count_truck(cat, tour, 1)
    if tour.size:
        cat.now.visits[tour.first].previous = cat.now.visits[tour.last].next = port
    else:
        tour.first = tour.last = port


@subroutine
def open_tour(cat: Cat, port: int, truck: int) -> int:
    index = 0
    while index < cat.now.tour_count and cat.now.tours[index].truck != NONE:
        index += 1
    if index == cat.now.tour_count:
        for solution in (cat.now, cat.kept):
            tour = solution.tours[index]
            tour.size, tour.truck, tour.load = 0, NONE, 0.0
            solution.tour_count = index + 1
    assign(cat, index, port, truck)
    return index


@inlined
def link(problem: Problem, cat: Cat, index: int, after: int, site: int) -> None:
    """Put a center into a tour after another, or after the port."""
    tour, visits = cat.now.tours[index], cat.now.visits
    before = tour.first if after < problem.port_count else visits[after].next
    visit = visits[site]
    visit.tour, visit.previous, visit.next = index, after, before
    _join(problem, cat, tour, after, site)
    _join(problem, cat, tour, site, before)
    tour.size += 1


@inlined
def unlink(problem: Problem, cat: Cat, site: int) -> None:
    visit = cat.now.visits[site]
    tour = cat.now.tours[visit.tour]
    touch(cat, visit.tour)
    _join(problem, cat, tour, visit.previous, visit.next)
    tour.size -= 1
    visit.tour = NONE


@inlined
def _join(problem: Problem, cat: Cat, tour: Tour, a: int, b: int) -> None:
    if a < problem.port_count:
        tour.first = b
    else:
        cat.now.visits[a].next = b
    if b < problem.port_count:
        tour.last = a
    else:
        cat.now.visits[b].previous = a


@subroutine
def rewrite(problem: Problem, legs: Legs, cat: Cat, index: int, start: int, end: int) -> None:
    """Make `cat.sequence[start:end]` the tour's stops."""
    tour = cat.now.tours[index]
    touch(cat, index)
    tour.size, tour.first, tour.last = 0, tour.port, tour.port
    for place in range(start, end):
        link(problem, cat, index, tour.last, cat.sequence[place])
    refresh(problem, legs, cat, index)


@subroutine
def refresh(problem: Problem, legs: Legs, cat: Cat, index: int) -> None:
    """Work out a changed tour's figures. An empty tour gives its truck back."""
    tour, visits = cat.now.tours[index], cat.now.visits
    if tour.size == 0:
        count_truck(cat, tour, -1)
        tour.truck, tour.load = NONE, 0.0
        return
    truck, port = problem.trucks[tour.truck], problem.ports[tour.port]
    load, tonne_km, km, gaps = 0.0, 0.0, 0.0, 0.0
    here, site = tour.port, tour.first
    for _ in range(tour.size):
        visit, demand = visits[site], problem.centers[site].demand
        visit.leg_km = leg_km = legs.km[here, site]
        visit.km = km = km + abs(leg_km)
        visit.dropped = load = load + demand
        gaps += leg_km < 0
        tonne_km += km * demand
        here, site = site, visit.next
    tour.back_km = legs.km[here, tour.port]
    cat.port_load[tour.port] += load - tour.load
    tour.load, tour.tonne_km, tour.km = load, tonne_km, km + abs(tour.back_km)
    tour.gaps, tour.overload = gaps + (tour.back_km < 0), excess(load, truck.capacity)
    tour.overtime = tour.dissatisfaction = 0.0
    if problem.has_windows or problem.has_shifts:
        _refresh_times(problem, legs, cat, tour)
    tour.price = (
        port.price * tour.size
        + port.price_per_t * load
        + truck.price
        + truck.price_per_km * tour.km
        + truck.price_per_tkm * tonne_km
        + problem.dissatisfaction_price * tour.dissatisfaction
    )


@inlined
def fill_schedule(problem: Problem, legs: Legs, cat: Cat, tour: Tour) -> None:
    """List the tour's stops with their times if the truck never waits."""
    schedule, pace = cat.schedule, problem.trucks[tour.truck].pace
    clock = ready_h = problem.ports[tour.port].ready_h
    here, site = tour.port, tour.first
    schedule.size = tour.size
    for stop in range(tour.size):
        clock += legs.drive[here, site] * pace + problem.centers[site].unload_h
        schedule.stops[stop], schedule.base_h[stop], schedule.delay_h[stop] = site, clock, 0.0
        here, site = site, cat.now.visits[site].next
    tour.end_h = clock + legs.drive[here, tour.port] * pace
    tour.busy_h = tour.end_h - ready_h


@inlined
def _refresh_times(problem: Problem, legs: Legs, cat: Cat, tour: Tour) -> None:
    schedule, shift_h = cat.schedule, problem.trucks[tour.truck].shift_h
    fill_schedule(problem, legs, cat, tour)
    tour.overtime = excess(tour.busy_h, shift_h)
    if not problem.has_windows:
        return
    if problem.waiting:
        plan_waits(problem, schedule, cat.wait_table[:], max(0.0, shift_h - tour.busy_h), DEPARTURES_TRIED)
    early, free_delay_h = 0.0, UNLIMITED
    for stop in range(tour.size - 1, -1, -1):
        visit, center = cat.now.visits[schedule.stops[stop]], problem.centers[schedule.stops[stop]]
        delay_h = schedule.delay_h[stop]
        visit.done_h = done_h = schedule.base_h[stop] + delay_h
        visit.wait_h = delay_h - schedule.delay_h[stop - 1] if stop else delay_h
        loss = dissatisfaction(center, done_h)
        visit.early = early = early + (loss if done_h < center.start_h else 0.0)
        tour.dissatisfaction += loss
        tour.overtime += outside_h(center, done_h)
        free_delay_h = min(free_delay_h, max(delay_h, center.end_h - schedule.base_h[stop]))
    tour.end_h += schedule.delay_h[tour.size - 1]
    tour.latest_start_h = problem.ports[tour.port].ready_h + free_delay_h
