"""The highways as they are stored: junctions, and the links between them."""

import functools
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import scipy

from core.geography.packing import unpack_lines, unpack_positions
from core.geometry.arrays import Floats, Ints
from core.geometry.globe import great_circle_km
from resources import HIGHWAYS

RANKS = 5
"""Rank 0 joins the largest cities, and the last is everything else."""
UNITS_PER_KM = 10


class Crossing(NamedTuple):
    """A bridge, road, tunnel or ferry that was added to the highways."""

    name: str
    kind: str
    link: int

    @property
    def label(self) -> str:
        return f"{self.name} {self.kind}"

    @property
    def is_booked(self) -> bool:
        """Whether the truck is carried, as by a ferry."""
        return self.kind not in ("bridge", "road")


@dataclass(frozen=True, eq=False)
class Network:
    junctions: Floats
    """Longitude and latitude."""
    land: Ints
    """Of each junction: see `core.geography.lands`."""
    links: Ints
    """Pairs of junctions. Each link is driven both ways."""
    km: Floats
    rank: Ints
    crossings: tuple[Crossing, ...]

    def graph(self) -> Any:
        return both_ways(self.links, self.km, len(self.junctions))

    def segments(self, rank: int) -> Floats:
        """The links of one rank for drawing, by link, end and axis."""
        return np.asarray(self.junctions[self.links[self.rank == rank]])


def both_ways(links: Ints, km: Floats, size: int) -> Any:
    """As a sparse matrix for scipy. No link may repeat, or the lengths would add up."""
    first, second = links.T.astype(np.int32)
    cells = np.r_[first, second], np.r_[second, first]
    return scipy.sparse.csr_array((np.tile(km, 2), cells), shape=(size, size))


@functools.cache
def network() -> Network:
    with np.load(HIGHWAYS) as data:
        junctions = unpack_positions(data["junctions"])
        first = np.cumsum(data["first_steps"], dtype=np.int64)
        links = np.column_stack([first, first + data["second_offsets"]])
        km = great_circle_km(junctions[links[:, 0]], junctions[links[:, 1]]) + data["excess"] / UNITS_PER_KM
        crossings = map(
            Crossing,
            unpack_lines(data["crossing_names"]),
            unpack_lines(data["crossing_kinds"]),
            data["crossing_links"].tolist(),
        )
        land, rank = (data[key].astype(np.int64) for key in ("land", "rank"))
        return Network(junctions, land, links, km, rank, tuple(crossings))
