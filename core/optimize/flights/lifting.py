"""The shortest flight along a given ground track: a string pulled taut over the heights it must clear."""

import math
from typing import Any

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.contact import (
    clamped,
    climbing_length,
    flank_height,
    half_chord_above,
    seen_from,
    stretch_near,
)
from core.optimize.flights.records import PEAK, WALL, Leg, Records, Terrain
from core.optimize.flights.tree import leg_between, next_leaf

MOST_SAMPLES = 2000  # on each side of a peak
ROUGH_M, FINE_M = 0.1, 0.001
"""How far a peak may bulge between its samples, for comparing tracks and for flying one."""
SPARE_M = 1e-6


@inlined
def pull_taut(
    terrain: Terrain, track: Records, count: int, pad_z: float, customer_z: float, bulge: float, hull: Records
) -> tuple[float, int, int]:
    """Fill `hull` for the first `count` places of a track. Returns the length, its size and the work done.

    The length is infinite if the track crosses closed ground.
    """
    total = 0.0
    for row in range(count - 1):
        total += leg_of(track, row).length
    hull[0]["along"], hull[0]["z"], hull[0]["owner"] = 0.0, pad_z, -1
    hull[1]["along"], hull[1]["z"], hull[1]["owner"] = total, customer_z, -1

    tree, size, work, start = terrain.tree, 2, 0, 0.0
    for row in range(count - 1 if total > 0 else 0):
        leg, leaf = leg_of(track, row), 0
        floor = min(_string_at(hull, size, start)[1], _string_at(hull, size, start + leg.length)[1])
        distance = max(terrain.clearance, terrain.margin) + SPARE_M
        work += 4
        while True:
            leaf = next_leaf(tree, leaf, leg, distance, floor - distance)
            if leaf == 0:
                break
            part, top = tree.parts[leaf - len(tree.parts)], tree.tops[leaf]
            work += 2
            if part["kind"] == PEAK:
                size, samples = _rest_on_peak(terrain, part, top, leg, start, floor, bulge, hull, size)
                work += samples
            elif part["kind"] == WALL:  # a string that clears the walls clears the roof between them
                first, last, sidestep = stretch_near(leg, part, terrain.margin + SPARE_M)
                if sidestep > 0 and top + terrain.margin > terrain.ceiling:
                    size = 0
                elif sidestep > 0:
                    z = min(top + distance, terrain.ceiling)
                    size = _rest_on(hull, size, start + first, z, part["owner"])
                    size = _rest_on(hull, size, start + last, z, part["owner"])
            if size == 0:
                return math.inf, 0, work
        start += leg.length

    length = 0.0
    for row in range(1, size):
        run, rise = hull[row]["along"] - hull[row - 1]["along"], hull[row]["z"] - hull[row - 1]["z"]
        length += climbing_length(run, rise, terrain.slope)
    return length, size, work


@inlined
def leg_of(track: Records, row: int) -> Leg:
    return leg_between(track[row]["x"], track[row]["y"], track[row + 1]["x"], track[row + 1]["y"])


@inlined
def _rest_on_peak(
    terrain: Terrain,
    peak: Any,
    height: float,
    leg: Leg,
    start: float,
    floor: float,
    bulge: float,
    hull: Records,
    size: int,
) -> tuple[int, int]:
    """The hull's new size, which is 0 if the peak is in the way, and the number of samples taken."""
    radius, clearance = peak["radius"], terrain.clearance
    along, left = seen_from(leg, peak["x"], peak["y"])
    nearest = clamped(along, 0.0, leg.length)
    summit = flank_height(height, radius, clearance, nearest - along, left)
    if summit <= floor + FINE_M:
        return size, 0
    if summit > terrain.ceiling + terrain.sink - 2 * FINE_M:
        return 0, 0

    half_chord = half_chord_above(height, radius, clearance, left, floor + FINE_M)
    first, last = max(along - half_chord, 0.0), min(along + half_chord, leg.length)
    step = max(2 * radius * math.sqrt(bulge / height), half_chord / MOST_SAMPLES)
    extra = height * step * step / (4 * radius * radius) - bulge  # more than zero for a very thin peak
    before, after = int((nearest - first) / step) + 1, int((last - nearest) / step) + 1
    for sample in range(-before, after + 1):
        at = clamped(nearest + sample * step, first, last)
        z = min(flank_height(height, radius, clearance, at - along, left) + extra, terrain.ceiling)
        size = _rest_on(hull, size, start + at, z, peak["owner"])
    return size, before + after


@subroutine
def _string_at(hull: Records, size: int, along: float) -> tuple[int, float]:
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
def _line_at(hull: Records, row: int, to_along: float, to_z: float, along: float) -> float:
    """The height at `along` of the line from a support to another point."""
    return float(
        hull[row]["z"]
        + (to_z - hull[row]["z"]) * (along - hull[row]["along"]) / (to_along - hull[row]["along"])
    )


@subroutine
def _rest_on(hull: Records, size: int, along: float, z: float, owner: int) -> int:
    """Push the string up to a point, and drop the supports that it lifts off. Returns the new size."""
    if size == 0 or size == len(hull):
        return 0
    if (
        along < SPARE_M or along > hull[size - 1]["along"] - SPARE_M
    ):  # the ends are fixed, and known to be legal
        return size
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
