"""What a planner is told about a flight: its heights, its clearance, and how near the shortest it is."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Bools, Floats, Ints
from core.geometry.clearance import TOLERANCE_M, least_margin_m, leg_conflicts, path_length_m
from core.geometry.shapes import footprint, ground_track, obstacles_near, peak_height, peak_reach_m, top_m
from core.model import Cube, Drone, Flight, Peak, Prism, Scene
from core.model.memo import per_object
from core.model.scene import obstacle_label

EVEN_SAMPLES = 400
PEAK_SAMPLES = 2001  # odd, so that the nearest point is one of them
SUMMIT_SAMPLES = 21  # for drawing a peak; odd too
BESIDE_EDGE = 1e-9  # as a share of the leg
LEAST_RISE_M = 1e-12  # stands in for none, as a divisor
PRECISION_M = 1e-4
DIGEST_DIGITS = 16


@dataclass(frozen=True)
class Profile:
    """Heights along a flight's ground track. A wall has a sample just before, on, and just after it."""

    along_m: Floats
    """The distance over the ground."""
    flight_z: Floats
    surface_z: Floats
    """The ground, hillside or roof under the track. A no-fly zone is infinitely high."""
    safe_z: Floats
    """The least legal height."""


def height_profile(scene: Scene, points: ArrayLike, clearance_m: float) -> Profile:
    flight = np.asarray(points, dtype=float)
    starts_m = np.append(0, np.hypot(*np.diff(flight[:, :2], axis=0).T).cumsum())
    legs = []
    for (a, b), (start_m, end_m) in zip(pairwise(flight), pairwise(starts_m), strict=True):
        samples = 2 + int(EVEN_SAMPLES * (end_m - start_m) / (starts_m[-1] or 1))
        shares, surface_z, safe_z = _leg_profile(scene, a, b, clearance_m, samples)
        legs.append((start_m + shares * (end_m - start_m), a[2] + shares * (b[2] - a[2]), surface_z, safe_z))
    along_m, *heights = np.concatenate(legs, axis=1)
    return Profile(np.maximum.accumulate(along_m), *heights)


def _leg_profile(
    scene: Scene, a: Floats, b: Floats, clearance_m: float, samples: int
) -> tuple[Floats, Floats, Floats]:
    track = ground_track([a, b])
    peaks, solids = _by_kind(scene, obstacles_near(scene, track, clearance_m))
    shapes = np.array([footprint(solid) for solid in solids], dtype=object)
    tops = np.array([top_m(solid) for solid in solids])
    # Like the rule itself, this lets a track run at exactly the clearance from a wall.
    margin_m = least_margin_m(clearance_m)
    under, beside = _stretches(track, shapes), _stretches(track, shapely.buffer(shapes, margin_m))

    edges = np.concatenate([under[1].ravel(), beside[1].ravel()])
    summits = [_shares_past(peak, a, b, clearance_m, SUMMIT_SAMPLES) for peak in peaks]
    walls = [edges - BESIDE_EDGE, edges, edges + BESIDE_EDGE]
    marks = np.concatenate([np.linspace(0, 1, samples), *walls, *summits])
    shares = np.unique(marks.clip(0, 1))

    surface_z, raised_z = np.zeros((2, len(shares)))
    for heights, (owners, stretches) in ((surface_z, under), (raised_z, beside)):
        for top, (first, last) in zip(tops[owners], stretches, strict=True):
            covered = heights[shares.searchsorted(first) : shares.searchsorted(last, "right")]
            np.maximum(covered, top, out=covered)
    for peak in peaks:
        distance_m = _distances_to(peak, a + shares[:, None] * (b - a))
        surface_z = np.maximum(surface_z, peak_height(peak, distance_m))
        raised_z = np.maximum(raised_z, peak_height(peak, np.maximum(distance_m - clearance_m, 0)))
    return shares, surface_z, raised_z + clearance_m


def _stretches(track: shapely.Geometry, shapes: ArrayLike) -> tuple[Ints, Floats]:
    """For each stretch of a track inside a shape: which shape, and its first and last share of the track."""
    parts, owners = shapely.get_parts(shapely.intersection(track, shapes), return_index=True)
    real = ~shapely.is_empty(parts)
    parts, owners = parts[real], owners[real]
    if not track.length:
        return owners, np.tile([0.0, 1.0], (len(parts), 1))
    corners = shapely.bounds(parts).reshape(-1, 2, 2)
    a, b = shapely.get_coordinates(track)
    axis = np.abs(b - a).argmax()
    return owners, np.sort((corners[:, :, axis] - a[axis]) / (b - a)[axis]).clip(0, 1)


def _by_kind(scene: Scene, indexes: Ints) -> tuple[list[Peak], list[Cube | Prism]]:
    near = [scene.obstacles[index] for index in indexes]
    return [one for one in near if isinstance(one, Peak)], [one for one in near if not isinstance(one, Peak)]


def _distances_to(peak: Peak, points: Floats) -> Floats:
    return np.asarray(np.hypot(points[:, 0] - peak.x, points[:, 1] - peak.y))


def _shares_past(peak: Peak, a: Floats, b: Floats, margin_m: float, count: int) -> Floats:
    """Shares of a leg, spread over the part that passes a peak."""
    direction = (b - a)[:2]
    if not (flat_m := float(np.hypot(*direction))):
        return np.array([0.0, 1.0])
    nearest_m = ((peak.x, peak.y) - a[:2]) @ direction / flat_m
    offsets_m = np.linspace(-1, 1, count) * (peak_reach_m(peak) + margin_m)
    return np.unique(((nearest_m + offsets_m) / flat_m).clip(0, 1))


