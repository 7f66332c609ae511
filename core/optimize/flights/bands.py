"""What obstacles leave of the height band along short legs, for the lattice and the bound."""

import math
from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.compiled.kernels import kernel
from core.optimize.flights.contact import clamped, flank_height, passed_peak, stretch_near, way_out
from core.optimize.flights.records import NO_LID, PEAK, WALL, Constraints
from core.optimize.flights.tree import leg_between, next_leaf


class Bands(NamedTuple):
    roof_z: Floats
    """The least height in the scene's frame."""
    lowest_m: Floats
    """The least height above the ground."""
    highest_m: Floats
    """The most, if every zone that has a lid is passed under."""


def bands_along(
    constraints: Constraints, starts: Floats, ends: Floats, leeway_m: Floats | float = 0.0
) -> Bands:
    """For legs from (x, y) to (x, y), with the clearance less `leeway_m`."""
    legs, bands = np.empty((len(starts), 5)), np.empty((3, len(starts)))
    legs[:, :2], legs[:, 2:4], legs[:, 4] = starts, ends, leeway_m
    _fill_bands(constraints, legs, bands)
    return Bands(*bands)


@kernel
def _fill_bands(constraints: Constraints, legs: Floats, bands: Floats) -> None:
    tree = constraints.tree
    for row in range(len(legs)):
        leg = leg_between(legs[row, 0], legs[row, 1], legs[row, 2], legs[row, 3])
        distance, leaf = constraints.margin - legs[row, 4], 0
        roof_z, lowest, highest = -math.inf, constraints.lowest, constraints.ceiling
        while distance > 0:
            leaf = next_leaf(tree, leaf, leg, distance, -math.inf)
            if leaf == 0:
                break
            part = tree.parts[leaf - len(tree.parts)]
            if part["kind"] == PEAK:
                peak = passed_peak(leg, part, distance)
                lowest = max(lowest, flank_height(peak, clamped(peak.along, 0.0, leg.length)))
                continue
            if part["kind"] == WALL:
                touches = stretch_near(leg, part, distance)[2] > 0
            else:
                touches = way_out(constraints, part["owner"], leg.x, leg.y) > 0
            if touches and constraints.lids[part["owner"]] == NO_LID:
                roof_z = max(roof_z, tree.tops[leaf] + distance)
            elif touches:
                highest = min(highest, constraints.lids[part["owner"]])
        bands[0, row], bands[1, row], bands[2, row] = roof_z, lowest, highest
