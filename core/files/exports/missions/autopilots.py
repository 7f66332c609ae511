"""The autopilots that missions are written for, with the defaults in their sources."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Autopilot:
    name: str
    firmware_type: int
    """MAVLink's number for it."""
    climb_m_s: float
    descent_m_s: float
    touchdown_m_s: float
    acceleration_m_s2: float
    most_fence_corners: int
    """In all, on older versions."""
    climb_setting: str
    descent_setting: str


PX4 = Autopilot("PX4", 12, 3.0, 1.5, 0.7, 3.0, 64, "MPC_Z_V_AUTO_UP", "MPC_Z_V_AUTO_DN")
ARDUPILOT = Autopilot("ArduPilot", 3, 2.5, 1.5, 0.5, 2.5, 70, "WPNAV_SPEED_UP", "WPNAV_SPEED_DN")
AUTOPILOTS = {"px4": PX4, "ardupilot": ARDUPILOT}
