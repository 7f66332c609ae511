"""A scene laid out as arrays, once, for all of its customers."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from core.evaluation.drones.shortfall import range_m
from core.geometry.arrays import Floats, Ints, Shapes
from core.geometry.clearance import MOST_PEAK_SAMPLES, PEAK_ERROR_M, TOLERANCE_M, least_margin_m
from core.geometry.shapes import column_around, footprint, peak_reach_m, top_m
from core.model import Customer, Drone, Obstacle, Peak, Scene
from core.optimize.flights.records import PEAK, ROOF, Constraints, Part
from core.optimize.flights.rows import Rows, new_rows
from core.optimize.flights.rules import clear_legs
from core.optimize.flights.tree import build_tree
from core.optimize.running.stopping import StopCheck, give_up_if, never

NEGLIGIBLE_M = 1e-5
"""More than rounding can move a point, and less than anyone can measure."""
STEEPEST_SLOPE = 1000.0  # even at 90 degrees, the rule allows no climb without some way over the ground
NEEDLE_SAMPLES = MOST_PEAK_SAMPLES - 1000  # a peak that may be judged as a column is planned as one
LEAST_MARGIN_M = 10 * NEGLIGIBLE_M
USUAL_PEAK_TOLERANCE_M, LENIENT_PEAK_TOLERANCE_M = 0.4 * TOLERANCE_M, 0.94 * TOLERANCE_M
END_TOLERANCE_M = USUAL_PEAK_TOLERANCE_M / 3  # an end that lies deeper in a peak leaves too little to fly by
LEAST_TURN, NEARLY_REVERSED = 1e-12, 1e-9  # in radians
BATCH = 250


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
    peak_radii: Floats
    """A peak's radius, and 0 for a solid."""
    middles: Floats
    extents: Floats
    """The radius of a circle around the shape."""
    corners: Corners

    @property
    def least_margin(self) -> float:
        """No legal flight comes nearer to a solid."""
        return least_margin_m(self.drone.clearance_m)

    @property
    def lenient_constraints(self) -> Constraints:
        """Uses nearly all of the model's tolerance, for places that leave no other choice."""
        margin = min(self.least_margin + NEGLIGIBLE_M, self.constraints.margin)
        return self.constraints._replace(
            margin=max(margin, LEAST_MARGIN_M), peak_tolerance=LENIENT_PEAK_TOLERANCE_M
        )

    def constraints_for(self, customer: Customer) -> Constraints:
        """The tolerance is left alone, unless the pad or the customer lies within it."""
        ends = np.array([self.scene.pad, customer.position])
        has_room = clear_legs(self.constraints._replace(peak_tolerance=END_TOLERANCE_M), ends, ends).all()
        return self.constraints if has_room else self.lenient_constraints

    def radii_at(self, z: float, margin: float, peak_tolerance: float) -> Floats:
        """How far a drone at height `z` must keep from each shape. Zero where it passes above."""
        clearance = self.drone.clearance_m
        ratio = np.maximum(self.heights, NEGLIGIBLE_M) / max(z - clearance + peak_tolerance, NEGLIGIBLE_M)
        radii = np.where(self.heights + margin > z, margin, 0.0)
        peaks = self.peak_radii > 0
        flank = self.peak_radii[peaks] * np.sqrt(np.log(np.maximum(ratio[peaks], 1)))
        radii[peaks] = np.where(flank > 0, flank + clearance, 0)
        return radii


def survey_scene(scene: Scene, drone: Drone, should_stop: StopCheck = never) -> Survey:
    """Raises `Stopped` when asked to."""
    count = len(scene.obstacles)
    shapes, (heights, peak_radii, foot_radii) = np.empty(count, object), np.zeros((3, count))
    side_batches, owner_batches, turn_batches = [np.empty((0, 4))], [np.empty(0, np.int64)], [np.empty(0)]
    for first in range(0, count, BATCH):
        give_up_if(should_stop)
        for index, obstacle in enumerate(scene.obstacles[first : first + BATCH], first):
            shapes[index], peak_radii[index], foot_radii[index] = _shape(obstacle, drone.clearance_m)
            heights[index] = top_m(obstacle)
        sides, owners, turns = _sides(shapes[first : first + BATCH])
        side_batches.append(sides)
        owner_batches.append(owners + first)
        turn_batches.append(turns)
    sides, owners, turns = np.vstack(side_batches), np.hstack(owner_batches), np.hstack(turn_batches)

    bounds = shapely.bounds(shapes).reshape(-1, 4)
    middles = (bounds[:, :2] + bounds[:, 2:]) / 2
    side_bounds = np.hstack([np.minimum(sides[:, :2], sides[:, 2:]), np.maximum(sides[:, :2], sides[:, 2:])])
    part_bounds = np.vstack([side_bounds, bounds + foot_radii[:, None] * (-1, -1, 1, 1)])
    give_up_if(should_stop)
    parts = _parts(sides, owners, middles, peak_radii)
    constraints = Constraints(
        tree=build_tree(parts, part_bounds, heights, should_stop),
        sides=parts[: len(sides)],
        first_side=owners.searchsorted(np.arange(count + 1)),
        width=float(scene.width_m),
        depth=float(scene.depth_m),
        ceiling=float(drone.ceiling_m),
        clearance=float(drone.clearance_m),
        margin=max(drone.clearance_m - NEGLIGIBLE_M, LEAST_MARGIN_M),
        peak_tolerance=USUAL_PEAK_TOLERANCE_M,
        max_slope=min(math.tan(math.radians(drone.max_pitch_deg)), STEEPEST_SLOPE),
        range_m=range_m(drone),
    )
    give_up_if(should_stop)
    extents = np.hypot(*(bounds[:, 2:] - middles).T)
    corners = _corners(sides, owners, turns, middles, peak_radii)
    return Survey(scene, drone, constraints, shapes, heights, peak_radii, middles, extents, corners)


def _shape(obstacle: Obstacle, clearance_m: float) -> tuple[shapely.Geometry, float, float]:
    """The shape on the ground, and for a peak its radius and how far its foot reaches."""
    if isinstance(obstacle, Peak):
        reach_m = peak_reach_m(obstacle)
        step_m = obstacle.radius_m * math.sqrt(PEAK_ERROR_M / max(obstacle.height_m, PEAK_ERROR_M))
        if reach_m + clearance_m < NEEDLE_SAMPLES * step_m:
            return shapely.Point(obstacle.x, obstacle.y), obstacle.radius_m, reach_m
        obstacle = column_around(obstacle)
    shape = footprint(obstacle)
    if not isinstance(shape, shapely.Polygon | shapely.MultiPolygon):  # a flat outline still is a wall
        shape = shape.buffer(NEGLIGIBLE_M, cap_style="square", join_style="bevel")
    return shape, 0.0, 0.0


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


def _parts(sides: Floats, owners: Ints, middles: Floats, peak_radii: Floats) -> Rows[Part]:
    """The walls, then a roof or a peak for each obstacle."""
    parts = new_rows(Part, len(sides) + len(middles))
    parts["owner"] = np.append(owners, np.arange(len(middles)))
    parts["x"], parts["y"], parts["to_x"], parts["to_y"] = np.vstack([sides, np.tile(middles, 2)]).T
    parts["kind"][len(sides) :] = np.where(peak_radii > 0, PEAK, ROOF)
    parts["radius"][len(sides) :] = peak_radii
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
