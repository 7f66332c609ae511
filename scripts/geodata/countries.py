"""The countries' outlines from the npm package world-atlas, grouped into lands."""

import json
import tarfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray

from core.geography.lands import AT_SEA, Lands
from core.geography.packing import pack_positions
from core.geometry.arrays import Floats
from resources import LANDS

TOLERANCE_DEG = 0.012
BRIDGEABLE_DEG = 0.03


class Countries:
    def __init__(self, folder: Path) -> None:
        parts = sorted(_parts(next(folder.glob("world-atlas-*.tgz"))), key=lambda part: -part[1].area)
        self.names = np.array([name for name, _ in parts])
        self.outlines = np.array([outline for _, outline in parts])
        shapely.prepare(self.outlines)
        self.each_alone = Lands(self.outlines, np.arange(len(parts)))
        self._tree = shapely.STRtree(self.outlines)

    def at(self, positions: Floats) -> NDArray[np.str_]:
        outline = self.each_alone.at(positions)
        return np.where(outline == AT_SEA, "", self.names[outline])

    def joins(self, start: Floats, end: Floats) -> bool:
        """Whether one outline holds nearly all of the straight line."""
        line = np.linspace(start, end, 40)
        holders = self._tree.query(shapely.LineString([start, end]))
        return any(shapely.contains_xy(self.outlines[row], *line.T).mean() > 0.9 for row in holders)

    def write_lands(self, junctions: Floats) -> None:
        """An outline with no highway, such as Monaco or a bridged islet, joins the land beside it."""
        land = np.arange(len(self.outlines))
        served = np.intersect1d(land, self.each_alone.at(junctions))
        unserved = np.setdiff1d(land, served)
        tree = shapely.STRtree(self.outlines[served])
        lone, beside = tree.query_nearest(self.outlines[unserved], BRIDGEABLE_DEG, all_matches=False)
        land[unserved[lone]] = served[beside]
        rings = shapely.get_exterior_ring(shapely.simplify(self.outlines, TOLERANCE_DEG))
        np.savez_compressed(
            LANDS,
            corners=pack_positions(shapely.get_coordinates(rings)),
            sizes=shapely.get_num_coordinates(rings),
            land=land.astype(np.int16),
        )


def _parts(package: Path) -> Iterator[tuple[str, shapely.Polygon]]:
    with tarfile.open(package) as archive:
        file = archive.extractfile("package/countries-10m.json")
        assert file is not None
        topology = json.load(file)
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    for country in topology["objects"]["countries"]["geometries"]:
        name = country["properties"]["name"]
        for rings in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            ring = np.concatenate([arcs[i][:-1] if i >= 0 else arcs[~i][:0:-1] for i in rings[0]])
            ring[:, 0] = np.unwrap(ring[:, 0], period=360)
            if name == "Antarctica" or len(np.unique(ring, axis=0)) < 3:
                continue
            # One that crosses the date line is stored on both sides of it.
            for turn in {0, -360 * (ring[:, 0].max() > 180), 360 * (ring[:, 0].min() < -180)}:
                yield name, shapely.Polygon(ring + np.array([turn, 0]))
