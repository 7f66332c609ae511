"""The placemarks of a KML file."""

import html
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from core.files.features.records import Feature, FeatureFile, Shape, ShapeKind, positions
from core.geometry.arrays import Floats
from core.model import InputError

_CONTAINERS = ("kml", "Document", "Folder")
_KINDS: dict[str, ShapeKind] = {
    "Polygon": "polygon", "LineString": "line", "Point": "point", "Model": "3D model", "Track": "other shape",
}  # fmt: skip
_CELL = r"<t[dh][^>]*>\s*(?:<b>)?([^<]*)(?:</b>)?\s*</t[dh]>\s*"
_TABLE_ROW = re.compile(rf"<tr[^>]*>\s*{_CELL}{_CELL}</tr>", re.IGNORECASE)


def read_kml(text: str, source: str) -> FeatureFile:
    root, found = _parsed(text, source), FeatureFile("KML", [])
    if root.tag not in (*_CONTAINERS, "Placemark"):
        kind = {"osm": "OpenStreetMap XML", "CityModel": "CityGML", "FeatureCollection": "GML", "gpx": "GPX"}
        raise InputError(
            f"{source} is {kind.get(root.tag, 'XML, but not KML')}, which is not read. Export it as GeoJSON."
        )
    for number, (placemark, folders) in enumerate(_placemarks(root), 1):
        try:
            found.features.append(Feature(number, list(_shapes(placemark)), _properties(placemark), folders))
        except (ValueError, TypeError):
            raise InputError(
                f"{source}, placemark {number}: its coordinates are not numbers, as in 13.4,52.5,30."
            ) from None
    titles = (each.findtext(tag) for each in root.iter("Document") for tag in ("name", "description"))
    found.titles = [title for title in titles if title]
    links = (each.findtext(".//href", "") for each in root.iter("NetworkLink"))
    if any("://" in link for link in links):
        found.notices.append("The file links to others on the web, which were not fetched.")
    return found


def _parsed(text: str, source: str) -> Element:
    """With no regard to namespaces, since GIS programs use prefixes that they never declare."""

    def refuse_entity(*_: Any) -> None:
        raise InputError(f"{source} declares XML entities, which KML has no use for.")

    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag.rpartition(":")[2], attributes)
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    try:
        parser.Parse(re.sub(r"^(\s*)<\?xml[^>]*>", r"\1", text).encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(f"{source}, line {error.lineno}: this is not valid KML ({cause}).") from None
    return builder.close()


def _placemarks(root: Element) -> Iterator[tuple[Element, tuple[str, ...]]]:
    waiting: list[tuple[Element, tuple[str, ...]]] = [(root, ())]
    while waiting:
        element, folders = waiting.pop()
        if element.tag == "Placemark":
            yield element, folders
        elif element.tag in _CONTAINERS:
            name = element.findtext("name", "").strip() if element.tag == "Folder" else ""
            waiting += [(child, (*folders, name) if name else folders) for child in reversed(element)]


def _shapes(placemark: Element) -> Iterator[Shape]:
    bounding = {ring for polygon in placemark.iter("Polygon") for ring in polygon.iter("LinearRing")}
    for element in placemark.iter():
        kind = (
            "polygon" if element.tag == "LinearRing" and element not in bounding else _KINDS.get(element.tag)
        )
        if kind is None:
            continue
        holders = [element]
        if element.tag == "Polygon":
            holders = [*element.iter("outerBoundaryIs"), *element.iter("innerBoundaryIs")]
        texts = [each.text or "" for holder in holders for each in holder.iter("coordinates")]
        rings = [_coordinates(text) for text in texts if text.strip()]
        members = {
            tag: text.strip() for tag in ("altitudeMode", "extrude") if (text := element.findtext(tag))
        }
        if rings or kind in ("3D model", "other shape"):
            yield Shape(kind, rings, members)


def _coordinates(text: str) -> Floats:
    points = [point.strip(",").split(",") for point in re.sub(r"\s*,\s*", ",", text).split()]
    if max(map(len, points)) > 3:  # decimal commas, or no spaces between the points
        raise ValueError
    return positions(points)


def _properties(placemark: Element) -> dict[str, str]:
    """ArcGIS writes them as a table in the description."""
    description = placemark.findtext("description", "")
    pairs = [(html.unescape(key), html.unescape(value)) for key, value in _TABLE_ROW.findall(description)]
    pairs += [("name", placemark.findtext("name", "")), ("description", "" if pairs else description)]
    pairs += [(each.get("name", ""), each.findtext("value", "")) for each in placemark.iter("Data")]
    pairs += [(each.get("name", ""), each.text or "") for each in placemark.iter("SimpleData")]
    return {key.strip(): value.strip() for key, value in pairs if key.strip() and value.strip()}
