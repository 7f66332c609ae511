"""What is left for a route search to decide."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from core.evaluation.outlook.reach import impossible_centers
from core.evaluation.score import Prices, prices_of
from core.model import Center, Plan, Port, Project, Route


@dataclass(frozen=True)
class Task:
    centers: Sequence[Center]
    prices: Prices
    drone_h: Mapping[str, float] = field(default_factory=dict)
    locked: Sequence[Route] = ()
    """Routes that stay as they are, and use up port capacity and trucks."""
    start: Sequence[Route] = ()
    caps: Mapping[str, float] | None = None
    """The most that the routes may add to each term, by the names of `TermCaps`."""


def task_for(project: Project, start: Plan, drone_h: Mapping[str, float]) -> Task:
    """Every center that can be served and is not on one of the plan's locked routes."""
    routes = surviving_routes(project, start.routes)
    locked = [route for route in routes if route.locked]
    settled = {stop for route in locked for stop in route.stops} | impossible_centers(project, drone_h).keys()
    centers = [center for center in project.centers if center.id not in settled]
    return Task(centers, prices_of(project), drone_h, locked, [route for route in routes if not route.locked])


def surviving_routes(project: Project, routes: Sequence[Route]) -> list[Route]:
    """The routes without the ports, trucks and centers that have been deleted since."""
    surviving = []
    for route in routes:
        kept = [place for place, stop in enumerate(route.stops) if stop in project.center_by_id]
        if not kept or route.port not in project.port_by_id or route.truck not in project.truck_by_id:
            continue
        if len(kept) < len(route.stops):
            waits_h = route.waits_h and [route.waits_h[place] for place in kept]
            route = route.replace(stops=[route.stops[place] for place in kept], waits_h=waits_h)
        surviving.append(route)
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
