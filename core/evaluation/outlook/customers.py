"""Customers whom no drone can reach, as far as that shows without a search."""

from collections.abc import Iterator

from core.evaluation.drones.landing import landing_problem, place_problem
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
from core.model import Customer, Drone, Project, Scene

UNUSABLE_PAD = Rule("unusable_pad", "{reason}")
UNREACHABLE = Rule("unreachable", "cannot be reached: {reason}")
NO_LANDING = Rule("no_landing", "{reason}")


def scene_problems(project: Project) -> Iterator[Fault]:
    for scene in project.scenes:
        if cause := place_problem(scene, scene.pad, project.drone):
            pad = Subject(f"The pad in {scene.label}", Ref("pad", "", scene.id))
            yield UNUSABLE_PAD.broken_by(pad, reason=cause)
            continue
        for customer in scene.customers:
            if cause := flight_problem(scene, customer, project.drone):
                yield UNREACHABLE.broken_by(customer_subject(scene, customer), reason=cause)
            elif cause := landing_problem(scene, customer.position, project.drone):
                yield NO_LANDING.broken_by(customer_subject(scene, customer), reason=cause)


def flight_problem(scene: Scene, customer: Customer, drone: Drone) -> str | None:
    for name, point in (("the pad", scene.pad), ("the customer", customer.position)):
        if cause := hover_problem(scene, point, drone):
            return f"{name} {cause}"
    if cause := payload_shortfall(customer, drone):
        return cause
    over_m = straight_m(scene, customer) - range_m(drone)
    if over_m > TOLERANCE_M and range_is_a_length(scene, drone):
        return f"it is out of range by {amount(over_m)} m, even in a straight line"
    return shortfall(drone, least_needs(scene, customer, drone), "even in a straight line, the sortie needs")
