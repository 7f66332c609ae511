"""Missions as QGroundControl `.plan` files."""

import json
from collections.abc import Iterator
from typing import Any

from core.files.exports.handover import Content, Handover
from core.files.exports.missions.autopilots import Autopilot
from core.files.exports.missions.items import Command, Frame, Item, Mission
from core.files.exports.missions.release import MissionFormat, missions_content

MULTIROTOR = 2
ALTITUDE_MODES: dict[int, int] = {Frame.ABOVE_HOME: 1, Frame.ABOVE_SEA: 2}


def build(handover: Handover) -> Content:
    return missions_content(handover, MissionFormat(".plan", write, read, holds_fences=True))


def write(mission: Mission, autopilot: Autopilot) -> str:
    speed_m_s = next(item.parameters[1] for item in mission.items if item.command == Command.CHANGE_SPEED)
    # QGroundControl's manual gives a fence version 2, but its loader takes only 1.
    fences = [{"version": 1, "inclusion": False, "polygon": fence} for fence in mission.fences]
    plan = {
        "fileType": "Plan",
        "version": 1,
        "groundStation": "CBELog Planner",
        "mission": {
            "version": 2,
            "firmwareType": autopilot.firmware_type,
            "vehicleType": MULTIROTOR,
            "globalPlanAltitudeMode": ALTITUDE_MODES[mission.items[0].frame],
            "cruiseSpeed": speed_m_s,
            "hoverSpeed": speed_m_s,
            "plannedHomePosition": [mission.home.lat, mission.home.lon, mission.home.height_m],
            "items": [_entry(number, item) for number, item in enumerate(mission.items, 1)],
        },
        "geoFence": {"version": 2, "circles": [], "polygons": fences},
        "rallyPoints": {"version": 2, "points": []},
    }
    return json.dumps(plan, indent=2) + "\n"


def _entry(number: int, item: Item) -> dict[str, Any]:
    mode = ALTITUDE_MODES.get(item.frame)
    return {
        "type": "SimpleItem",
        "doJumpId": number,
        "command": item.command,
        "frame": item.frame,
        "params": [*item.parameters, item.lat, item.lon, item.height_m],
        "autoContinue": True,
        **({"Altitude": item.height_m, "AltitudeMode": mode, "AMSLAltAboveTerrain": None} if mode else {}),
    }


def read(text: str) -> Mission:
    plan = json.loads(text)
    lat, lon, height_m = plan["mission"]["plannedHomePosition"]
    fences = (each["polygon"] for each in plan["geoFence"]["polygons"] if not each["inclusion"])
    return Mission(
        Item(Command.WAYPOINT, Frame.ABOVE_SEA, lat=lat, lon=lon, height_m=height_m),
        tuple(_items(plan["mission"]["items"])),
        tuple(tuple(map(tuple, fence)) for fence in fences),
    )


def _items(entries: list[dict[str, Any]]) -> Iterator[Item]:
    for entry in entries:
        if entry["type"] == "SimpleItem":
            lat, lon, height_m = (value or 0 for value in entry["params"][4:])
            yield Item(entry["command"], entry["frame"], tuple(entry["params"][:4]), lat, lon, height_m)
        else:  # a survey, which lists the simple items that it stands for
            yield from _items(entry["TransectStyleComplexItem"]["Items"])
