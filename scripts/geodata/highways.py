"""Builds resources/highways.npz and lands.npz from scgraph_data's wheel and world-atlas. It needs places.npz.

Usage: python -m scripts.geodata.highways FOLDER_WITH_THE_PACKAGES
"""

import json
import re
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra

from core.geography.highways.network import RANKS, UNITS_PER_KM
from core.geography.lands import lands_at
from core.geography.nearby import Nearby
from core.geography.packing import pack_lines, pack_positions
from core.geography.places.towns import towns
from core.geometry.arrays import Ints
from resources import HIGHWAYS
from scripts.geodata.corrections import CLOSED_BORDERS, PASSAGES
from scripts.geodata.countries import Countries
from scripts.geodata.mending import (
    Graph,
    merged,
    with_dead_ends_joined,
    with_pieces_joined,
    with_towns_joined,
)

RAMPS = 3  # from each end of a passage to the highways
RAMP_KM = 40.0
# The widest gaps between two pieces that are closed: on one land, and across water within a country.
LESSER_ROAD_KM, SHORT_CROSSING_KM = 120.0, 15.0
# For each rank but the last: the size of its towns, and the cell in which only the largest counts.
RANKED_BY = [(300_000, 4.0), (100_000, 1.6), (30_000, 0.7), (5_000, 0.35)]
RANK_NEIGHBORS = 5


def read_source(folder: Path) -> Graph:
    """The source is Python code. It is parsed as text, and never run."""
    with zipfile.ZipFile(next(folder.glob("scgraph_data-*.whl"))) as wheel:
        lines = wheel.read("scgraph_data/world_highways.py").decode().splitlines()
    values = dict(line.split("=", 1) for line in lines if line.startswith(("graph=", "nodes=")))
    neighbors = json.loads(re.sub(r"(\d+):", r'"\1":', values["graph"]))
    rows = np.array([(a, int(b), km) for a, near in enumerate(neighbors) for b, km in near.items()])
    graph = Graph(np.array(json.loads(values["nodes"]))[:, ::-1], rows[:, :2].astype(np.int64), rows[:, 2])
    return replace(graph, excess_km=np.maximum(rows[:, 2] - graph.straight_km, 0))


def with_passages(graph: Graph, land: Ints) -> tuple[Graph, list[tuple[int, int]]]:
    """Also gives each passage's two junctions."""
    ends = np.array([end for passage in PASSAGES for end in (passage.start, passage.end)])
    first = len(graph.junctions)
    gaps, near = Nearby(graph.junctions, land).nearest(ends, RAMPS, RAMP_KM, lands_at(ends))
    ramps = [(first + row, near[row, column]) for row, column in np.argwhere(np.isfinite(gaps))]
    spans = [(first + row, first + row + 1) for row in range(0, len(ends), 2)]
    longer = replace(graph, junctions=np.r_[graph.junctions, ends])
    return longer.with_links(ramps).with_links(spans, circuity=1.0), spans


def with_borders_closed(graph: Graph, country: NDArray[np.str_]) -> Graph:
    first, second = country[graph.links.T]
    closed = np.zeros(len(graph.links), dtype=bool)
    for one, other in CLOSED_BORDERS:
        assert one in country and other in country, (one, other)
        closed |= ((first == one) & (second == other)) | ((first == other) & (second == one))
    return graph.keeping(~closed)


def ranks(graph: Graph) -> Ints:
    """The source has no road classes, so a link ranks by the towns whose shortest ways use it."""
    matrix, nearby = graph.matrix(), Nearby(graph.junctions)
    link_between = {pair: row for row, pair in enumerate(map(tuple, graph.links.tolist()))}
    rank = np.full(len(graph.links), RANKS - 1)
    by_size = np.argsort(-towns().population, kind="stable")
    for level, (population, cell_deg) in enumerate(RANKED_BY):
        large = towns().positions[by_size[towns().population[by_size] >= population]]
        hubs = large[np.unique(large // cell_deg, axis=0, return_index=True)[1]]
        junction = nearby.nearest(hubs, 1)[1][:, 0]
        gaps, neighbors = Nearby(hubs).nearest(hubs, RANK_NEIGHBORS + 1)
        for start, gap, near in zip(junction, gaps, neighbors, strict=True):
            _, before = dijkstra(matrix, indices=start, limit=1.6 * gap[-1], return_predecessors=True)
            for here in junction[near]:
                while (previous := before[here]) >= 0:
                    link = link_between[min(here, previous), max(here, previous)]
                    rank[link], here = min(rank[link], level), previous
    return rank


def main(folder: Path) -> None:
    graph, countries = merged(read_source(folder)), Countries(folder)
    countries.write_lands(graph.junctions)
    graph, spans = with_passages(with_dead_ends_joined(graph), lands_at(graph.junctions))
    graph = with_towns_joined(graph, towns().positions[towns().population >= 12_000], countries)
    land = lands_at(graph.junctions)
    country = countries.at(graph.junctions)
    graph = with_pieces_joined(graph, land, LESSER_ROAD_KM)
    graph = with_pieces_joined(graph, np.unique(country, return_inverse=True)[1], SHORT_CROSSING_KM)
    graph = with_borders_closed(graph, country)
    first, second = graph.links.T
    np.savez_compressed(
        HIGHWAYS,
        junctions=pack_positions(graph.junctions),
        land=land.astype(np.int16),
        first_steps=np.diff(first, prepend=0).astype(np.int16),
        second_offsets=(second - first).astype(np.int32),
        excess=np.round(graph.excess_km * UNITS_PER_KM).astype(np.uint16),
        rank=ranks(graph).astype(np.uint8),
        crossing_names=pack_lines(passage.name for passage in PASSAGES),
        crossing_kinds=pack_lines(passage.kind for passage in PASSAGES),
        crossing_links=[np.flatnonzero((first == a) & (second == b))[0] for a, b in spans],
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
