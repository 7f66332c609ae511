"""A sortie's time and energy (8, 14). It carries one parcel out, drops it, and returns by the same points."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.ground import hover_point
from core.model import Battery, Customer, Drone, Point3, Scene

GRAVITY = 9.81
CLIMB_EFFICIENCY = 0.5
POWER_EXPONENT = 1.5  # momentum theory, as in Dorling et al. (2017)
VERTICAL_M = 1e-9  # a leg with no more run than this feels no wind


@dataclass(frozen=True)
class Sortie:
    path: tuple[Point3, ...]
    """From the pad's hover point to the customer's: the flight's points, and any vertical legs."""
    legs_out_s: tuple[float, ...]
    legs_back_s: tuple[float, ...]
    """In the order in which they are flown, from the customer."""
    drop_s: float
    energy_wh: float | None
    """None without a battery, as is `charge_left`."""
    charge_left: float | None
    """The share of a full charge that is left on the pad."""

    @property
    def out_s(self) -> float:
        return sum(self.legs_out_s)

    @property
    def back_s(self) -> float:
        return sum(self.legs_back_s)

    @property
    def whole_s(self) -> float:
        return self.out_s + self.drop_s + self.back_s


def sortie_along(scene: Scene, customer: Customer, drone: Drone, points: ArrayLike) -> Sortie:
    path = _with_vertical_legs(scene, customer, np.asarray(points, dtype=float))
    legs = np.diff(path, axis=0)
    out_s, back_s = legs_s(drone, scene.wind, legs), legs_s(drone, scene.wind, -legs[::-1])
    climbs_m = (legs[:, 2].clip(0).sum(), (-legs[:, 2]).clip(0).sum())
    energy_wh = sortie_wh(customer, drone, (out_s.sum(), back_s.sum()), climbs_m)
    charge_left = 1 - energy_wh / drone.battery.wh if drone.battery and energy_wh is not None else None
    places = tuple(map(tuple, path.tolist()))
    return Sortie(places, tuple(out_s.tolist()), tuple(back_s.tolist()), drone.drop_s, energy_wh, charge_left)


def _with_vertical_legs(scene: Scene, customer: Customer, points: Floats) -> Floats:
    first, last = points[[0, -1]]
    first[2], last[2] = (hover_point(scene, end)[2] for end in (scene.pad, customer.position))
    below = [[hover] if hover[2] != end[2] else [] for hover, end in ((first, points[0]), (last, points[-1]))]
    return np.array([*below[0], *points, *below[1]])


def legs_s(drone: Drone, wind: tuple[float, float], legs: Floats) -> Floats:
    """The times of legs (dx, dy, dz)."""
    east, north, rise = np.moveaxis(legs, -1, 0)
    run = np.hypot(east, north)
    divisor = np.where(run > VERTICAL_M, run, np.inf)
    along, across = (wind[0] * east + wind[1] * north) / divisor, (wind[0] * north - wind[1] * east) / divisor
    flying_s = np.hypot(run, rise) / (along + np.sqrt(drone.speed_m_s**2 - across**2))
    vertical_s = np.maximum(rise / (drone.climb_m_s or math.inf), -rise / (drone.descent_m_s or math.inf))
    return np.asarray(np.maximum(flying_s, vertical_s))


def sortie_wh(
    customer: Customer, drone: Drone, seconds: tuple[float, float], climbs_m: tuple[float, float]
) -> float | None:
    """From the times and the climbs of the way out and of the way back. None without a battery."""
    if (battery := drone.battery) is None:
        return None
    loaded_wh = flying_wh(battery, customer.parcel_kg, seconds[0] + drone.drop_s, climbs_m[0])
    return float(loaded_wh + flying_wh(battery, 0.0, seconds[1], climbs_m[1]))


def flying_wh(battery: Battery, parcel_kg: float, seconds: float, climb_m: float) -> float:
    mass_kg = battery.mass_kg + parcel_kg
    hovering_wh: float = (
        battery.wh * seconds / battery.hover_s * (mass_kg / battery.mass_kg) ** POWER_EXPONENT
    )
    return hovering_wh + mass_kg * GRAVITY * climb_m / CLIMB_EFFICIENCY / 3600


def usable_wh(battery: Battery) -> float:
    return battery.wh * (1 - battery.reserve)


def straight_m(scene: Scene, customer: Customer) -> float:
    """Between the two hover points."""
    return math.dist(hover_point(scene, scene.pad), hover_point(scene, customer.position))


def ideal_flight_s(scene: Scene, drone: Drone) -> float:
    """Straight to each customer, in still air."""
    return sum(straight_m(scene, customer) for customer in scene.customers) / drone.speed_m_s
