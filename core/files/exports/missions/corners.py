"""Rounded corners. An autopilot turns toward the next waypoint before it reaches this one."""

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.clearance import leg_conflicts
from core.geometry.ground import ground_z
from core.model import Scene

USUAL_RADIUS_M = 2.0
RADII_M = (USUAL_RADIUS_M, 1.5, 1.0, 0.75, 0.5)
"""A drone may never get nearer to a waypoint than the last."""
CLEARANCE_KEPT = 0.9
GROUND_SAMPLES = 5


def corner_radii(scene: Scene, points: Floats, clearance_m: float) -> list[float]:
    """For each point, the widest turn that keeps nearly all the clearance. It is 0 where none does."""
    inner = (
        _radius_m(scene, *corner, CLEARANCE_KEPT * clearance_m)
        for corner in zip(points, points[1:], points[2:], strict=False)
    )
    return [0.0, *inner, 0.0][: len(points)]


def _radius_m(scene: Scene, before: Floats, corner: Floats, after: Floats, kept_m: float) -> float:
    """The turn lies between the corner and the chord that joins the two legs at that radius."""
    for radius_m in RADII_M:
        start, end = (_toward(corner, other, radius_m) for other in (before, after))
        x, y, z = np.linspace(start, end, GROUND_SAMPLES).T
        if (z - ground_z(scene, x, y)).min() >= kept_m and not leg_conflicts(scene, start, end, kept_m):
            return radius_m
    return 0.0


def _toward(corner: Floats, other: Floats, distance_m: float) -> Floats:
    return corner + (other - corner) * distance_m / max(float(np.linalg.norm(other - corner)), distance_m)
