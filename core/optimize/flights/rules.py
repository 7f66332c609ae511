"""The flight rules of `core.evaluation`, compiled. They never accept what it refuses."""

import math

import numpy as np

from core.geometry.arrays import Bools, Floats
from core.optimize.compiled.kernels import inlined, kernel, subroutine
from core.optimize.flights.contact import clamped, flank_height, half_chord_above, passed_peak, stretch_near
from core.optimize.flights.records import PEAK, WALL, Constraints, PassedPeak, TrackLeg
from core.optimize.flights.tree import leg_between, next_leaf

BORDER_TOLERANCE_M = 0.00999
PITCH_TOLERANCE_M = 1e-6
GRAZING_M = 0.0002
MOST_STEPS = 20_000
VERTICAL_M = 1e-9  # a leg with no more run than this has no slope
LEAST_RUN_M = 1e-300  # keeps zero times an infinite slope from being NaN
MOST_CURVATURE = 0.9  # a peak curves upward by at most this x its height / its radius^2


def judge(constraints: Constraints, flights: Floats) -> tuple[Floats, Floats]:
    """For flights x points x 3: each one's length, and by how many meters it breaks the rules."""
    lengths, violations = np.empty((2, len(flights)))
    _judge(constraints, flights, lengths, violations)
    return lengths, violations


def clear_legs(constraints: Constraints, starts: Floats, ends: Floats) -> Bools:
    """Which legs keep inside the scene and clear of everything, whatever their pitch and length."""
    legs = np.empty((len(ends), 2, 3))
    legs[:, 0], legs[:, 1] = starts, ends
    return np.asarray(judge(constraints._replace(max_slope=math.inf, range_m=math.inf), legs)[1] == 0)


@kernel
def _judge(constraints: Constraints, flights: Floats, lengths: Floats, violations: Floats) -> None:
    for flight in range(len(flights)):
        length = violation = last_x = last_y = last_z = 0.0
        for row in range(flights.shape[1]):
            x, y, z = flights[flight, row, 0], flights[flight, row, 1], flights[flight, row, 2]
            violation += _beyond(x, 0.0, constraints.width) + _beyond(y, 0.0, constraints.depth)
            violation += _beyond(z, constraints.clearance, constraints.ceiling)
            if row:
                leg = leg_between(last_x, last_y, x, y) if last_z <= z else leg_between(x, y, last_x, last_y)
                rise = abs(z - last_z)
                length += math.sqrt(leg.length * leg.length + rise * rise)
                violation += max(
                    rise - max(leg.length, LEAST_RUN_M) * constraints.max_slope - PITCH_TOLERANCE_M, 0.0
                )
                violation += _collisions(constraints, leg, min(z, last_z), rise)
            last_x, last_y, last_z = x, y, z
        lengths[flight], violations[flight] = length, violation + max(length - constraints.range_m, 0.0)


@inlined
def _beyond(value: float, low: float, high: float) -> float:
    return max(abs(value - clamped(value, low, high)) - BORDER_TOLERANCE_M, 0.0)


@inlined
def _collisions(constraints: Constraints, leg: TrackLeg, z: float, rise: float) -> float:
    """The meters by which a leg that climbs from height `z` must move, summed over what it hits."""
    violation, slope = 0.0, rise / leg.length if leg.length > VERTICAL_M else 0.0
    tree, leaf, distance = constraints.tree, 0, max(constraints.clearance, constraints.margin)
    while True:
        leaf = next_leaf(tree, leaf, leg, distance, z - distance)
        if leaf == 0:
            break
        part, top = tree.parts[leaf - len(tree.parts)], tree.tops[leaf]
        if part["kind"] == PEAK:
            peak = passed_peak(leg, part, top, constraints.clearance)
            violation += _depth_in_peak(peak, constraints.peak_tolerance, z, slope)
            continue
        if part["kind"] == WALL:
            first, _, sidestep = stretch_near(leg, part, constraints.margin)
        else:  # a climbing leg that crosses no wall can only be under a roof if it starts there
            first, sidestep = 0.0, _way_out(constraints, part["owner"], leg.x, leg.y)
        climb = top + constraints.margin - z - slope * first
        if climb > 0:
            violation += min(climb, sidestep) if top + constraints.margin <= constraints.ceiling else sidestep
    return violation


@inlined
def _way_out(constraints: Constraints, owner: int, x: float, y: float) -> float:
    """Zero outside a footprint. Inside, the way east or west to its clearance."""
    inside, nearest = False, math.inf
    for index in range(constraints.first_side[owner], constraints.first_side[owner + 1]):
        side = constraints.sides[index]
        if (side["y"] > y) != (side["to_y"] > y):
            east = side["x"] + (y - side["y"]) / (side["to_y"] - side["y"]) * (side["to_x"] - side["x"]) - x
            if east > 0:  # inside, a ray to the east crosses an odd number of sides
                inside = not inside
            nearest = min(nearest, abs(east))
    return nearest + constraints.margin if inside else 0.0


@subroutine
def _depth_in_peak(peak: PassedPeak, peak_tolerance: float, z: float, slope: float) -> float:
    """Walks up a climbing leg in steps so short that the surface cannot reach it in between."""
    radius, clearance, along, left = peak.radius, peak.clearance, peak.along, peak.left
    nearest = clamped(along, 0.0, peak.leg_length)
    allowed = z + peak_tolerance - GRAZING_M
    summit = flank_height(peak, nearest)
    if summit <= allowed:
        return 0.0
    if summit > allowed + slope * nearest:
        return summit - allowed - slope * nearest

    # Past the nearest point the surface falls, so the walk ends there.
    curvature = MOST_CURVATURE * peak.height / (radius * radius)
    at = max(along - half_chord_above(peak, allowed), 0.0)
    for _ in range(MOST_STEPS):
        if at >= nearest:
            return 0.0
        surface = flank_height(peak, at)
        room = allowed + slope * at - surface
        if room < 0:
            return -room
        distance = math.sqrt((at - along) * (at - along) + left * left)
        outward = max(distance - clearance, 0.0) / (radius * radius)
        gain = slope - 2 * (surface - clearance) * outward * (along - at) / distance
        at += (gain + math.sqrt(gain * gain + 2 * curvature * (room + GRAZING_M))) / curvature
    return GRAZING_M
