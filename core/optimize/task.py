"""What is left for a route search to decide."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from core.editing.routes import from_port
from core.evaluation.outlook.reach import impossible_centers
from core.evaluation.scheduling.routes import with_best_times
from core.evaluation.score import Prices, prices_of
from core.evaluation.trucks.routes import unknown_parts
from core.evaluation.trucks.visits import shares_by_center
from core.model import TOLERANCE, Center, Plan, Port, Project, Route
from core.model.base import MAX_STOPS
from core.optimize.orders import Order, orders_for


@dataclass(frozen=True)
class Task:
    orders: Sequence[Order]
    prices: Prices
    drone_h: Mapping[str, float] = field(default_factory=dict)
    locked: Sequence[Route] = ()
    """Routes that use up room and trucks. One that has only locked stops may be driven on from its last."""
    start: Sequence[Route] = ()
    caps: Mapping[str, float] | None = None
    """The most that the routes may add to each term, by the names of `TermCaps`."""
    pinned: frozenset[str] = frozenset()
    """Centers that stay on their routes in `start`, in their order."""


def task_for(project: Project, start: Plan, drone_h: Mapping[str, float]) -> Task:
    """All that can be served and is not locked in the plan."""
    routes = surviving_routes(project, start.routes, drone_h)
    locked = [
        route if route.locked else with_best_times(project, route.first_stops(route.locked_stops), drone_h)
        for route in routes
        if route.locked or route.locked_stops
    ]
    impossible, settled = impossible_centers(project, drone_h), shares_by_center(locked)
    left = {
        center.id: share
        for center in project.centers
        if center.id not in impossible and (share := 1 - sum(settled.get(center.id, ()))) > TOLERANCE
    }
    free = [route for route in routes if not route.locked]
    orders = list(orders_for(project, left, routes, drone_h))[:MAX_STOPS]
    return Task(orders, prices_of(project), drone_h, locked, free)


def surviving_routes(project: Project, routes: Sequence[Route], drone_h: Mapping[str, float]) -> list[Route]:
    """The routes without what has been deleted since. One that lost its service takes its port's first."""
    surviving = []
    for old in routes:
        kept = [place for place, stop in enumerate(old.stops) if stop in project.center_by_id]
        route = old.with_stops([old.stops[place] for place in kept], [old.share(place) for place in kept])
        route = from_port(project, route, route.port)
        if kept and not unknown_parts(project, route):
            surviving.append(route if route is old else with_best_times(project, route, drone_h))
    return surviving


def sample_task() -> tuple[Project, Task]:
    """Just enough to make a search call each of its kernels."""
    window = (1.0, 2.0)
    centers = tuple(
        Center(id=id_, lon=0, lat=0, demand_t=1, acceptable_h=window, expected_h=window) for id_ in "ab"
    )
    project = Project(ports=(Port(id="port", lon=0, lat=0),), centers=centers)
    start = Plan(routes=(Route(port="port", truck=project.trucks[0].id, stops=("a",)),))
    return project, task_for(project, start, {})
