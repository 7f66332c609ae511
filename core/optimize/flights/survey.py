"""A scene laid out as arrays, once, for all of its customers."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from core.geometry.arrays import Floats, Ints, Shapes
from core.geometry.clearance import TOLERANCE_M, column_top_z, is_needle
from core.geometry.ground import ground_ranges
from core.geometry.shapes import column_around, footprint, peak_reach_m, tops_z
from core.model import Drone, Peak, Scene
from core.optimize.flights.limits import NEGLIGIBLE_M, constraints_of
from core.optimize.flights.records import NO_LID, PEAK, ROOF, Constraints, Part
from core.optimize.flights.rows import Rows, new_rows
from core.optimize.flights.tree import build_tree
from core.optimize.running.stopping import StopCheck, give_up_if, never

LEAST_TURN, NEARLY_REVERSED = 1e-12, 1e-9  # in radians
BATCH = 250
OUTWARD = np.array([-1, -1, 1, 1])  # for the sides of a box


@dataclass(frozen=True)
class Corners:
    """The convex corners, obstacle by obstacle. A peak is one corner that turns a full circle."""

    first: Ints
    """By obstacle, with one more at the end."""
    places: Floats
    facing: Floats
    """The outward angle at which the turn begins."""
    turn: Floats


@dataclass(frozen=True)
class Survey:
    """The arrays are by obstacle."""

    scene: Scene
    drone: Drone
    constraints: Constraints
    shapes: Shapes
    """Footprints, and the middles of peaks."""
    heights: Floats
    """The z of a solid's top, and a peak's own height."""
    peak_radii: Floats
    """A peak's radius, and 0 for a solid."""
    middles: Floats
    extents: Floats
    """The radius of a circle around the shape."""
    corners: Corners
    ground_ranges: Floats
    """The ground under each obstacle and its clearance lies between these two heights."""
    lids_above: Floats
    """The lowest lid of the zones that reach over it."""


def survey_scene(scene: Scene, drone: Drone, should_stop: StopCheck = never) -> Survey:
    """Raises `Stopped` when asked to."""
    count = len(scene.obstacles)
    shapes, (heights, peak_radii, foot_radii) = np.empty(count, object), np.zeros((3, count))
    side_batches, owner_batches, turn_batches = [np.empty((0, 4))], [np.empty(0, np.int64)], [np.empty(0)]
    for first in range(0, count, BATCH):
        give_up_if(should_stop)
        for index in range(first, min(first + BATCH, count)):
            shapes[index], heights[index], peak_radii[index], foot_radii[index] = _shape(scene, index, drone)
        sides, owners, turns = _sides(shapes[first : first + BATCH])
        side_batches.append(sides)
        owner_batches.append(owners + first)
        turn_batches.append(turns)
    sides, owners, turns = np.vstack(side_batches), np.hstack(owner_batches), np.hstack(turn_batches)

    bounds = shapely.bounds(shapes).reshape(-1, 4)
    middles, feet = (bounds[:, :2] + bounds[:, 2:]) / 2, bounds + foot_radii[:, None] * OUTWARD
    side_bounds = np.hstack([np.minimum(sides[:, :2], sides[:, 2:]), np.maximum(sides[:, :2], sides[:, 2:])])
    ranges = ground_ranges(scene, feet + (drone.clearance_m + TOLERANCE_M) * OUTWARD)
    give_up_if(should_stop)
    parts = _parts(sides, owners, middles, peak_radii, heights)
    tops = heights + np.where(peak_radii > 0, ranges[:, 1], 0)
    tree = build_tree(parts, np.vstack([side_bounds, feet]), tops, should_stop)
    constraints = constraints_of(scene, drone, tree, parts[: len(sides)])
    give_up_if(should_stop)
    extents = np.hypot(*(bounds[:, 2:] - middles).T)
    corners = _corners(sides, owners, turns, middles, peak_radii)
    lids_above = _lids_above(constraints, shapes, 2 * peak_radii)
    return Survey(
        scene, drone, constraints, shapes, heights, peak_radii, middles, extents, corners, ranges, lids_above
    )


