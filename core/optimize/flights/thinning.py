"""Taking out the waypoints that a flight can do without."""

import numpy as np

from core.geometry.arrays import Bools, Floats
from core.optimize.flights.pace import leg_costs, spare_m
from core.optimize.flights.records import Constraints
from core.optimize.flights.rules import PITCH_TOLERANCE_M, clear_legs

WAYPOINT_PRICE = 1e-4
"""The share of its cost that a flight may grow by to lose one waypoint."""
TOTAL_PRICE = 5e-4
"""The same for all merges together."""
NEGLIGIBLE_PRICE = 1e-6
LEAST_TURN_SINE = 1e-7
PARALLEL_CROSS = 1e-12  # lines with a smaller cross product never meet


def too_steep(legs: Floats, slope: float) -> Bools:
    return np.asarray(np.abs(legs[..., 2]) > np.hypot(legs[..., 0], legs[..., 1]) * slope + PITCH_TOLERANCE_M)


def without_spare_points(constraints: Constraints, points: Floats, *, keep_pitch: bool = True) -> Floats:
    """Drop waypoints until each one that is left stands between the flight and a broken rule."""
    while len(points) > 2:
        spare = clear_legs(constraints, points[:-2], points[2:])
        if keep_pitch:
            spare &= ~too_steep(points[2:] - points[:-2], constraints.max_slope)
        if not spare.any():
            break
        dropped = [-1]
        for row in (np.flatnonzero(spare) + 1).tolist():
            if row > dropped[-1] + 1:
                dropped.append(row)
        points = np.delete(points, dropped[1:], axis=0)
    return points


def with_merged_bends(constraints: Constraints, points: Floats, at_most_m: float) -> Floats:
    """Replace pairs of waypoints by one, cheapest first, while that adds next to nothing to the cost."""
    length_m = float(leg_costs(constraints, np.diff(points, axis=0)).sum())
    budget_m = min(TOTAL_PRICE * length_m, spare_m(constraints, points) / 2, at_most_m - length_m)
    while len(points := without_spare_points(constraints, points, keep_pitch=False)) > 3:
        before, after = points[:-3], points[3:]
        merged = _meeting_points(points, constraints.highest_z)
        legs_m = leg_costs(constraints, np.diff(points, axis=0))
        extra_m = leg_costs(constraints, np.array([merged - before, after - merged])).sum(axis=0)
        extra_m -= legs_m[:-2] + legs_m[1:-1] + legs_m[2:]
        pairs = np.flatnonzero(extra_m <= WAYPOINT_PRICE * length_m)
        pairs = pairs[clear_legs(constraints, before[pairs], merged[pairs])]
        pairs = pairs[clear_legs(constraints, merged[pairs], after[pairs])]

        chosen: list[int] = []
        disturbed = np.zeros(len(points), bool)
        for pair in pairs[extra_m[pairs].argsort(kind="stable")]:
            if not disturbed[pair] and extra_m[pair] <= max(budget_m, NEGLIGIBLE_PRICE * length_m):
                chosen.append(pair)
                disturbed[max(pair - 2, 0) : pair + 3] = True
                budget_m -= extra_m[pair]
        if not chosen:
            break
        points = points.copy()
        points[np.add(chosen, 1)] = merged[chosen]
        points = np.delete(points, np.add(chosen, 2), axis=0)
    return points


def _meeting_points(points: Floats, highest_z: float) -> Floats:
    """For each inner leg, where the legs before and after it meet when they are drawn on."""
    legs = np.diff(points, axis=0)
    runs = np.hypot(legs[:, 0], legs[:, 1])
    onward, gap, outgoing = legs[:-2], legs[1:-1], legs[2:]
    profile = np.column_stack([runs, legs[:, 2]])
    turns = np.abs(_cross(onward, outgoing)) > LEAST_TURN_SINE * runs[:-2] * runs[2:]
    # They meet on the map, or, if they lie on one line there, in the height profile.
    on_map, flat = turns[:, None], legs[:, :2]
    first = np.where(on_map, flat[:-2], profile[:-2])
    between = np.where(on_map, flat[1:-1], profile[1:-1])
    second = np.where(on_map, flat[2:], profile[2:])
    skew = _cross(first, second)
    skew[np.abs(skew) < PARALLEL_CROSS] = np.inf
    forward = points[1:-2] + onward * (_cross(between, second) / skew)[:, None]
    backward = points[1:-2] + gap - outgoing * (_cross(first, between) / skew)[:, None]
    dips = _cross(profile[:-2], profile[2:]) > PARALLEL_CROSS  # under a ceiling, where lower is the safe side
    low_z, high_z = np.minimum(forward[:, 2], backward[:, 2]), np.maximum(forward[:, 2], backward[:, 2])
    forward[:, 2] = np.minimum(np.where(dips, low_z, high_z), highest_z)
    return np.asarray(forward)


def _cross(a: Floats, b: Floats) -> Floats:
    return a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
