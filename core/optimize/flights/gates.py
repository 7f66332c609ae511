"""The heights that a flight along a ground track must pass over or under."""

import math

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.cells import ground_ahead
from core.optimize.flights.contact import (
    clamped,
    flank_height,
    half_chord_above,
    passed_peak,
    stretch_inside,
    stretch_near,
)
from core.optimize.flights.records import (
    NO_LID,
    NO_OWNER,
    OVER,
    PEAK,
    UNDER,
    WALL,
    Constraints,
    Gate,
    GatedLeg,
    Ground,
    Part,
    PassedPeak,
)
from core.optimize.flights.rows import Rows
from core.optimize.flights.tree import next_leaf

MOST_SAMPLES = 2000  # on each side of a peak
FINE_M = 0.001
SPARE_M = 1e-6
BLOCKED = -1
"""In place of a number of gates: the track crosses closed ground."""


@inlined
def add_gates(constraints: Constraints, way: GatedLeg, count: int, lowest_z: float) -> tuple[int, int]:
    """Add those of one leg, which stays above `lowest_z`. Returns their new number, and the parts looked at.

    A zone that has a lid is passed under.
    """
    tree, ground, leg, leaf, parts = constraints.tree, constraints.ground, way.leg, 0, 0
    lowest = max(lowest_z, constraints.lowest)
    if not ground.flat:
        first, band = count, (constraints.lowest, constraints.ceiling)
        count = _follow_ground(ground, way, count, (0.0, leg.length), band, NO_OWNER)
        lowest, lowest_z = constraints.lowest, math.inf
        for row in range(first, count):
            lowest_z = min(lowest_z, way.gates[row]["z"] - way.bulge)
    distance = max(constraints.clearance, constraints.margin) + SPARE_M
    while count != BLOCKED:
        leaf = next_leaf(tree, leaf, leg, distance, lowest_z - distance)
        if leaf == 0:
            break
        part, parts = tree.parts[leaf - len(tree.parts)], parts + 1
        if part["kind"] == PEAK:
            count = _cross_peak(
                constraints, way, count, passed_peak(leg, part, constraints.clearance), lowest
            )
        elif constraints.lids[part["owner"]] != NO_LID:
            count = _pass_under(constraints, way, count, part)
        elif part["kind"] == WALL:  # a string that clears the walls clears the roof between them
            count = _cross_wall(constraints, way, count, part, tree.tops[leaf])
    return count, parts


@inlined
def _cross_wall(constraints: Constraints, way: GatedLeg, count: int, wall: Part, top: float) -> int:
    first, last, sidestep = stretch_near(way.leg, wall, constraints.margin + SPARE_M)
    if sidestep == 0:
        return count
    safe_z = top + max(constraints.clearance, constraints.margin) + SPARE_M
    for at in (first, last):
        ceiling_z = ground_ahead(constraints.ground, way.leg, at)[1] + constraints.ceiling
        if top + constraints.margin > ceiling_z:
            return BLOCKED
        count = _add(way.gates, count, way.start + at, min(safe_z, ceiling_z), OVER, wall["owner"])
    return count


@inlined
def _pass_under(constraints: Constraints, way: GatedLeg, count: int, part: Part) -> int:
    leg, owner = way.leg, part["owner"]
    band = (
        -math.inf,
        constraints.lids[owner] - SPARE_M - (0.0 if constraints.ground.flat else 2 * way.bulge),
    )
    if part["kind"] == WALL:
        first, last, sidestep = stretch_near(leg, part, constraints.margin + SPARE_M)
        return (
            _follow_ground(constraints.ground, way, count, (first, last), band, owner) if sidestep else count
        )
    last = 0.0
    while last < leg.length:
        first, last = stretch_inside(constraints, owner, leg, last)
        if first <= leg.length:
            count = _follow_ground(constraints.ground, way, count, (first, last), band, owner)
    return count


@subroutine
def _follow_ground(
    ground: Ground,
    way: GatedLeg,
    count: int,
    stretch: tuple[float, float],
    band: tuple[float, float],
    owner: int,
) -> int:
    """Keep a stretch between two heights above the ground."""
    at, last = stretch
    while count != BLOCKED:
        end, z, _, bend = ground_ahead(ground, way.leg, at)
        if band[0] > -math.inf:
            count = _add(way.gates, count, way.start + at, z + band[0], OVER, owner)
        count = _add(way.gates, count, way.start + at, z + band[1], UNDER, owner)
        if at >= last:
            break
        at = min(min(end, last), at + _step(abs(bend), way.bulge))
    return count


@inlined
def _step(bend: float, bulge: float) -> float:
    """Over so many meters, a parabola leaves its chord by the bulge."""
    return 2 * math.sqrt(bulge / bend) if bend else math.inf


@inlined
def _cross_peak(constraints: Constraints, way: GatedLeg, count: int, peak: PassedPeak, lowest: float) -> int:
    """The leg is at least `lowest` above the ground."""
    nearest = clamped(peak.along, 0.0, peak.leg_length)
    summit = flank_height(peak, nearest)
    if summit <= lowest + FINE_M:
        return count
    if summit > constraints.ceiling + constraints.peak_tolerance - 2 * FINE_M:
        return BLOCKED

    half_chord = half_chord_above(peak, lowest + FINE_M)
    at, last = max(peak.along - half_chord, 0.0), min(peak.along + half_chord, peak.leg_length)
    while count != BLOCKED:
        end, ground_z, _, ground_bend = ground_ahead(constraints.ground, way.leg, at)
        bend = peak.height / (peak.radius * peak.radius) + abs(ground_bend)
        step = max(_step(bend, way.bulge), half_chord / MOST_SAMPLES)
        extra = bend * step * step / 4 - way.bulge  # more than zero for a very thin peak
        z = ground_z + min(flank_height(peak, at) + extra, constraints.ceiling)
        count = _add(way.gates, count, way.start + at, z, OVER, peak.owner)
        if at >= last:
            break
        at = min(min(end, at + step), nearest if at < nearest else last)
    return count


@inlined
def _add(gates: Rows[Gate], count: int, along: float, z: float, side: int, owner: int) -> int:
    if count == BLOCKED or count == len(gates) - 1:  # the customer takes the last row
        return BLOCKED
    gate = gates[count]
    gate["along"], gate["z"], gate["side"], gate["owner"] = along, z, side, owner
    return count + 1
