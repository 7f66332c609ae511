"""A small anchored scene, and terrain and zone files for it."""

import json

import numpy as np
import rasterio
from pyproj import Transformer

from core.geometry.anchoring import SceneFrame
from core.model import Anchor, Customer, Scene

SCENE = Scene(
    id="town",
    width_m=1000,
    depth_m=600,
    anchor=Anchor(lon=8.5, lat=47.4),
    pad=(100, 100, 10),
    customers=[Customer(id="A", position=(900, 500, 10))],
)
FRAME = SceneFrame(SCENE.anchor)


def slope(x, y):
    """The true height above sea level."""
    return 500 + 0.1 * x + 0.05 * y


def heights_at(east, north, crs="EPSG:4326"):
    return slope(*FRAME.to_scene(*Transformer.from_crs(crs, 4326, always_xy=True).transform(east, north)))


def geotiff(path, crs="EPSG:32632", cell=20, size=100, change=lambda grid: grid, west=-200, **options):
    left, top = Transformer.from_crs(4326, crs, always_xy=True).transform(*FRAME.to_globe(west, 900))
    middles = (np.arange(size) + 0.5) * cell
    grid = change(heights_at(*np.meshgrid(left + middles, top - middles), crs))
    placement = rasterio.Affine(cell, 0, left, 0, -cell, top)
    with rasterio.open(path, "w", "GTiff", size, size, 1, crs, placement, "float32", **options) as file:
        file.write(grid.astype("float32"), 1)
    return path


def square(x, y, side):
    corners = [(x, y), (x + side, y), (x + side, y + side), (x, y + side), (x, y)]
    return {"type": "Polygon", "coordinates": [[FRAME.to_globe(*corner) for corner in corners]]}


def feature(geometry, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def zone_file(folder, *features):
    (folder / "zones.json").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return folder / "zones.json"


def three_zones(folder):
    evenings = [{"schedule": [{"day": ["SAT"], "startTime": "17:00:00Z", "endTime": "23:00:00Z"}]}]
    return zone_file(
        folder,
        feature(square(200, 200, 100), identifier="P1", name="Prison", type="PROHIBITED"),
        feature(square(400, 200, 100), name="Concert", type="PROHIBITED", limitedApplicability=evenings),
        feature(square(600, 200, 100), name="Birds", type="NO_RESTRICTION"),
    )
