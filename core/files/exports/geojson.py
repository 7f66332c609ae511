"""Sites, routes and flights as GeoJSON (RFC 7946)."""

from typing import Any

from core.evaluation.distance_source import distance_statement
from core.files.exports.features import Feature, features, unplaced_notices
from core.files.exports.figures import data_credits
from core.files.exports.handover import Content, Handover
from core.files.json_text import format_json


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
    if feature.lines is None:
        geometry = {"type": "Point", "coordinates": feature.point}
    elif len(feature.lines) == 1:
        geometry = {"type": "LineString", "coordinates": feature.lines[0]}
    else:
        geometry = {"type": "MultiLineString", "coordinates": feature.lines}
    properties = {"kind": feature.kind, "name": feature.name, **feature.properties}
    properties["marker-color" if feature.lines is None else "stroke"] = feature.color
    if warning:  # most viewers show a feature's properties, but not the collection's
        properties["warning"] = warning
    return {"type": "Feature", "properties": properties, "geometry": geometry}
