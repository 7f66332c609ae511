"""The flight rules of `core.evaluation`, compiled. They never accept what it refuses."""

import math
from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Bools, Floats
from core.optimize.compiled.kernels import inlined, kernel, subroutine
from core.optimize.flights.cells import ground_ahead, height_range
from core.optimize.flights.contact import (
    clamped,
    flank_height,
    half_chord_above,
    passed_peak,
    stretch_inside,
    stretch_near,
    way_out,
)
from core.optimize.flights.pace import VERTICAL_M, costs, overdraft, speeds
from core.optimize.flights.records import (
    NO_LID,
    PEAK,
    UNLIMITED,
    WALL,
    Climb,
    Constraints,
    Ground,
    Part,
    PassedPeak,
)
from core.optimize.flights.tree import leg_between, next_leaf

BORDER_TOLERANCE_M = 0.00999
PITCH_TOLERANCE_M = 1e-6
GRAZING_M = 0.0002
MOST_STEPS = 20_000
LEAST_RUN_M = 1e-300  # keeps zero times an infinite slope from being NaN
MOST_CURVATURE = 0.9  # a peak curves upward by at most this x its height / its radius^2


class Verdicts(NamedTuple):
    out_m: Floats
    """Each flight's cost on the way out."""
    back_m: Floats
    violations: Floats
    """By how many meters it breaks the rules."""


def judge(constraints: Constraints, flights: Floats) -> Verdicts:
    """`flights` is flights x points x 3."""
    results = np.empty((3, len(flights)))
    _judge(constraints, flights, results)
    return Verdicts(*results)


def clear_legs(constraints: Constraints, starts: Floats, ends: Floats) -> Bools:
    """Which legs keep inside the scene and clear of everything, whatever their pitch and length."""
    legs = np.empty((len(ends), 2, 3))
    legs[:, 0], legs[:, 1] = starts, ends
    return np.asarray(
        judge(constraints._replace(max_slope=math.inf, reserves=UNLIMITED), legs).violations == 0
    )


@kernel
def _judge(constraints: Constraints, flights: Floats, results: Floats) -> None:
    pace = constraints.pace
    for flight in range(len(flights)):
        out = back = vertical = violation = last_x = last_y = last_z = 0.0
        for row in range(flights.shape[1]):
            x, y, z = flights[flight, row, 0], flights[flight, row, 1], flights[flight, row, 2]
            violation += _beyond(x, 0.0, constraints.width) + _beyond(y, 0.0, constraints.depth)
            if row:
                leg, rise = leg_between(last_x, last_y, x, y), abs(z - last_z)
                leg_out, leg_back = costs(pace, speeds(pace, leg), leg.length, z - last_z)
                out, back, vertical = out + leg_out, back + leg_back, vertical + rise
                allowed_rise = max(leg.length, LEAST_RUN_M) * constraints.max_slope + PITCH_TOLERANCE_M
                if z < last_z:
                    leg = leg_between(x, y, last_x, last_y)
                climb = Climb(
                    leg, min(z, last_z), rise, rise / leg.length if leg.length > VERTICAL_M else 0.0
                )
                violation += max(rise - allowed_rise, 0.0) + intrusion(constraints, climb)
            last_x, last_y, last_z = x, y, z
        results[0, flight], results[1, flight] = out, back
        results[2, flight] = violation + max(overdraft(constraints.reserves, out, back, vertical), 0.0)


@inlined
def _beyond(value: float, low: float, high: float) -> float:
    return max(abs(value - clamped(value, low, high)) - BORDER_TOLERANCE_M, 0.0)


@inlined
def _heights(ground: Ground, climb: Climb, first: float, last: float) -> tuple[float, float]:
    """The least and the most height above the ground on a stretch."""
    least, most = height_range(ground, climb.leg, climb.z, climb.slope, first, last)
    return least, most if climb.slope else most + climb.rise


