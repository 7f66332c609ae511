"""What judging a plan yields."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from core.evaluation.air import Consignment, Gateway
from core.evaluation.drones.sortie import Sortie
from core.evaluation.faults import Fault, Ref
from core.evaluation.trucks.legs import Leg
from core.evaluation.trucks.timeline import Activity, ActivityKind, departure_h
from core.geometry.clearance import Conflict
from core.model import Center, Flight, Load, Port, Route, Totals, Truck


class StopResult(NamedTuple):
    """One stop. Hours count from take-off."""

    center: Center
    share: float
    """The part of the center's load that this visit brings."""
    load: Load
    leg_km: float
    wait_h: float
    """Before the drive to it."""
    leave_h: float
    """When that drive starts."""
    arrival_h: float
    """When unloading starts."""
    unloaded_h: float
    delivery_h: float
    satisfaction: float


@dataclass(frozen=True)
class RouteResult:
    index: int
    route: Route
    gateway: Gateway
    truck: Truck
    legs: tuple[Leg, ...]
    activities: tuple[Activity, ...]
    stops: tuple[StopResult, ...]
    load: Load
    km: float
    truck_cost: float
    truck_co2_kg: float
    faults: tuple[Fault, ...] = ()

    @property
    def ref(self) -> Ref:
        return Ref("route", self.index)

    @property
    def port(self) -> Port:
        return self.gateway.port

    @property
    def load_t(self) -> float:
        return self.load.tonnes

    @property
    def load_ratio(self) -> float:
        return self.load.share_of(self.truck.room)

    @property
    def air_km(self) -> float:
        return self.gateway.km

    @property
    def air_cost(self) -> float:
        """A service bills for all its routes together, so there this is the least that it can come to."""
        return self.gateway.least_cost(self.load, self.centers)

    @property
    def air_co2_kg(self) -> float:
        return self.gateway.co2_kg(self.load)

    @property
    def landed_h(self) -> float:
        return self.gateway.landed_h

    @property
    def ready_h(self) -> float:
        return self.gateway.ready_h

    @property
    def departure_h(self) -> float:
        return departure_h(self.activities)

    @property
    def end_h(self) -> float:
        return self.activities[-1].end_h

    @cached_property
    def duration_h(self) -> float:
        return self.end_h - self.departure_h

    @cached_property
    def centers(self) -> float:
        """A center that is served in parts counts for its share."""
        return sum(stop.share for stop in self.stops)

    @cached_property
    def satisfaction(self) -> float:
        return sum(stop.share * stop.satisfaction for stop in self.stops)

    @cached_property
    def misses(self) -> tuple[StopResult, ...]:
        return tuple(stop for stop in self.stops if stop.satisfaction < 1)

    @cached_property
    def missed_ids(self) -> frozenset[str]:
        return frozenset(stop.center.id for stop in self.misses)

    @cached_property
    def longest_stand_h(self) -> float:
        """With neither driving nor unloading, once it has left its port."""
        work = (activity for activity in self.activities if activity.kind in ("drive", "unload"))
        return max((later.start_h - earlier.end_h for earlier, later in pairwise(work)), default=0.0)

    def hours_of(self, *kinds: ActivityKind) -> float:
        return sum(activity.hours for activity in self.activities if activity.kind in kinds)


@dataclass(frozen=True)
class FlightResult:
    flight: Flight
    length_m: float
    """From hover point to hover point, as is `seconds`."""
    straight_m: float
    seconds: float
    endurance_share: float
    """The share of the endurance that out and back takes."""
    conflicts: tuple[Conflict, ...]
    faults: tuple[Fault, ...]
    sortie: Sortie

    @property
    def delivery_s(self) -> float:
        """How long after unloading the parcel arrives."""
        return self.flight.start_s + self.seconds

    @property
    def detour_rate(self) -> float:
        return self.length_m / self.straight_m - 1 if self.straight_m else 0.0


def last_deliveries_s(results: Iterable[FlightResult]) -> dict[str, float]:
    latest: dict[str, float] = {}
    for result in results:
        latest[result.flight.scene] = max(latest.get(result.flight.scene, 0.0), result.delivery_s)
    return latest


@dataclass(frozen=True)
class Evaluation:
    totals: Totals
    consignments: tuple[Consignment, ...]
    routes: tuple[RouteResult, ...]
    flights: tuple[FlightResult, ...]
    port_loads: dict[str, Load]
    broken_rules: tuple[Fault, ...]
    left_out: tuple[Fault, ...]
    """A fault for each center with no route and each required customer with no flight."""
    stale_totals: tuple[Fault, ...]
    """A fault for each stored total that no longer matches the project."""
    outdated: bool
    """Whether the project has changed under a plan that the product made."""
    remarks: tuple[Fault, ...] = ()
    """What breaks no rule of the model, but should be looked at."""
    served: int = 0
    """How many centers get all of their load."""

    @cached_property
    def port_tonnes(self) -> dict[str, float]:
        return {id_: load.tonnes for id_, load in self.port_loads.items()}

    @cached_property
    def last_delivery_s(self) -> dict[str, float]:
        """By scene, how long after unloading its last parcel arrives."""
        return last_deliveries_s(self.flights)

    @cached_property
    def misses(self) -> tuple[StopResult, ...]:
        """The stops outside their expected window."""
        return tuple(stop for route in self.routes for stop in route.misses)

    @cached_property
    def on_time(self) -> int:
        """How many centers get all of their load inside their expected window."""
        short = {fault.about.key for fault in self.left_out if fault.about and fault.about.kind == "center"}
        return self.served - len(self.missed_ids - short)

    @cached_property
    def missed_ids(self) -> frozenset[str]:
        return frozenset().union(*(route.missed_ids for route in self.routes))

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
