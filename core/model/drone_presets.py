"""Drones whose makers publish enough to fill in the model."""

from dataclasses import dataclass

from core.model.drone import AUTOPILOT_CLIMB_M_S, AUTOPILOT_DESCENT_M_S, Battery, Drone


@dataclass(frozen=True)
class DronePreset:
    name: str
    source: str
    speed_m_s: float
    """The speed at which the maker measured its range or its time in the air."""
    climb_m_s: float
    descent_m_s: float
    battery: Battery

    def applied_to(self, drone: Drone) -> Drone:
        """The operator's own limits, times, price and reserve stay."""
        battery = self.battery.replace(reserve=drone.battery.reserve) if drone.battery else self.battery
        return drone.replace(
            speed_m_s=self.speed_m_s,
            climb_m_s=self.climb_m_s,
            descent_m_s=self.descent_m_s,
            endurance_s=battery.hover_s,
            battery=battery,
        )


PRESETS = (
    DronePreset(
        "DJI FlyCart 30, two batteries",
        "DJI's figures at dji.com/flycart-30/specs, as quoted by others.",
        speed_m_s=15,
        climb_m_s=5,
        descent_m_s=3,
        battery=Battery(wh=3968.8, mass_kg=65, hover_s=29 * 60, payload_kg=30),
    ),
    DronePreset(
        "DJI Matrice 400",
        "DJI's figures at enterprise.dji.com/matrice-400/specs, as quoted by others.",
        speed_m_s=10,
        climb_m_s=10,
        descent_m_s=8,
        battery=Battery(wh=977, mass_kg=9.74, hover_s=53 * 60, payload_kg=6),
    ),
    DronePreset(
        "DJI Matrice 350 RTK",
        "DJI's figures at enterprise.dji.com/matrice-350-rtk/specs, as quoted by others. Its time in "
        "slow flight stands in for the hover time, and the vertical speeds are the autopilots' usual ones.",
        speed_m_s=8,
        climb_m_s=AUTOPILOT_CLIMB_M_S,
        descent_m_s=AUTOPILOT_DESCENT_M_S,
        battery=Battery(wh=526.4, mass_kg=6.47, hover_s=55 * 60, payload_kg=2.73),
    ),
)
