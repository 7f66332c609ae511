"""What an autopilot would reject in a mission, or fly otherwise than it is meant.

The rules are from PX4's FeasibilityChecker.cpp and ArduPilot's AP_Mission.cpp and mode_auto.cpp.
"""

from collections.abc import Iterator, Sequence

import shapely

from core.files.exports.missions.autopilots import PX4, Autopilot
from core.files.exports.missions.items import RELEASE, Command, Frame, Item, Mission

ARDUPILOT_STEP_M, ARDUPILOT_MOST_DESCENT_M = 0.01, 655.0
NAVIGATION_COMMANDS = range(16, 96)


def objections(mission: Mission, autopilot: Autopilot) -> list[str]:
    own_rules = _px4_rules if autopilot is PX4 else _ardupilot_rules
    found = [
        f"item {index + 1} {cause}"
        for index, item in enumerate(mission.items)
        for rules in (_shared_rules, own_rules)
        for cause in rules(mission, item, mission.items[:index], mission.items[index + 1 :])
    ]
    return [*found, *_fence_rules(mission)] if mission.items else ["it has no items"]


def _shared_rules(
    mission: Mission, item: Item, before: Sequence[Item], after: Sequence[Item]
) -> Iterator[str]:
    if item.command == Command.RETURN_TO_LAUNCH:
        yield "returns to launch, in a straight line through any obstacle"
    if item.has_position and not (abs(item.lat) <= 90 and abs(item.lon) <= 180):
        yield "is not on the globe"
    if item.has_position and item.frame == Frame.NO_POSITION:
        yield "has a position, but a frame without one"
    if item.command == Command.TAKE_OFF and _above_home_m(mission, item) <= 0:
        yield "takes off to a height that is not above home"
    if item.command == Command.LAND and not before:
        yield "starts the mission with a landing"
    if item.command == Command.CHANGE_SPEED and not (item.parameters[1] or 0) > 0:
        yield "sets no speed"


def _px4_rules(mission: Mission, item: Item, before: Sequence[Item], after: Sequence[Item]) -> Iterator[str]:
    if item.command == Command.TAKE_OFF and any(each.has_position for each in before):
        yield "is a take-off after an item with a position"
    if item.command == Command.PLACE_PAYLOAD:
        yield "places a payload, a command that PX4 does not have"
    if item.has_position and item.parameters[3] == 0:
        yield "has a heading of 0, which turns the drone to the north"
    releases = item.command == Command.GRIPPER and item.parameters[1] == RELEASE
    if releases and after and after[0].command != Command.DELAY:
        yield "opens the gripper with no delay after it, so the drone may leave with the parcel"


def _ardupilot_rules(
    mission: Mission, item: Item, before: Sequence[Item], after: Sequence[Item]
) -> Iterator[str]:
    is_first = item.command in NAVIGATION_COMMANDS and not any(each.has_position for each in before)
    if is_first and item.command not in (Command.TAKE_OFF, Command.DELAY):
        yield "is not a take-off, which a mission must start with"
    if item.command == Command.LAND and after:
        yield "is a landing before the end, at which the drone disarms"
    if item.command == Command.CHANGE_SPEED and before and before[-1].command == Command.TAKE_OFF:
        yield "changes the speed straight after the take-off, which older versions drop"
    if item.command == Command.WAYPOINT and abs(item.height_m) < ARDUPILOT_STEP_M:
        yield 'has a height of 0, which means "keep the height"'
    may_be_open = item.command in (Command.WAYPOINT, Command.TAKE_OFF, Command.LAND)
    if None in item.parameters[: 3 if may_be_open else 4]:
        yield "has a parameter that is not a number"
    if (
        item.command == Command.PLACE_PAYLOAD
        and not 0 < (item.parameters[0] or 0) <= ARDUPILOT_MOST_DESCENT_M
    ):
        yield f"needs a limit on its descent, of at most {ARDUPILOT_MOST_DESCENT_M:g} m"


def _above_home_m(mission: Mission, item: Item) -> float:
    return item.height_m - (mission.home.height_m if item.frame == Frame.ABOVE_SEA else 0)


def _fence_rules(mission: Mission) -> Iterator[str]:
    places = [(item.lat, item.lon) for item in (mission.home, *mission.items) if item.has_position]
    for number, fence in enumerate(mission.fences, 1):
        if len(fence) < 3:
            yield f"fence {number} has fewer than three corners"
        elif shapely.Polygon(_beside(fence, mission.home)).intersects(
            shapely.LineString(_beside([*places, places[-1]], mission.home))
        ):
            yield f"the flight enters fence {number}"


def _beside(places: Sequence[tuple[float, float]], home: Item) -> list[tuple[float, float]]:
    """With longitudes from home, which do not jump at the date line."""
    return [(lat, (lon - home.lon + 180) % 360 - 180) for lat, lon in places]
