"""A delivery as each autopilot's mission items: out, down, release, and the same way back.

Neither uses "return to launch", which would fly straight home through the obstacles.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from core.files.exports.missions.autopilots import PX4, Autopilot
from core.files.exports.missions.corners import RADII_M
from core.files.exports.missions.course import Course
from core.files.exports.missions.items import (
    DEGREE_DECIMALS,
    EVERY_GRIPPER,
    GROUND_SPEED,
    METER_DECIMALS,
    NO_TIME_OF_DAY,
    RELEASE,
    THROTTLE_UNCHANGED,
    Command,
    Frame,
    Item,
    Mission,
)

RELEASE_S = 5.0
HOLD_S = 1.0
END_RADIUS_M = 1.0
DESCENT_MARGIN_M = 5.0
LEAST_HEIGHT_M = 0.02
"""ArduPilot counts in whole centimeters, and takes 0 for "keep the height"."""


def mission_for(course: Course, autopilot: Autopilot) -> Mission:
    above_sea_m = 0 if course.base_m is None else round(course.base_m + course.pad_z, METER_DECIMALS)
    home = replace(
        _at(course, Command.WAYPOINT, 0, Frame.ABOVE_HOME), frame=Frame.ABOVE_SEA, height_m=above_sea_m
    )
    return Mission(home, tuple(_for_px4(course) if autopilot is PX4 else _for_ardupilot(course)))


def _for_px4(course: Course) -> Iterator[Item]:
    """It allows one take-off, and lifts off again by itself for a waypoint after a landing."""
    # Some versions set home anew at each lift-off, which heights above the sea do not mind.
    frame = Frame.ABOVE_HOME if course.base_m is None else Frame.ABOVE_SEA
    last = len(course.points) - 1

    def at(command: Command, index: int, z: float | None = None) -> Item:
        radius_m = max(course.radii_m[index], RADII_M[-1]) if 0 < index < last else END_RADIUS_M
        parameters = (0, radius_m if command is Command.WAYPOINT else 0, 0, None)
        return replace(_at(course, command, index, frame, z), parameters=parameters)

    yield at(Command.TAKE_OFF, 0)
    yield _speed(course)
    yield from (at(Command.WAYPOINT, index) for index in range(1, last + 1))
    yield at(Command.LAND, last, course.customer_z)
    yield Item(Command.GRIPPER, Frame.NO_POSITION, (EVERY_GRIPPER, RELEASE, 0, 0))
    yield Item(Command.DELAY, Frame.NO_POSITION, (RELEASE_S, *[NO_TIME_OF_DAY] * 3))
    yield from (at(Command.WAYPOINT, index) for index in range(last, -1, -1))
    yield at(Command.LAND, 0, course.pad_z)


def _for_ardupilot(course: Course) -> Iterator[Item]:
    """It would disarm at a landing, so it sets the parcel down with its own command for that."""
    last, tight = len(course.points) - 1, course.tight_corners

    def waypoint(index: int, holds: bool = False) -> Item:
        item = _at(course, Command.WAYPOINT, index, Frame.ABOVE_HOME)
        height_m = item.height_m if abs(item.height_m) >= LEAST_HEIGHT_M else LEAST_HEIGHT_M
        # It has one radius for all corners, but does not round one at which it holds.
        return replace(
            item, parameters=(HOLD_S if holds or index in tight else 0, 0, 0, 0), height_m=height_m
        )

    descent_m = math.ceil(course.points[last, 2] - course.customer_z + DESCENT_MARGIN_M)
    yield _at(course, Command.TAKE_OFF, 0, Frame.ABOVE_HOME)
    yield waypoint(0)
    yield _speed(course)
    yield from (waypoint(index, holds=index == last) for index in range(1, last + 1))
    yield replace(waypoint(last), command=Command.PLACE_PAYLOAD, parameters=(descent_m, 0, 0, 0))
    yield waypoint(last)
    yield _speed(course)
    yield from (waypoint(index) for index in range(last - 1, -1, -1))
    yield _at(course, Command.LAND, 0, Frame.ABOVE_HOME, course.pad_z)


def _at(course: Course, command: Command, index: int, frame: Frame, z: float | None = None) -> Item:
    """At a point of the flight, or at `z` straight under it."""
    x, y, own_z = course.points[index].tolist()
    lon, lat = (round(degrees, DEGREE_DECIMALS) for degrees in course.frame.to_globe(x, y))
    shift_m = -course.pad_z if frame is Frame.ABOVE_HOME else course.base_m or 0
    return Item(
        command,
        frame,
        lat=lat,
        lon=lon,
        height_m=round((own_z if z is None else z) + shift_m, METER_DECIMALS),
    )


def _speed(course: Course) -> Item:
    parameters = (GROUND_SPEED, course.drone.speed_m_s, THROTTLE_UNCHANGED, 0)
    return Item(Command.CHANGE_SPEED, Frame.NO_POSITION, parameters)
