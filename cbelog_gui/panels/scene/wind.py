"""The wind as a forecast gives it: a speed, and the bearing that it comes from."""

import math

from core.evaluation.wording import amount
from core.model import InputError, Scene

POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
FULL_CIRCLE_DEG = 360


def bearing_deg(scene: Scene) -> float:
    """Clockwise from north."""
    east, north = scene.wind
    return round(math.degrees(math.atan2(-east, -north)), 1) % FULL_CIRCLE_DEG


def velocity(speed_m_s: float, from_deg: float) -> tuple[float, float]:
    if speed_m_s < 0:
        raise InputError("must be at least 0")
    if not 0 <= from_deg <= FULL_CIRCLE_DEG:
        raise InputError("must be from 0 to 360")
    east, north = (round(-speed_m_s * part(math.radians(from_deg)), 6) + 0.0 for part in (math.sin, math.cos))
    return east, north


def summary(scene: Scene) -> str:
    point = POINTS[round(bearing_deg(scene) / FULL_CIRCLE_DEG * len(POINTS)) % len(POINTS)]
    return f"Wind {point} {amount(round(scene.wind_m_s, 1))} m/s"
