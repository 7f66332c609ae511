"""Sites, routes and flights as KML 2.2."""

import html
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from core.evaluation.distance_source import distance_statement
from core.files.exports.features import ABOVE_GROUND, ABOVE_SEA, Feature, Position, features, unplaced_notices
from core.files.exports.figures import data_credits
from core.files.exports.handover import Content, Handover, printable

FOLDERS = {
    "origin": "Origin",
    "port": "Ports",
    "center": "Centers",
    "air": "Air legs",
    "route": "Routes",
    "break": "Breaks",
    "rest": "Rests",
    "pad": "Pads",
    "customer": "Customers",
    "flight": "Flights",
}


def build(handover: Handover) -> Content:
    found = features(handover)
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    status = f"{handover.evaluation.status.upper()}: " if handover.warning else ""
    _add(document, "name", status + handover.title)
    # Viewers read a description as HTML, so it holds none of the user's text.
    lines = handover.warning, distance_statement(handover.project), data_credits(handover.project)
    _add(document, "description", " ".join(filter(None, lines)))
    for color in sorted({feature.color for feature in found}):
        _add_style(document, color)
    for kind, name in FOLDERS.items():
        if members := [feature for feature in found if feature.kind == kind]:
            folder = SubElement(document, "Folder")
            _add(folder, "name", name)
            folder.extend(_placemark(feature) for feature in members)
    indent(root)
    return Content(tostring(root, encoding="utf-8", xml_declaration=True), unplaced_notices(handover))


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = printable(text)


def _add_style(document: Element, color: str) -> None:
    style = SubElement(document, "Style", id=f"color-{color[1:]}")
    alpha_blue_green_red = f"ff{color[5:7]}{color[3:5]}{color[1:3]}".lower()
    _add(SubElement(style, "IconStyle"), "color", alpha_blue_green_red)
    line = SubElement(style, "LineStyle")
    _add(line, "color", alpha_blue_green_red)
    _add(line, "width", "3")
    # The usual balloon would read the name and the data as HTML.
    _add(SubElement(style, "BalloonStyle"), "text", "$[description]")


def _placemark(feature: Feature) -> Element:
    facts = {
        name: value if isinstance(value, str) else _number(round(value, 3))
        for name, value in feature.properties.items()
        if value is not None
    }
    lines = [feature.name, *(f"{name}: {text}" for name, text in facts.items())]
    placemark = Element("Placemark")
    _add(placemark, "name", feature.name)
    SubElement(placemark, "Snippet", maxLines="0")  # keeps the description out of the list of places
    _add(placemark, "description", "<br/>".join(map(html.escape, lines)))
    _add(placemark, "styleUrl", f"#color-{feature.color[1:]}")
    data = SubElement(placemark, "ExtendedData")
    for name, text in facts.items():
        _add(SubElement(data, "Data", name=name), "value", text)
    if feature.point:
        _add_geometry(placemark, "Point", [feature.point])
    if feature.lines:
        parent = SubElement(placemark, "MultiGeometry") if len(feature.lines) > 1 else placemark
        for line in feature.lines:
            _add_geometry(parent, "LineString", line)
    return placemark


def _add_geometry(parent: Element, tag: str, positions: list[Position]) -> None:
    geometry = SubElement(parent, tag)
    if len(positions[0]) > ABOVE_SEA:
        _add(geometry, "altitudeMode", "absolute")
        positions = [[*position[:2], position[ABOVE_SEA]] for position in positions]
    elif len(positions[0]) > ABOVE_GROUND:
        _add(geometry, "altitudeMode", "relativeToGround")
    elif tag == "LineString":
        _add(geometry, "tessellate", "1")  # follow the ground, rather than tunnel through the globe
    _add(geometry, "coordinates", " ".join(",".join(map(_number, position)) for position in positions))


def _number(value: float) -> str:
    return np.format_float_positional(value, trim="-")
