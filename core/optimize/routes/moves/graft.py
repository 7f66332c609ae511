"""The sand cat's attack, on routes: take over some of the leader's routes."""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.loads import has_truck
from core.optimize.routes.costing.routes import refresh
from core.optimize.routes.linking import open_route, rewrite, unlink
from core.optimize.routes.moves.ruin import remove
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Cat, RouteRecord, Solution


@linked
def choose_near(problem: Problem, cat: Cat, leader: Solution, seed: int, count: int) -> None:
    """Up to `count` of the leader's routes."""
    cat.stamp += 1
    for rank in range(-1, problem.near_count):
        index = leader.visits[seed if rank < 0 else problem.near[seed, rank]].route
        if count and index != NONE and cat.seen_at[index] != cat.stamp:
            cat.seen_at[index] = cat.stamp
            count -= 1


@inlined
def choose_region(cat: Cat, leader: Solution, region: int) -> None:
    cat.stamp += 1
    for index in range(leader.route_count):
        if cat.region_of[index] == region:
            cat.seen_at[index] = cat.stamp


@linked
def graft(problem: Problem, cat: Cat, leader: Solution) -> None:
    """Copy the routes just chosen. Stops that this strands are left removed."""
    for index in range(leader.route_count):
        if cat.seen_at[index] == cat.stamp:
            _take_out(problem, cat, leader, leader.routes[index])
    for place in range(cat.touched_count):
        index = cat.touched[place]
        route = cat.now.routes[index]
        if 2 * route.size <= cat.kept.routes[index].size:
            while route.size:
                remove(problem, cat, route.first)
        refresh(problem, cat, index)
    for index in range(leader.route_count):
        if cat.seen_at[index] == cat.stamp:
            _put_in(problem, cat, leader, leader.routes[index])


@inlined
def _take_out(problem: Problem, cat: Cat, leader: Solution, model: RouteRecord) -> None:
    site, now = model.first, cat.now
    for _ in range(model.size):
        if now.visits[site].route != NONE:
            unlink(problem, cat, site)
        else:
            place = 0
            while now.unserved[place] != site:
                place += 1
            now.unserved_count -= 1
            now.unserved[place] = now.unserved[now.unserved_count]
        site = leader.visits[site].next


@inlined
def _put_in(problem: Problem, cat: Cat, leader: Solution, model: RouteRecord) -> None:
    site = model.first
    for place in range(model.size):
        cat.sequence[place] = site
        site = leader.visits[site].next
    if has_truck(problem, cat, model.gateway, model.truck):
        rewrite(problem, cat, open_route(problem, cat, model.gateway, model.truck), 0, model.size)
        return
    for place in range(model.size):
        cat.removed[cat.removed_count] = cat.sequence[place]
        cat.removed_count += 1
