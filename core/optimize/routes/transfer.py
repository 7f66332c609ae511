"""Getting routes into a cat and out again."""

from core.geometry.arrays import Ints
from core.optimize.compiled.kernels import kernel
from core.optimize.routes.costing.loads import book
from core.optimize.routes.costing.timeline import fill_schedule, spare_h
from core.optimize.routes.costing.totals import tally
from core.optimize.routes.costing.waits import plan_waits
from core.optimize.routes.linking import open_route, rewrite
from core.optimize.routes.moves.recreate import insert
from core.optimize.routes.problem.records import LegTables, Problem
from core.optimize.routes.problem.state import Cat, Flags, Solution
from core.optimize.routes.solutions import copy_solution, keep_step

MOST_WAIT_WORK = 20_000_000


@kernel
def add_route(problem: Problem, legs: LegTables, cat: Cat, gateway: int, truck: int, stops: Ints) -> None:
    for place in range(len(stops)):
        cat.sequence[place] = stops[place]
    rewrite(problem, legs, cat, open_route(cat, gateway, truck), 0, len(stops))


@kernel
def add_stops(problem: Problem, legs: LegTables, cat: Cat, sites: Ints) -> None:
    """Insert stops in the given order."""
    for place in range(len(sites)):
        insert(problem, legs, cat, sites[place], False)
        while cat.touched_count:  # or each later stop would try every route
            cat.touched_count -= 1
            cat.is_touched[cat.touched[cat.touched_count]] = False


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
        book(cat, cat.now.routes[index], -1)
    copy_solution(problem, solution, cat.now)
    for index in range(cat.now.route_count):
        book(cat, cat.now.routes[index], 1)
    settle(problem, cat)


@kernel
def exact_delays(problem: Problem, legs: LegTables, cat: Cat, index: int, table: Flags) -> None:
    """Fill `cat.schedule` with a route's best delays, without the shortcuts that the search takes."""
    route = cat.now.routes[index]
    fill_schedule(problem, legs, cat, route)
    plan_waits(problem, cat.schedule, table, spare_h(problem, route), 1 + MOST_WAIT_WORK // route.size**2)
