"""Changing routes by hand. Nothing here is compiled, so each answer comes at once."""

from collections.abc import Mapping, Sequence

from core.evaluation.trucks.routes import drive, unknown_parts
from core.model import Load, Project, Route

MOST_SCHEDULES_TRIED = 20


def with_center_at(routes: Sequence[Route], center: str, index: int | None, place: int = 0) -> list[Route]:
    """The center moves to just before stop `place` of route `index`, or with None out of the plan.

    A route may be left with no stops, so that the others keep their numbers.
    """
    changed = []
    for number, route in enumerate(routes):
        if number == index:
            before, after = (
                [s for s in part if s != center] for part in (route.stops[:place], route.stops[place:])
            )
            stops = (*before, center, *after)
        else:
            stops = tuple(stop for stop in route.stops if stop != center)
        changed.append(route if stops == route.stops else route.replace(stops=stops, waits_h=None))
    return changed


def empty_route(project: Project, routes: Sequence[Route], port: str, load: Load) -> Route:
    """On the smallest truck that the port has left and that takes the load, or else the nearest to that."""

    def drawbacks(truck_id: str) -> tuple[bool, bool, float]:
        truck = project.truck_by_id[truck_id]
        count, used = truck.count_at(port), sum((r.port, r.truck) == (port, truck_id) for r in routes)
        too_small = not load.fits(truck.room)
        return count is not None and used >= count, too_small, abs(truck.capacity_t - load.tonnes)

    return Route(port=port, truck=min(project.truck_by_id, key=drawbacks), stops=())


def with_sensible_waits(project: Project, route: Route, drone_h: Mapping[str, float]) -> Route:
    """The truck waits for the windows of its first stops: as many of them as does the most good."""
    route = route.replace(waits_h=None)
    if not project.rules.allow_waiting or not route.stops or unknown_parts(project, route):
        return route
    waits_h, delay_h, options = [0.0] * len(route.stops), 0.0, [route]
    for place, stop in enumerate(drive(project, route, 0, drone_h).stops):
        if stop.center.expected_h and (wait_h := stop.center.expected_h[0] - stop.delivery_h - delay_h) > 0:
            waits_h[place], delay_h = wait_h, delay_h + wait_h
            options = [*options[: MOST_SCHEDULES_TRIED - 1], route.replace(waits_h=tuple(waits_h))]
    results = [drive(project, option, 0, drone_h) for option in options]
    return min(results, key=lambda result: (len(result.faults), -round(result.satisfaction, 9))).route
