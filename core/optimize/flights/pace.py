"""`core.evaluation.drones.sortie`, compiled.

The searches count time in meters: those that the drone would fly in that time, level and in still air. So
with no wind and no limit on its vertical speed, a flight costs its length.
"""

import math

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.flights.records import Constraints, Pace, Reserves, TrackLeg
from core.optimize.flights.tree import leg_between

VERTICAL_M = 1e-9  # a leg with no more run than this has no slope, and feels no wind


@inlined
def speeds(pace: Pace, leg: TrackLeg) -> tuple[float, float]:
    """Along a leg and back, as shares of the drone's own speed."""
    if leg.length <= VERTICAL_M:
        return 1.0, 1.0
    along = pace.wind_east * leg.east + pace.wind_north * leg.north
    across = pace.wind_east * leg.north - pace.wind_north * leg.east
    forward = math.sqrt(1 - across * across)
    return forward + along, forward - along


@inlined
def costs(pace: Pace, speed: tuple[float, float], run: float, rise: float) -> tuple[float, float]:
    """Of a leg on the way out, and on the way back."""
    length = math.sqrt(run * run + rise * rise)
    out = max(length / speed[0], max(rise * pace.climb, -rise * pace.descent))
    return out, max(length / speed[1], max(-rise * pace.climb, rise * pace.descent))


@inlined
def overdraft(reserves: Reserves, out: float, back: float, vertical: float) -> float:
    """By how much a flight is too long for the endurance or the battery. Negative if it fits both."""
    used = reserves.per_out * out + reserves.per_back * back + reserves.per_vertical * vertical
    return max((out + back) / 2 - reserves.range_m, used - reserves.charge_m)


def leg_costs(constraints: Constraints, legs: Floats) -> Floats:
    """Of legs (dx, dy, dz) on the way out, with the zigzag that too steep a one needs."""
    return _measured(constraints, legs)[0].reshape(legs.shape[:-1])


def spare_m(constraints: Constraints, points: Floats) -> float:
    """By how much a flight could be longer."""
    return -_measured(constraints, np.diff(points, axis=0))[1]


def _measured(constraints: Constraints, legs: Floats) -> tuple[Floats, float]:
    rows = np.array(legs, float, order="C").reshape(-1, 3)
    out = np.empty(len(rows))
    return out, _measure(constraints.pace, constraints.reserves, constraints.max_slope, rows, out)


@kernel
def _measure(pace: Pace, reserves: Reserves, max_slope: float, legs: Floats, outs: Floats) -> float:
    out = back = vertical = 0.0
    for row in range(len(legs)):
        leg, rise = leg_between(0.0, 0.0, legs[row, 0], legs[row, 1]), legs[row, 2]
        outs[row], leg_back = costs(pace, speeds(pace, leg), max(leg.length, abs(rise) / max_slope), rise)
        out, back, vertical = out + outs[row], back + leg_back, vertical + abs(rise)
    return overdraft(reserves, out, back, vertical)
