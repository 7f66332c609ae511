"""How high a new pad or customer hovers."""

import numpy as np

from core.geometry.profile import height_profile
from core.model import Drone, Scene


def least_hover_m(scene: Scene, drone: Drone, x: float, y: float) -> float:
    """Above the ground, to clear any roof or hillside there. It is infinite in a no-fly zone."""
    profile = height_profile(scene, [(x, y, 0)] * 2, drone.clearance_m)
    return float(np.ceil(np.round((profile.safe_z - profile.ground_z).max() * 10, 2)) / 10)
