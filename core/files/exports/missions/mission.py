"""A flight as MAVLink mission items: out, land, release, and the same way back."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from core.geometry.anchoring import SceneFrame
from core.geometry.shapes import surface_height
from core.model import Flight, Point3, Scene

DEGREE_DECIMALS, METER_DECIMALS = 8, 3
GROUND_SPEED, THROTTLE_UNCHANGED = 1, -1
EVERY_GRIPPER, RELEASE = 0, 0


class Command(IntEnum):
    WAYPOINT = 16
    LAND = 21
    TAKE_OFF = 22
    CHANGE_SPEED = 178
    GRIPPER = 211


class Frame(IntEnum):
    ABOVE_SEA = 0
    NO_POSITION = 2
    ABOVE_HOME = 3


@dataclass(frozen=True)
class Item:
    command: Command
    frame: Frame
    parameters: tuple[float, float, float, float | None] = (0, 0, 0, None)
    """The last is the heading for an item with a position; None leaves it to the autopilot."""
    lat: float = 0
    lon: float = 0
    height_m: float = 0


@dataclass(frozen=True)
class Mission:
    scene: Scene
    frame: SceneFrame
    speed_m_s: float
    items: tuple[Item, ...]

    @property
    def home(self) -> Item:
        return self.items[0]


def mission_for(scene: Scene, frame: SceneFrame, flight: Flight, speed_m_s: float) -> Mission:
    home_m = surface_height(scene, *flight.points[0][:2])

    def at(command: Command, x: float, y: float, z: float) -> Item:
        lon, lat = (round(degrees, DEGREE_DECIMALS) for degrees in frame.to_globe(x, y))
        return Item(command, Frame.ABOVE_HOME, lat=lat, lon=lon, height_m=round(z - home_m, METER_DECIMALS))

    def one_way(points: Sequence[Point3]) -> list[Item]:
        x, y, _ = points[-1]
        return [
            at(Command.TAKE_OFF, *points[0]),
            Item(Command.CHANGE_SPEED, Frame.NO_POSITION, (GROUND_SPEED, speed_m_s, THROTTLE_UNCHANGED, 0)),
            *(at(Command.WAYPOINT, *point) for point in points),
            at(Command.LAND, x, y, surface_height(scene, x, y)),
        ]

    release = Item(Command.GRIPPER, Frame.NO_POSITION, (EVERY_GRIPPER, RELEASE, 0, 0))
    # "Return to launch" would fly straight home, through the obstacles.
    return Mission(scene, frame, speed_m_s, (*one_way(flight.points), release, *one_way(flight.points[::-1])))
