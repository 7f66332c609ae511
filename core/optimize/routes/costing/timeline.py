"""The clock of a route, where nothing but windows and its length depends on it."""

from core.evaluation.scheduling.records import UNLIMITED
from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.legs import drive_from
from core.optimize.routes.costing.scheduling import dissatisfaction, excess, outside_h, plan_waits
from core.optimize.routes.problem.records import Problem, Stop, TruckRecord
from core.optimize.routes.problem.state import Cat, RouteRecord

DEPARTURES_TRIED = 64


@inlined
def driving_h(truck: TruckRecord, drive: float) -> float:
    return drive * truck.pace


@inlined
def advance(clock_h: float, truck: TruckRecord, drive: float, stop: Stop) -> float:
    """The forward step: when a stop is done, if the truck does not wait."""
    return clock_h + (driving_h(truck, drive) + stop.unload_h)


@inlined
def wait_for_window(problem: Problem, stop: Stop, done_h: float) -> float:
    return max(0.0, stop.start_h - done_h) if problem.waiting else 0.0


@inlined
def overtime(truck: TruckRecord, duration_h: float) -> float:
    return excess(duration_h, truck.duty.max_route_h)


@inlined
def spare_h(problem: Problem, route: RouteRecord) -> float:
    """How long the truck may wait after leaving."""
    return max(0.0, problem.trucks[route.truck].duty.max_route_h - route.busy_h)


@inlined
def fill_schedule(problem: Problem, cat: Cat, route: RouteRecord) -> None:
    """List the route's stops with their times if the truck never waits."""
    schedule, truck = cat.schedule, problem.trucks[route.truck]
    clock_h = ready_h = problem.gateways[route.gateway].start.ready_h
    here, site = route.gateway, route.first
    schedule.size = route.size
    for place in range(route.size):
        clock_h = advance(clock_h, truck, drive_from(problem, here, site), problem.stops[site])
        schedule.sites[place], schedule.base_h[place], schedule.delay_h[place] = site, clock_h, 0.0
        here, site = site, cat.now.visits[site].next
    route.end_h = clock_h + driving_h(truck, drive_from(problem, here, route.gateway))
    route.busy_h = route.end_h - ready_h


@inlined
def refresh_times(problem: Problem, cat: Cat, route: RouteRecord) -> None:
    schedule = cat.schedule
    fill_schedule(problem, cat, route)
    route.overtime = overtime(problem.trucks[route.truck], route.busy_h)
    if not problem.has_windows:
        return
    if problem.waiting:
        plan_waits(problem, schedule, cat.wait_table[:], spare_h(problem, route), DEPARTURES_TRIED)
    earliness, free_delay_h, legal_delay_h = 0.0, UNLIMITED, UNLIMITED
    for place in range(route.size - 1, -1, -1):
        site, delay_h = schedule.sites[place], schedule.delay_h[place]
        visit, stop = cat.now.visits[site], problem.stops[site]
        visit.done_h = done_h = schedule.base_h[place] + delay_h
        visit.wait_h = delay_h - schedule.delay_h[place - 1] if place else delay_h
        legal_delay_h = min(legal_delay_h, max(delay_h, stop.closes_h - schedule.base_h[place]))
        visit.latest_h = schedule.base_h[place] + legal_delay_h
        loss = dissatisfaction(stop, done_h)
        visit.earliness = earliness = earliness + (loss if done_h < stop.start_h else 0.0)
        route.dissatisfaction += loss
        route.overtime += outside_h(stop, done_h)
        free_delay_h = min(free_delay_h, max(delay_h, stop.end_h - schedule.base_h[place]))
    route.end_h += schedule.delay_h[route.size - 1]
    route.latest_start_h = problem.gateways[route.gateway].start.ready_h + free_delay_h
