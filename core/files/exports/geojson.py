"""Sites, routes and flights as GeoJSON (RFC 7946)."""

from typing import Any

from core.evaluation.distance_source import distance_statement
from core.files.exports.features import ABOVE_GROUND, ABOVE_SEA, Feature, features, unplaced_notices
from core.files.exports.figures import data_credits
from core.files.exports.handover import Content, Handover
from core.files.json_text import format_json

HEIGHT_NAMES = {ABOVE_GROUND: "above_ground_m", ABOVE_SEA: "above_sea_m"}


def build(handover: Handover) -> Content:
    collection = {
        "type": "FeatureCollection",
        "name": handover.title,
        "status": handover.evaluation.status,
        "distances": distance_statement(handover.project),
        **({"attribution": credits} if (credits := data_credits(handover.project)) else {}),
        **({"warning": handover.warning, "problems": handover.first_faults()} if handover.warning else {}),
        "features": [_feature(feature, handover.warning) for feature in features(handover)],
    }
    return Content(f"{format_json(collection)}\n".encode("utf-8", "replace"), unplaced_notices(handover))


def _feature(feature: Feature, warning: str) -> dict[str, Any]:
    geometry: dict[str, Any]
    lines = [[position[:2] for position in line] for line in feature.lines or ()]
    if feature.point:
        geometry = {"type": "Point", "coordinates": feature.point[:2]}
    elif len(lines) == 1:
        geometry = {"type": "LineString", "coordinates": lines[0]}
    else:
        geometry = {"type": "MultiLineString", "coordinates": lines}
    properties = {"kind": feature.kind, "name": feature.name, **feature.properties, **_heights(feature)}
    properties["marker-color" if feature.lines is None else "stroke"] = feature.color
    if warning:  # most viewers show a feature's properties, but not the collection's
        properties["warning"] = warning
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def _heights(feature: Feature) -> dict[str, float | list[float]]:
    """Not a third coordinate: RFC 7946 counts that from the ellipsoid, which is up to 106 m off sea level."""
    if feature.point:
        return {
            f"height_{name}": feature.point[at]
            for at, name in HEIGHT_NAMES.items()
            if at < len(feature.point)
        }
    positions = [position for line in feature.lines or () for position in line]
    known = {at: name for at, name in HEIGHT_NAMES.items() if at < len(positions[0])}
    return {f"heights_{name}": [position[at] for position in positions] for at, name in known.items()}
