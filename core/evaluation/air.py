"""The air leg: the ways in, and the price of all that comes by one (1, 2, 7)."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from core.geometry.globe import great_circle_km
from core.model import Load, Port, Project, Route, Service
from core.model.base import MAX_PORTS
from core.model.memo import per_object

KG_PER_T = 1000


class Charge(NamedTuple):
    """What a service bills for its whole load."""

    actual_kg: float
    chargeable_kg: float
    break_kg: float
    """The break that is paid. It may lie above the chargeable weight, where that is cheaper."""
    rate: float
    at_minimum: bool
    total: float


@dataclass(frozen=True)
class Gateway:
    """One way in: a service, or in a project without any, the flight to a port."""

    port: Port
    service: Service | None
    km: float
    take_off_h: float
    landed_h: float
    cost_per_center: float
    cost_per_t: float
    """On a service, the least that it can come to."""
    co2_kg_per_t: float
    kg_per_m3: float

    @property
    def key(self) -> str:
        return (self.service or self.port).id

    @property
    def label(self) -> str:
        return f"{self.port.label} by {self.service.id}" if self.service else self.port.label

    @property
    def in_use(self) -> bool:
        return self.port.in_use and (self.service is None or self.service.in_use)

    @property
    def room(self) -> Load:
        return min(self.port.room, (self.service or self.port).room, key=lambda room: room.tonnes)

    @property
    def ready_h(self) -> float:
        """When its trucks can first leave."""
        return self.landed_h + self.port.handling_h

    def charge(self, load: Load) -> Charge | None:
        """None without a service, or with nothing to carry."""
        actual_kg = KG_PER_T * load.tonnes
        if self.service is None or not (kg := max(actual_kg, load.m3 * self.kg_per_m3)):
            return None
        freight, break_kg, rate = min(
            (rate * max(kg, start), start, rate) for start, rate in self.service.rates
        )
        total = max(self.service.minimum, freight) + self.service.surcharge_per_kg * kg
        return Charge(actual_kg, kg, break_kg, rate, self.service.minimum > freight, total)

    def cost(self, load: Load, centers: float) -> float:
        charge = self.charge(load)
        return charge.total if charge else self.least_cost(load, centers)

    def least_cost(self, load: Load, centers: float) -> float:
        return self.cost_per_center * centers + self.cost_per_t * load.tonnes

    def co2_kg(self, load: Load) -> float:
        return self.co2_kg_per_t * load.tonnes


@dataclass(frozen=True)
class Consignment:
    """All that comes in by one gateway."""

    gateway: Gateway
    load: Load
    centers: float
    """A center that is served in parts counts for its share."""
    routes: Sequence[int]
    """The indexes of the routes that take it on."""

    @property
    def charge(self) -> Charge | None:
        return self.gateway.charge(self.load)

    @property
    def cost(self) -> float:
        return self.gateway.cost(self.load, self.centers)

    @property
    def co2_kg(self) -> float:
        return self.gateway.co2_kg(self.load)


@per_object
def gateways_of(project: Project) -> dict[str, Gateway]:
    """By their keys, those that are switched off included."""
    if project.services:
        return {service.id: _by_service(project, service) for service in project.services}
    return {port.id: _by_distance(project, port) for port in project.ports}


def gateway_of(project: Project, route: Route) -> Gateway | None:
    """None if the route names no way in to its port."""
    gateway = gateways_of(project).get((route.service or "") if project.services else route.port)
    return gateway if gateway and gateway.port.id == route.port else None


def gateways_at(project: Project, port_id: str) -> list[Gateway]:
    """Those in use first, and of them the earliest."""
    gateways = [gateway for gateway in gateways_of(project).values() if gateway.port.id == port_id]
    return sorted(gateways, key=lambda gateway: (not gateway.in_use, gateway.ready_h))


def air_km(project: Project, port: Port) -> float:
    if project.origin is None:
        return 0.0
    return _flown_km((project.origin.lon, project.origin.lat), (port.lon, port.lat))


@functools.lru_cache(MAX_PORTS)
def _flown_km(start: tuple[float, float], end: tuple[float, float]) -> float:
    return float(great_circle_km(start, end))


def _by_distance(project: Project, port: Port) -> Gateway:
    air, km = project.air, air_km(project, port)
    return Gateway(
        port=port,
        service=None,
        km=km,
        take_off_h=0.0,
        landed_h=km / air.speed_kmh,
        cost_per_center=km * air.cost_per_km,
        cost_per_t=km * air.cost_per_tkm,
        co2_kg_per_t=km * air.co2_g_per_tkm / 1000,
        kg_per_m3=air.kg_per_m3,
    )


def _by_service(project: Project, service: Service) -> Gateway:
    usual = _by_distance(project, project.port_by_id[service.port])
    return replace(
        usual,
        service=service,
        take_off_h=service.departure_h,
        landed_h=service.departure_h + (usual.landed_h if service.flight_h is None else service.flight_h),
        cost_per_center=0.0,
        cost_per_t=KG_PER_T * (min(rate for _, rate in service.rates) + service.surcharge_per_kg),
        co2_kg_per_t=usual.co2_kg_per_t
        if service.co2_g_per_tkm is None
        else usual.km * service.co2_g_per_tkm / 1000,
    )