def least_clearance_m(scene: Scene, points: ArrayLike) -> float:
    """The largest clearance that a flight keeps from every obstacle and the ground. Zero if it hits one."""
    flight = np.asarray(points, dtype=float)
    least_m = max(float(flight[:, 2].min()), 0.0)
    for a, b in pairwise(flight):
        peaks, solids = _by_kind(scene, obstacles_near(scene, ground_track([a, b]), least_m))
        least_m = _clearance_from_solids(solids, a, b, least_m)
        for peak in peaks:
            least_m = _clearance_from_peak(peak, a, b, least_m)
    return least_m


def _clearance_from_solids(solids: list[Cube | Prism], a: Floats, b: Floats, at_most_m: float) -> float:
    shapes = np.array([footprint(solid) for solid in solids], dtype=object)
    tops = np.array([top_m(solid) for solid in solids])
    low, high = (a, b) if a[2] <= b[2] else (b, a)

    def too_close(which: Ints, clearance_m: float) -> Bools:
        headroom_m = tops[which] + clearance_m - low[2]
        shares = (headroom_m / max(high[2] - low[2], LEAST_RISE_M)).clip(0, 1)
        ends = low[:2] + shares[:, None] * (high - low)[:2]
        tracks = shapely.linestrings(np.stack([np.broadcast_to(low[:2], ends.shape), ends], axis=1))
        return np.asarray((headroom_m > 0) & (shapely.distance(tracks, shapes[which]) < clearance_m))

    return _largest_clearance(too_close, len(solids), at_most_m)


def _clearance_from_peak(peak: Peak, a: Floats, b: Floats, at_most_m: float) -> float:
    samples = a + _shares_past(peak, a, b, at_most_m, PEAK_SAMPLES)[:, None] * (b - a)
    distance_m = _distances_to(peak, samples)

    def too_close(which: Ints, clearance_m: float) -> Bools:
        safe_z = peak_height(peak, np.maximum(distance_m[which] - clearance_m, 0)) + clearance_m
        return np.asarray(samples[which, 2] < safe_z)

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


@per_object
def _layout_digest(scene: Scene) -> str:
    unused = {"obstacles": {"__all__": {"floor_m"}}}
    layout = scene.model_dump_json(include={"width_m", "depth_m", "pad", "obstacles"}, exclude=unused)
    return hashlib.sha256(layout.encode()).hexdigest()


def scene_digest(scene: Scene, drone: Drone) -> str:
    """Changes with whatever a lower bound rests on, the customer's own position aside."""
    limits = (drone.ceiling_m, drone.clearance_m, drone.max_pitch_deg)
    return hashlib.sha256(f"{_layout_digest(scene)}{limits}".encode()).hexdigest()[:DIGEST_DIGITS]


def excess_over_bound(scene: Scene, drone: Drone, flight: Flight) -> float | None:
    """The most by which a flight can be longer than the shortest, as a share. None without a valid bound."""
    customer = scene.customer(flight.customer)
    if flight.lower_bound_m is None or customer is None or flight.planned_for != scene_digest(scene, drone):
        return None
    if math.dist(flight.points[-1], customer.position) > 2 * TOLERANCE_M:
        return None
    length_m = path_length_m(flight.points)
    if not flight.lower_bound_m:
        return None if length_m else 0.0
    return max(length_m / flight.lower_bound_m - 1, 0.0)


def hover_problem(scene: Scene, point: ArrayLike, drone: Drone) -> str | None:
    """Why a drone cannot hover at a point, as a phrase that follows its name. None if it can."""
    at = np.asarray(point, dtype=float)
    if max(-at[:2].min(), (at[:2] - (scene.width_m, scene.depth_m)).max()) > TOLERANCE_M:
        return "is outside the scene"
    if (over_m := at[2] - drone.ceiling_m) > TOLERANCE_M:
        return f"is {_meters(over_m)} above the ceiling"
    needed = f"the clearance is {_meters(drone.clearance_m)}"
    gaps = [
        (_gap_m(scene, conflict.obstacle, at, drone.clearance_m), conflict.obstacle)
        for conflict in leg_conflicts(scene, at, at, drone.clearance_m)
    ]
    gap_m, nearest = min(gaps, default=(math.inf, 0))
    if gap_m < at[2] - TOLERANCE_M or (gaps and at[2] >= drone.clearance_m - TOLERANCE_M):
        label = obstacle_label(scene, nearest)
        return f"is only {_meters(gap_m)} from {label}; {needed}" if gap_m else f"is inside {label}"
    if at[2] < drone.clearance_m - TOLERANCE_M:
        return f"is {_relative_to_ground(at[2])}; {needed}"
    return None


def _relative_to_ground(z: float) -> str:
    if z > 0:
        return f"only {_meters(z)} above the ground"
    return f"{_meters(-z)} below the ground" if z < 0 else "on the ground"


def _gap_m(scene: Scene, index: int, at: Floats, at_most_m: float) -> float:
    obstacle = scene.obstacles[index]
    if isinstance(obstacle, Peak):
        return _clearance_from_peak(obstacle, at, at, at_most_m)
    return _clearance_from_solids([obstacle], at, at, at_most_m)


def _meters(length_m: float) -> str:
    return f"{round(length_m, 2):,.10g} m"
