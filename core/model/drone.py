"""The drone: its limits and its battery."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from core.model.base import Amount, Height, Positive, Value

AUTOPILOT_CLIMB_M_S, AUTOPILOT_DESCENT_M_S = 2.5, 1.5
"""What both PX4 and ArduPilot manage with their default settings."""


class Battery(Value):
    wh: Positive
    mass_kg: Positive
    """Of the drone with its battery, without a parcel."""
    hover_s: Positive
    """How long a full charge hovers, without a parcel."""
    payload_kg: Amount
    reserve: Annotated[float, Field(strict=True, ge=0, lt=1)] = 0.2
    """The share of the charge that a sortie must leave."""


class Drone(Value):
    speed_m_s: Positive = 15.0
    endurance_s: Positive = 1500.0
    max_pitch_deg: Annotated[float, Field(strict=True, gt=0, le=90)] = 45.0
    ceiling_m: Annotated[float, Field(strict=True, gt=0, le=20_000)] = 120.0
    clearance_m: Annotated[float, Field(strict=True, gt=0, le=20_000)] = 5.0
    cost_per_h: Amount = 60.0
    cruise_m: Height = 0.0
    climb_m_s: Positive | None = None
    descent_m_s: Positive | None = None
    drop_s: Amount = 0.0
    turnaround_s: Amount = 0.0
    battery: Battery | None = None

    @property
    def lowest_m(self) -> float:
        """The least height of a flight above the ground."""
        return max(self.clearance_m, self.cruise_m)

    @model_validator(mode="after")
    def _check_room(self) -> Self:
        for name, height_m in (("clearance", self.clearance_m), ("cruise height", self.cruise_m)):
            if self.ceiling_m < height_m:
                raise ValueError(f"the ceiling ({self.ceiling_m:g} m) is below the {name} ({height_m:g} m)")
        return self
