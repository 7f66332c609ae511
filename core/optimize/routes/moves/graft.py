"""The sand cat's attack, on routes: take over some of the leader's tours."""

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.routes.moves.ruin import remove
from core.optimize.routes.problem.records import NONE, Cat, Legs, Problem, Solution, Tour
from core.optimize.routes.tours import has_truck, open_tour, refresh, rewrite, unlink


@subroutine
def graft(problem: Problem, legs: Legs, cat: Cat, leader: Solution, seed: int, count: int) -> None:
    """Copy up to `count` of the leader's tours near `seed`. Stops that this strands are left removed."""
    cat.stamp += 1
    for rank in range(-1, problem.near_count):
        index = leader.visits[seed if rank < 0 else problem.near[seed, rank]].tour
        if count and index != NONE and cat.seen_at[index] != cat.stamp:
            cat.seen_at[index] = cat.stamp
            count -= 1
            _take_out(problem, cat, leader, leader.tours[index])
    for place in range(cat.touched_count):
        index = cat.touched[place]
        tour = cat.now.tours[index]
        if 2 * tour.size <= cat.kept.tours[index].size:
            while tour.size:
                remove(problem, cat, tour.first)
        refresh(problem, legs, cat, index)
    for index in range(leader.tour_count):
        if cat.seen_at[index] == cat.stamp:
            _put_in(problem, legs, cat, leader, leader.tours[index])


@inlined
def _take_out(problem: Problem, cat: Cat, leader: Solution, model: Tour) -> None:
    site, now = model.first, cat.now
    for _ in range(model.size):
        if now.visits[site].tour != NONE:
            unlink(problem, cat, site)
        else:
            place = 0
            while now.unserved[place] != site:
                place += 1
            now.unserved_count -= 1
            now.unserved[place] = now.unserved[now.unserved_count]
        site = leader.visits[site].next


@inlined
def _put_in(problem: Problem, legs: Legs, cat: Cat, leader: Solution, model: Tour) -> None:
    site = model.first
    for place in range(model.size):
        cat.sequence[place] = site
        site = leader.visits[site].next
    if has_truck(problem, cat, model.port, model.truck):
        rewrite(problem, legs, cat, open_tour(cat, model.port, model.truck), 0, model.size)
        return
    for place in range(model.size):
        cat.removed[cat.removed_count] = cat.sequence[place]
        cat.removed_count += 1
