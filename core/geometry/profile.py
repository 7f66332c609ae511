"""The heights along a flight's ground track, for drawing."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats, Ints
from core.geometry.clearance import least_margin_m
from core.geometry.ground import cell_borders, ground_z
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
from core.model import Peak, Scene

EVEN_SAMPLES = 400
SUMMIT_SAMPLES = 21  # odd, so that the nearest point is one of them
BESIDE_EDGE = 1e-9  # as a share of the leg


@dataclass(frozen=True)
class Profile:
    """Heights along a flight's ground track. A wall has a sample just before, on, and just after it."""

    along_m: Floats
    """The distance over the ground."""
    flight_z: Floats
    surface_z: Floats
    """The ground, hillside or roof under the track. A no-fly zone with no floor is infinitely high."""
    safe_z: Floats
    """The least height that keeps the clearance from that surface."""
    ground_z: Floats
    """The ceiling and the cruise height count from this."""
    zone_floor_z: Floats
    """The lowest floor of the zones over the track; NaN where there is none."""
    zone_top_z: Floats
    """Their highest top, which may be infinite."""


def height_profile(scene: Scene, points: ArrayLike, clearance_m: float) -> Profile:
    flight = np.asarray(points, dtype=float)
    starts_m = np.append(0, np.hypot(*np.diff(flight[:, :2], axis=0).T).cumsum())
    legs = []
    for (a, b), (start_m, end_m) in zip(pairwise(flight), pairwise(starts_m), strict=True):
        samples = 2 + int(EVEN_SAMPLES * (end_m - start_m) / (starts_m[-1] or 1))
        shares, *heights = _leg_profile(scene, a, b, clearance_m, samples)
        legs.append((start_m + shares * (end_m - start_m), a[2] + shares * (b[2] - a[2]), *heights))
    along_m, *heights = np.concatenate(legs, axis=1)
    return Profile(np.maximum.accumulate(along_m), *heights)


def _leg_profile(scene: Scene, a: Floats, b: Floats, clearance_m: float, samples: int) -> list[Floats]:
    """Shares of the leg, and the heights of a `Profile` at them."""
    track = ground_track([a, b])
    near = [(scene.obstacles[index], index) for index in obstacles_near(scene, track, clearance_m)]
    peaks = [one for one, _ in near if isinstance(one, Peak)]
    solids = [(one, tops_z(scene)[index]) for one, index in near if not isinstance(one, Peak)]
    shapes = np.array([footprint(solid) for solid, _ in solids], dtype=object)
    # Like the rule itself, this lets a track run at exactly the clearance from a wall.
    margin_m = least_margin_m(clearance_m)
    under, beside = _stretches(track, shapes), _stretches(track, shapely.buffer(shapes, margin_m))

    edges = np.concatenate([under[1].ravel(), beside[1].ravel()])
    summits = [shares_past(peak, a, b, clearance_m, SUMMIT_SAMPLES) for peak in peaks]
    walls = [edges - BESIDE_EDGE, edges, edges + BESIDE_EDGE]
    marks = np.concatenate([np.linspace(0, 1, samples), cell_borders(scene, a, b), *walls, *summits])
    shares = np.unique(marks.clip(0, 1))
    places = a + shares[:, None] * (b - a)

    ground = ground_z(scene, places[:, 0], places[:, 1])
    surface_z, raised_z = ground.copy(), ground.copy()
    floor_z, top_z = np.full((2, len(shares)), np.nan)
    for heights, (owners, stretches) in ((surface_z, under), (raised_z, beside)):
        for owner, (first, last) in zip(owners, stretches, strict=True):
            (solid, top), over = (
                solids[owner],
                slice(shares.searchsorted(first), shares.searchsorted(last, "right")),
            )
            if not has_floor(solid):
                heights[over] = np.maximum(heights[over], top)
            elif heights is surface_z:
                floor_z[over] = np.fmin(floor_z[over], ground[over] + (solid.floor_m or 0.0))
                top_z[over] = np.fmax(top_z[over], top)
    for peak in peaks:
        distance_m = distances_to(peak, places)
        surface_z = np.maximum(surface_z, ground + peak_height(peak, distance_m))
        raised_z = np.maximum(raised_z, ground + peak_height(peak, np.maximum(distance_m - clearance_m, 0)))
    return [shares, surface_z, raised_z + clearance_m, ground, floor_z, top_z]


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
