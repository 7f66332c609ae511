"""The flight rules of `core.evaluation`, compiled. They never accept what it refuses."""

import math
from typing import Any

import numpy as np

from core.geometry.arrays import Bools, Floats
from core.optimize.flights.contact import clamped, flank_height, half_chord_above, seen_from, stretch_near
from core.optimize.flights.records import PEAK, WALL, Leg, Terrain
from core.optimize.flights.tree import leg_between, next_leaf
from core.optimize.kernels import inlined, kernel, subroutine

BORDER_TOLERANCE_M = 0.00999
PITCH_TOLERANCE_M = 1e-6
GRAZING_M = 0.0002
MOST_STEPS = 20_000


def clear_legs(terrain: Terrain, starts: Floats, ends: Floats) -> Bools:
    """Which legs keep inside the scene and clear of everything. Their pitch is not judged."""
    legs = np.empty((len(ends), 2, 3))
    legs[:, 0], legs[:, 1] = starts, ends
    violations = np.empty(len(legs))
    _judge_legs(terrain, legs.reshape(-1, 3), violations)
    return np.asarray(violations == 0)


@kernel
def _judge_legs(terrain: Terrain, ends: Floats, violations: Floats) -> None:
    for index in range(len(violations)):
        violations[index] = _leg_violation(terrain, ends, 2 * index)


@subroutine
def judge_flight(terrain: Terrain, points: Floats) -> tuple[float, float]:
    """A flight's length, and by how many meters it breaks the rules."""
    length = violation = 0.0
    for row in range(len(points) - 1):
        run = leg_between(points[row, 0], points[row, 1], points[row + 1, 0], points[row + 1, 1]).length
        rise = abs(points[row + 1, 2] - points[row, 2])
        length += math.sqrt(run * run + rise * rise)
        violation += max(rise - run * terrain.slope - PITCH_TOLERANCE_M, 0.0)
        violation += _leg_violation(terrain, points, row)
    return length, violation + max(length - terrain.reach, 0.0)


@subroutine
def _leg_violation(terrain: Terrain, points: Floats, row: int) -> float:
    """For the leg from one row to the next: the meters by which it must move, summed over what it hits."""
    violation = 0.0
    for end in range(row, row + 2):
        x, y, z = points[end, 0], points[end, 1], points[end, 2]
        outside = max(
            -x, -y, x - terrain.width, y - terrain.depth, z - terrain.ceiling, terrain.clearance - z
        )
        violation += max(outside - BORDER_TOLERANCE_M, 0.0)

    low, high = (row, row + 1) if points[row, 2] <= points[row + 1, 2] else (row + 1, row)
    leg, z = leg_between(points[low, 0], points[low, 1], points[high, 0], points[high, 1]), points[low, 2]
    slope = (points[high, 2] - z) / leg.length if leg.length > 1e-9 else 0.0
    tree, leaf, distance = terrain.tree, 0, max(terrain.clearance, terrain.margin)
    while True:
        leaf = next_leaf(tree, leaf, leg, distance, z - distance)
        if leaf == 0:
            break
        part, top = tree.parts[leaf - len(tree.parts)], tree.tops[leaf]
        if part["kind"] == PEAK:
            violation += _depth_in_peak(part, top, terrain.clearance, terrain.sink, leg, z, slope)
            continue
        if part["kind"] == WALL:
            first, _, sidestep = stretch_near(leg, part, terrain.margin)
        else:  # a climbing leg that crosses no wall can only be under a roof if it starts there
            first, sidestep = 0.0, _way_out(terrain, part["owner"], leg.x, leg.y)
        climb = top + terrain.margin - z - slope * first
        if climb > 0:
            violation += min(climb, sidestep) if top + terrain.margin <= terrain.ceiling else sidestep
    return violation


@inlined
def _way_out(terrain: Terrain, owner: int, x: float, y: float) -> float:
    """Zero outside a footprint. Inside, the way east or west to its clearance."""
    inside, nearest, sides = False, math.inf, terrain.sides
    for side in range(terrain.first_side[owner], terrain.first_side[owner + 1]):
        if (sides[side, 1] > y) != (sides[side, 3] > y):
            share = (y - sides[side, 1]) / (sides[side, 3] - sides[side, 1])
            east = sides[side, 0] + share * (sides[side, 2] - sides[side, 0]) - x
            inside, nearest = inside != (east > 0), min(nearest, abs(east))
    return nearest + terrain.margin if inside else 0.0


@subroutine
def _depth_in_peak(
    peak: Any, height: float, clearance: float, sink: float, leg: Leg, z: float, slope: float
) -> float:
    """Walks up a climbing leg in steps so short that the surface cannot reach it in between."""
    radius = peak["radius"]
    along, left = seen_from(leg, peak["x"], peak["y"])
    nearest = clamped(along, 0.0, leg.length)
    allowed = z + sink - GRAZING_M
    summit = flank_height(height, radius, clearance, nearest - along, left)
    if summit <= allowed:
        return 0.0
    if summit > allowed + slope * nearest:
        return summit - allowed - slope * nearest

    # Past the nearest point the surface falls. Before it, it curves upward by at most 0.9 H / R^2.
    bend = 0.9 * height / (radius * radius)
    at = max(along - half_chord_above(height, radius, clearance, left, allowed), 0.0)
    for _ in range(MOST_STEPS):
        if at >= nearest:
            return 0.0
        surface = flank_height(height, radius, clearance, at - along, left)
        room = allowed + slope * at - surface
        if room < 0:
            return -room
        distance = math.sqrt((at - along) * (at - along) + left * left)
        outward = max(distance - clearance, 0.0) / (radius * radius)
        gain = slope - 2 * (surface - clearance) * outward * (along - at) / distance
        at += (gain + math.sqrt(gain * gain + 2 * bend * (room + GRAZING_M))) / bend
    return GRAZING_M
