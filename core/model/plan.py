"""A plan: routes, flights, and what was recorded when it was made."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from core.model.base import Amount, Count, Flag, Id, Number, Point3, Value

COST_TERMS = ("air_cost", "air_co2_kg", "truck_cost", "truck_co2_kg", "flight_s")
TERMS = ("air_cost", "air_co2_kg", "truck_cost", "truck_co2_kg", "satisfaction", "flight_s")


class Route(Value):
    port: Id
    truck: Id
    stops: tuple[Id, ...]
    waits_h: tuple[Number, ...] | None = None
    locked: Flag = False
    service: Id | None = None
    shares: tuple[Number, ...] | None = None
    """The part of each stop's load that this route brings. None is all of each."""
    pauses: tuple[tuple[Count, Number, Number], ...] = ()
    """On which leg the truck stands still, after how much of its driving, and for how long."""
    locked_stops: Count = 0
    """How many of its first stops a search leaves as they are, with their times."""

    def share(self, place: int) -> float:
        return 1.0 if self.shares is None else self.shares[place]

    def first_stops(self, count: int) -> Self:
        """Cut short, with the times up to there."""
        return self.replace(
            stops=self.stops[:count],
            shares=self.shares and self.shares[:count],
            waits_h=self.waits_h and self.waits_h[:count],
            pauses=[pause for pause in self.pauses if pause[0] < count],
        )

    def with_stops(self, stops: Sequence[str], shares: Sequence[float] | None = None) -> Self:
        """Locked stops that stay in front keep their times. All other times are dropped."""
        shares = shares if shares and any(share != 1 for share in shares) else None
        if (tuple(stops), shares and tuple(shares)) == (self.stops, self.shares):
            return self
        same = takewhile(
            lambda pair: pair[0] == pair[1], zip(self.stops[: self.locked_stops], stops, strict=False)
        )
        kept = self.first_stops(count := len(list(same)))
        waits_h = kept.waits_h and (*kept.waits_h, *[0.0] * (len(stops) - count))
        return kept.replace(stops=stops, shares=shares, waits_h=waits_h or None, locked_stops=count)

    @model_validator(mode="after")
    def _check_lengths(self) -> Self:
        for name, values in (("waits_h", self.waits_h), ("shares", self.shares)):
            if values is not None and len(values) != len(self.stops):
                raise ValueError(f"{name} has {len(values)} values for {len(self.stops)} stops")
        return self


class Flight(Value):
    scene: Id
    customer: Id
    points: Annotated[tuple[Point3, ...], Field(min_length=2)]
    found_by: Literal["swarm", "geometry"] | None = None
    lower_bound_m: Amount | None = None
    """No legal flight was shorter than this in the scene as it was when the flight was planned."""
    planned_for: str | None = None
    """A digest of that scene and drone, which tells whether the bound still holds."""
    lower_bound_s: Amount | None = None
    """Nor was any quicker than this. It is left out where time follows from length alone."""
    drone: Count = 0
    """Which of the pad's drones flies it, from 0."""
    start_s: Amount = 0.0
    """How long after unloading it leaves."""


class Totals(Value):
    air_cost: float
    air_co2_kg: float
    truck_cost: float
    truck_co2_kg: float
    satisfaction: float
    flight_s: float
    truck_km: float
    score: float

    @property
    def cost(self) -> float:
        return self.air_cost + self.truck_cost

    @property
    def co2_kg(self) -> float:
        return self.air_co2_kg + self.truck_co2_kg


class Unserved(Value):
    """A center, or a scene's customer, that the plan leaves out."""

    center: Id | None = None
    scene: Id | None = None
    customer: Id | None = None
    reason: str
    impossible: Flag = False
    """True when it is proven that no plan can serve it."""


class Provenance(Value):
    algorithm: str
    seed: Annotated[int, Field(strict=True, ge=0)] | None = None
    iterations: Count | None = None
    seconds: Amount | None = None
    threads: Count | None = None
    stopped_early: Flag = False


class FaultRecord(Value):
    """A fault without its words."""

    rule: str
    subject: tuple[str, ...] = ()
    """Its kind, its id or index, and its scene if it lies in one."""
    amount: float = 0.0


class Plan(Value):
    name: str = ""
    routes: tuple[Route, ...] = ()
    flights: tuple[Flight, ...] = ()
    totals: Totals | None = None
    unserved: tuple[Unserved, ...] = ()
    made_by: Provenance | None = None
    known_faults: tuple[str, ...] = ()
    """The faults it had when `totals` was stored, in the words of that time."""
    fault_records: tuple[FaultRecord, ...] = ()
    """The same as values. Any other fault means that the plan is outdated."""
