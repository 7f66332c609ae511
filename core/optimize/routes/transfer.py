"""Getting routes into a cat and out again."""

from core.geometry.arrays import Ints
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.routes.costing.hours import list_stops, measure_legs, polish
from core.optimize.routes.costing.loads import book
from core.optimize.routes.costing.scheduling import plan_pauses, plan_waits, write_pauses
from core.optimize.routes.costing.timeline import fill_schedule, spare_h
from core.optimize.routes.costing.totals import tally
from core.optimize.routes.linking import open_route, rewrite
from core.optimize.routes.moves.recreate import insert
from core.optimize.routes.problem.records import NONE, LegTables, Problem
from core.optimize.routes.problem.state import Cat, Flags, Solution
from core.optimize.routes.solutions import copy_solution, keep_step

MOST_WAIT_WORK = 20_000_000


@kernel
def add_route(problem: Problem, legs: LegTables, cat: Cat, gateway: int, truck: int, stops: Ints) -> None:
    for place in range(len(stops)):
        cat.sequence[place] = stops[place]
    rewrite(problem, legs, cat, open_route(problem, cat, gateway, truck), 0, len(stops))
    _conclude(problem, legs, cat)


@kernel
def add_stops(problem: Problem, legs: LegTables, cat: Cat, sites: Ints) -> None:
    """Insert stops in the given order."""
    for place in range(len(sites)):
        insert(problem, legs, cat, sites[place], False)
        _conclude(problem, legs, cat)


@inlined
def _conclude(problem: Problem, legs: LegTables, cat: Cat) -> None:
    """Forget which routes were changed, or each later stop would try them all."""
    while cat.touched_count:
        cat.touched_count -= 1
        index = cat.touched[cat.touched_count]
        cat.is_touched[index] = False
        if problem.needs_pauses:
            polish(problem, legs, cat, cat.now.routes[index])


@kernel
def settle(problem: Problem, cat: Cat) -> None:
    """Make the routes that were added the cat's position."""
    tally(problem, cat)
    copy_solution(problem, cat.now, cat.kept)
    keep_step(problem, cat)


@kernel
def copy(problem: Problem, source: Solution, target: Solution) -> None:
    copy_solution(problem, source, target)


@kernel
def move_to(problem: Problem, cat: Cat, solution: Solution) -> None:
    """Make a copy of `solution` the cat's position."""
    for index in range(cat.now.route_count):
        book(problem, cat, cat.now.routes[index], -1)
    copy_solution(problem, solution, cat.now)
    for index in range(cat.now.route_count):
        book(problem, cat, cat.now.routes[index], 1)
    settle(problem, cat)


@kernel
def exact_times(problem: Problem, legs: LegTables, cat: Cat, index: int, table: Flags) -> None:
    """A route's pauses in `cat.trip`, or else its delays in `cat.schedule`, with no shortcuts."""
    route = cat.now.routes[index]
    if problem.needs_pauses:
        duty, start = problem.trucks[route.truck].duty, problem.gateways[route.gateway].start
        list_stops(cat, route, NONE, NONE)
        measure_legs(problem, legs, cat.trip, route.gateway, route.truck)
        plan_pauses(problem, duty, start, cat.trip)
        write_pauses(problem, duty, start, cat.trip)
    else:
        fill_schedule(problem, legs, cat, route)
        plan_waits(problem, cat.schedule, table, spare_h(problem, route), 1 + MOST_WAIT_WORK // route.size**2)
