"""What a sortie needs at the least, and by how much it is more than the drone has."""

import math
from typing import NamedTuple

import numpy as np

from core.evaluation.drones.bounds import time_follows_length
from core.evaluation.drones.sortie import legs_s, sortie_wh, usable_wh
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M
from core.geometry.ground import flight_ends, hover_point
from core.model import TOLERANCE, Customer, Drone, Scene

WHOLE_UNITS_FROM = 10


class Needs(NamedTuple):
    whole_s: float
    energy_wh: float | None


def range_is_a_length(scene: Scene, drone: Drone) -> bool:
    """Whether a sortie is just its flight twice over, so that a shortfall can be told in meters."""
    return time_follows_length(scene, drone) and not (drone.cruise_m or drone.drop_s)


def range_m(drone: Drone) -> float:
    """No longer flight fits the endurance. Any wind costs more on one way than it saves on the other."""
    return drone.speed_m_s * (drone.endurance_s - drone.drop_s) / 2


def vertical_legs(scene: Scene, customer: Customer, drone: Drone) -> Floats:
    """Up from the pad's hover point, and down to the customer's."""
    first, last = flight_ends(scene, customer, drone)
    return np.array([first - hover_point(scene, scene.pad), hover_point(scene, customer.position) - last])


def least_s(scene: Scene, drone: Drone, way: Floats) -> float:
    """No chain of legs covers (dx, dy, dz) sooner. It may do all its climbing with the wind behind it."""
    east, north, rise = way
    level_s = float(legs_s(drone, scene.wind, np.array([east, north, 0])))
    rate = (drone.climb_m_s if rise > 0 else drone.descent_m_s) or math.inf
    return max(math.hypot(level_s, rise / (drone.speed_m_s + scene.wind_m_s)), float(abs(rise) / rate))


def least_needs(
    scene: Scene, customer: Customer, drone: Drone, out_s: float = 0.0, back_s: float = 0.0
) -> Needs:
    """Of any sortie whose flight takes at least so long each way."""
    first, last = flight_ends(scene, customer, drone)
    way = (last - first) * max(1 - 2 * TOLERANCE_M / (math.dist(first, last) or 1), 0)
    vertical = vertical_legs(scene, customer, drone)
    out_s = max(out_s, least_s(scene, drone, way)) + legs_s(drone, scene.wind, vertical).sum()
    back_s = max(back_s, least_s(scene, drone, -way)) + legs_s(drone, scene.wind, -vertical).sum()
    rises_m = np.append(vertical[:, 2], way[2])
    climbs_m = (rises_m.clip(0).sum(), (-rises_m).clip(0).sum())
    return Needs(float(out_s + drone.drop_s + back_s), sortie_wh(customer, drone, (out_s, back_s), climbs_m))


def payload_shortfall(customer: Customer, drone: Drone) -> str | None:
    if drone.battery and customer.parcel_kg > drone.battery.payload_kg + TOLERANCE:
        weights = amount(customer.parcel_kg), amount(drone.battery.payload_kg)
        return "the parcel weighs {} kg, and the drone carries {} kg".format(*weights)
    return None


def shortfall(drone: Drone, needs: Needs, sortie: str) -> str | None:
    """Why a sortie cannot be made. `sortie` begins the phrase, such as "the best sortie found needs"."""
    if needs.whole_s > drone.endurance_s + TOLERANCE:
        return (
            f"{sortie} {rounded(needs.whole_s)} s, which is {rounded(needs.whole_s - drone.endurance_s)} s "
            f"more than the endurance of {amount(drone.endurance_s)} s"
        )
    battery = drone.battery
    if battery and needs.energy_wh is not None and needs.energy_wh > usable_wh(battery) * (1 + TOLERANCE):
        over_wh, reserve = needs.energy_wh - usable_wh(battery), amount(100 * battery.reserve)
        return (
            f"{sortie} {rounded(needs.energy_wh)} Wh, which is {rounded(over_wh)} Wh more than the "
            f"{rounded(usable_wh(battery))} Wh that the battery has above its {reserve}% reserve"
        )
    return None


def rounded(value: float) -> str:
    return amount(value if value < WHOLE_UNITS_FROM else round(value))
