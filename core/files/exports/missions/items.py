"""What a mission file holds, whatever its format: MAVLink mission items and fences."""

from dataclasses import dataclass
from enum import IntEnum

DEGREE_DECIMALS, METER_DECIMALS = 8, 3
GROUND_SPEED, THROTTLE_UNCHANGED = 1, -1
EVERY_GRIPPER, RELEASE = 0, 0
NO_TIME_OF_DAY = -1

Fence = tuple[tuple[float, float], ...]
"""Corners as latitude and longitude, clockwise."""


class Command(IntEnum):
    WAYPOINT = 16
    RETURN_TO_LAUNCH = 20
    LAND = 21
    TAKE_OFF = 22
    DELAY = 93
    PLACE_PAYLOAD = 94
    CHANGE_SPEED = 178
    GRIPPER = 211


class Frame(IntEnum):
    ABOVE_SEA = 0
    NO_POSITION = 2
    ABOVE_HOME = 3


@dataclass(frozen=True)
class Item:
    command: int
    frame: int
    parameters: tuple[float | None, ...] = (0, 0, 0, 0)
    """Four. With a position, the last is the heading. None leaves a value to the autopilot."""
    lat: float = 0
    lon: float = 0
    height_m: float = 0

    @property
    def has_position(self) -> bool:
        return self.command in (Command.WAYPOINT, Command.LAND, Command.TAKE_OFF, Command.PLACE_PAYLOAD)


@dataclass(frozen=True)
class Mission:
    home: Item
    """Its height is above sea level, or 0 where that is not known."""
    items: tuple[Item, ...]
    fences: tuple[Fence, ...] = ()
    """Around where the drone may not go."""
