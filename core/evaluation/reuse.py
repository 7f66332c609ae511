"""Which routes of an earlier evaluation still hold. An edit of a large project touches very few."""

from dataclasses import replace
from itertools import chain, compress, repeat
from operator import is_not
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


def has_same_data(one: Project, other: Project) -> bool:
    """Whether they differ in their plans at most."""
    pairs = ((getattr(one, name), getattr(other, name)) for name in Project.model_fields if name != "plans")
    return all(ours is theirs or ours == theirs for ours, theirs in pairs)


def differs_only_in_record(project: Project, plan: Plan, earlier: Judged) -> bool:
    """As after a plan is named, or saved with its totals."""
    old = earlier.plan
    is_same = (plan.routes, plan.flights, plan.unserved) == (old.routes, old.flights, old.unserved)
    return is_same and has_same_data(project, earlier.project)


def unchanged_routes(project: Project, plan: Plan, earlier: Judged) -> dict[int, RouteResult]:
    """By index. Centers and routes count as unchanged only if they are the same objects."""
    old = earlier.project
    if (
        project.distances is not old.distances
        or any(getattr(project, name) != getattr(old, name) for name in _SHARED)
        or drone_hours(project, plan.flights) != drone_hours(old, earlier.plan.flights)
    ):
        return {}
    now = project.center_by_id
    suspects = list(compress(old.centers, map(is_not, old.centers, chain(project.centers, repeat(None)))))
    changed = {center.id for center in suspects if now.get(center.id) is not center}
    places = {id(route): index for index, route in enumerate(plan.routes)}
    kept = [
        result if index == result.index else replace(result, index=index)
        for result in earlier.evaluation.routes
        if (index := places.get(id(result.route))) is not None
        and (index == result.index or not result.faults)  # a fault names its route's number
        and changed.isdisjoint(result.route.stops)
    ]
    if any(project.center_row.get(center.id) != old.center_row[center.id] for center in suspects):
        rows = [*range(len(old.ports)), *(project.center_row.get(center.id, -1) for center in old.centers)]
        kept = [_with_rows(result, rows) for result in kept]
    return {result.index: result for result in kept}


def _with_rows(result: RouteResult, rows: list[int]) -> RouteResult:
    legs = (Leg(rows[start], rows[end], km, hours, missing) for start, end, km, hours, missing in result.legs)
    return replace(result, legs=tuple(legs))
