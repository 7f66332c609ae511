"""Converts Natural Earth's 1:50m countries, from the npm package world-atlas, to resources/basemap.npz.

Usage: python scripts/make_basemap.py countries-50m.json
"""

import json
import sys
from pathlib import Path

import numpy as np

UNITS_PER_DEGREE = 1000


def main(source: str) -> None:
    topology = json.loads(Path(source).read_text(encoding="utf-8"))
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    rings = []
    for country in topology["objects"]["countries"]["geometries"]:
        for polygon in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            # Holes are enclaves, which other countries fill.
            ring = np.concatenate([arcs[i][:-1] if i >= 0 else arcs[~i][:0:-1] for i in polygon[0]])
            if (
                np.ptp(ring[:, 1]) < 1 / UNITS_PER_DEGREE
            ):  # Antarctica is stored as a cap around the pole, less its coast
                ring = np.concatenate([arcs[i][:-1] if i >= 0 else arcs[~i][:0:-1] for i in polygon[-1]])
            ring[:, 0] = np.unwrap(ring[:, 0], period=360)
            if abs(ring[0, 0] - ring[-1, 0]) > 180:
                ring = np.vstack([ring, (ring[-1, 0], -90), (ring[0, 0], -90)])
            rings.append(ring)
    points = np.round(np.concatenate(rings) * UNITS_PER_DEGREE).astype(np.int32)
    np.savez_compressed(
        Path(__file__).parent.parent / "resources" / "basemap.npz",
        steps=np.diff(points, axis=0, prepend=0).astype(np.int32),  # differences compress far better
        ends=np.cumsum([len(ring) for ring in rings]),
        units_per_degree=UNITS_PER_DEGREE,
    )


if __name__ == "__main__":
    main(sys.argv[1])
