"""Places and vehicles. Defaults are the values that a new project starts with."""

from typing import Self

from pydantic import model_validator

from core.model.base import Amount, Count, Flag, Id, Number, Positive, Value
from core.model.hours import Driver, OpeningHours, TimeZone
from core.model.load import Load

Window = tuple[Number, Number]


class Origin(Value):
    name: str = ""
    lon: Number
    lat: Number


class Site(Value):
    id: Id
    name: str = ""
    lon: Number
    lat: Number
    open: OpeningHours | None = None
    """None is always."""
    time_zone: TimeZone | None = None
    """The clock that `open` is read on. None is the departure's."""
    town_middle: str = ""
    """The town at whose middle it stands for want of its own position."""

    @property
    def label(self) -> str:
        return self.name or self.id


class Port(Site):
    capacity_t: Amount | None = None
    handling_h: Amount = 0.0
    in_use: Flag = True

    @property
    def room(self) -> Load:
        return Load.room(self.capacity_t)


class Center(Site):
    demand_t: Amount
    unload_h: Amount = 0.0
    acceptable_h: Window | None = None
    expected_h: Window | None = None
    scene: Id | None = None
    volume_m3: Amount = 0.0
    pallets: Amount = 0.0
    address: str = ""
    note: str = ""

    @property
    def load(self) -> Load:
        return Load(self.demand_t, self.volume_m3, self.pallets)

    @model_validator(mode="after")
    def _check_windows(self) -> Self:
        if self.acceptable_h is None and self.expected_h is None:
            return self
        if self.acceptable_h is None or self.expected_h is None:
            raise ValueError("give both the acceptable and the expected window, or neither")
        for name, (start, end) in (("acceptable", self.acceptable_h), ("expected", self.expected_h)):
            if end < start:
                raise ValueError(f"the {name} window ends ({end:g} h) before it starts ({start:g} h)")
        if self.expected_h[0] < self.acceptable_h[0] or self.expected_h[1] > self.acceptable_h[1]:
            raise ValueError(
                "the expected window ({:g} to {:g} h) must lie inside the acceptable one "
                "({:g} to {:g} h)".format(*self.expected_h, *self.acceptable_h)
            )
        return self


class Truck(Value):
    id: Id
    capacity_t: Positive
    speed_kmh: Positive = 60.0
    cost_per_km: Amount = 4.5
    fixed_cost: Amount = 0.0
    co2_g_per_tkm: Amount = 106.0
    co2_g_per_km: Amount = 0.0
    max_route_h: Positive | None = None
    available: dict[Id, Count] | None = None
    capacity_m3: Amount | None = None
    capacity_pallets: Amount | None = None
    cost_per_h: Amount = 0.0
    driver: Driver | None = None

    @property
    def room(self) -> Load:
        return Load.room(self.capacity_t, self.capacity_m3, self.capacity_pallets)

    def count_at(self, port_id: str) -> int | None:
        """How many of these trucks a port has. None means no limit."""
        return None if self.available is None else self.available.get(port_id, 0)
