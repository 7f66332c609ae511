"""Sums and descriptions that several exports show."""

from core.evaluation import Evaluation
from core.geography.credits import HIGHWAYS_CREDIT
from core.model import MatrixDistances, Project


def served_count(evaluation: Evaluation) -> int:
    return len({stop for result in evaluation.routes for stop in result.route.stops})


def data_credits(project: Project) -> str:
    """For an export that shows the roads or the sites. Empty if they owe nothing to others' data."""
    matrix = project.distances
    source = matrix.source if isinstance(matrix, MatrixDistances) else None
    return HIGHWAYS_CREDIT if source else ""


def time_note(project: Project) -> str:
    """How to read the times on a page."""
    if project.departure:
        return f"Times are local to {project.departure.time_zone}."
    return f"Hours count from {hour_zero(project)}."


def hour_zero(project: Project) -> str:
    if project.departure:
        return f"{project.departure.at:%Y-%m-%d %H:%M} ({project.departure.time_zone})"
    return f"take-off at {project.origin.name or 'the origin'}" if project.origin else "the start of the plan"
