"""The air leg: the ways in, and the price of all that comes by one (1, 2, 7)."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

from core.geometry.globe import great_circle_km
from core.model import Load, Port, Project
from core.model.base import MAX_PORTS
from core.model.memo import per_object


@dataclass(frozen=True)
class Gateway:
    """One way in: a flight to a port. With no origin it is free and takes no time."""

    port: Port
    km: float
    landed_h: float
    cost_per_center: float
    cost_per_t: float
    co2_kg_per_t: float

    @property
    def ready_h(self) -> float:
        """When its trucks can first leave."""
        return self.landed_h + self.port.handling_h

    def cost(self, load: Load, centers: float) -> float:
        return self.cost_per_center * centers + self.cost_per_t * load.tonnes

    def co2_kg(self, load: Load) -> float:
        return self.co2_kg_per_t * load.tonnes


@dataclass(frozen=True)
class Consignment:
    """All that comes in by one gateway."""

    gateway: Gateway
    load: Load
    centers: float
    routes: Sequence[int]
    """The indexes of the routes that take it on."""

    @property
    def cost(self) -> float:
        return self.gateway.cost(self.load, self.centers)

    @property
    def co2_kg(self) -> float:
        return self.gateway.co2_kg(self.load)


@per_object
def gateways_of(project: Project) -> dict[str, Gateway]:
    """By their ports' ids."""
    air, gateways = project.air, {}
    for port in project.ports:
        km = air_km(project, port)
        gateways[port.id] = Gateway(
            port=port,
            km=km,
            landed_h=km / air.speed_kmh,
            cost_per_center=km * air.cost_per_km,
            cost_per_t=km * air.cost_per_tkm,
            co2_kg_per_t=km * air.co2_g_per_tkm / 1000,
        )
    return gateways


def air_km(project: Project, port: Port) -> float:
    if project.origin is None:
        return 0.0
    return _flown_km((project.origin.lon, project.origin.lat), (port.lon, port.lat))


@functools.lru_cache(MAX_PORTS)
def _flown_km(start: tuple[float, float], end: tuple[float, float]) -> float:
    return float(great_circle_km(start, end))
