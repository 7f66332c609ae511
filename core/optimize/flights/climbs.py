"""Zigzags for climbs that are too steep. At the steepest pitch, every shape of zigzag is equally long."""

import math
from itertools import pairwise

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.records import Terrain
from core.optimize.flights.rules import clear_legs
from core.optimize.flights.thinning import too_steep

HEADINGS = 48
MOST_ZIGZAGS = 1000
SHORTER = 0.7
SHORTEST_ZIGZAG_M = 0.01


def within_pitch(terrain: Terrain, points: Floats) -> Floats | None:
    """The same flight with no leg too steep. None if there is no room to climb in."""
    eased = [points[0]]
    for a, b in pairwise(_steep_only_at_ends(points, terrain.slope)):
        if too_steep(b - a, terrain.slope):
            turns = _zigzag(terrain, a, b) if a[2] < b[2] else _zigzag(terrain, b, a)
            if turns is None:
                return None
            eased += turns if a[2] < b[2] else turns[::-1]
        eased.append(b)
    return np.array(eased)


def _steep_only_at_ends(points: Floats, slope: float) -> Floats:
    """Raise the inner waypoints, which is always safe, so that one zigzag at each end does for all."""
    climbs = np.hypot(*np.diff(points[:, :2], axis=0).T).cumsum()[:-1] * slope
    z = points[1:-1, 2]
    descending = np.maximum.accumulate(np.maximum(z + climbs, points[0, 2])) - climbs
    climbing = np.maximum.accumulate((z - climbs)[::-1])[::-1] + climbs
    total = np.hypot(*np.diff(points[:, :2], axis=0).T).sum() * slope
    raised = points.copy()
    raised[1:-1, 2] = np.maximum(np.maximum(descending, climbing), points[-1, 2] - total + climbs)
    return raised


def _zigzag(terrain: Terrain, low: Floats, high: Floats) -> list[Floats] | None:
    """The turning points of a climb: one wide turn where there is room, after shuttling where there is not."""
    offset = (high - low)[:2]
    direct_m = math.hypot(*offset)
    # Along the leg first, since that is where a narrow street leaves room.
    angles = math.atan2(offset[1], offset[0]) + np.linspace(0, 2 * np.pi, HEADINGS, endpoint=False)
    headings = np.column_stack([np.cos(angles), np.sin(angles), np.full(HEADINGS, terrain.slope)])
    turns: list[Floats] = []
    for _ in range(MOST_ZIGZAGS):
        if not too_steep(high - low, terrain.slope):
            return turns
        needed_m = (high[2] - low[2]) / terrain.slope
        # The turning points that make the way exactly long enough lie on an ellipse.
        out_m = (needed_m**2 - direct_m**2) / (2 * (needed_m - headings[:, :2] @ offset))
        wide = low + headings * out_m[:, None]
        clear = clear_legs(terrain, low, wide) & clear_legs(terrain, high, wide) & _inside(terrain, wide)
        if clear.any():
            evenness = np.where(clear, np.abs(out_m - needed_m / 2), np.inf)
            return [*turns, wide[evenness.argmin()]]
        if (turn := _farthest_turn(terrain, low, headings, (needed_m - direct_m) / 2)) is None:
            return None
        low = np.append(low[:2], 2 * turn[2] - low[2])
        turns += [turn, low]
    return None


def _farthest_turn(terrain: Terrain, low: Floats, headings: Floats, out_m: float) -> Floats | None:
    """The way back from it is higher than the way out, so it is clear too."""
    while True:
        turns = low + headings * out_m
        if (clear := clear_legs(terrain, low, turns) & _inside(terrain, turns)).any():
            return np.asarray(turns[clear.argmax()])
        if (out_m := out_m * SHORTER) < SHORTEST_ZIGZAG_M:
            return None


def _inside(terrain: Terrain, points: Floats) -> Floats:
    return np.asarray(((points[:, :2] >= 0) & (points[:, :2] <= (terrain.width, terrain.depth))).all(axis=1))
