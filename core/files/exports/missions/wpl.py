"""Missions in the plain-text format `QGC WPL 110`."""

import math

from core.files.exports.handover import Content, Handover
from core.files.exports.missions.autopilots import Autopilot
from core.files.exports.missions.items import Item, Mission
from core.files.exports.missions.release import MissionFormat, missions_content


def build(handover: Handover) -> Content:
    return missions_content(handover, MissionFormat(".waypoints", write, read, holds_fences=False))


def write(mission: Mission, _: Autopilot) -> str:
    rows = (_row(index, item) for index, item in enumerate((mission.home, *mission.items)))
    return "QGC WPL 110\n" + "".join(rows)


def _row(index: int, item: Item) -> str:
    current, auto_continue = int(index == 0), 1
    parameters = (f"{math.nan if value is None else value:.6f}" for value in item.parameters)
    position = (f"{item.lat:.8f}", f"{item.lon:.8f}", f"{item.height_m:.3f}")
    fields = (index, current, int(item.frame), int(item.command), *parameters, *position, auto_continue)
    return "\t".join(map(str, fields)) + "\n"


def read(text: str) -> Mission:
    home, *items = (_item(row.split()) for row in text.strip().splitlines()[1:])
    return Mission(home, tuple(items))


def _item(fields: list[str]) -> Item:
    _, _, frame, command, *numbers, lat, lon, height_m, _ = map(float, fields)
    parameters = tuple(None if math.isnan(value) else value for value in numbers)
    return Item(int(command), int(frame), parameters, lat, lon, height_m)
