"""How a site reaches the highways: by lesser roads, to a few junctions on its own land."""

import functools
from typing import NamedTuple

import numpy as np

from core.geography.highways.network import network
from core.geography.lands import AT_SEA, lands_at
from core.geography.nearby import Nearby
from core.geometry.arrays import Floats, Ints
from core.model.distances import USUAL_CIRCUITY

JUNCTIONS = 6
REACH_KM = 250.0


class Access(NamedTuple):
    """A row for each site."""

    land: Ints
    junctions: Ints
    km: Floats
    """To each of its junctions, nearest first. Infinite where there are too few."""


@functools.cache
def _junctions() -> Nearby:
    return Nearby(network().junctions, network().land)


def access_from(positions: Floats) -> Access:
    land = lands_at(positions)
    straight, junctions = _junctions().nearest(positions, JUNCTIONS, REACH_KM, land)
    straight[land == AT_SEA] = np.inf
    return Access(land, junctions, straight * USUAL_CIRCUITY)
