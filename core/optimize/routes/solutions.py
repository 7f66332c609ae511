"""Keeping or taking back a step."""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.compiled.records import unsigned
from core.optimize.routes.costing.loads import book
from core.optimize.routes.costing.routes import refresh
from core.optimize.routes.costing.totals import is_legal, tally
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import (
    RULE_COUNT,
    Cat,
    Solution,
)


@inlined
def is_new(problem: Problem, cat: Cat) -> bool:
    """Many steps put everything back as it was, and those are quicker to undo than to keep."""
    for place in range(cat.touched_count):
        index = cat.touched[place]
        if cat.is_walked[index] or cat.now.routes[index].truck != cat.kept.routes[index].truck:
            return True
    for place in range(cat.relinked_count):
        now, kept = cat.now.visits[cat.relinked[place]], cat.kept.visits[cat.relinked[place]]
        if cat.relinked[place] >= problem.gateway_count and (now.next, now.route) != (kept.next, kept.route):
            return True
    return cat.now.unserved_count > 0


@linked
def keep_step(problem: Problem, cat: Cat) -> None:
    best, now = cat.best, cat.now
    for place in range(0 if problem.needs_walks else cat.touched_count):
        refresh(problem, cat, cat.touched[place])
    tally(problem, cat)
    for place in range(cat.touched_count):
        cat.differs_from_best[cat.touched[place]] = True
    _copy_touched(problem, cat, now, cat.kept)
    if cat.intake.aim_service == NONE and is_legal(now):
        if now.unserved_count <= best.unserved_count:
            cat.legal_price = now.price
        if (now.unserved_count, now.price) < (best.unserved_count, best.price):
            _update_best(problem, cat)


@inlined
def _update_best(problem: Problem, cat: Cat) -> None:
    best, now = cat.best, cat.now
    for index in range(now.route_count):
        if cat.differs_from_best[index] or index >= best.route_count:
            cat.differs_from_best[index] = False
            best.routes[index] = now.routes[index]
            copy_visits(problem, now, best, index, index)
    best.route_count = now.route_count
    _copy_totals(now, best)


@linked
def undo_step(problem: Problem, cat: Cat) -> None:
    for place in range(cat.touched_count):
        book(problem, cat, cat.now.routes[cat.touched[place]], -1)
        book(problem, cat, cat.kept.routes[cat.touched[place]], 1)
    for place in range(cat.relinked_count):
        site = unsigned(cat.relinked[place])
        cat.now.visits[site] = cat.kept.visits[site]
    _copy_touched(problem, cat, cat.kept, cat.now)


@linked
def _copy_touched(problem: Problem, cat: Cat, source: Solution, target: Solution) -> None:
    for place in range(cat.touched_count):
        index = cat.touched[place]
        target.routes[index] = source.routes[index]
        if cat.is_walked[index]:
            copy_visits(problem, source, target, index, index)
        cat.is_touched[index] = cat.is_walked[index] = False
    cat.touched_count = cat.relinked_count = 0
    _copy_totals(source, target)


@linked
def copy_solution(problem: Problem, source: Solution, target: Solution) -> None:
    target.route_count = source.route_count
    for index in range(source.route_count):
        target.routes[index] = source.routes[index]
        copy_visits(problem, source, target, index, index)
    _copy_totals(source, target)


@linked
def copy_visits(problem: Problem, source: Solution, target: Solution, index: int, new_index: int) -> None:
    site = unsigned(source.routes[index].first)
    for _ in range(source.routes[index].size):
        target.visits[site] = source.visits[site]
        target.visits[site].route = new_index
        if problem.needs_pauses:
            target.clocks[site] = source.clocks[site]
        site = source.visits[site].next


@inlined
def _copy_totals(source: Solution, target: Solution) -> None:
    target.price, target.premium, target.unserved_t = source.price, source.premium, source.unserved_t
    for rule in range(RULE_COUNT):
        target.violation[rule] = source.violation[rule]
    target.unserved_count = source.unserved_count
    for place in range(source.unserved_count):
        target.unserved[place] = source.unserved[place]
        target.visits[source.unserved[place]].route = NONE
