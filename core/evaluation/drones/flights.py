"""Flying one flight: its length and its rules (8, 13, 14, 16)."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from core.evaluation.drones.sortie import flight_s, sortie_s
from core.evaluation.faults import Fault, Ref, Rule, Subject
from core.evaluation.results import FlightResult
from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M, leg_conflicts, path_length_m
from core.model import TOLERANCE, Customer, Drone, Flight, Scene
from core.model.memo import per_object
from core.model.scene import obstacle_label

MOST_REMEMBERED = 4096

FLIGHT_START = Rule("flight_start", "does not start at the pad")
FLIGHT_END = Rule("flight_end", "does not end at the customer")
OUTSIDE_SCENE = Rule("outside_scene", "leaves the scene")
CEILING = Rule("ceiling", "goes {amount} m above the ceiling")
GROUND_CLEARANCE = Rule("ground_clearance", "goes {amount} m below the ground clearance")
ENDURANCE = Rule("endurance", "needs {amount} s more than the endurance to fly out and back")
PITCH = Rule("pitch", "is steeper than {amount}° on leg {leg}")
OBSTACLE = Rule("obstacle", "is too close to {obstacle}")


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
    subject = Subject(name, Ref("customer", customer.id, scene.id))
    faults = list(_broken_rules(subject, scene, customer, drone, points))
    faults += [
        OBSTACLE.broken_by(
            Subject(name, Ref("obstacle", index, scene.id)), obstacle=obstacle_label(scene, index)
        )
        for index in dict.fromkeys(conflict.obstacle for conflict in conflicts)
    ]
    return FlightResult(
        flight=flight,
        length_m=length_m,
        straight_m=math.dist(scene.pad, customer.position),
        seconds=flight_s(drone, length_m),
        endurance_share=sortie_s(drone, length_m) / drone.endurance_s,
        conflicts=tuple(conflicts),
        faults=tuple(faults),
    )


def _broken_rules(
    subject: Subject, scene: Scene, customer: Customer, drone: Drone, points: Floats
) -> Iterator[Fault]:
    if np.abs(points[0] - scene.pad).max() > TOLERANCE_M:
        yield FLIGHT_START.broken_by(subject)
    if np.abs(points[-1] - customer.position).max() > TOLERANCE_M:
        yield FLIGHT_END.broken_by(subject)
    if max(-points[:, :2].min(), (points[:, :2] - (scene.width_m, scene.depth_m)).max()) > TOLERANCE_M:
        yield OUTSIDE_SCENE.broken_by(subject)
    if (over := points[:, 2].max() - drone.ceiling_m) > TOLERANCE_M:
        yield CEILING.broken_by(subject, float(over))
    if (under := drone.clearance_m - points[:, 2].min()) > TOLERANCE_M:
        yield GROUND_CLEARANCE.broken_by(subject, float(under))
    if (over := sortie_s(drone, path_length_m(points)) - drone.endurance_s) > TOLERANCE:
        yield ENDURANCE.broken_by(subject, over)
    legs = np.diff(points, axis=0)
    allowed_climb = np.hypot(legs[:, 0], legs[:, 1]) * math.tan(math.radians(drone.max_pitch_deg))
    for leg in np.flatnonzero(np.abs(legs[:, 2]) > allowed_climb + TOLERANCE_M):
        yield PITCH.broken_by(subject, drone.max_pitch_deg, leg=int(leg) + 1)
