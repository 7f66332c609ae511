"""What can be known about a project before any run."""

from collections.abc import Iterator

from core.evaluation.faults import Fault, Rule, Subject, site_subject
from core.evaluation.outlook.capacity import shortage
from core.evaluation.outlook.customers import scene_problems
from core.evaluation.outlook.reach import impossible_centers
from core.evaluation.wording import counted
from core.model import MatrixDistances, Project

NOTHING_YET = Rule("nothing_yet", "has no {things} yet")
SHORTAGE = Rule("shortage", "can be served: {reason}")
IMPOSSIBLE = Rule("impossible", "cannot be served: {reason}")
ESTIMATED_ROADS = Rule(
    "estimated_roads",
    "is out of date: the legs of {sites} are estimates. Fetch or import the distances again",
)


def foreseen_problems(project: Project) -> list[Fault]:
    return [*_estimated_roads(project), *_center_problems(project), *scene_problems(project)]


def _center_problems(project: Project) -> Iterator[Fault]:
    if project.scenes and not project.sites:  # drones alone need nothing more
        return
    if missing := [noun for noun in ("ports", "trucks", "centers") if not getattr(project, noun)]:
        yield from (NOTHING_YET.broken_by(Subject("The project"), things=noun) for noun in missing)
        return
    impossible = impossible_centers(project)
    if cause := shortage(project, [center for center in project.centers if center.id not in impossible]):
        yield SHORTAGE.broken_by(Subject("Not every center"), reason=cause)
    for id_, reason in impossible.items():
        yield IMPOSSIBLE.broken_by(site_subject(project.center_by_id[id_]), reason=reason)


def _estimated_roads(project: Project) -> Iterator[Fault]:
    if isinstance(project.distances, MatrixDistances) and (rows := project.distances.estimated):
        first = project.sites[rows[0]]
        others = f" and {counted(len(rows) - 1, 'other site')}" if len(rows) > 1 else ""
        matrix = Subject("The distance matrix", site_subject(first).ref)
        yield ESTIMATED_ROADS.broken_by(matrix, sites=first.label + others)
