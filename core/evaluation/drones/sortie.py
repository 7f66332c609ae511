"""A drone's time and range (8, 14). A sortie is the flight out and the same way back."""

from typing import TypeVar

from core.geometry.arrays import Floats
from core.model import Drone

Meters = TypeVar("Meters", float, Floats)


def flight_s(drone: Drone, length_m: Meters) -> Meters:
    """One way."""
    return length_m / drone.speed_m_s


def sortie_s(drone: Drone, length_m: float) -> float:
    return 2 * flight_s(drone, length_m)


def range_m(drone: Drone) -> float:
    """The longest flight whose sortie fits the endurance."""
    return drone.speed_m_s * drone.endurance_s / 2
