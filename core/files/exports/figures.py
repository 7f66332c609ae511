"""Sums and descriptions that several exports show."""

from itertools import pairwise

import numpy as np

from core.evaluation import Evaluation, FlightResult
from core.geography.credits import HIGHWAYS_CREDIT, PLACES_CREDIT
from core.geometry.ground import turning_heights
from core.model import MatrixDistances, Project, Scene


def served_count(evaluation: Evaluation) -> int:
    return len({stop for result in evaluation.routes for stop in result.route.stops})


def drone_number(scene: Scene, result: FlightResult) -> int | None:
    """Counted from 1. None where each customer has a drone of their own."""
    return result.flight.drone + 1 if scene.drones else None


def highest_above_ground_m(scene: Scene, result: FlightResult) -> float:
    legs = pairwise(np.array(result.flight.points, dtype=float))
    return max(float(turning_heights(scene, a, b)[1].max()) for a, b in legs)


def data_credits(project: Project) -> str:
    """For an export that shows the roads or the sites. Empty if they owe nothing to others' data."""
    matrix = project.distances
    source = matrix.source if isinstance(matrix, MatrixDistances) else None
    owed = {HIGHWAYS_CREDIT: source, PLACES_CREDIT: any(site.town_middle for site in project.sites)}
    return ". ".join(credit for credit, is_owed in owed.items() if is_owed)


def time_note(project: Project, time_zone: str | None = None) -> str:
    """How to read the times on a page."""
    if project.departure:
        return f"Times are local to {time_zone or project.departure.time_zone}."
    return f"Hours count from {hour_zero(project)}."


def hour_zero(project: Project) -> str:
    if project.departure:
        return f"{project.departure.at:%Y-%m-%d %H:%M} ({project.departure.time_zone})"
    return f"take-off at {project.origin.name or 'the origin'}" if project.origin else "the start of the plan"
