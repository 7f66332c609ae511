"""The terms of one consignment and one delivery. Numbers in brackets are the paper's equations."""

import functools
from typing import TypeVar

from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.model import Air, Center, Port, Project
from core.model.base import MAX_PORTS

TOLERANCE = 1e-6  # tonnes and hours

Tonnes = TypeVar("Tonnes", float, Floats)


def air_km(project: Project, port: Port) -> float:
    if project.origin is None:
        return 0.0
    return _flown_km((project.origin.lon, project.origin.lat), (port.lon, port.lat))


@functools.lru_cache(MAX_PORTS)
def _flown_km(start: tuple[float, float], end: tuple[float, float]) -> float:
    return float(great_circle_km(start, end))


def air_cost(air: Air, km: float, tonnes: Tonnes) -> Tonnes:
    """A1 (1), for one center's goods."""
    return km * (air.cost_per_km + air.cost_per_tkm * tonnes)


def air_co2_kg(air: Air, km: float, tonnes: Tonnes) -> Tonnes:
    """A2 (2), for one center's goods."""
    return km * tonnes * air.co2_g_per_tkm / 1000


def ready_h(project: Project, port: Port) -> float:
    """When a port's trucks can first leave (7)."""
    return air_km(project, port) / project.air.speed_kmh + port.handling_h


def satisfaction(center: Center, delivery_h: float) -> float:
    """L3 (5): 1 inside the expected window, 0 outside the acceptable one, and linear between."""
    if center.acceptable_h is None or center.expected_h is None:
        return 1.0
    (opens, closes), (start, end) = center.acceptable_h, center.expected_h
    if start - TOLERANCE <= delivery_h <= end + TOLERANCE:
        return 1.0
    if not opens < delivery_h < closes:
        return 0.0
    if delivery_h < start:
        return (delivery_h - opens) / (start - opens)
    return (closes - delivery_h) / (closes - end)
