"""The valid polygons that each feature covers on the ground."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from core.files.buildings.properties import entries
from core.files.features import Feature, Shape
from core.geometry.arrays import Floats

METERS_PER_DEGREE = 111_195
LARGEST_BUILDING_M2 = 1_000_000  # no roof on Earth is that large
LEAST_WALL_M = 1.0
Z_KEY = "z"
"""The property under which the highest z of a shape can be picked as its height."""


@dataclass(frozen=True)
class Footprint:
    """One building. Each of its polygons, in longitude and latitude, becomes an obstacle."""

    label: str
    polygons: list[shapely.Polygon]
    properties: dict[str, Any]
    drawn_m: float | None
    """The height to which the file draws it."""
    middle: tuple[float, float]
    area_m2: float


@dataclass
class Footprints:
    buildings: list[Footprint] = field(default_factory=list)
    too_large: list[Footprint] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    repaired: int = 0


def footprints_of(features: Sequence[Feature]) -> Footprints:
    found = Footprints()
    for feature in features:
        found.skipped.update(shape.kind for shape in feature.shapes if shape.kind != "polygon")
        if not feature.shapes:
            found.skipped["empty feature"] += 1
        for polygons, drawn_m, top_z in _bodies(
            [each for each in feature.shapes if each.kind == "polygon"], found
        ):
            if polygons:
                properties = ({Z_KEY: top_z} if top_z else {}) | dict(entries(feature.properties))
                middle, areas_m2 = _measure(polygons)
                footprint = Footprint(feature.label, polygons, properties, drawn_m, middle, sum(areas_m2))
                (found.too_large if max(areas_m2) > LARGEST_BUILDING_M2 else found.buildings).append(
                    footprint
                )
    return found


def _measure(polygons: list[shapely.Polygon]) -> tuple[tuple[float, float], list[float]]:
    west, south, east, north = polygons[0].bounds
    lon, lat = (west + east) / 2, (south + north) / 2
    square_degree_m2 = METERS_PER_DEGREE**2 * math.cos(math.radians(lat))
    return (lon, lat), [polygon.area * square_degree_m2 for polygon in polygons]


def _bodies(
    shapes: list[Shape], found: Footprints
) -> Iterator[tuple[list[shapely.Polygon], float | None, float]]:
    """The polygons, drawn height and highest z of a 3D model, or of the parts that rise to each height."""
    tops = [_top_z(shape) for shape in shapes]
    if any(tops) and len(shapes) > 1 and (ground := _ground_of_model(shapes)):
        lowest = 0.0 if all(map(_is_above_ground, shapes)) else min(_z(shape).min() for shape in shapes)
        yield ground, float(max(tops) - lowest), max(tops)
        return
    parts: dict[float, list[tuple[Shape, float]]] = defaultdict(list)
    for shape, top in zip(shapes, tops, strict=True):
        parts[max(top, 0.0) if _is_above_ground(shape) else 0.0].append((shape, top))
    for drawn_m, own in parts.items():
        polygons = [polygon for shape, _ in own for polygon in _valid_polygons(shape.rings, found)]
        yield polygons, drawn_m or None, max(top for _, top in own)


def _z(shape: Shape) -> Floats:
    return np.asarray(np.nan_to_num(shape.rings[0][:, 2]))


def _top_z(shape: Shape) -> float:
    return 0.0 if math.isnan(shape.rings[0][0, 2]) else float(_z(shape).max())


def _is_above_ground(shape: Shape) -> bool:
    """Only KML says that its z counts from the ground. Elsewhere it most often counts from the sea."""
    return shape.members.get("altitudeMode") in ("relativeToGround", "relativeToSeaFloor")


def _ground_of_model(faces: list[Shape]) -> list[shapely.Polygon] | None:
    """What a body of walls and roofs covers. None if the shapes have no upright wall, and so are no model."""
    covered = [_valid_polygons(face.rings, Footprints()) for face in faces]
    areas = [sum(polygon.area for polygon in polygons) for polygons in covered]
    sliver = max(areas) * 1e-4  # a wall's area from above is not quite 0 after a change of coordinates
    if not any(
        area <= sliver and np.ptp(_z(face)) >= LEAST_WALL_M for face, area in zip(faces, areas, strict=True)
    ):
        return None
    roofs = [polygon for polygons in covered for polygon in polygons if polygon.area > sliver]
    return list(shapely.get_parts(shapely.union_all(roofs))) if roofs else None


def _valid_polygons(rings: Sequence[Floats], found: Footprints) -> list[shapely.Polygon]:
    parts, rings = [], [ring[:, :2] for ring in rings]
    if len(rings[0]) >= 3:
        polygon = shapely.Polygon(rings[0], [hole for hole in rings[1:] if len(hole) >= 3])
        if polygon.is_valid and all(len(ring) > 3 and (ring[0] == ring[-1]).all() for ring in rings):
            return [polygon]
        # This method fills where a ring overlaps itself; the default would leave a hole to fly through.
        repaired = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
        parts = [part for part in shapely.get_parts(repaired) if part.area > 0]
    if parts:
        found.repaired += 1
    else:
        found.skipped["flat outline"] += 1
    return parts
