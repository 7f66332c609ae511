"""Sums and descriptions that several exports show."""

from core.evaluation import Evaluation
from core.evaluation.wording import amount, counted
from core.model import GreatCircleDistances, MatrixDistances, Project


def served_count(evaluation: Evaluation) -> int:
    return len({stop for result in evaluation.routes for stop in result.route.stops})


def distance_source(project: Project) -> str:
    distances = project.distances
    if isinstance(distances, GreatCircleDistances):
        return f"Great-circle distance × {amount(distances.circuity)}"
    if not isinstance(distances, MatrixDistances):
        return "Straight lines on a plane"
    estimates = f", with estimates for {counted(len(distances.estimated), 'site')}"
    return f"Distance matrix{estimates if distances.estimated else ''}"


def time_note(project: Project) -> str:
    """How to read the times on a page."""
    if project.departure:
        return f"Times are local to {project.departure.time_zone}."
    return f"Hours count from {hour_zero(project)}."


def hour_zero(project: Project) -> str:
    if project.departure:
        return f"{project.departure.at:%Y-%m-%d %H:%M} ({project.departure.time_zone})"
    return f"take-off at {project.origin.name or 'the origin'}" if project.origin else "the start of the plan"
