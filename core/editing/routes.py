"""Changing which stops a route makes. Its times are then planned afresh: see `with_best_times`."""

from collections.abc import Sequence

from core.evaluation.air import gateways_at
from core.model import TOLERANCE, Load, Project, Route


def with_center_at(
    routes: Sequence[Route], center: str, index: int | None, place: int = 0, source: int | None = None
) -> list[Route]:
    """The center moves to just before stop `place` of route `index`, or with None out of the plan.

    Of a center that is served in parts, the part on route `source` moves; by default the smallest, or all of
    them if it leaves the plan. A route may be left with no stops, so that the others keep their numbers.
    """
    parts = [
        (route.share(at), number, at)
        for number, route in enumerate(routes)
        if center in route.stops
        for at, stop in enumerate(route.stops)
        if stop == center
    ]
    missing = 1 - sum(share for share, _, _ in parts)
    moving = [part for part in parts if source in (None, part[1])]
    if index is not None and source is None and any(share < 1 for share, _, _ in parts):
        moving = [] if missing > TOLERANCE else [min(moving)]
    share = min(1.0, sum(share for share, _, _ in moving)) if moving else missing
    leaving, changed = {(number, at) for _, number, at in moving}, list(routes)
    for number in {number for number, _ in leaving} | ({index} if index is not None else set()):
        route = routes[number]
        visits = [
            (at, stop, route.share(at)) for at, stop in enumerate(route.stops) if (number, at) not in leaving
        ]
        if number == index:
            visits.insert(sum(at < place for at, _, _ in visits), (place, center, share))
        changed[number] = route.with_stops([stop for _, stop, _ in visits], [share for _, _, share in visits])
    return changed


def reversed_route(route: Route) -> Route:
    return route.with_stops(route.stops[::-1], route.shares and route.shares[::-1])


def from_port(project: Project, route: Route, port: str) -> Route:
    """On the port's earliest service, where there are services."""
    services = [gateway.key for gateway in gateways_at(project, port) if gateway.service]
    if route.port == port and (route.service in services if services else not route.service):
        return route
    return route.replace(port=port, service=next(iter(services), None), locked_stops=0)


def empty_route(project: Project, routes: Sequence[Route], port: str, load: Load) -> Route:
    """On the smallest truck that the port has left and that takes the load, or else the nearest to that."""

    def drawbacks(truck_id: str) -> tuple[bool, bool, float]:
        truck = project.truck_by_id[truck_id]
        count, used = truck.count_at(port), sum((r.port, r.truck) == (port, truck_id) for r in routes)
        too_small = not load.fits(truck.room)
        return count is not None and used >= count, too_small, abs(truck.capacity_t - load.tonnes)

    return from_port(project, Route(port=port, truck=min(project.truck_by_id, key=drawbacks), stops=()), port)
