"""A zone's outline in a scene's meters, cut to the scene's surroundings."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from pyproj import Geod

from core.files.features import Shape
from core.files.scene_data import frame_of
from core.files.zones.describing import by_plain_key, plain
from core.geometry.arrays import Floats
from core.geometry.globe import wrap_longitude
from core.model import Scene

NEAR_M = 500.0
CIRCLE_ERROR_M, FEWEST_CORNERS = 1.0, 24
LARGEST_RADIUS_M = 2e6
STEP_DEG = 0.02
"""An edge that is straight in degrees is a curve in meters. Over this length it bends by about 0.1 m."""
DECIMALS = 2
RADIUS_UNITS = {"radius": 1.0, "radiusm": 1.0, "radiuskm": 1000.0, "radiusnm": 1852.0, "radiusft": 0.3048}
_WGS84 = Geod(ellps="WGS84")


class Surroundings:
    def __init__(self, scene: Scene) -> None:
        self._frame = frame_of(scene)
        self._box = shapely.box(-NEAR_M, -NEAR_M, scene.width_m + NEAR_M, scene.depth_m + NEAR_M)
        self._lon = self._frame.to_globe(scene.width_m / 2, scene.depth_m / 2)[0]
        edge = shapely.get_coordinates(self._box.segmentize(self._box.length / 64))
        on_globe = self._unbroken(np.column_stack(self._frame.to_globe(*edge.T)))
        self._on_globe = shapely.box(*on_globe.min(axis=0) - STEP_DEG, *on_globe.max(axis=0) + STEP_DEG)

    def part_of(self, ring_sets: list[Floats]) -> shapely.Geometry:
        """The near part of an outline with its holes, in degrees. Empty if there is none."""
        rings = [self._unbroken(ring[:, :2]) for ring in ring_sets]
        if len(rings[0]) < 3:
            shape = shapely.MultiPoint(rings[0]).convex_hull
        else:
            shape = shapely.Polygon(rings[0], [ring for ring in rings[1:] if len(ring) > 2])
        if not shapely.envelope(shape).intersects(self._on_globe):
            return shapely.Polygon()
        # Where an outline crosses itself, "structure" keeps what it goes around twice.
        near = shapely.make_valid(shape, method="structure").intersection(self._on_globe)
        placed = shapely.transform(near.segmentize(STEP_DEG), self._frame.to_scene, interleaved=False)
        return shapely.make_valid(placed, method="structure").intersection(self._box)

    def _unbroken(self, ring: Floats) -> Floats:
        """With longitudes that do not jump at the date line, on the scene's side of it."""
        lon = np.unwrap(ring[:, 0], period=360)
        middle = (lon.min() + lon.max()) / 2
        shift = 360 * round(float(self._lon + wrap_longitude(middle - self._lon) - middle) / 360)
        return np.column_stack([lon + shift, ring[:, 1]])


def area_rings(shape: Shape, properties: Mapping[str, Any]) -> list[Floats] | None:
    """A polygon's, a circle's, or a line's that ends where it starts. None for a shape with no area."""
    if shape.kind == "point" and (radius_m := _radius_m(shape, properties)):
        lon, lat, _ = shape.rings[0][0]
        return [_circle(lon, lat, radius_m)]
    if shape.kind == "line" and len(line := shape.rings[0]) > 3 and (line[0, :2] == line[-1, :2]).all():
        return [line]
    return list(shape.rings) if shape.kind == "polygon" else None


def radius_doubts(shape: Shape) -> list[str]:
    facts = by_plain_key(shape.members)
    in_feet = "radius" in facts and plain(facts.get("uomdimensions")) == "ft"
    return ["its heights are in feet, but its radius was read in meters, which closes more"] * in_feet


def corners(ring: shapely.LinearRing) -> list[list[float]]:
    return list(shapely.get_coordinates(ring)[:-1].round(DECIMALS).tolist())


def _radius_m(shape: Shape, properties: Mapping[str, Any]) -> float | None:
    for holder in (shape.members.get("extent"), shape.members, properties):
        facts = by_plain_key(holder) if isinstance(holder, Mapping) else {}
        for key in (key for key in RADIUS_UNITS if key in facts):
            try:
                radius_m = float(str(facts[key]).removesuffix("m")) * RADIUS_UNITS[key]
            except ValueError:
                return None
            return min(radius_m, LARGEST_RADIUS_M) if radius_m > 0 else None
    return None


def _circle(lon: float, lat: float, radius_m: float) -> Floats:
    """Its edges touch the circle from outside, so that it closes no less."""
    count = max(FEWEST_CORNERS, math.ceil(math.pi * math.sqrt(radius_m / 2 / CIRCLE_ERROR_M)) + 1)
    reach_m = radius_m / math.cos(math.pi / count) + 10**-DECIMALS
    bearings, same = np.linspace(0, 360, count, endpoint=False), np.ones(count)
    return np.column_stack(_WGS84.fwd(lon * same, lat * same, bearings, reach_m * same)[:2])
