"""Keeping or taking back a step."""

from core.optimize.compiled.kernels import subroutine
from core.optimize.routes.costing.loads import book
from core.optimize.routes.costing.totals import is_legal
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import (
    RULE_COUNT,
    Cat,
    Solution,
)


@subroutine
def keep_step(problem: Problem, cat: Cat) -> None:
    _copy_touched(problem, cat, cat.now, cat.kept)
    best, now = cat.best, cat.now
    is_truly_priced = cat.intake.aim_service == NONE
    if (
        is_truly_priced
        and is_legal(now)
        and (now.unserved_count, now.price) < (best.unserved_count, best.price)
    ):
        copy_solution(problem, now, best)


@subroutine
def undo_step(problem: Problem, cat: Cat) -> None:
    for place in range(cat.touched_count):
        book(problem, cat, cat.now.routes[cat.touched[place]], -1)
        book(problem, cat, cat.kept.routes[cat.touched[place]], 1)
    _copy_touched(problem, cat, cat.kept, cat.now)


@subroutine
def _copy_touched(problem: Problem, cat: Cat, source: Solution, target: Solution) -> None:
    for place in range(cat.touched_count):
        index = cat.touched[place]
        cat.is_touched[index] = False
        target.routes[index] = source.routes[index]
        site = source.routes[index].first
        for _ in range(source.routes[index].size):
            target.visits[site] = source.visits[site]
            if problem.needs_pauses:
                target.clocks[site] = source.clocks[site]
            site = source.visits[site].next
    cat.touched_count = 0
    _copy_totals(source, target)


@subroutine
def copy_solution(problem: Problem, source: Solution, target: Solution) -> None:
    target.route_count = source.route_count
    for index in range(source.route_count):
        target.routes[index] = source.routes[index]
    for site in range(problem.site_count):
        target.visits[site] = source.visits[site]
    for site in range(problem.site_count if problem.needs_pauses else 0):
        target.clocks[site] = source.clocks[site]
    _copy_totals(source, target)


@subroutine
def _copy_totals(source: Solution, target: Solution) -> None:
    target.price, target.premium, target.unserved_t = source.price, source.premium, source.unserved_t
    for rule in range(RULE_COUNT):
        target.violation[rule] = source.violation[rule]
    target.unserved_count = source.unserved_count
    for place in range(source.unserved_count):
        target.unserved[place] = source.unserved[place]
        target.visits[source.unserved[place]].route = NONE
