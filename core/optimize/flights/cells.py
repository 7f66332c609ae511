"""The ground under a leg, cell by cell."""

import math

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.records import Ground, TrackLeg

NUDGE = 1e-9  # of a cell: a place on a border belongs to the cell ahead
LEAST_STEP_M = 1e-7


@subroutine
def ground_ahead(ground: Ground, leg: TrackLeg, at: float) -> tuple[float, float, float, float]:
    """Where the cell ends; and z, slope and bend, such that t meters on it is at z + slope t + bend t^2."""
    if ground.flat:
        return math.inf, 0.0, 0.0, 0.0
    heights = ground.heights
    column, u, east, east_m = _along_axis(leg.x + leg.east * at, leg.east, heights.shape[1] - 1, ground.cell)
    row, v, north, north_m = _along_axis(leg.y + leg.north * at, leg.north, heights.shape[0] - 1, ground.cell)
    corner = heights[row, column]
    eastward, northward = heights[row, column + 1] - corner, heights[row + 1, column] - corner
    twist = heights[row + 1, column + 1] - corner - eastward - northward
    z = corner + eastward * u + (northward + twist * u) * v
    slope = (eastward + twist * v) * east + (northward + twist * u) * north
    return at + max(min(east_m, north_m), LEAST_STEP_M), z, slope, twist * east * north


@inlined
def _along_axis(place: float, direction: float, cells: int, cell: float) -> tuple[int, float, float, float]:
    """The cell, the share of it, the cells per meter flown, and the meters to the next."""
    share, rate = place / cell, direction / cell
    ahead = share + (NUDGE if direction > 0 else -NUDGE)
    if ahead <= 0:
        return 0, 0.0, 0.0, -share / rate if direction > 0 else math.inf
    if ahead >= cells:
        return cells - 1, 1.0, 0.0, (cells - share) / rate if direction < 0 else math.inf
    index = int(ahead)
    border = index + 1 if direction > 0 else index
    return index, share - index, rate, (border - share) / rate if direction != 0 else math.inf


@subroutine
def height_range(
    ground: Ground, leg: TrackLeg, z: float, slope: float, first: float, last: float
) -> tuple[float, float]:
    """The least and the most height above the ground on a stretch of a leg that starts at `z`."""
    least, most, at = math.inf, -math.inf, first
    while True:
        end, ground_z, ground_slope, bend = ground_ahead(ground, leg, at)
        height, gain, run = z + slope * at - ground_z, slope - ground_slope, min(end, last) - at
        turn = gain / (2 * bend) if bend != 0 else 0.0
        for ahead in (0.0, run, turn if 0 < turn < run else 0.0):
            there = height + (gain - bend * ahead) * ahead
            least, most = min(least, there), max(most, there)
        if end >= last:
            return least, most
        at = end
