"""What a route costs, emits and pleases. Numbers in brackets are the paper's equations."""

from typing import TypeVar

from core.geometry.arrays import Floats
from core.model import TOLERANCE, Center, Truck

Quantity = TypeVar("Quantity", float, Floats)


def truck_cost(truck: Truck, km: Quantity, hours: Quantity) -> Quantity:
    """L1 (3), for one route."""
    return truck.fixed_cost + km * truck.cost_per_km + hours * truck.cost_per_h


def truck_co2_kg(truck: Truck, km: Quantity, tonne_km: Quantity) -> Quantity:
    """L2 (4), for one route."""
    return (tonne_km * truck.co2_g_per_tkm + km * truck.co2_g_per_km) / 1000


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
