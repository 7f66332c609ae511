"""Missions as QGroundControl `.plan` files."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from core.files.exports.handover import Content, Handover
from core.files.exports.missions.mission import DEGREE_DECIMALS, Frame, Item, Mission
from core.files.exports.missions.release import missions_content
from core.geometry.shapes import footprint
from core.model import Prism

PX4, MULTIROTOR, RELATIVE_ALTITUDE = 12, 2, 1
FLAT_ZONE_MARGIN_M = 0.05


def build(handover: Handover) -> Content:
    return missions_content(handover, ".plan", _text)


def _text(mission: Mission) -> str:
    plan = {
        "fileType": "Plan",
        "version": 1,
        "groundStation": "CBELog Planner",
        "mission": {
            "version": 2,
            "firmwareType": PX4,
            "vehicleType": MULTIROTOR,
            "globalPlanAltitudeMode": RELATIVE_ALTITUDE,
            "cruiseSpeed": mission.speed_m_s,
            "hoverSpeed": mission.speed_m_s,
            "plannedHomePosition": [mission.home.lat, mission.home.lon, 0],
            "items": [_item(number, item) for number, item in enumerate(mission.items, 1)],
        },
        "geoFence": {"version": 2, "circles": [], "polygons": list(_fences(mission))},
        "rallyPoints": {"version": 2, "points": []},
    }
    return json.dumps(plan, indent=2) + "\n"


def _item(number: int, item: Item) -> dict[str, Any]:
    altitude = {"Altitude": item.height_m, "AltitudeMode": RELATIVE_ALTITUDE, "AMSLAltAboveTerrain": None}
    return {
        "type": "SimpleItem",
        "doJumpId": number,
        "command": item.command,
        "frame": item.frame,
        "params": [*item.parameters, item.lat, item.lon, item.height_m],
        "autoContinue": True,
        **(altitude if item.frame is Frame.ABOVE_HOME else {}),
    }


def _fences(mission: Mission) -> Iterator[dict[str, Any]]:
    """Only no-fly zones: a fence has no height, and a drone may pass over a building."""
    for obstacle in mission.scene.obstacles:
        if isinstance(obstacle, Prism) and obstacle.height_m is None:
            for polygon in _without_holes(footprint(obstacle)):
                x, y = np.array(shapely.orient_polygons(polygon, exterior_cw=True).exterior.coords[:-1]).T
                lon, lat = mission.frame.to_globe(x, y)
                corners = np.column_stack([lat, lon]).round(DEGREE_DECIMALS).tolist()
                # QGroundControl's manual says version 2, but its loader takes only 1.
                yield {"version": 1, "inclusion": False, "polygon": corners}


def _without_holes(shape: shapely.Geometry) -> Iterator[shapely.Polygon]:
    """A fence has no holes either, and filling one could fence in a flight that lies inside it."""
    if not isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
        shape = shape.buffer(FLAT_ZONE_MARGIN_M, cap_style="square", join_style="mitre")
    for part in shapely.get_parts(shape):
        yield from shapely.constrained_delaunay_triangles(part).geoms if part.interiors else [part]
