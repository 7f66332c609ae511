"""Taking stops out: adjacent string removal (Christiaens and Vanden Berghe, 2020)."""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.routes import count_out, refresh
from core.optimize.routes.linking import unlink
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Cat
from core.optimize.routes.randomness import random_index, uniform

SPLIT_RATE = 0.5
SPARED_RUN_END_RATE = 0.03
UNSERVED_RETRIED = 4


@linked
def remove(problem: Problem, cat: Cat, site: int) -> None:
    if not problem.needs_walks:
        count_out(problem, cat, site)
    unlink(problem, cat, site)
    cat.removed[cat.removed_count] = site
    cat.removed_count += 1


@linked
def ruin_around(problem: Problem, cat: Cat, seed: int, mean_removed: float) -> None:
    """Cut one string of stops from each of a few routes that pass near `seed`."""
    mean_size = cat.own_count / max(1, cat.now.route_count)
    longest = min(cat.longest_string, mean_size)
    strings = 1 + int(uniform(cat) * (4 * mean_removed / (1 + longest) - 1))
    cat.stamp += 1
    for rank in range(-1, problem.near_count):
        site = seed if rank < 0 else problem.near[seed, rank]
        index = cat.now.visits[site].route
        if index != NONE and cat.seen_at[index] != cat.stamp:
            cat.seen_at[index] = cat.stamp
            size = cat.now.routes[index].size
            _cut_string(problem, cat, site, size, 1 + int(uniform(cat) * min(size, cat.longest_string)))
            if problem.needs_walks or not cat.now.routes[index].size:
                refresh(problem, cat, index)
            strings -= 1
            if strings <= 0:
                break


@inlined
def _cut_string(problem: Problem, cat: Cat, site: int, size: int, length: int) -> None:
    """Remove `length` stops around `site`. A split string spares a run of stops in its middle."""
    visits, spared = cat.now.visits, 0
    if 1 < length < size and uniform(cat) < SPLIT_RATE:
        spared = 1
        while length + spared < size and uniform(cat) > SPARED_RUN_END_RATE:
            spared += 1
    first = last = site
    ahead = random_index(cat, length + spared)
    for step in range(length + spared - 1):
        can_go_back = visits[first].previous >= problem.gateway_count
        if visits[last].next >= problem.gateway_count and (step < ahead or not can_go_back):
            last = visits[last].next
        else:
            first = visits[first].previous
    spare_from = 1 + random_index(cat, length - 1)
    for place in range(length + spared):
        site, first = first, visits[first].next
        if not spare_from <= place < spare_from + spared:
            remove(problem, cat, site)


@linked
def retry_unserved(cat: Cat) -> None:
    """Give a few of the stops left out another chance. The first is a good place to ruin."""
    now = cat.now
    for _ in range(min(now.unserved_count, UNSERVED_RETRIED)):
        place = random_index(cat, now.unserved_count)
        cat.removed[cat.removed_count] = now.unserved[place]
        cat.removed_count += 1
        now.unserved_count -= 1
        now.unserved[place] = now.unserved[now.unserved_count]


@linked
def ruin_movable(problem: Problem, cat: Cat) -> None:
    """Where some stops are pinned: take out a few of the others, from anywhere."""
    for _ in range(1 + random_index(cat, int(2 * cat.ruin_size))):
        site = problem.movable[random_index(cat, problem.movable_count)]
        index = cat.now.visits[site].route
        if index != NONE:
            remove(problem, cat, site)
            refresh(problem, cat, index)
