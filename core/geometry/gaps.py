"""How much clearance a flight really keeps."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Bools, Floats, Ints, Shapes
from core.geometry.clearance import too_close_to_zone
from core.geometry.ground import above_ground_m, turning_heights
from core.geometry.shapes import (
    distances_to,
    footprint,
    ground_track,
    has_floor,
    obstacles_near,
    peak_height,
    shares_past,
    tops_z,
)
from core.model import Peak, Prism, Scene

PEAK_SAMPLES = 2001  # odd, so that the nearest point is one of them
LEAST_RISE_M = 1e-12  # stands in for none, as a divisor
PRECISION_M = 1e-4


def least_clearance_m(scene: Scene, points: ArrayLike) -> float:
    """The largest clearance that a flight keeps from every obstacle and the ground. Zero if it hits one."""
    legs = list(pairwise(np.asarray(points, dtype=float)))
    least_m = max(min(float(turning_heights(scene, a, b)[1].min()) for a, b in legs), 0.0)
    for a, b in legs:
        least_m = clearance_from(scene, obstacles_near(scene, ground_track([a, b]), least_m), a, b, least_m)
    return least_m


def clearance_from(scene: Scene, obstacles: Ints, a: Floats, b: Floats, at_most_m: float) -> float:
    """The largest clearance that a leg keeps from some obstacles."""
    solids = []
    for index in obstacles.tolist():
        obstacle = scene.obstacles[index]
        if isinstance(obstacle, Peak):
            at_most_m = _clearance_from_peak(scene, obstacle, a, b, at_most_m)
        elif has_floor(obstacle):
            at_most_m = _clearance_from_zone(scene, obstacle, tops_z(scene)[index], (a, b), at_most_m)
        else:
            solids.append((footprint(obstacle), index))
    shapes = np.array([shape for shape, _ in solids], dtype=object)
    return _clearance_from_solids(shapes, tops_z(scene)[[index for _, index in solids]], a, b, at_most_m)


def _clearance_from_solids(shapes: Shapes, tops: Floats, a: Floats, b: Floats, at_most_m: float) -> float:
    low, high = (a, b) if a[2] <= b[2] else (b, a)

    def too_close(which: Ints, clearance_m: float) -> Bools:
        headroom_m = tops[which] + clearance_m - low[2]
        shares = (headroom_m / max(high[2] - low[2], LEAST_RISE_M)).clip(0, 1)
        ends = low[:2] + shares[:, None] * (high - low)[:2]
        tracks = shapely.linestrings(np.stack([np.broadcast_to(low[:2], ends.shape), ends], axis=1))
        return np.asarray((headroom_m > 0) & (shapely.distance(tracks, shapes[which]) < clearance_m))

    return _largest_clearance(too_close, len(shapes), at_most_m)


def _clearance_from_zone(
    scene: Scene, zone: Prism, top_z: float, leg: tuple[Floats, Floats], at_most_m: float
) -> float:
    def too_close(_: Ints, clearance_m: float) -> Bools:
        return np.array([too_close_to_zone(scene, zone, top_z, *leg, clearance_m) is not None])

    return _largest_clearance(too_close, 1, at_most_m)


def _clearance_from_peak(scene: Scene, peak: Peak, a: Floats, b: Floats, at_most_m: float) -> float:
    samples = a + shares_past(peak, a, b, at_most_m, PEAK_SAMPLES)[:, None] * (b - a)
    distance_m, height_m = distances_to(peak, samples), above_ground_m(scene, samples)

    def too_close(which: Ints, clearance_m: float) -> Bools:
        safe_m = peak_height(peak, np.maximum(distance_m[which] - clearance_m, 0)) + clearance_m
        return np.asarray(height_m[which] < safe_m)

    return _largest_clearance(too_close, len(samples), at_most_m)


def _largest_clearance(too_close: Callable[[Ints, float], Bools], count: int, at_most_m: float) -> float:
    """Bisection over `count` things at once. What is clear at one distance is clear at any smaller one."""
    suspects = np.arange(count)
    low, high, trial = 0.0, at_most_m, at_most_m
    while count and high - low > PRECISION_M:
        if (found := too_close(suspects, trial)).any():
            suspects, high = suspects[found], trial
        else:
            low = trial
        trial = (low + high) / 2
    return high if low or not count else 0.0
