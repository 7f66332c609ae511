"""The whole sortie as an autopilot flies it, from lift-off to landing. It takes longer than the plan's."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.evaluation.drones.shortfall import Needs, shortfall
from core.evaluation.drones.sortie import legs_s, sortie_wh
from core.files.exports.missions.autopilots import PX4, Autopilot
from core.files.exports.missions.course import Course
from core.files.exports.missions.sequences import HOLD_S, RELEASE_S
from core.geometry.arrays import Floats
from core.model import Drone

SLOW_DESCENT_M = 10.0
"""The end of a landing, which is flown at the speed of touchdown."""


@dataclass(frozen=True)
class WholeSortie:
    seconds: float
    energy_wh: float | None
    charge_left: float | None


def whole_sortie(course: Course, autopilot: Autopilot) -> WholeSortie:
    drone = course.drone.replace(
        climb_m_s=course.drone.climb_m_s or autopilot.climb_m_s,
        descent_m_s=course.drone.descent_m_s or autopilot.descent_m_s,
        drop_s=max(course.drone.drop_s, RELEASE_S),
    )
    points = course.points
    pad, customer = (*points[0, :2], course.pad_z), (*points[-1, :2], course.customer_z)
    out = np.diff([pad, *points, customer], axis=0)
    back = -out[::-1]
    # ArduPilot feels its way down with the parcel, all the way from the hover point.
    out_s = _one_way_s(course, drone, autopilot, out, SLOW_DESCENT_M if autopilot is PX4 else np.inf)
    back_s = _one_way_s(course, drone, autopilot, back, SLOW_DESCENT_M)
    climbs_m = float(out[:, 2].clip(0).sum()), float(back[:, 2].clip(0).sum())
    energy_wh = sortie_wh(course.customer, drone, (out_s, back_s), climbs_m)
    left = 1 - energy_wh / drone.battery.wh if drone.battery and energy_wh is not None else None
    return WholeSortie(out_s + drone.drop_s + back_s, energy_wh, left)


def _one_way_s(course: Course, drone: Drone, autopilot: Autopilot, legs: Floats, slow_m: float) -> float:
    slow_m, legs = min(slow_m, max(-legs[-1, 2], 0.0)), legs.copy()
    legs[-1, 2] += slow_m
    # A mission sets the speed over the ground, so a tailwind saves no time.
    flying_s = np.maximum(legs_s(drone, course.scene.wind, legs), legs_s(drone, (0, 0), legs)).sum()
    touchdown_s = slow_m / min(autopilot.touchdown_m_s, drone.descent_m_s or np.inf)
    stops = 1 + (0 if autopilot is PX4 else len(course.tight_corners))
    return float(flying_s + touchdown_s + stops * (HOLD_S + drone.speed_m_s / autopilot.acceleration_m_s2))


def shortfalls(sortie: WholeSortie, drone: Drone) -> Iterator[str]:
    start = "With its take-offs, landings and the drop, the mission needs"
    if cause := shortfall(drone, Needs(sortie.seconds, sortie.energy_wh), start):
        yield f"{cause}."
