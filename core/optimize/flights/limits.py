"""A drone's limits in a scene, as the kernels take them."""

import math

import numpy as np

from core.geometry.clearance import TOLERANCE_M, least_margin_m
from core.geometry.ground import height_grid
from core.geometry.shapes import has_floor
from core.model import Drone, Scene
from core.optimize.flights.records import NO_LID, UNLIMITED, Constraints, Ground, Pace, Part, Tree
from core.optimize.flights.rows import Rows

NEGLIGIBLE_M = 1e-5
"""More than rounding can move a point, and less than anyone can measure."""
STEEPEST_SLOPE = 1000.0  # even at 90 degrees, the rule allows no climb without some way over the ground
LEAST_MARGIN_M = 10 * NEGLIGIBLE_M
USUAL_PEAK_TOLERANCE_M, LENIENT_PEAK_TOLERANCE_M = 0.4 * TOLERANCE_M, 0.94 * TOLERANCE_M
END_TOLERANCE_M = USUAL_PEAK_TOLERANCE_M / 3  # an end that lies deeper in a peak leaves too little to fly by


def constraints_of(scene: Scene, drone: Drone, tree: Tree, sides: Rows[Part]) -> Constraints:
    """With no limit on a flight's time or energy, since those depend on its customer."""
    margin, speed = max(drone.clearance_m - NEGLIGIBLE_M, LEAST_MARGIN_M), drone.speed_m_s
    lids = (
        np.array(
            [(obstacle.floor_m or 0.0) if has_floor(obstacle) else NO_LID for obstacle in scene.obstacles],
            float,
        )
        - margin
    )
    lids[lids < drone.lowest_m - 2 * TOLERANCE_M] = NO_LID
    has_lids = bool((lids != NO_LID).any())
    if scene.terrain:
        ground = Ground(height_grid(scene.terrain), float(scene.terrain.cell_m), False)
    else:
        ground = Ground(np.zeros((2, 2)), math.inf, True)
    climb, descent = (speed / (rate or math.inf) for rate in (drone.climb_m_s, drone.descent_m_s))
    return Constraints(
        tree=tree,
        sides=sides,
        first_side=sides["owner"].searchsorted(np.arange(len(scene.obstacles) + 1)),
        lids=lids,
        has_lids=has_lids,
        ground=ground,
        open_sky=ground.flat and not has_lids,
        width=float(scene.width_m),
        depth=float(scene.depth_m),
        lowest=float(drone.lowest_m),
        ceiling=float(drone.ceiling_m),
        highest_z=float(ground.heights.max() + drone.ceiling_m),
        clearance=float(drone.clearance_m),
        margin=margin,
        peak_tolerance=USUAL_PEAK_TOLERANCE_M,
        max_slope=min(math.tan(math.radians(drone.max_pitch_deg)), STEEPEST_SLOPE),
        pace=Pace(scene.wind[0] / speed, scene.wind[1] / speed, climb, descent),
        reserves=UNLIMITED,
    )


def lenient(constraints: Constraints) -> Constraints:
    """Uses nearly all of the model's tolerance, for places that leave no other choice."""
    margin = max(
        min(least_margin_m(constraints.clearance) + NEGLIGIBLE_M, constraints.margin), LEAST_MARGIN_M
    )
    lids = constraints.lids + (constraints.margin - margin)
    return constraints._replace(margin=margin, lids=lids, peak_tolerance=LENIENT_PEAK_TOLERANCE_M)
