"""Getting tours into a cat and out again."""

from core.geometry.arrays import Ints
from core.optimize.compiled.kernels import kernel
from core.optimize.routes.costing.waits import plan_waits
from core.optimize.routes.moves.recreate import insert
from core.optimize.routes.problem.records import NONE, UNLIMITED, Cat, Legs, Problem, Solution, Table
from core.optimize.routes.solutions import copy_solution, keep_step, tally
from core.optimize.routes.tours import count_truck, fill_schedule, open_tour, rewrite

MOST_WAIT_WORK = 20_000_000


@kernel
def add_tour(problem: Problem, legs: Legs, cat: Cat, port: int, truck: int, stops: Ints) -> None:
    for place in range(len(stops)):
        cat.sequence[place] = stops[place]
    rewrite(problem, legs, cat, open_tour(cat, port, truck), 0, len(stops))


@kernel
def add_centers(problem: Problem, legs: Legs, cat: Cat, sites: Ints) -> None:
    """Insert centers in the given order."""
    for place in range(len(sites)):
        insert(problem, legs, cat, sites[place], sites[place] == NONE)
        while cat.touched_count:  # or each later center would try every tour
            cat.touched_count -= 1
            cat.is_touched[cat.touched[cat.touched_count]] = False


@kernel
def settle(problem: Problem, cat: Cat) -> None:
    """Make the tours that were added the cat's position."""
    tally(problem, cat)
    copy_solution(problem, cat.now, cat.kept)
    keep_step(problem, cat)


@kernel
def copy(problem: Problem, source: Solution, target: Solution) -> None:
    copy_solution(problem, source, target)


@kernel
def move_to(problem: Problem, cat: Cat, solution: Solution) -> None:
    """Make a copy of `solution` the cat's position."""
    for index in range(cat.now.tour_count):
        count_truck(cat, cat.now.tours[index], -1)
    copy_solution(problem, solution, cat.now)
    for index in range(cat.now.tour_count):
        count_truck(cat, cat.now.tours[index], 1)
    settle(problem, cat)


@kernel
def exact_delays(problem: Problem, legs: Legs, cat: Cat, index: int, table: Table) -> None:
    """Fill `cat.schedule` with a tour's best delays, without the shortcuts that the search takes."""
    tour = cat.now.tours[index]
    fill_schedule(problem, legs, cat, tour)
    spare_h = min(UNLIMITED, max(0.0, problem.trucks[tour.truck].shift_h - tour.busy_h))
    plan_waits(problem, cat.schedule, table, spare_h, 1 + MOST_WAIT_WORK // tour.size**2)
