"""Zigzags for climbs that are too steep. At the steepest pitch, every shape of zigzag is equally long."""

import math
from itertools import pairwise

import numpy as np

from core.geometry.arrays import Bools, Floats
from core.optimize.flights.records import Constraints
from core.optimize.flights.rules import clear_legs
from core.optimize.flights.thinning import too_steep
from core.optimize.running.stopping import StopCheck, give_up_if

HEADINGS = 48
MOST_ZIGZAGS = 1000
MOST_ZIGZAGS_ON_TERRAIN = 30
HALVINGS = 7
NEXT_TRY_SHARE = 0.7  # of a distance that was blocked
ROOM_SPREAD = 10  # a heading with so many times less room than the best is of no use
SHORTEST_ZIGZAG_M = 0.01


def within_pitch(constraints: Constraints, points: Floats, should_stop: StopCheck) -> Floats | None:
    """The same flight with no leg too steep. None if there is no room to climb in."""
    if constraints.open_sky:
        points = _steep_only_at_ends(points, constraints.max_slope)
    eased = [points[0]]
    for a, b in pairwise(points):
        if too_steep(b - a, constraints.max_slope):
            climbing = a[2] < b[2]
            low, high = (a, b) if climbing else (b, a)
            turns = _switchbacks(constraints, low, high, 0 if constraints.open_sky else HALVINGS, should_stop)
            if turns is None:
                return None
            eased += turns if climbing else turns[::-1]
        eased.append(b)
    return np.array(eased)


def _switchbacks(
    constraints: Constraints, low: Floats, high: Floats, halvings: int, should_stop: StopCheck
) -> list[Floats] | None:
    """Under a ceiling that follows a slope, a climb may only fit in parts, each near its own stretch."""
    turns = _zigzag(constraints, low, high, should_stop)
    if turns is not None:
        points = np.array([low, *turns, high])
        if constraints.open_sky or clear_legs(constraints, points[:-1], points[1:]).all():
            return turns
    middle = (low + high) / 2
    if not halvings or (lower := _switchbacks(constraints, low, middle, halvings - 1, should_stop)) is None:
        return None
    upper = _switchbacks(constraints, middle, high, halvings - 1, should_stop)
    return None if upper is None else [*lower, middle, *upper]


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


def _zigzag(
    constraints: Constraints, low: Floats, high: Floats, should_stop: StopCheck
) -> list[Floats] | None:
    """A climb's turning points: one wide turn where there is room, after shuttling where there is not."""
    offset = (high - low)[:2]
    direct_m = math.hypot(*offset)
    # Along the leg first, since that is where a narrow street leaves room.
    angles = math.atan2(offset[1], offset[0]) + np.linspace(0, 2 * np.pi, HEADINGS, endpoint=False)
    headings = np.column_stack([np.cos(angles), np.sin(angles), np.full(HEADINGS, constraints.max_slope)])
    turns: list[Floats] = []
    heading = 0
    for shuttle in range(MOST_ZIGZAGS if constraints.ground.flat else MOST_ZIGZAGS_ON_TERRAIN):
        give_up_if(should_stop)
        if not too_steep(high - low, constraints.max_slope):
            return turns
        needed_m = (high[2] - low[2]) / constraints.max_slope
        # The turning points that make the way exactly long enough lie on an ellipse.
        out_m = (needed_m**2 - direct_m**2) / (2 * (needed_m - headings[:, :2] @ offset))
        wide = low + headings * out_m[:, None]
        clear = (
            clear_legs(constraints, low, wide)
            & clear_legs(constraints, high, wide)
            & _inside(constraints, wide)
        )
        if clear.any():
            evenness = np.where(clear, np.abs(out_m - needed_m / 2), np.inf)
            return [*turns, wide[evenness.argmin()]]
        # Every other turn lies opposite the one before, so that the point between them can be dropped.
        most_m, opposite = (needed_m - direct_m) / 2, (heading + HEADINGS // 2) % HEADINGS
        rooms_m = _rooms(constraints, low, headings, most_m)
        heading = opposite if shuttle % 2 and rooms_m[opposite] else _roomiest(rooms_m)
        if not rooms_m[heading]:
            return None
        turn = low + headings[heading] * rooms_m[heading]
        low = np.append(low[:2], 2 * turn[2] - low[2])
        turns += [turn, low]
    return None


def _rooms(constraints: Constraints, low: Floats, headings: Floats, most_m: float) -> Floats:
    """How far a climb is clear on each heading. The way back is higher, so in open sky it is clear too."""
    rooms_m, out_m = np.zeros(len(headings)), min(most_m, math.hypot(constraints.width, constraints.depth))
    while not rooms_m.all() and out_m >= max(min(SHORTEST_ZIGZAG_M, most_m), rooms_m.max() / ROOM_SPREAD):
        blocked = np.flatnonzero(rooms_m == 0)
        turns = low + headings[blocked] * out_m
        rooms_m[blocked[clear_legs(constraints, low, turns) & _inside(constraints, turns)]] = out_m
        out_m *= NEXT_TRY_SHARE
    return rooms_m


def _roomiest(rooms_m: Floats) -> int:
    """The heading with the longest clear line through the climb's foot, and the longer half of it."""
    line_m = rooms_m + np.roll(rooms_m, HEADINGS // 2)
    return int(np.lexsort((-rooms_m, -line_m))[0])


def _inside(constraints: Constraints, points: Floats) -> Bools:
    return np.asarray(
        ((points[:, :2] >= 0) & (points[:, :2] <= (constraints.width, constraints.depth))).all(axis=1)
    )
