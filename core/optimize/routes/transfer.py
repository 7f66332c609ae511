"""Getting routes into a cat and out again."""

import math

from core.geometry.arrays import Ints
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.routes.costing.hours import list_stops, measure_legs, polish
from core.optimize.routes.costing.loads import book
from core.optimize.routes.costing.routes import refresh
from core.optimize.routes.costing.scheduling import plan_pauses, plan_waits, write_pauses
from core.optimize.routes.costing.timeline import fill_schedule, spare_h
from core.optimize.routes.linking import open_route, rewrite
from core.optimize.routes.moves.recreate import insert
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Cat, Flags, Solution
from core.optimize.routes.solutions import copy_solution, copy_visits, keep_step

MOST_WAIT_WORK = 20_000_000


@kernel
def add_route(problem: Problem, cat: Cat, gateway: int, truck: int, stops: Ints) -> None:
    for place in range(len(stops)):
        cat.sequence[place] = stops[place]
    rewrite(problem, cat, open_route(problem, cat, gateway, truck), 0, len(stops))
    _conclude(problem, cat)


@kernel
def add_stops(problem: Problem, cat: Cat, sites: Ints) -> None:
    """Insert stops in the given order."""
    for place in range(len(sites)):
        insert(problem, cat, sites[place], False, math.inf)
        _conclude(problem, cat)


@inlined
def _conclude(problem: Problem, cat: Cat) -> None:
    """Forget which routes were changed, or each later stop would try them all."""
    cat.relinked_count = 0
    while cat.touched_count:
        cat.touched_count -= 1
        index = cat.touched[cat.touched_count]
        cat.is_touched[index] = cat.is_walked[index] = False
        if problem.needs_pauses:
            polish(problem, cat, cat.now.routes[index])


@kernel
def settle(problem: Problem, cat: Cat) -> None:
    """Make the routes that were added the cat's position."""
    for index in range(cat.now.route_count):
        if not problem.needs_walks:
            refresh(problem, cat, index)
        cat.is_walked[index], cat.differs_from_best[index] = False, True
    keep_step(problem, cat)
    copy_solution(problem, cat.now, cat.kept)


@kernel
def copy(problem: Problem, source: Solution, target: Solution) -> None:
    copy_solution(problem, source, target)


@kernel
def clear(problem: Problem, cat: Cat) -> None:
    """Let go of all routes and stops."""
    for index in range(cat.now.route_count):
        book(problem, cat, cat.now.routes[index], -1)
    for place in range(cat.own_count):
        cat.now.visits[cat.own[place]].route = NONE
    cat.now.route_count = cat.now.unserved_count = cat.own_count = 0


@kernel
def take_routes(problem: Problem, cat: Cat, source: Solution, indexes: Ints, unserved: Ints) -> None:
    """Add some routes of another solution, and some stops that it leaves out."""
    now = cat.now
    for place in range(len(indexes)):
        route = source.routes[indexes[place]]
        if route.size:
            now.routes[now.route_count] = route
            copy_visits(problem, source, now, indexes[place], now.route_count)
            book(problem, cat, route, 1)
            now.route_count, site = now.route_count + 1, route.first
            for _ in range(route.size):
                cat.own[cat.own_count], cat.own_count, site = site, cat.own_count + 1, now.visits[site].next
    for place in range(len(unserved)):
        now.unserved[now.unserved_count] = cat.own[cat.own_count] = unserved[place]
        now.unserved_count, cat.own_count = now.unserved_count + 1, cat.own_count + 1


@kernel
def exact_times(problem: Problem, cat: Cat, index: int, table: Flags) -> None:
    """A route's pauses in `cat.trip`, or else its delays in `cat.schedule`, with no shortcuts."""
    route = cat.now.routes[index]
    if problem.needs_pauses:
        duty, start = problem.trucks[route.truck].duty, problem.gateways[route.gateway].start
        list_stops(cat, route, NONE, NONE)
        measure_legs(problem, cat.trip, route.gateway, route.truck)
        plan_pauses(problem, duty, start, cat.trip)
        write_pauses(problem, duty, start, cat.trip)
    else:
        fill_schedule(problem, cat, route)
        plan_waits(problem, cat.schedule, table, spare_h(problem, route), 1 + MOST_WAIT_WORK // route.size**2)
