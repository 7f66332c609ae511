"""GeoJSON, and the JSON of airspace zones: ED-318 adds members to GeoJSON, and ED-269 wraps its shapes."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from core.files.features.records import Feature, FeatureFile, Shape, positions
from core.files.json_text import parse_json
from core.model import InputError

_MALFORMED = (AttributeError, LookupError, TypeError, ValueError, OverflowError)
_STANDARD_MEMBERS = ("type", "coordinates", "geometries", "bbox", "center", "horizontalProjection")
_LISTS = ("features", "uaszonelist")
_RECORD_SEPARATOR = "\x1e"


def read_geojson(text: str, source: str) -> FeatureFile:
    data = _parsed(text, source)
    found = FeatureFile("GeoJSON", [])
    for number, entry in enumerate(_entries(data, source), 1):
        try:
            if isinstance(entry.get("geometry"), list) and "properties" not in entry:
                found.format = "ED-269"
            found.features.append(_feature(number, entry))
        except _MALFORMED:
            raise InputError(
                f"{source}, feature {number}: this is not a GeoJSON geometry with numeric coordinates."
            ) from None
    if isinstance(data, dict):
        found.crs = _declared_crs(data.get("crs"))
        titles = (data.get(key) for key in ("name", "title", "description"))
        found.titles = [title for title in titles if isinstance(title, str) and "geometry" not in data]
    return found


def _parsed(text: str, source: str) -> Any:
    lines = text.replace(_RECORD_SEPARATOR, "").strip().split("\n")
    if len(lines) > 1 and re.fullmatch(r'\{.*"geometry".*\}\s*', lines[0]):  # one feature on each line
        text = f"[{','.join(line + chr(10) for line in lines if line.strip())}]"
    return parse_json(text.lstrip(_RECORD_SEPARATOR).encode("utf-8", "replace"), source)


def _entries(data: Any, source: str) -> list[Any]:
    if isinstance(data, dict):
        if data.get("type") == "Topology" or data.keys() & {"geometryType", "spatialReference"}:
            kind = "TopoJSON" if "arcs" in data else "Esri JSON"
            raise InputError(f"{source} is {kind}, which is not read. Export it as GeoJSON.")
        if data.keys() & {"geometry", "geometries", "coordinates"}:
            return [data]
        data = next((value for key, value in data.items() if key.casefold() in _LISTS), None)
    if not isinstance(data, list):
        raise InputError(f'{source} is not GeoJSON: it has no list of "features".')
    return data


def _feature(number: int, entry: dict[str, Any]) -> Feature:
    if "geometry" not in entry and entry.get("type") != "Feature":
        return Feature(number, list(_shapes(entry, {})), {})
    geometry = entry.get("geometry")
    beside = {key: value for key, value in entry.items() if key != "geometry"}  # as ED-269 has them
    properties = entry.get("properties", {} if entry.get("type") == "Feature" else beside)
    parts = geometry if isinstance(geometry, list) else [geometry]
    shapes = [shape for part in parts for shape in _shapes(part, {})]
    return Feature(number, shapes, properties if isinstance(properties, dict) else {})


def _shapes(geometry: Any, inherited: Mapping[str, Any]) -> Iterator[Shape]:
    if geometry is None:
        return
    members = {**inherited, **{key: geometry[key] for key in geometry.keys() - _STANDARD_MEMBERS}}
    if "horizontalProjection" in geometry:
        yield from _shapes(geometry["horizontalProjection"], members)
        return
    kind = geometry["type"].strip().casefold()
    single = kind.removeprefix("multi")
    if kind == "geometrycollection":
        for part in geometry["geometries"]:
            yield from _shapes(part, members)
    elif kind == "circle":
        yield Shape("point", [positions([geometry.get("center") or geometry["coordinates"]])], members)
    elif single not in ("polygon", "linestring", "point"):
        yield Shape("other shape", (), members)
    else:
        parts = [geometry["coordinates"]] if kind == single else geometry["coordinates"]
        for part in filter(None, parts or ()):
            if single == "point":
                yield Shape("point", [positions([part])], members)
            elif single == "linestring":
                yield Shape("line", [positions(part)], members)
            elif part[0]:
                yield Shape("polygon", [positions(ring) for ring in part if ring], members)


def _declared_crs(crs: Any) -> str | None:
    if isinstance(crs, dict) and isinstance(properties := crs.get("properties"), dict):
        crs = f"EPSG:{properties['code']}" if "code" in properties else properties.get("name", crs)
    return str(crs) if crs else None
