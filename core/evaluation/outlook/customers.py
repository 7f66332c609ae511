"""Customers whom no drone can reach, as far as that shows without a search."""

from collections.abc import Iterator

from core.evaluation.drones.landing import landing_problem, obstacle_in_the_way, place_problem
from core.evaluation.drones.shortfall import (
    least_needs,
    payload_shortfall,
    range_is_a_length,
    range_m,
    shortfall,
)
from core.evaluation.drones.sortie import straight_m
from core.evaluation.faults import Fault, Ref, Rule, Subject, customer_subject
from core.evaluation.wording import amount
from core.geometry.clearance import TOLERANCE_M
from core.geometry.hovering import hover_problem
from core.model import Customer, Drone, Point3, Project, Scene

UNUSABLE_PAD = Rule("unusable_pad", "{reason}")
UNREACHABLE = Rule("unreachable", "cannot be reached: {reason}")
NO_LANDING = Rule("no_landing", "{reason}")


def scene_problems(project: Project) -> Iterator[Fault]:
    for scene in project.scenes:
        if cause := place_problem(scene, scene.pad, project.drone):
            pad = Subject(f"The pad in {scene.label}", Ref("pad", "", scene.id))
            yield UNUSABLE_PAD.broken_by(
                _leading_to_obstacle(pad, scene, scene.pad, project.drone), reason=cause
            )
            continue
        for customer in scene.customers:
            blocked = landing_problem(scene, customer.position, project.drone)
            if (cause := flight_problem(scene, customer, project.drone)) or blocked:
                subject = customer_subject(scene, customer)
                if cause is None or hover_problem(scene, customer.position, project.drone):
                    subject = _leading_to_obstacle(subject, scene, customer.position, project.drone)
                yield (UNREACHABLE if cause else NO_LANDING).broken_by(subject, reason=cause or blocked or "")


def _leading_to_obstacle(subject: Subject, scene: Scene, position: Point3, drone: Drone) -> Subject:
    index = obstacle_in_the_way(scene, position, drone)
    return subject if index is None else Subject(subject.name, Ref("obstacle", index, scene.id))


def delivery_problem(scene: Scene, customer: Customer, drone: Drone) -> str | None:
    """What forbids any flight, however short."""
    for name, point in (("the pad", scene.pad), ("the customer", customer.position)):
        if cause := hover_problem(scene, point, drone):
            return f"{name} {cause}"
    return payload_shortfall(customer, drone)


def flight_problem(scene: Scene, customer: Customer, drone: Drone) -> str | None:
    if cause := delivery_problem(scene, customer, drone):
        return cause
    over_m = straight_m(scene, customer) - range_m(drone)
    if over_m > TOLERANCE_M and range_is_a_length(scene, drone):
        return f"it is out of range by {amount(over_m)} m, even in a straight line"
    return shortfall(drone, least_needs(scene, customer, drone), "even in a straight line, the sortie needs")