def _lids_above(constraints: Constraints, shapes: Shapes, radii: Floats) -> Floats:
    lowest, zones = np.full(len(shapes), math.inf), np.flatnonzero(constraints.lids != NO_LID)
    if len(zones):
        near = shapely.STRtree(shapes[zones]).query(shapes, "dwithin", radii + 2 * constraints.clearance)
        np.minimum.at(lowest, near[0], constraints.lids[zones[near[1]]])
    return lowest


def _shape(scene: Scene, index: int, drone: Drone) -> tuple[shapely.Geometry, float, float, float]:
    """The shape on the ground, the height, and for a peak its radius and how far its foot reaches."""
    obstacle, top_z = scene.obstacles[index], float(tops_z(scene)[index])
    if isinstance(obstacle, Peak):
        if not is_needle(obstacle, drone.clearance_m):
            middle = shapely.Point(obstacle.x, obstacle.y)
            return middle, obstacle.height_m, obstacle.radius_m, peak_reach_m(obstacle)
        # A peak that may be judged as a column is planned as one.
        top_z, obstacle = column_top_z(scene, obstacle, drone.clearance_m), column_around(obstacle)
    shape = footprint(obstacle)
    if not isinstance(shape, shapely.Polygon | shapely.MultiPolygon):  # a flat outline still is a wall
        shape = shape.buffer(NEGLIGIBLE_M, cap_style="square", join_style="bevel")
    return shape, top_z, 0.0, 0.0


def _sides(shapes: Shapes) -> tuple[Floats, Ints, Floats]:
    """Every side with the inside to its left, its shape, and how far the outline turns left at its end."""
    polygons, polygon_shape = shapely.get_parts(shapely.orient_polygons(shapes), return_index=True)
    rings, ring_polygon = shapely.get_rings(polygons, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    real = (ring[:-1] == ring[1:]) & (points[:-1] != points[1:]).any(axis=1)
    sides, ring = np.hstack([points[:-1], points[1:]])[real], ring[:-1][real]

    ends_ring = np.diff(ring, append=-1) != 0
    following = np.where(ends_ring, ring.searchsorted(ring), np.arange(len(ring)) + 1)
    direction = (sides[:, 2] - sides[:, 0]) + 1j * (sides[:, 3] - sides[:, 1])
    turns = np.angle(direction[following] * direction.conj())
    return sides, polygon_shape[ring_polygon[ring]], np.where(turns < NEARLY_REVERSED - np.pi, np.pi, turns)


def _parts(sides: Floats, owners: Ints, middles: Floats, peak_radii: Floats, heights: Floats) -> Rows[Part]:
    """The walls, then a roof or a peak for each obstacle."""
    parts = new_rows(Part, len(sides) + len(middles))
    parts["owner"] = np.append(owners, np.arange(len(middles)))
    parts["x"], parts["y"], parts["to_x"], parts["to_y"] = np.vstack([sides, np.tile(middles, 2)]).T
    parts["kind"][len(sides) :] = np.where(peak_radii > 0, PEAK, ROOF)
    parts["radius"][len(sides) :], parts["height"][len(sides) :] = peak_radii, heights
    return parts


def _corners(sides: Floats, owners: Ints, turns: Floats, middles: Floats, peak_radii: Floats) -> Corners:
    convex, peaks = turns > LEAST_TURN, np.flatnonzero(peak_radii)
    x, y, to_x, to_y = sides[convex].T
    owners = np.append(owners[convex], peaks)
    order = owners.argsort(kind="stable")
    return Corners(
        first=owners[order].searchsorted(np.arange(len(middles) + 1)),
        places=np.vstack([sides[convex, 2:], middles[peaks]])[order],
        facing=np.append(np.arctan2(x - to_x, to_y - y), np.zeros(len(peaks)))[order],
        turn=np.append(turns[convex], np.full(len(peaks), 2 * np.pi))[order],
    )
