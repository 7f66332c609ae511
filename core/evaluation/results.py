"""What judging a plan yields."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from core.geometry.clearance import Conflict
from core.model import Center, Flight, Port, Route, Totals, Truck


@dataclass(frozen=True)
class Ref:
    """Points at one thing in a project or plan.

    `key` is an id; for a route or an obstacle it is the index. `scene` is set for what lies in a scene.
    """

    kind: Literal["origin", "port", "center", "truck", "route", "scene", "pad", "customer", "obstacle"]
    key: str | int = ""
    scene: str | None = None


@dataclass(frozen=True)
class Fault:
    message: str
    about: Ref | None = None

    def __str__(self) -> str:
        return self.message


class StopResult(NamedTuple):
    """One stop. Hours count from take-off; the truck waits first, then drives, then unloads."""

    center: Center
    leg_km: float
    wait_h: float
    leave_h: float
    arrival_h: float
    unloaded_h: float
    delivery_h: float
    satisfaction: float


@dataclass(frozen=True)
class RouteResult:
    index: int
    route: Route
    port: Port
    truck: Truck
    stops: tuple[StopResult, ...]
    load_t: float
    km: float
    air_km: float
    air_cost: float
    air_co2_kg: float
    truck_cost: float
    truck_co2_kg: float
    landed_h: float
    ready_h: float
    end_h: float
    faults: tuple[Fault, ...]

    @property
    def load_ratio(self) -> float:
        return self.load_t / self.truck.capacity_t

    @property
    def departure_h(self) -> float:
        return self.stops[0].leave_h

    @property
    def duration_h(self) -> float:
        return self.end_h - self.departure_h

    @property
    def satisfaction(self) -> float:
        return sum(stop.satisfaction for stop in self.stops)


@dataclass(frozen=True)
class FlightResult:
    flight: Flight
    length_m: float
    straight_m: float
    seconds: float
    endurance_share: float
    """The share of the endurance that out and back takes."""
    conflicts: tuple[Conflict, ...]
    faults: tuple[Fault, ...]

    @property
    def detour_rate(self) -> float:
        return self.length_m / self.straight_m - 1 if self.straight_m else 0.0


@dataclass(frozen=True)
class Evaluation:
    totals: Totals
    routes: tuple[RouteResult, ...]
    flights: tuple[FlightResult, ...]
    port_tonnes: dict[str, float]
    broken_rules: tuple[Fault, ...]
    left_out: tuple[Fault, ...]
    """A fault for each center with no route and each required customer with no flight."""
    stale_totals: tuple[Fault, ...]
    """A fault for each stored total that no longer matches the project."""
    outdated: bool
    """Whether the project has changed under a plan that the product made."""

    @property
    def legal(self) -> bool:
        """Whether the plan is complete and keeps every rule."""
        return not self.broken_rules and not self.left_out

    @property
    def faults(self) -> tuple[Fault, ...]:
        return self.broken_rules + self.left_out + self.stale_totals

    @property
    def status(self) -> str:
        if self.outdated:
            return "Outdated"
        if self.broken_rules:
            return "Breaks rules"
        return "Incomplete" if self.left_out else "Keeps every rule"
