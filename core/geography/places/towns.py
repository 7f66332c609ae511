"""The towns as they are stored, and the one that is nearest to a position."""

import functools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.geography.lands import lands_at
from core.geography.nearby import Nearby
from core.geography.packing import unpack_lines, unpack_positions
from core.geometry.arrays import Floats, Ints
from resources import PLACES

NEIGHBORS = 12  # among which one on the same side of a border is sought


class Town(NamedTuple):
    name: str
    province: str
    country: str
    """The two-letter code."""
    lon: float
    lat: float
    population: int
    time_zone: str

    @property
    def position(self) -> tuple[float, float]:
        return self.lon, self.lat

    @property
    def label(self) -> str:
        return ", ".join(dict.fromkeys(filter(None, (self.name, self.province, self.country))))


class Region(NamedTuple):
    """What many towns share."""

    country: str
    province: str
    time_zone: str


@dataclass(frozen=True, eq=False)
class Towns:
    """Columns, with a row for each town."""

    names: list[str]
    positions: Floats
    population: Ints
    region_rows: Ints
    regions: list[Region]

    def region(self, row: int) -> Region:
        return self.regions[int(self.region_rows[row])]

    def __getitem__(self, row: int) -> Town:
        country, province, time_zone = self.region(row)
        lon, lat = self.positions[row].tolist()
        return Town(self.names[row], province, country, lon, lat, int(self.population[row]), time_zone)


@functools.cache
def towns() -> Towns:
    with np.load(PLACES) as data:
        return Towns(
            unpack_lines(data["names"]),
            unpack_positions(data["positions"]),
            data["population"].astype(np.int64),
            data["region_rows"].astype(np.int64),
            [Region(*line.split("\t")) for line in unpack_lines(data["regions"])],
        )


@functools.cache
def _nearby() -> Nearby:
    return Nearby(towns().positions)


def nearest_town(lon: float, lat: float) -> tuple[Town, float]:
    """With its distance in km."""
    km, rows = _nearby().nearest(np.array([[lon, lat]]), 1)
    return towns()[rows[0, 0]], float(km[0, 0])


def towns_around(positions: Floats) -> list[Town]:
    """For each, the town whose country and time zone it shares: the nearest on its side of a border."""
    _, rows = _nearby().nearest(positions, NEIGHBORS)
    chosen, regions = rows[:, 0].copy(), towns().region_rows[rows]
    doubtful = np.flatnonzero((regions != regions[:, :1]).any(axis=1))
    known, places = np.unique(rows[doubtful], return_inverse=True)
    same_land = lands_at(towns().positions[known])[places] == lands_at(positions[doubtful])[:, None]
    chosen[doubtful] = rows[doubtful, same_land.argmax(axis=1)]
    return [towns()[row] for row in chosen]
