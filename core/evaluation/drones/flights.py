"""Flying one flight: its sortie and its rules (8, 13, 14, 16)."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.evaluation.drones.sortie import Sortie, sortie_along, straight_m, usable_wh
from core.evaluation.faults import Fault, Ref, Rule, Subject
from core.evaluation.results import FlightResult
from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M, Conflict, leg_conflicts, path_length_m
from core.geometry.ground import flight_ends, turning_heights
from core.geometry.hovering import vertical_conflicts
from core.model import TOLERANCE, Customer, Drone, Flight, Point3, Scene
from core.model.memo import per_object
from core.model.scene import obstacle_label

MOST_REMEMBERED = 4096

FLIGHT_START = Rule("flight_start", "does not start at the pad")
FLIGHT_END = Rule("flight_end", "does not end at the customer")
OUTSIDE_SCENE = Rule("outside_scene", "leaves the scene")
CEILING = Rule("ceiling", "goes {amount} m above the ceiling")
GROUND_CLEARANCE = Rule("ground_clearance", "goes {amount} m below the ground clearance")
CRUISE_HEIGHT = Rule("cruise_height", "goes {amount} m below the cruise height")
ENDURANCE = Rule("endurance", "needs {amount} s more than the endurance to fly out and back")
PAYLOAD = Rule("payload", "carries {amount} kg more than the drone's payload of {payload} kg")
BATTERY = Rule(
    "battery", "needs {amount} Wh more than the {usable} Wh that the battery has above its reserve"
)
PITCH = Rule("pitch", "is steeper than {amount}° on leg {leg}")
OBSTACLE = Rule("obstacle", "is too close to {obstacle}")


@per_object
def _judged(_: Scene) -> dict[tuple[Drone, Customer, tuple[Point3, ...]], FlightResult]:
    """Edits to routes and settings judge the same flights again and again."""
    return {}


def fly(scene: Scene, customer: Customer, drone: Drone, flight: Flight) -> FlightResult:
    judged, key = _judged(scene), (drone, customer, flight.points)
    if (result := judged.get(key)) is None:
        if len(judged) > MOST_REMEMBERED:
            judged.clear()
        result = judged[key] = _fly(scene, customer, drone, flight)
    return result if result.flight is flight else replace(result, flight=flight)


def _fly(scene: Scene, customer: Customer, drone: Drone, flight: Flight) -> FlightResult:
    points = np.array(flight.points)
    sortie = sortie_along(scene, customer, drone, points)
    conflicts = tuple(_conflicts(scene, customer, drone, points))
    name = f"The flight to customer {customer.id} in {scene.label}"
    subject = Subject(name, Ref("customer", customer.id, scene.id))
    faults = [
        *_misplaced(subject, scene, customer, drone, points),
        *sortie_faults(subject, customer, drone, sortie),
        *_too_steep(subject, drone, points),
    ]
    for index in dict.fromkeys(conflict.obstacle for conflict in conflicts):
        about = Subject(name, Ref("obstacle", index, scene.id))
        faults.append(OBSTACLE.broken_by(about, obstacle=obstacle_label(scene, index)))
    return FlightResult(
        flight=flight,
        length_m=path_length_m(sortie.path),
        straight_m=straight_m(scene, customer),
        seconds=sortie.out_s,
        endurance_share=sortie.whole_s / drone.endurance_s,
        conflicts=conflicts,
        faults=tuple(faults),
        sortie=sortie,
    )


def _conflicts(scene: Scene, customer: Customer, drone: Drone, points: Floats) -> Iterator[Conflict]:
    for a, b in pairwise(points):
        yield from leg_conflicts(scene, a, b, drone.clearance_m)
    for end in (scene.pad, customer.position):
        if end[2] < drone.cruise_m:
            yield from vertical_conflicts(scene, end, drone)


def _misplaced(
    subject: Subject, scene: Scene, customer: Customer, drone: Drone, points: Floats
) -> Iterator[Fault]:
    misses_m = np.abs(points[[0, -1]] - flight_ends(scene, customer, drone)).max(axis=1)
    for rule, miss_m in zip((FLIGHT_START, FLIGHT_END), misses_m, strict=True):
        if miss_m > TOLERANCE_M:
            yield rule.broken_by(subject)
    if max(-points[:, :2].min(), (points[:, :2] - (scene.width_m, scene.depth_m)).max()) > TOLERANCE_M:
        yield OUTSIDE_SCENE.broken_by(subject)
    heights_m = np.concatenate([turning_heights(scene, a, b)[1] for a, b in pairwise(points)])
    if (over := heights_m.max() - drone.ceiling_m) > TOLERANCE_M:
        yield CEILING.broken_by(subject, float(over))
    if (under := drone.lowest_m - heights_m.min()) > TOLERANCE_M:
        rule = CRUISE_HEIGHT if drone.cruise_m > drone.clearance_m else GROUND_CLEARANCE
        yield rule.broken_by(subject, float(under))


def sortie_faults(subject: Subject, customer: Customer, drone: Drone, sortie: Sortie) -> Iterator[Fault]:
    if (over := sortie.whole_s - drone.endurance_s) > TOLERANCE:
        yield ENDURANCE.broken_by(subject, over)
    if (battery := drone.battery) is None or sortie.energy_wh is None:
        return
    if (over := customer.parcel_kg - battery.payload_kg) > TOLERANCE:
        yield PAYLOAD.broken_by(subject, over, payload=battery.payload_kg)
    if (over := sortie.energy_wh - usable_wh(battery)) > TOLERANCE * usable_wh(battery):
        yield BATTERY.broken_by(subject, over, usable=usable_wh(battery))


def _too_steep(subject: Subject, drone: Drone, points: Floats) -> Iterator[Fault]:
    legs = np.diff(points, axis=0)
    allowed_climb = np.hypot(legs[:, 0], legs[:, 1]) * math.tan(math.radians(drone.max_pitch_deg))
    for leg in np.flatnonzero(np.abs(legs[:, 2]) > allowed_climb + TOLERANCE_M):
        yield PITCH.broken_by(subject, drone.max_pitch_deg, leg=int(leg) + 1)
