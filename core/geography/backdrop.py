"""Which highways and towns a map shows at each scale, in pixels for one unit of the flat world."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.geography.highways.network import RANKS, network
from core.geography.places.towns import towns
from core.geometry.arrays import Floats, Ints
from core.geometry.basemap import CLOSEST_SCALE
from core.geometry.globe import great_circle_km
from core.geometry.mercator import KM_PER_DEGREE, Window, mercator

FIRST_SCALES = (5.0, 12.0, 28.0, 60.0, 130.0)  # from which each rank of highway shows
TRUNK_RANKS = 2
FAINTEST_ROAD, FADE_DOUBLINGS = 0.3, 6
ROAD_PX_PER_DOUBLING, WIDEST_ROAD_PX = 0.33, 2.4
LEAST_POPULATION, POPULATION_FALL = 1.2e7, 1.2  # of a named town at a scale of 1, and its power of the scale
TOWN_CELL_PX = 64  # only the largest town in each such square is named
CITY_POPULATION = 1_000_000
LEAST_TOWN_KM, TOWN_KM_PER_ROOT_PERSON = 2.5, 0.007  # a million people live within 7 km of the middle
NEAR_TOWN_KM = 100


class Highways(NamedTuple):
    segments: Floats
    """By segment, end and axis."""
    width_px: float
    trunk: bool
    strength: float
    """Up to 1. Each rank fades in as the map comes closer."""


class TownSpot(NamedTuple):
    name: str
    world: Floats
    is_city: bool


def highways_in(window: Window, scale: float) -> Iterator[Highways]:
    """The least roads come first, to be painted over."""
    for rank in reversed(range(RANKS)):
        if FIRST_SCALES[rank] <= scale <= CLOSEST_SCALE:
            found = [_links(rank).within(seen) + shift for shift, seen in window.turns()]
            doublings = float(np.log2(scale / FIRST_SCALES[rank]))
            strength = min(1.0, FAINTEST_ROAD + doublings / FADE_DOUBLINGS)
            width_px = min(WIDEST_ROAD_PX, max(1.0, ROAD_PX_PER_DOUBLING * doublings))
            yield Highways(np.concatenate(found), width_px, rank < TRUNK_RANKS, strength)


def towns_in(window: Window, scale: float) -> Iterator[TownSpot]:
    """The largest come first. The choice does not depend on the window, so names hold still as a map pans."""
    rows, world, population = _towns_by_size()
    count = int(np.searchsorted(-population, -LEAST_POPULATION / scale**POPULATION_FALL))
    cell = TOWN_CELL_PX / scale
    for shift, seen in window.turns():
        wider = Window(seen.left - cell, seen.bottom - cell, seen.right + cell, seen.top + cell)
        near = np.flatnonzero(wider.holds(world[:count]))
        _, firsts = np.unique(np.floor(world[near] / cell) @ (1, 1j), return_index=True)
        chosen = near[np.sort(firsts)]
        for at in chosen[seen.holds(world[chosen])].tolist():
            yield TownSpot(towns().names[rows[at]], world[at] + shift, population[at] >= CITY_POPULATION)


@functools.lru_cache(maxsize=4096)
def whereabouts(lon: float, lat: float) -> str:
    """Such as "Trier" or "near Trier". A city stands for its districts. Empty far from any town."""
    rows, latitudes = _towns_by_latitude()
    band = NEAR_TOWN_KM / KM_PER_DEGREE
    rows = rows[slice(*latitudes.searchsorted([lat - band, lat + band]))]
    population = towns().population[rows]
    radius_km = np.maximum(LEAST_TOWN_KM, TOWN_KM_PER_ROOT_PERSON * np.sqrt(population))
    km = great_circle_km(towns().positions[rows], (lon, lat))
    if (inside := km <= radius_km).any():
        return towns().names[int(rows[np.where(inside, population, -1).argmax()])]
    if (near := km <= NEAR_TOWN_KM).any():  # of two towns about as near, the larger says more
        return f"near {towns().names[rows[np.where(near, km / np.cbrt(population + 1), np.inf).argmin()]]}"
    return ""


def preload() -> None:
    for rank in range(RANKS):
        _links(rank)
    _towns_by_size()
    _towns_by_latitude()


class _Links:
    """Segments in order from west to east, so that those in a window are found quickly."""

    def __init__(self, segments: Floats) -> None:
        segments = segments[np.ptp(segments[..., 0], axis=1) < 180]
        self._segments = segments[segments[..., 0].min(axis=1).argsort()]
        (self._west, self._south), (east, self._north) = (
            np.ascontiguousarray(edge(self._segments[:, 0], self._segments[:, 1]).T)
            for edge in (np.minimum, np.maximum)
        )
        self._east, self._eastmost = east, np.maximum.accumulate(east)

    def within(self, window: Window) -> Floats:
        band = slice(self._eastmost.searchsorted(window.left), self._west.searchsorted(window.right))
        inside = (self._south[band] <= window.top) & (self._north[band] >= window.bottom)
        return np.asarray(self._segments[band][inside & (self._east[band] >= window.left)])


@functools.cache
def _links(rank: int) -> _Links:
    return _Links(mercator(network().segments(rank)))


@functools.cache
def _towns_by_size() -> tuple[Ints, Floats, Ints]:
    rows = np.argsort(-towns().population, kind="stable")
    return rows, mercator(towns().positions[rows]), towns().population[rows]


@functools.cache
def _towns_by_latitude() -> tuple[Ints, Floats]:
    rows = towns().positions[:, 1].argsort()
    return rows, towns().positions[rows, 1]
