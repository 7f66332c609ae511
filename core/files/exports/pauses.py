"""Where a driver stands still, as a position and in words."""

from core.evaluation import RouteResult
from core.evaluation.itinerary import Step
from core.evaluation.operations_wording import place_text
from core.geography.backdrop import whereabouts
from core.geography.courses import route_legs
from core.geometry.arrays import Floats
from core.geometry.globe import point_along
from core.geometry.lines import points_along, reach_along
from core.model import Project


def position_of(project: Project, result: RouteResult, step: Step) -> Floats:
    line = route_legs(project, result.route)[step.activity.leg]
    if not project.on_plane:
        return point_along(line, step.done)
    reached = reach_along(line)
    return points_along(line, reached, step.done * reached[-1:]).ravel()


def place_with_town(project: Project, result: RouteResult, step: Step) -> str:
    """A town is named only on a traced road, since a straight line passes others than the truck will."""
    is_traced = not step.site and len(route_legs(project, result.route)[step.activity.leg]) > 2
    town = whereabouts(*position_of(project, result, step)) if is_traced and not project.on_plane else ""
    return f"near {town.removeprefix('near ')}, {place_text(step)}" if town else place_text(step)
