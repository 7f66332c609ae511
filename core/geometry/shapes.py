"""The shapes of obstacles, and an index to find those near a place."""

import math
from typing import TypeGuard

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats, Ints
from core.geometry.ground import ground_z, highest_ground
from core.model import Cube, Obstacle, Peak, Prism, Scene
from core.model.memo import per_object

NEGLIGIBLE_HEIGHT_M = 1e-4
THINNEST_COLUMN_M = 0.001


def cube_corners(cube: Cube) -> Floats:
    """The four corners, counterclockwise from the south-west one of the unrotated cube."""
    cos, sin = math.cos(math.radians(cube.rotation_deg)), math.sin(math.radians(cube.rotation_deg))
    half = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (cube.width_m / 2, cube.depth_m / 2)
    return np.asarray(half @ np.array([(cos, sin), (-sin, cos)]) + (cube.x, cube.y))


@per_object
def footprint(obstacle: Cube | Prism) -> shapely.Geometry:
    """A valid geometry. An outline that crosses itself becomes several polygons, a flat one a line."""
    if isinstance(obstacle, Cube):
        return shapely.Polygon(cube_corners(obstacle))
    polygon = shapely.Polygon(obstacle.outline, obstacle.holes)
    return polygon if polygon.is_valid else shapely.make_valid(polygon)


def top_m(obstacle: Obstacle) -> float:
    return math.inf if obstacle.height_m is None else obstacle.height_m


@per_object
def tops_z(scene: Scene) -> Floats:
    """By obstacle, in the scene's frame: the flat top of a solid, or the height of a peak's middle."""
    tops = np.array([top_m(obstacle) for obstacle in scene.obstacles], dtype=float)
    if scene.terrain:
        finite = np.flatnonzero(np.isfinite(tops))
        standing = [scene.obstacles[index] for index in finite]
        shapes = [
            shapely.Point(one.x, one.y) if isinstance(one, Peak) else footprint(one) for one in standing
        ]
        tops[finite] += highest_ground(scene, shapes)
    return tops


def has_floor(obstacle: Obstacle) -> TypeGuard[Prism]:
    return isinstance(obstacle, Prism) and obstacle.floor_m is not None


def peak_height(peak: Peak, distance_m: ArrayLike) -> Floats:
    return np.asarray(peak.height_m * np.exp(-((np.asarray(distance_m) / peak.radius_m) ** 2)))


def peak_reach_m(peak: Peak, height_m: float = NEGLIGIBLE_HEIGHT_M) -> float:
    """How far from its middle a peak is higher than `height_m`."""
    return peak.radius_m * math.sqrt(math.log(max(peak.height_m / height_m, 1.0)))


def distances_to(peak: Peak, points: Floats) -> Floats:
    return np.asarray(np.hypot(points[:, 0] - peak.x, points[:, 1] - peak.y))


def shares_past(peak: Peak, a: Floats, b: Floats, margin_m: float, count: int) -> Floats:
    """Shares of a leg, spread over the part that passes a peak."""
    direction = (b - a)[:2]
    if not (flat_m := float(np.hypot(*direction))):
        return np.array([0.0, 1.0])
    nearest_m = ((peak.x, peak.y) - a[:2]) @ direction / flat_m
    offsets_m = np.linspace(-1, 1, count) * (peak_reach_m(peak) + margin_m)
    shares = ((nearest_m + offsets_m) / flat_m).clip(0, 1)
    return np.asarray(shares[np.diff(shares, prepend=-1) > 0])


def column_around(peak: Peak) -> Cube:
    """The stand-in for a peak that is too thin to sample."""
    width_m = 2 * peak_reach_m(peak) + THINNEST_COLUMN_M
    return Cube(x=peak.x, y=peak.y, width_m=width_m, depth_m=width_m, height_m=peak.height_m)


@per_object
def _index(scene: Scene) -> shapely.STRtree:
    """Footprints, and a square around each peak."""
    shapes = np.array([None if isinstance(one, Peak) else footprint(one) for one in scene.obstacles], object)
    peaks = [(one.x, one.y, peak_reach_m(one)) for one in scene.obstacles if isinstance(one, Peak)]
    x, y, reach = np.reshape(peaks, (-1, 3)).T
    shapes[shapely.is_missing(shapes)] = shapely.box(x - reach, y - reach, x + reach, y + reach)
    return shapely.STRtree(shapes)


def ground_track(points: ArrayLike) -> shapely.Geometry:
    """The point or line under one or more 3D points."""
    flat = np.atleast_2d(np.asarray(points, dtype=float))[:, :2]
    return shapely.LineString(flat) if (flat != flat[0]).any() else shapely.Point(flat[0])


def obstacles_near(scene: Scene, place: shapely.Geometry, distance_m: float) -> Ints:
    """Indexes of the obstacles that reach within `distance_m` of a place on the ground, in order."""
    return np.sort(_index(scene).query(place, predicate="dwithin", distance=distance_m))


def surface_height(scene: Scene, x: float, y: float) -> float:
    """The z of the ground, hillside or roof under a point. A zone has no surface."""
    heights = [ground := float(ground_z(scene, x, y))]
    for index in obstacles_near(scene, shapely.Point(x, y), 0.0):
        obstacle = scene.obstacles[index]
        if isinstance(obstacle, Peak):
            heights.append(ground + float(peak_height(obstacle, math.hypot(x - obstacle.x, y - obstacle.y))))
        elif obstacle.height_m is not None and not has_floor(obstacle):
            heights.append(float(tops_z(scene)[index]))
    return max(heights)
