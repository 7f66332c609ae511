"""Changing the stops, the gateway and the truck of one route."""

from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.costing.loads import book, set_load
from core.optimize.routes.costing.routes import refresh
from core.optimize.routes.problem.records import NONE, Problem
from core.optimize.routes.problem.state import Cat, RouteRecord


@inlined
def touch(cat: Cat, index: int) -> None:
    """Note that this step changes a route."""
    if not cat.is_touched[index]:
        cat.is_touched[index] = True
        cat.touched[cat.touched_count] = index
        cat.touched_count += 1


@linked
def assign(problem: Problem, cat: Cat, index: int, gateway: int, truck: int) -> None:
    """Give a route another gateway or truck. It then needs a refresh."""
    route = cat.now.routes[index]
    touch(cat, index)
    book(problem, cat, route, -1)
    route.gateway, route.truck = gateway, truck
    book(problem, cat, route, 1)
    if route.size:
        cat.now.visits[route.first].previous = cat.now.visits[route.last].next = gateway
    else:
        route.first = route.last = gateway


@linked
def open_route(problem: Problem, cat: Cat, gateway: int, truck: int) -> int:
    index = 0
    while index < cat.now.route_count and cat.now.routes[index].truck != NONE:
        index += 1
    if index == cat.now.route_count:
        for solution in (cat.now, cat.kept):
            route = solution.routes[index]
            route.size, route.truck = 0, NONE
            set_load(route.load, 0.0, 0.0, 0.0)
            solution.route_count = index + 1
    assign(problem, cat, index, gateway, truck)
    return index


@inlined
def link(problem: Problem, cat: Cat, index: int, after: int, site: int) -> None:
    """Put a stop into a route after another, or after the gateway."""
    route, visits = cat.now.routes[index], cat.now.visits
    following = route.first if after < problem.gateway_count else visits[after].next
    visit = visits[site]
    visit.route, visit.previous, visit.next = index, after, following
    _join(problem, cat, route, after, site)
    _join(problem, cat, route, site, following)
    route.size += 1


@inlined
def unlink(problem: Problem, cat: Cat, site: int) -> None:
    visit = cat.now.visits[site]
    route = cat.now.routes[visit.route]
    touch(cat, visit.route)
    _join(problem, cat, route, visit.previous, visit.next)
    route.size -= 1
    visit.route = NONE


@inlined
def _join(problem: Problem, cat: Cat, route: RouteRecord, a: int, b: int) -> None:
    if a < problem.gateway_count:
        route.first = b
    else:
        cat.now.visits[a].next = b
    if b < problem.gateway_count:
        route.last = a
    else:
        cat.now.visits[b].previous = a


@linked
def rewrite(problem: Problem, cat: Cat, index: int, start: int, end: int) -> None:
    """Make `cat.sequence[start:end]` the route's stops."""
    route = cat.now.routes[index]
    touch(cat, index)
    route.size, route.first, route.last = 0, route.gateway, route.gateway
    for place in range(start, end):
        link(problem, cat, index, route.last, cat.sequence[place])
    refresh(problem, cat, index)
