"""The air leg's prices: by distance, or by the rate cards of services."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field, field_validator

from core.model.base import Amount, Flag, Id, Positive, Value
from core.model.load import Load

MAX_WEIGHT_BREAKS = 32
USUAL_BREAKS_KG = (0.0, 45.0, 100.0, 300.0, 500.0, 1000.0)


class Air(Value):
    speed_kmh: Positive = 800.0
    cost_per_km: Amount = 0.0
    cost_per_tkm: Amount = 2.5
    co2_g_per_tkm: Amount = 531.0
    kg_per_m3: Amount = 1000 / 6


class Service(Value):
    """A flight that can be booked to a port."""

    id: Id
    port: Id
    rates: Annotated[tuple[tuple[Amount, Amount], ...], Field(max_length=MAX_WEIGHT_BREAKS)]
    """Weight breaks: from how many kg, and the price of each."""
    minimum: Amount = 0.0
    surcharge_per_kg: Amount = 0.0
    departure_h: Amount = 0.0
    flight_h: Amount | None = None
    capacity_t: Amount | None = None
    co2_g_per_tkm: Amount | None = None
    in_use: Flag = True

    @property
    def room(self) -> Load:
        return Load.room(self.capacity_t)

    @field_validator("rates")
    @classmethod
    def _check_rates(cls, rates: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        if not rates or rates[0][0] != 0:
            raise ValueError("the first weight break must be from 0 kg")
        weights = [from_kg for from_kg, _ in rates]
        if repeated := [kg for kg in weights if weights.count(kg) > 1]:
            raise ValueError(f"two weight breaks are from {repeated[0]:g} kg")
        return rates


def break_name(from_kg: float) -> str:
    """As on a rate card: N is the normal rate, below the first weight break."""
    return f"+{from_kg:.15g}" if from_kg else "N"


def card_breaks(services: Iterable[Service]) -> list[float]:
    """The columns of a rate card that holds them all."""
    return sorted({*USUAL_BREAKS_KG, *(from_kg for service in services for from_kg, _ in service.rates)})
