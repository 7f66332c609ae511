"""Where a leg's ground track comes near one part."""

import math

from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.records import Constraints, Part, PassedPeak, TrackLeg

LEAST_HEIGHT_M = 1e-4  # a peak never falls to zero


@inlined
def seen_from(leg: TrackLeg, x: float, y: float) -> tuple[float, float]:
    """A point as meters along a leg and meters to its left."""
    x, y = x - leg.x, y - leg.y
    return leg.east * x + leg.north * y, leg.east * y - leg.north * x


@inlined
def clamped(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


@subroutine
def stretch_near(leg: TrackLeg, part: Part, radius: float) -> tuple[float, float, float]:
    """The first and last meter of a leg within `radius` of a side, and the sidestep that would clear it.

    The sidestep is zero if the leg stays clear.
    """
    along, left = seen_from(leg, part["x"], part["y"])
    to_along, to_left = seen_from(leg, part["to_x"], part["to_y"])
    sidestep = radius + min(-min(left, to_left), max(left, to_left))
    if sidestep <= 0:
        return 0.0, 0.0, 0.0

    # The ground near a side is convex: two end circles and two straight edges. Find every crossing.
    first, last = math.inf, -math.inf
    run, rise = to_along - along, to_left - left
    scale = radius / math.sqrt(run * run + rise * rise)
    for end_along, end_left, offset in ((along, left, scale), (to_along, to_left, -scale)):
        if abs(end_left) < radius:
            half_chord = math.sqrt(radius * radius - end_left * end_left)
            first, last = min(first, end_along - half_chord), max(last, end_along + half_chord)
        share = -(left + offset * run) / rise
        if 0 <= share <= 1:
            crossing = along + share * run - offset * rise
            first, last = min(first, crossing), max(last, crossing)
    if last <= 0 or first >= leg.length:
        return 0.0, 0.0, 0.0
    return max(first, 0.0), min(last, leg.length), sidestep


@inlined
def way_out(constraints: Constraints, owner: int, x: float, y: float) -> float:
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


@inlined
def stretch_inside(constraints: Constraints, owner: int, leg: TrackLeg, at: float) -> tuple[float, float]:
    """The next stretch of a leg that is inside a footprint, from `at` on. Infinitely far if there is none."""
    inside, nearest, second = False, math.inf, math.inf
    for index in range(constraints.first_side[owner], constraints.first_side[owner + 1]):
        side = constraints.sides[index]
        along, left = seen_from(leg, side["x"], side["y"])
        to_along, to_left = seen_from(leg, side["to_x"], side["to_y"])
        if (left > 0) != (to_left > 0):
            crossing = along + (to_along - along) * left / (left - to_left)
            if crossing <= at:
                inside = not inside
            else:
                nearest, second = min(nearest, crossing), min(second, max(nearest, crossing))
    first, last = (at, nearest) if inside else (nearest, second)
    return (first, min(last, leg.length)) if first <= leg.length else (math.inf, math.inf)


@inlined
def passed_peak(leg: TrackLeg, part: Part, clearance: float) -> PassedPeak:
    along, left = seen_from(leg, part["x"], part["y"])
    return PassedPeak(part["owner"], part["height"], part["radius"], clearance, along, left, leg.length)


@inlined
def flank_height(peak: PassedPeak, at: float) -> float:
    """The least legal height above the ground so many meters along the leg."""
    along = at - peak.along
    out = max(math.sqrt(along * along + peak.left * peak.left) - peak.clearance, 0.0) / peak.radius
    return peak.height * math.exp(-out * out) + peak.clearance


@inlined
def half_chord_above(peak: PassedPeak, z: float) -> float:
    """Half the length over which the leg's line must be higher than `z`."""
    ratio = max(peak.height / max(z - peak.clearance, LEAST_HEIGHT_M), 1.0)
    reach = peak.clearance + peak.radius * math.sqrt(math.log(ratio))
    return math.sqrt(max(reach * reach - peak.left * peak.left, 0.0))
