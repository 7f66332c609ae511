"""What can be known about a project before any run."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from core.evaluation.outlook.reach import impossible_centers
from core.evaluation.results import Fault, Ref
from core.evaluation.terms import TOLERANCE
from core.evaluation.wording import amount, counted
from core.geometry.profile import hover_problem
from core.model import Center, Customer, Drone, MatrixDistances, Port, Project, Scene


def foreseen_problems(project: Project) -> list[Fault]:
    missing = [noun for noun in ("ports", "trucks", "centers") if not getattr(project, noun)]
    problems = [Fault(f"The project has no {noun} yet") for noun in missing]
    if not missing:
        impossible = impossible_centers(project)
        if cause := shortage(project, [center for center in project.centers if center.id not in impossible]):
            problems.append(Fault(f"Not every center can be served: {cause}"))
        problems += [
            Fault(f"Center {project.center_by_id[id_].label} cannot be served: {reason}", Ref("center", id_))
            for id_, reason in impossible.items()
        ]
    return [*_estimated_roads(project), *problems, *_scene_problems(project)]


def shortage(project: Project, centers: Sequence[Center]) -> str | None:
    """By how much the centers need more than the ports and their trucks can move."""
    need_t, most_t = sum(center.demand_t for center in centers), _throughput_t(project)
    if need_t <= most_t + TOLERANCE * len(project.ports):
        return None
    by_trucks = [_fleet_t(project, port) < _room_t(port) for port in project.ports]
    limit = (
        "trucks carry"
        if all(by_trucks)
        else "ports and their trucks take"
        if any(by_trucks)
        else "ports take"
    )
    lack = f"{amount(need_t - most_t)} t too few"
    return f"the centers need {amount(need_t)} t and the {limit} {amount(most_t)} t, {lack}"


def most_servable(project: Project, centers: Sequence[Center]) -> int:
    """A bound on how many of the centers one plan can serve: the lightest, up to what can be moved."""
    tonnes = np.cumsum(sorted(center.demand_t for center in centers))
    return int(
        np.searchsorted(tonnes, _throughput_t(project) + TOLERANCE * (len(project.sites) + 1), "right")
    )


def flight_problem(scene: Scene, customer: Customer, drone: Drone) -> str | None:
    """Why no flight can reach a customer, as far as that shows without a search."""
    for name, point in (("the pad", scene.pad), ("the customer", customer.position)):
        if cause := hover_problem(scene, point, drone):
            return f"{name} {cause}"
    over_m = math.dist(scene.pad, customer.position) - drone.endurance_s * drone.speed_m_s / 2
    return f"it is out of range by {amount(over_m)} m, even in a straight line" if over_m > 0.01 else None


def _room_t(port: Port) -> float:
    return math.inf if port.capacity_t is None else port.capacity_t


def _fleet_t(project: Project, port: Port) -> float:
    counts = [(truck.count_at(port.id), truck.capacity_t) for truck in project.trucks]
    return sum(math.inf if count is None else count * tonnes for count, tonnes in counts)


def _throughput_t(project: Project) -> float:
    return sum(min(_room_t(port), _fleet_t(project, port)) for port in project.ports)


def _estimated_roads(project: Project) -> Iterator[Fault]:
    if isinstance(project.distances, MatrixDistances) and (rows := project.distances.estimated):
        first = project.sites[rows[0]]
        others = f" and {counted(len(rows) - 1, 'other site')}" if len(rows) > 1 else ""
        yield Fault(
            f"The distance matrix is out of date: the legs of {first.label}{others} are estimates. "
            "Fetch or import the distances again",
            Ref("port" if isinstance(first, Port) else "center", first.id),
        )


def _scene_problems(project: Project) -> Iterator[Fault]:
    for scene in project.scenes:
        if cause := hover_problem(scene, scene.pad, project.drone):
            yield Fault(f"The pad in {scene.label} {cause}", Ref("pad", "", scene.id))
            continue
        for customer in scene.customers:
            if cause := flight_problem(scene, customer, project.drone):
                about = Ref("customer", customer.id, scene.id)
                yield Fault(f"Customer {customer.id} in {scene.label} cannot be reached: {cause}", about)
