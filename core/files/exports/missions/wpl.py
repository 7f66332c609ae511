"""Missions in the plain-text format `QGC WPL 110`."""

from core.files.exports.handover import Content, Handover
from core.files.exports.missions.mission import Command, Frame, Item, Mission
from core.files.exports.missions.release import missions_content


def build(handover: Handover) -> Content:
    return missions_content(handover, ".waypoints", _text)


def _text(mission: Mission) -> str:
    # A scene has no height above the sea. The autopilot sets its own home when it is armed.
    home = Item(Command.WAYPOINT, Frame.ABOVE_SEA, lat=mission.home.lat, lon=mission.home.lon)
    return "QGC WPL 110\n" + "".join(_row(index, item) for index, item in enumerate((home, *mission.items)))


def _row(index: int, item: Item) -> str:
    current, auto_continue = int(index == 0), 1
    parameters = (f"{value or 0:.6f}" for value in item.parameters)
    position = (f"{item.lat:.8f}", f"{item.lon:.8f}", f"{item.height_m:.3f}")
    fields = (index, current, item.frame.value, item.command.value, *parameters, *position, auto_continue)
    return "\t".join(map(str, fields)) + "\n"
