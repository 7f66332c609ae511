"""Whether every point of a straight leg keeps its clearance."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.ground import (
    above_ground_m,
    greatest_curvature,
    highest_ground,
    stretches_above,
    turning_heights,
)
from core.geometry.shapes import (
    column_around,
    distances_to,
    footprint,
    ground_track,
    has_floor,
    obstacles_near,
    peak_height,
    peak_reach_m,
    tops_z,
)
from core.model import Cube, Peak, Prism, Scene

TOLERANCE_M = 0.01
PEAK_ERROR_M = 0.0005
MOST_PEAK_SAMPLES = 200_000
BUFFER_GROWTH = 1.01  # a buffer's polygon lies a little inside its true curve

Stretch = tuple[Floats, Floats]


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
            stretch = _too_close_to_peak(scene, obstacle, a, b, clearance_m)
        elif has_floor(obstacle):
            stretch = too_close_to_zone(scene, obstacle, tops_z(scene)[index], a, b, clearance_m)
        else:
            stretch = _too_close_to_solid(obstacle, tops_z(scene)[index], a, b, clearance_m)
        if stretch is not None:
            conflicts.append(Conflict(index, *stretch))
    return conflicts


def too_close_to_zone(
    scene: Scene, zone: Prism, top_z: float, a: Floats, b: Floats, clearance_m: float
) -> Stretch | None:
    """Exact: each part of the leg that is not safely under the floor must clear the zone as a solid."""
    parts = stretches_above(scene, a, b, (zone.floor_m or 0.0) - least_margin_m(clearance_m))
    stretches = (
        _too_close_to_solid(zone, top_z, a + first * (b - a), a + last * (b - a), clearance_m)
        for first, last in parts
    )
    return next(filter(None, stretches), None)


def _too_close_to_solid(
    solid: Cube | Prism, top_z: float, a: Floats, b: Floats, clearance_m: float
) -> Stretch | None:
    """Exact: the part of the leg below the safe height must pass the footprint at a distance."""
    margin = least_margin_m(clearance_m)
    safe_z = top_z + margin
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


def _peak_step_m(scene: Scene, peak: Peak) -> float:
    """A peak bends by at most 2 H / R^2, which with the ground's own bend bounds its rise between samples."""
    curvature = 2 * peak.height_m / peak.radius_m**2 + (
        greatest_curvature(scene.terrain) if scene.terrain else 0
    )
    return math.sqrt(8 * PEAK_ERROR_M / curvature) if curvature else math.inf


def _too_close_to_peak(scene: Scene, peak: Peak, a: Floats, b: Floats, clearance_m: float) -> Stretch | None:
    """Conservative: the samples are too near each other for the surface to reach the leg in between."""
    direction = (b - a)[:2]
    flat_m = float(np.hypot(*direction))
    shares, heights_m = turning_heights(scene, a, b)
    if flat_m > 0 and peak.height_m > 0:
        nearest_m = float(((peak.x, peak.y) - a[:2]) @ direction) / flat_m
        nearest = a[:2] + direction * min(max(nearest_m / flat_m, 0), 1)
        out_m = max(math.dist(nearest, (peak.x, peak.y)) - clearance_m, 0)
        if peak_height(peak, out_m) + clearance_m <= heights_m.min():
            return None
        reach_m = peak_reach_m(peak) + clearance_m
        first, last = np.clip([nearest_m - reach_m, nearest_m + reach_m], 0, flat_m)
        count = 2 + int((last - first) / _peak_step_m(scene, peak))
        if count > MOST_PEAK_SAMPLES and is_needle(peak, clearance_m):
            return _too_close_to_solid(
                column_around(peak), column_top_z(scene, peak, clearance_m), a, b, clearance_m
            )
        passed = shares[(shares * flat_m >= first) & (shares * flat_m <= last)]
        shares = np.union1d(np.linspace(first, last, min(count, MOST_PEAK_SAMPLES)) / flat_m, passed)
    points = a + shares[:, None] * (b - a)
    safe_m = peak_height(peak, np.maximum(distances_to(peak, points) - clearance_m, 0)) + clearance_m
    below = points[above_ground_m(scene, points) < safe_m - TOLERANCE_M + PEAK_ERROR_M]
    return (below[0], below[-1]) if len(below) else None


def column_top_z(scene: Scene, peak: Peak, clearance_m: float) -> float:
    return peak.height_m + float(
        highest_ground(scene, [footprint(column_around(peak)).buffer(clearance_m)])[0]
    )


def is_needle(peak: Peak, clearance_m: float) -> bool:
    """Whether a peak is so thin that a leg past it may take too many samples."""
    step_m = peak.radius_m * math.sqrt(PEAK_ERROR_M / max(peak.height_m, PEAK_ERROR_M))
    return peak_reach_m(peak) + clearance_m >= (MOST_PEAK_SAMPLES - 2) * step_m
