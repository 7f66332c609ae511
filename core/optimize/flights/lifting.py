"""The shortest flight along a given ground track: a string pulled taut over the heights it must clear."""

import math

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.contact import (
    clamped,
    climbing_length,
    flank_height,
    half_chord_above,
    passed_peak,
    stretch_near,
)
from core.optimize.flights.records import (
    NO_OWNER,
    PEAK,
    WALL,
    Constraints,
    PassedPeak,
    Place,
    Support,
    TautString,
    TrackLeg,
)
from core.optimize.flights.rows import Rows
from core.optimize.flights.tree import leg_between, next_leaf

MOST_SAMPLES = 2000  # on each side of a peak
ROUGH_M, FINE_M = 0.1, 0.001
"""How far a peak may bulge between its samples, for comparing tracks and for flying one."""
SPARE_M = 1e-6
LEG_WORK, PART_WORK = 4, 2  # in samples of a peak


@inlined
def pull_taut(
    constraints: Constraints, string: TautString, track: Rows[Place], count: int
) -> tuple[float, int, int]:
    """Fill the string's hull for the first `count` places of a track.

    Returns the length, the hull's size and the work done. The length is infinite across closed ground.
    """
    hull, total = string.hull, 0.0
    for row in range(count - 1):
        total += leg_of(track, row).length
    hull[0]["along"], hull[0]["z"], hull[0]["owner"] = 0.0, string.pad_z, NO_OWNER
    hull[1]["along"], hull[1]["z"], hull[1]["owner"] = total, string.customer_z, NO_OWNER

    tree, size, work, start = constraints.tree, 2, 0, 0.0
    for row in range(count - 1 if total > 0 else 0):
        leg, leaf = leg_of(track, row), 0
        lowest_z = min(_string_at(hull, size, start)[1], _string_at(hull, size, start + leg.length)[1])
        distance = max(constraints.clearance, constraints.margin) + SPARE_M
        work += LEG_WORK
        while True:
            leaf = next_leaf(tree, leaf, leg, distance, lowest_z - distance)
            if leaf == 0:
                break
            part, top = tree.parts[leaf - len(tree.parts)], tree.tops[leaf]
            work += PART_WORK
            if part["kind"] == PEAK:
                peak = passed_peak(leg, part, top, constraints.clearance)
                size, samples = _rest_on_peak(constraints, string, size, peak, start, lowest_z)
                work += samples
            elif part["kind"] == WALL:  # a string that clears the walls clears the roof between them
                first, last, sidestep = stretch_near(leg, part, constraints.margin + SPARE_M)
                if sidestep > 0 and top + constraints.margin > constraints.ceiling:
                    size = 0
                elif sidestep > 0:
                    z = min(top + distance, constraints.ceiling)
                    size = _rest_on(hull, size, start + first, z, part["owner"])
                    size = _rest_on(hull, size, start + last, z, part["owner"])
            if size == 0:
                return math.inf, 0, work
        start += leg.length

    length = 0.0
    for row in range(1, size):
        run, rise = hull[row]["along"] - hull[row - 1]["along"], hull[row]["z"] - hull[row - 1]["z"]
        length += climbing_length(run, rise, constraints.max_slope)
    return length, size, work


@inlined
def leg_of(track: Rows[Place], row: int) -> TrackLeg:
    return leg_between(track[row]["x"], track[row]["y"], track[row + 1]["x"], track[row + 1]["y"])


@inlined
def _rest_on_peak(
    constraints: Constraints, string: TautString, size: int, peak: PassedPeak, start: float, lowest_z: float
) -> tuple[int, int]:
    """The hull's new size, which is 0 if the peak is in the way, and the number of samples taken."""
    height, radius, along, bulge = peak.height, peak.radius, peak.along, string.bulge
    nearest = clamped(along, 0.0, peak.leg_length)
    summit = flank_height(peak, nearest)
    if summit <= lowest_z + FINE_M:
        return size, 0
    if summit > constraints.ceiling + constraints.peak_tolerance - 2 * FINE_M:
        return 0, 0

    half_chord = half_chord_above(peak, lowest_z + FINE_M)
    first, last = max(along - half_chord, 0.0), min(along + half_chord, peak.leg_length)
    step = max(2 * radius * math.sqrt(bulge / height), half_chord / MOST_SAMPLES)
    extra = height * step * step / (4 * radius * radius) - bulge  # more than zero for a very thin peak
    before, after = int((nearest - first) / step) + 1, int((last - nearest) / step) + 1
    for sample in range(-before, after + 1):
        at = clamped(nearest + sample * step, first, last)
        z = min(flank_height(peak, at) + extra, constraints.ceiling)
        size = _rest_on(string.hull, size, start + at, z, peak.owner)
    return size, before + after


@subroutine
def _string_at(hull: Rows[Support], size: int, along: float) -> tuple[int, float]:
    """The first support past a place, and the string's height at that place."""
    low, high = 0, size - 1
    while high - low > 1:
        middle = (low + high) >> 1
        if hull[middle]["along"] > along:
            high = middle
        else:
            low = middle
    return high, _line_at(hull, low, hull[high]["along"], hull[high]["z"], along)


@inlined
def _line_at(hull: Rows[Support], row: int, to_along: float, to_z: float, along: float) -> float:
    """The height at `along` of the line from a support to another point."""
    start = hull[row]
    return start["z"] + (to_z - start["z"]) * (along - start["along"]) / (to_along - start["along"])


@subroutine
def _rest_on(hull: Rows[Support], size: int, along: float, z: float, owner: int) -> int:
    """Push the string up to a point, and drop the supports that it lifts off. Returns the new size."""
    if size == 0 or size == len(hull):
        return 0
    if along < SPARE_M or along > hull[size - 1]["along"] - SPARE_M:
        return size  # the ends are fixed, and known to be legal
    after, height = _string_at(hull, size, along)
    if z <= height + 2 * SPARE_M:
        return size
    before = after - 1
    while before > 0 and hull[before]["z"] <= _line_at(hull, before - 1, along, z, hull[before]["along"]):
        before -= 1
    while after < size - 1 and hull[after]["z"] <= _line_at(hull, after + 1, along, z, hull[after]["along"]):
        after += 1

    shift = before + 2 - after
    for moved in range(size - after if shift else 0):
        row = size - 1 - moved if shift > 0 else after + moved
        hull[row + shift] = hull[row]
    hull[before + 1]["along"], hull[before + 1]["z"], hull[before + 1]["owner"] = along, z, owner
    return size + shift
