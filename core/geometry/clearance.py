"""Whether every point of a straight leg keeps its clearance."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.shapes import (
    column_around,
    footprint,
    ground_track,
    obstacles_near,
    peak_height,
    peak_reach_m,
    top_m,
)
from core.model import Cube, Peak, Prism, Scene

TOLERANCE_M = 0.01
PEAK_ERROR_M = 0.0005
MOST_PEAK_SAMPLES = 200_000
BUFFER_GROWTH = 1.01  # a buffer's polygon lies a little inside its true curve


@dataclass(frozen=True)
class Conflict:
    """The stretch of a leg that is too close to an obstacle."""

    obstacle: int
    start: Floats
    end: Floats


def path_length_m(points: ArrayLike) -> float:
    return float(np.linalg.norm(np.diff(np.asarray(points, dtype=float), axis=0), axis=1).sum())


def least_margin_m(clearance_m: float) -> float:
    """The clearance less the tolerance, which may not swallow a tiny one and let a leg through a wall."""
    return max(clearance_m - TOLERANCE_M, clearance_m / 2)


def leg_conflicts(scene: Scene, a: Floats, b: Floats, clearance_m: float) -> list[Conflict]:
    """Every obstacle that the leg comes too close to. `a` may equal `b`, to test one point."""
    conflicts = []
    for index in obstacles_near(scene, ground_track([a, b]), clearance_m).tolist():
        obstacle = scene.obstacles[index]
        if isinstance(obstacle, Peak):
            stretch = _too_close_to_peak(obstacle, a, b, clearance_m)
        else:
            stretch = _too_close_to_solid(obstacle, a, b, clearance_m)
        if stretch is not None:
            conflicts.append(Conflict(index, *stretch))
    return conflicts


def _too_close_to_solid(
    solid: Cube | Prism, a: Floats, b: Floats, clearance_m: float
) -> tuple[Floats, Floats] | None:
    """Exact: the part of the leg below the safe height must pass the footprint at a distance."""
    margin = least_margin_m(clearance_m)
    safe_z = top_m(solid) + margin
    low, high = (a, b) if a[2] <= b[2] else (b, a)
    if low[2] >= safe_z:
        return None
    if high[2] > safe_z:
        high = low + (high - low) * (safe_z - low[2]) / (high[2] - low[2])
    track, shape = ground_track([low, high]), footprint(solid)
    if track.distance(shape) >= margin:
        return None
    inside = shapely.get_coordinates(track.intersection(shape.buffer(margin * BUFFER_GROWTH)))
    if not track.length or not len(inside):
        return low, high
    shares = np.linalg.norm(inside - low[:2], axis=1) / track.length
    return low + (high - low) * shares.min(), low + (high - low) * shares.max()


def _too_close_to_peak(peak: Peak, a: Floats, b: Floats, clearance_m: float) -> tuple[Floats, Floats] | None:
    """Conservative: the surface bends by at most 2 H / R^2, which bounds its rise between samples."""
    direction = (b - a)[:2]
    flat_m = float(np.hypot(*direction))
    shares = np.array([0.0, 1.0])
    if flat_m > 0 and peak.height_m > 0:
        nearest_m = float(((peak.x, peak.y) - a[:2]) @ direction) / flat_m
        nearest = a[:2] + direction * min(max(nearest_m / flat_m, 0), 1)
        out_m = max(math.dist(nearest, (peak.x, peak.y)) - clearance_m, 0)
        if peak_height(peak, out_m) + clearance_m <= min(a[2], b[2]):
            return None
        reach_m = peak_reach_m(peak) + clearance_m
        first, last = np.clip([nearest_m - reach_m, nearest_m + reach_m], 0, flat_m)
        step_m = 2 * peak.radius_m * math.sqrt(PEAK_ERROR_M / peak.height_m)
        count = 2 + int((last - first) / step_m)
        if count > MOST_PEAK_SAMPLES:
            return _too_close_to_solid(column_around(peak), a, b, clearance_m)
        shares = np.linspace(first, last, count) / flat_m
    points = a + shares[:, None] * (b - a)
    distance_m = np.maximum(np.hypot(points[:, 0] - peak.x, points[:, 1] - peak.y) - clearance_m, 0)
    safe_z = peak_height(peak, distance_m) + clearance_m
    below = points[points[:, 2] < safe_z - TOLERANCE_M + PEAK_ERROR_M]
    return (below[0], below[-1]) if len(below) else None
