"""A flight with all that a mission adds to it: the surfaces at its ends, and how its corners are taken."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.files.exports.missions.corners import USUAL_RADIUS_M, corner_radii
from core.geometry.anchoring import SceneFrame
from core.geometry.arrays import Floats
from core.geometry.shapes import surface_height
from core.model import Customer, Drone, Flight, Scene

SAME_POINT_M = 0.001


@dataclass(frozen=True)
class Course:
    scene: Scene
    frame: SceneFrame
    customer: Customer
    drone: Drone
    flight: Flight

    @cached_property
    def points(self) -> Floats:
        """With none twice in a row."""
        points = np.array(self.flight.points, dtype=float)
        moved = np.linalg.norm(np.diff(points, axis=0), axis=1) > SAME_POINT_M
        return points[[True, *moved]] if moved.any() else points[[0, -1]]

    @cached_property
    def radii_m(self) -> list[float]:
        return corner_radii(self.scene, self.points, self.drone.clearance_m)

    @property
    def tight_corners(self) -> list[int]:
        """The points at which a turn of the usual radius would come too close to something."""
        return [index for index in range(1, len(self.points) - 1) if self.radii_m[index] < USUAL_RADIUS_M]

    @cached_property
    def pad_z(self) -> float:
        """Of the ground or roof that the drone stands on."""
        return surface_height(self.scene, *self.points[0, :2])

    @cached_property
    def customer_z(self) -> float:
        return surface_height(self.scene, *self.points[-1, :2])

    @property
    def base_m(self) -> float | None:
        return self.scene.terrain.base_m if self.scene.terrain else None
