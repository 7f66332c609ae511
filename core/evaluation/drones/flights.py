"""Flying one flight: its length and its rules (8, 13, 14, 16)."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from core.evaluation.results import Fault, FlightResult, Ref
from core.evaluation.terms import TOLERANCE
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M, leg_conflicts, path_length_m
from core.model import Customer, Drone, Flight, Scene
from core.model.memo import per_object
from core.model.scene import obstacle_label

MOST_REMEMBERED = 4096


@per_object
def _judged(_: Scene) -> dict[tuple[Drone, Flight], FlightResult]:
    """Edits to routes and settings judge the same flights again and again."""
    return {}


def fly(scene: Scene, customer: Customer, drone: Drone, flight: Flight) -> FlightResult:
    judged = _judged(scene)
    if (result := judged.get((drone, flight))) is None:
        if len(judged) > MOST_REMEMBERED:
            judged.clear()
        result = judged[drone, flight] = _fly(scene, customer, drone, flight)
    return result


def _fly(scene: Scene, customer: Customer, drone: Drone, flight: Flight) -> FlightResult:
    points = np.array(flight.points)
    length_m = path_length_m(points)
    conflicts = [
        found for a, b in pairwise(points) for found in leg_conflicts(scene, a, b, drone.clearance_m)
    ]
    name = f"The flight to customer {customer.id} in {scene.label}"
    about = Ref("customer", customer.id, scene.id)
    faults = [Fault(f"{name} {cause}", about) for cause in _broken_rules(scene, customer, drone, points)]
    faults += [
        Fault(f"{name} is too close to {obstacle_label(scene, index)}", Ref("obstacle", index, scene.id))
        for index in dict.fromkeys(conflict.obstacle for conflict in conflicts)
    ]
    return FlightResult(
        flight=flight,
        length_m=length_m,
        straight_m=math.dist(scene.pad, customer.position),
        seconds=length_m / drone.speed_m_s,
        endurance_share=2 * length_m / drone.speed_m_s / drone.endurance_s,
        conflicts=tuple(conflicts),
        faults=tuple(faults),
    )


def _broken_rules(scene: Scene, customer: Customer, drone: Drone, points: Floats) -> Iterator[str]:
    if np.abs(points[0] - scene.pad).max() > TOLERANCE_M:
        yield "does not start at the pad"
    if np.abs(points[-1] - customer.position).max() > TOLERANCE_M:
        yield "does not end at the customer"
    if max(-points[:, :2].min(), (points[:, :2] - (scene.width_m, scene.depth_m)).max()) > TOLERANCE_M:
        yield "leaves the scene"
    if (over := points[:, 2].max() - drone.ceiling_m) > TOLERANCE_M:
        yield f"goes {amount(over)} m above the ceiling"
    if (under := drone.clearance_m - points[:, 2].min()) > TOLERANCE_M:
        yield f"goes {amount(under)} m below the ground clearance"
    if (over := 2 * path_length_m(points) / drone.speed_m_s - drone.endurance_s) > TOLERANCE:
        yield f"needs {amount(over)} s more than the endurance to fly out and back"
    legs = np.diff(points, axis=0)
    allowed_climb = np.hypot(legs[:, 0], legs[:, 1]) * math.tan(math.radians(drone.max_pitch_deg))
    for leg in np.flatnonzero(np.abs(legs[:, 2]) > allowed_climb + TOLERANCE_M):
        yield f"is steeper than {drone.max_pitch_deg:g}° on leg {leg + 1}"
