"""Moving one stop by hand: where it fits best, and what the move would do."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from core.editing.routes import with_center_at
from core.evaluation import Fault, RouteResult
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.scheduling.routes import with_best_times
from core.evaluation.trucks.routes import drive, unknown_parts
from core.geometry.roads import roads_of
from core.model import Plan, Project, Route

MOST_STOPS_FORESEEN = 80  # timing more would hold up the pointer


class Effect(NamedTuple):
    """On the routes that change. What the air leg and the fleet make of it is not included."""

    more_km: float
    more_missed: int
    """Stops that are outside their expected windows."""
    new_faults: tuple[Fault, ...]


def nearest_place(project: Project, route: Route, center: str) -> int:
    """Before which stop the center makes the shortest detour."""
    if route.locked or unknown_parts(project, route):
        return len(route.stops)
    others = [(at, stop) for at, stop in enumerate(route.stops) if stop != center]
    port, roads = project.port_row[route.port], roads_of(project)
    rows = np.array([port, *(project.center_row[stop] for _, stop in others), port])
    new = np.full(len(rows) - 1, project.center_row[center])
    there, onward = roads.km(rows[:-1], new), roads.km(new, rows[1:]) - roads.km(rows[:-1], rows[1:])
    if not project.rules.return_to_port:
        onward[-1] = 0
    places = [*(at for at, _ in others), len(route.stops)]
    detours = np.nan_to_num(there + onward, nan=np.inf).tolist()
    return min(pair for pair in zip(detours, places, strict=True) if pair[1] >= route.locked_stops)[1]


def effect_of_move(
    project: Project, plan: Plan, center: str, index: int, place: int, source: int | None = None
) -> Effect | None:
    """With the arguments of `with_center_at`. None if that cannot be told at once."""
    moved = with_center_at(plan.routes, center, index, place, source)
    changed = [at for at, route in enumerate(moved) if route.stops != plan.routes[at].stops]
    if sum(len(moved[at].stops) for at in changed) > MOST_STOPS_FORESEEN or any(
        unknown_parts(project, plan.routes[at]) for at in changed
    ):
        return None
    drone_h = drone_hours(project, plan.flights)
    before = _driven(project, {at: plan.routes[at] for at in changed}, drone_h)
    after = _driven(project, {at: with_best_times(project, moved[at], drone_h) for at in changed}, drone_h)
    known = {fault.message for result in before for fault in result.faults}
    return Effect(
        sum(result.km for result in after) - sum(result.km for result in before),
        _missed(after) - _missed(before),
        tuple(fault for result in after for fault in result.faults if fault.message not in known),
    )


def _driven(project: Project, routes: Mapping[int, Route], drone_h: Mapping[str, float]) -> list[RouteResult]:
    return [drive(project, route, index, drone_h) for index, route in routes.items() if route.stops]


def _missed(results: Sequence[RouteResult]) -> int:
    return sum(stop.satisfaction < 1 for result in results for stop in result.stops)
