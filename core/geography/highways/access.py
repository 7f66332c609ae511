"""How a site reaches the highways: by lesser roads, to a few junctions on its own land."""

import functools
from typing import NamedTuple

import numpy as np

from core.geography.highways.network import network
from core.geography.lands import AT_SEA, lands_at
from core.geography.nearby import Nearby
from core.geometry.arrays import Bools, Floats, Ints
from core.model.distances import USUAL_CIRCUITY

REACH_KM = 250.0
CANDIDATES, DIRECTIONS = 48, 8
RELUCTANCE_PER_KM = 0.03
"""The way to a further junction than the nearest gains this x the square of the difference. So it fades out
with no jump, and does not cut across a bay."""


class Access(NamedTuple):
    """A row for each site."""

    land: Ints
    junctions: Ints
    km: Floats
    """To each of its junctions, nearest first. Infinite where there is none."""


@functools.cache
def _junctions() -> Nearby:
    return Nearby(network().junctions, network().land)


def access_from(positions: Floats) -> Access:
    land = lands_at(positions)
    straight, junctions = _junctions().nearest(positions, CANDIDATES, REACH_KM, land)
    chosen = np.isfinite(straight) & (land != AT_SEA)[:, None] & _first_of_direction(positions, junctions)
    straight = np.where(chosen, straight, 0)
    km = straight * USUAL_CIRCUITY + RELUCTANCE_PER_KM * (straight - straight[:, :1]) ** 2
    return Access(land, junctions, np.where(chosen, km, np.inf))


def _first_of_direction(positions: Floats, junctions: Ints) -> Bools:
    """The nearest junctions often lie on one highway, which may lead the wrong way."""
    east, north = np.moveaxis(network().junctions[junctions] - positions[:, None], -1, 0)
    turns = np.arctan2(north, east * np.cos(np.radians(positions[:, 1:]))) / (2 * np.pi)
    direction = np.floor(turns * DIRECTIONS) % DIRECTIONS
    return np.asarray(~np.tril(direction[:, :, None] == direction[:, None, :], -1).any(axis=2))
