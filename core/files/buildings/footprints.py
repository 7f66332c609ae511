"""The polygons of a GeoJSON file, as valid shapes in longitude and latitude."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from core.files.buildings.heights import Height, height_of
from core.geometry.arrays import Floats
from core.geometry.globe import middle_longitude
from core.model import InputError
from core.model.base import MAX_OBSTACLES

_OTHER_SHAPES = {"Point": "point", "MultiPoint": "point", "LineString": "line", "MultiLineString": "line"}
_CRS_EXAMPLE = "such as EPSG:25833"


class UnknownCrsError(InputError):
    """The file can be read once its coordinate system is given."""


@dataclass
class Footprints:
    polygons: list[shapely.Polygon] = field(default_factory=list)
    owners: list[int] = field(default_factory=list)
    """For each polygon, its building's place in `heights`."""
    heights: list[Height] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    repaired: int = 0
    crs_name: str | None = None


def read_footprints(data: Any, source: str, crs: str | None) -> Footprints:
    found = Footprints()
    outlines: list[tuple[int, list[Floats]]] = []
    features = _features(data, source)
    for index, feature in enumerate(features):
        try:
            is_feature = "geometry" in feature or feature.get("type") == "Feature"
            geometry = feature.get("geometry") if is_feature else feature
            outlines += [(index, rings) for rings in _polygons(geometry, found.skipped)]
        except (AttributeError, LookupError, TypeError, ValueError, OverflowError):
            raise InputError(
                f"{source}, feature {index + 1}: this is not a GeoJSON geometry with numeric coordinates."
            ) from None
    if len(outlines) > MAX_OBSTACLES:
        raise InputError(
            f"{source} has {len(outlines):,} polygons; the limit is {MAX_OBSTACLES:,} in a scene."
        )
    if not outlines:
        return found
    rings = [ring for _, each in outlines for ring in each]
    points, found.crs_name = _on_globe(np.concatenate(rings), crs or _declared_crs(data), source)
    placed = iter(np.split(points, np.cumsum([len(ring) for ring in rings])))
    buildings: dict[int, int] = {}
    for index, each in outlines:
        for polygon in _valid_polygons([next(placed) for _ in each], found):
            if index not in buildings:
                buildings[index] = len(buildings)
                found.heights.append(height_of(features[index].get("properties")))
            found.polygons.append(polygon)
            found.owners.append(buildings[index])
    return found


def _features(data: Any, source: str) -> list[Any]:
    if isinstance(data, dict) and data.keys() & {"geometry", "geometries", "coordinates"}:
        return [data]
    features = data.get("features") if isinstance(data, dict) else data
    if not isinstance(features, list):
        raise InputError(f'{source} is not GeoJSON: it has no list of "features".')
    return features


def _polygons(geometry: Any, skipped: Counter[str]) -> Iterator[list[Floats]]:
    """The rings of each polygon, its outline first."""
    if geometry is None:
        skipped["empty feature"] += 1
        return
    kind = geometry["type"].strip().casefold()
    if kind == "geometrycollection":
        for part in geometry["geometries"]:
            yield from _polygons(part, skipped)
    elif kind in ("polygon", "multipolygon"):
        parts = geometry["coordinates"] if kind == "multipolygon" else [geometry["coordinates"]]
        for rings in parts or [[]]:
            if rings and rings[0]:
                yield [_ring(ring) for ring in rings if ring]
            else:
                skipped["empty feature"] += 1
    else:
        skipped[next((v for k, v in _OTHER_SHAPES.items() if k.casefold() == kind), "other shape")] += 1


def _ring(points: Any) -> Floats:
    ring = np.array([point[:2] for point in points], dtype=float)
    if ring.shape != (len(points), 2) or not np.isfinite(ring).all():
        raise ValueError
    return ring


def _declared_crs(data: Any) -> str | None:
    crs = data.get("crs") if isinstance(data, dict) else None
    if isinstance(crs, dict) and isinstance(properties := crs.get("properties"), dict):
        crs = f"EPSG:{properties['code']}" if "code" in properties else properties.get("name")
    return str(crs) if crs else None


def _on_globe(points: Floats, crs: str | None, source: str) -> tuple[Floats, str | None]:
    """Longitudes run on past 180 rather than jump, so that a building on the date line stays whole."""
    name, first = None, f"{points[0, 0]:.10g}, {points[0, 1]:.10g}"
    if crs:
        import pyproj

        try:
            system = pyproj.CRS.from_user_input(crs)
            if not (system.is_geographic or system.is_projected):
                raise UnknownCrsError(f'"{crs}" is not a coordinate system for maps, {_CRS_EXAMPLE}.')
            transformer = pyproj.Transformer.from_crs(system, "OGC:CRS84", always_xy=True)
        except (pyproj.exceptions.ProjError, UnicodeError):
            raise UnknownCrsError(f'"{crs}" is not a known coordinate system, {_CRS_EXAMPLE}.') from None
        points, name = np.column_stack(transformer.transform(points[:, 0], points[:, 1])), system.name
    if not (np.abs(points) <= (360, 90)).all():
        if (np.abs(points) <= (90, 180)).all():
            raise InputError(
                f"{source}: longitude and latitude look swapped in {first}. GeoJSON has longitude first."
            )
        expected = f"valid in {name}" if name else "longitudes and latitudes"
        raise UnknownCrsError(
            f"{source}: not all positions are {expected} (the first is {first}). "
            f"Give the file's coordinate system, {_CRS_EXAMPLE}."
        )
    points[:, 0] -= 360 * np.round((points[:, 0] - middle_longitude(points[:, 0])) / 360)
    return points, name


def _valid_polygons(rings: list[Floats], found: Footprints) -> list[shapely.Polygon]:
    parts = []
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