@subroutine
def intrusion(constraints: Constraints, climb: Climb) -> float:
    """The meters by which a leg must move, summed over the edges of the height band and all that it hits."""
    least, most = _heights(constraints.ground, climb, 0.0, climb.leg.length)
    violation = _beyond(least, constraints.lowest, math.inf) + _beyond(most, -math.inf, constraints.ceiling)
    tree, leaf, distance = constraints.tree, 0, max(constraints.clearance, constraints.margin)
    while True:
        leaf = next_leaf(tree, leaf, climb.leg, distance, climb.z - distance)
        if leaf == 0:
            return violation
        part = tree.parts[leaf - len(tree.parts)]
        if part["kind"] == PEAK:
            peak = passed_peak(climb.leg, part, constraints.clearance)
            violation += _depth_in_peak(constraints.ground, peak, climb, least, constraints.peak_tolerance)
        else:
            violation += _depth_in_solid(constraints, part, tree.tops[leaf] + constraints.margin, climb)


@inlined
def _depth_in_solid(constraints: Constraints, part: Part, safe_z: float, climb: Climb) -> float:
    leg, owner = climb.leg, part["owner"]
    lid = constraints.lids[owner]
    if part["kind"] == WALL:
        first, last, sidestep = stretch_near(leg, part, constraints.margin)
    elif lid == NO_LID:  # a climbing leg that crosses no wall can only be under a roof if it starts there
        first, last, sidestep = 0.0, 0.0, way_out(constraints, owner, leg.x, leg.y)
    else:
        first, last = stretch_inside(constraints, owner, leg, 0.0)
        sidestep = math.inf
    if sidestep == 0:
        return 0.0
    if lid == NO_LID:
        below = max(safe_z - climb.z - climb.slope * first, 0.0)
        return min(below, sidestep) if below == 0 or safe_z <= constraints.highest_z else sidestep

    depth = 0.0
    while first <= leg.length and climb.z + climb.slope * first < safe_z:
        below = safe_z - climb.z - climb.slope * first
        until = min(last, first + below / climb.slope) if climb.slope else last
        over = _heights(constraints.ground, climb, first, until)[1] - lid
        depth = max(depth, min(min(over, below), sidestep))
        if part["kind"] == WALL or last >= leg.length:
            break
        first, last = stretch_inside(constraints, owner, leg, last)
    return depth


@subroutine
def _depth_in_peak(ground: Ground, peak: PassedPeak, climb: Climb, least: float, tolerance: float) -> float:
    """Walks along a leg in steps so short that the surface cannot reach it in between.

    `least` is the leg's least height above the ground.
    """
    radius, clearance, along, left = peak.radius, peak.clearance, peak.along, peak.left
    nearest, spare = clamped(along, 0.0, peak.leg_length), tolerance - GRAZING_M
    summit = flank_height(peak, nearest)
    if summit <= least + spare:
        return 0.0
    room = climb.z + climb.slope * nearest - ground_ahead(ground, climb.leg, nearest)[1] + spare - summit
    if room < 0:
        return -room

    # On flat ground the surface falls past the nearest point, so the walk ends there.
    half_chord = half_chord_above(peak, least + spare)
    at, last = (
        max(along - half_chord, 0.0),
        nearest if ground.flat else min(along + half_chord, peak.leg_length),
    )
    for _ in range(MOST_STEPS):
        if at >= last:
            return 0.0
        end, ground_z, ground_slope, bend = ground_ahead(ground, climb.leg, at)
        surface = flank_height(peak, at)
        room = climb.z + climb.slope * at - ground_z + spare - surface
        if room < 0:
            return -room
        distance = max(math.sqrt((at - along) * (at - along) + left * left), LEAST_RUN_M)
        outward = max(distance - clearance, 0.0) / (radius * radius)
        gain = climb.slope - ground_slope - 2 * (surface - clearance) * outward * (along - at) / distance
        curvature = MOST_CURVATURE * peak.height / (radius * radius) + 2 * abs(bend)
        at = min(at + (gain + math.sqrt(gain * gain + 2 * curvature * (room + GRAZING_M))) / curvature, end)
    return GRAZING_M
