"""Whether a drone can hover at a pad or a customer, and climb from there to its cruise height."""

import math

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M, Conflict, leg_conflicts
from core.geometry.gaps import clearance_from
from core.geometry.ground import ground_z
from core.model import Drone, Scene
from core.model.scene import obstacle_label


def hover_problem(scene: Scene, position: ArrayLike, drone: Drone) -> str | None:
    """Why a drone cannot use a position, as a phrase that follows its name. Its z is above the ground."""
    at = np.asarray(position, dtype=float)
    if max(-at[:2].min(), (at[:2] - (scene.width_m, scene.depth_m)).max()) > TOLERANCE_M:
        return "is outside the scene"
    if (over_m := at[2] - drone.ceiling_m) > TOLERANCE_M:
        return f"is {_meters(over_m)} above the ceiling"
    needed = f"the clearance is {_meters(drone.clearance_m)}"
    low, high = _vertical_leg(scene, at, drone)
    too_low = at[2] < 0 or max(at[2], drone.cruise_m) < drone.clearance_m - TOLERANCE_M
    gaps = [
        (
            clearance_from(scene, np.array([conflict.obstacle]), low, high, drone.clearance_m),
            conflict.obstacle,
        )
        for conflict in vertical_conflicts(scene, at, drone)
    ]
    gap_m, nearest = min(gaps, default=(math.inf, 0))
    if gap_m < at[2] - TOLERANCE_M or (gaps and not too_low):
        label = obstacle_label(scene, nearest)
        if all(
            conflict.obstacle != nearest for conflict in leg_conflicts(scene, low, low, drone.clearance_m)
        ):
            return f"has no room to climb to the cruise height of {_meters(drone.cruise_m)} below {label}"
        return f"is only {_meters(gap_m)} from {label}; {needed}" if gap_m else f"is inside {label}"
    return f"is {_relative_to_ground(at[2])}; {needed}" if too_low else None


def vertical_conflicts(scene: Scene, position: ArrayLike, drone: Drone) -> list[Conflict]:
    """What is too close to a position, or to the way from there up to the cruise height."""
    return leg_conflicts(scene, *_vertical_leg(scene, np.asarray(position, float), drone), drone.clearance_m)


def _vertical_leg(scene: Scene, position: Floats, drone: Drone) -> tuple[Floats, Floats]:
    """On its way to or from the cruise height, a drone may come nearer to the ground than the clearance."""
    x, y, height_m = position
    heights_m = np.maximum(height_m, [min(drone.clearance_m, drone.cruise_m), drone.cruise_m])
    low, high = (np.array([x, y, z]) for z in ground_z(scene, x, y) + heights_m)
    return low, high


def _relative_to_ground(z: float) -> str:
    if z > 0:
        return f"only {_meters(z)} above the ground"
    return f"{_meters(-z)} below the ground" if z < 0 else "on the ground"


def _meters(length_m: float) -> str:
    return f"{round(length_m, 2):,.10g} m"
