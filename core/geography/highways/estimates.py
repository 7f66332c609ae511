"""The km that a truck drives, estimated from the shortest way over the highways."""

from collections.abc import Iterator

import numpy as np

from core.geography.highways.access import REACH_KM, access_from
from core.geography.highways.shortest import shortest_km
from core.geography.lands import AT_SEA
from core.geometry.arrays import Floats, Ints
from core.geometry.globe import great_circle_km
from core.model.distances import USUAL_CIRCUITY

FASTEST_OVER_SHORTEST = 1.07
"""Drivers take the fastest way, which is longer. Fitted by benchmarks/geography.py."""
SHORT_KM, LONG_KM = 5.0, 60.0
"""In a straight line. Between them, a leg passes from the estimate for lesser roads to the highways."""
COARSENESS_KM = 10.0
KM_DECIMALS = 2
MAX_SITES = 3_000  # the table of all legs then takes 70 MB in memory, and as much in the file
SAMPLE_SITES = 200


def road_km(positions: Floats, rows: Ints, stretch: float = FASTEST_OVER_SHORTEST) -> Iterator[Floats]:
    """From the sites in `rows` to all sites, a few rows at a time. NaN is "no road"."""
    access, done = access_from(positions), 0
    to_highway = access.km[:, 0]
    for shortest in shortest_km(access, rows):
        starts, done = rows[done : done + len(shortest), None], done + len(shortest)
        straight = great_circle_km(positions[starts], positions)
        off_highway = np.minimum(to_highway[starts] + to_highway, 2 * REACH_KM * USUAL_CIRCUITY)
        by_highway = _without_false_detours(shortest * stretch, straight, off_highway * stretch)
        # On an island with no highway, lesser roads are all there is.
        same_land = (access.land[starts] == access.land) & (access.land != AT_SEA)
        by_lesser_roads = np.where(same_land & (straight < REACH_KM), straight * USUAL_CIRCUITY, np.nan)
        km = np.where(np.isfinite(shortest), by_highway, by_lesser_roads)
        yield np.where(straight == 0, 0, km).round(KM_DECIMALS)


def typical_circuity(positions: Floats) -> float:
    """Road km for each straight km among these sites: the median of a sample."""
    sample = positions[:: max(1, len(positions) // SAMPLE_SITES)]
    km = np.vstack(list(road_km(sample, np.arange(len(sample)))))
    driven = km > 0
    ratios = km[driven] / great_circle_km(sample[:, None], sample)[driven]
    return round(float(np.median(ratios)), 2) if ratios.size else USUAL_CIRCUITY


def _without_false_detours(highway: Floats, straight: Floats, off_highway: Floats) -> Floats:
    """A short leg need not go out to a highway and back, so it leans toward the straight line x circuity.

    It is forgiven only as much as the highways' coarseness explains: the way around a bay still counts.
    """
    long = np.clip((straight - SHORT_KM) / (LONG_KM - SHORT_KM), 0, 1)
    mostly_on_highway = np.clip(straight / np.maximum(off_highway, 1e-9) - 1, 0, 1)
    forgiven = np.minimum(highway - straight * USUAL_CIRCUITY, 2 * off_highway + COARSENESS_KM)
    return highway - (1 - long * mostly_on_highway) * forgiven
