"""A bound that knows where a flight must climb.

Every flight crosses each ring around the pad or the customer: the places that level flight reaches at one
cost. There it is no lower than the ring's lowest floor, and no higher than its highest ceiling. So no flight
beats the string pulled taut through those heights. Only the part of a ring that a quick flight could touch
counts.
"""

import math
from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.clearance import TOLERANCE_M
from core.geometry.ground import greatest_slope, ground_z
from core.optimize.flights.bands import bands_along
from core.optimize.flights.course import Course
from core.optimize.flights.records import OVER, UNDER, Gate, TautString
from core.optimize.flights.rows import new_rows
from core.optimize.flights.taut import knot_count

SHARES = np.union1d(np.linspace(0, 1, 50), np.geomspace(0.005, 0.5, 50))[1:-1]
"""The rings' sizes, as shares of the way. They crowd near their middle, where a roof or a yard ends."""
SAMPLES = 384  # on each ring
HALVINGS = 5


class _Rings(NamedTuple):
    """The arrays after the first are rings x samples. Each holds for all of the arc around its sample."""

    along_m: Floats
    via_m: Floats
    """The least cost of a flight that passes there."""
    floor_z: Floats
    ceiling_z: Floats


def ring_bound_m(course: Course, at_least_m: float, at_most_m: float) -> float:
    """A flight either costs more than some limit, or stays where that limit allows."""
    rings = [_rings(course, end, at_most_m) for end in (0, 1)]
    bound_m = low_m = max(at_least_m, min(_least_within(course, rings, at_most_m), at_most_m))
    for _ in range(HALVINGS):
        limit_m = (low_m + at_most_m) / 2
        least_m = _least_within(course, rings, limit_m)
        bound_m = max(bound_m, min(least_m, limit_m))
        low_m, at_most_m = (limit_m, at_most_m) if least_m > limit_m else (low_m, limit_m)
    return bound_m


def _rings(course: Course, end: int, at_most_m: float) -> _Rings:
    """Around the pad (0) or the customer (1). In a wind they are circles that drift with it."""
    scene, wind, forward = course.survey.scene, course.wind, -1 if end else 1
    direct_m = wind.cost_out(wind.direct_m)
    radii, angles = SHARES[:, None] * direct_m, np.linspace(0, 2 * np.pi, SAMPLES, endpoint=False)
    headings = np.column_stack([np.cos(angles), np.sin(angles)])
    places = course.ends[end, :2] + forward * radii[..., None] * (wind.drift + headings)
    arc_m = np.broadcast_to(radii * np.pi / SAMPLES, places.shape[:2])
    via_m = radii + wind.level_costs(forward * (course.ends[1 - end, :2] - places)) - arc_m / (1 - wind.share)
    x, y = places[..., 0], places[..., 1]
    outside_m = np.maximum(np.maximum(-x, x - scene.width_m), np.maximum(-y, y - scene.depth_m))
    via_m[outside_m > arc_m + TOLERANCE_M] = math.inf

    near = via_m <= at_most_m
    bands = bands_along(course.constraints, places[near], places[near], arc_m[near] + TOLERANCE_M)
    ground = ground_z(scene, x[near], y[near])
    doubt_m = TOLERANCE_M + (arc_m[near] * greatest_slope(scene.terrain) if scene.terrain else 0)
    floor_z, ceiling_z = np.zeros((2, *near.shape))
    floor_z[near] = np.maximum(bands.roof_z, ground + bands.lowest_m - doubt_m)
    ceiling_z[near] = ground + course.constraints.ceiling + doubt_m
    return _Rings(direct_m - radii[:, 0] if end else radii[:, 0], via_m, floor_z, ceiling_z)


def _least_within(course: Course, rings: list[_Rings], limit_m: float) -> float:
    """The pad's rings serve up to some point of the way, and the customer's beyond it."""
    heights = []
    for along_m, via_m, floor_z, ceiling_z in rings:
        passable = (via_m <= limit_m) & (floor_z <= ceiling_z)
        if not passable.any(axis=1).all():
            return math.inf
        floors = floor_z.min(axis=1, where=passable, initial=math.inf)
        heights.append(
            np.column_stack([along_m, floors, ceiling_z.max(axis=1, where=passable, initial=-math.inf)])
        )
    (ahead, behind), direct_m = heights, course.wind.cost_out(course.wind.direct_m)
    return max(
        _taut_cost(
            course, np.vstack([ahead[ahead[:, 0] < middle_m], behind[behind[:, 0] > middle_m]]), direct_m
        )
        for middle_m in (0, direct_m / 2, direct_m)
    )


def _taut_cost(course: Course, heights: Floats, direct_m: float) -> float:
    count = 2 * len(heights)
    gates, knots = new_rows(Gate, count + 1), new_rows(Gate, count + 2)
    gates["along"][:-1], gates["z"][:-1] = heights[:, 0].repeat(2), heights[:, 1:].ravel()
    gates["side"][:-1] = np.tile([OVER, UNDER], len(heights))
    knots = knots[: knot_count(TautString(*course.end_heights, 0.0, gates, knots), count, direct_m)]
    rises_m = np.diff(knots["z"])
    return float(course.least_costs(np.diff(knots["along"]), rises_m.clip(0), (-rises_m).clip(0)).sum())
