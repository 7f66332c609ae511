"""Which routes of an earlier evaluation still hold. An edit of a large project touches very few."""

from dataclasses import replace
from typing import NamedTuple

from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.results import Evaluation, RouteResult
from core.evaluation.trucks.legs import Leg
from core.model import Plan, Project

# Any other field may bear on every route. That is the safe side for one that is added later.
_LOOKED_AT_APART = {"centers", "scenes", "drone", "plans", "name", "objective", "distances"}
_SHARED = [name for name in Project.model_fields if name not in _LOOKED_AT_APART]


class Judged(NamedTuple):
    project: Project
    plan: Plan
    evaluation: Evaluation


def unchanged_routes(project: Project, plan: Plan, earlier: Judged) -> dict[int, RouteResult]:
    """By index. Centers and routes count as unchanged only if they are the same objects."""
    old = earlier.project
    if (
        project.distances is not old.distances
        or any(getattr(project, name) != getattr(old, name) for name in _SHARED)
        or drone_hours(project, plan.flights) != drone_hours(old, earlier.plan.flights)
    ):
        return {}
    now, routes = project.center_by_id, plan.routes
    changed = {center.id for center in old.centers if now.get(center.id) is not center}
    kept = [
        result
        for result in earlier.evaluation.routes
        if result.index < len(routes)
        and routes[result.index] is result.route
        and changed.isdisjoint(result.route.stops)
    ]
    if list(now)[: len(old.centers)] != list(old.center_by_id):
        rows = [*range(len(old.ports)), *(project.center_row.get(center.id, -1) for center in old.centers)]
        kept = [_with_rows(result, rows) for result in kept]
    return {result.index: result for result in kept}


def _with_rows(result: RouteResult, rows: list[int]) -> RouteResult:
    legs = (Leg(rows[start], rows[end], km, hours, missing) for start, end, km, hours, missing in result.legs)
    return replace(result, legs=tuple(legs))
