"""How much the ports, their services and their trucks can move in all."""

from collections.abc import Sequence

import numpy as np

from core.evaluation.outlook.trips import gateways_in_use
from core.evaluation.wording import amount
from core.model import TOLERANCE, Center, Load, Project
from core.model.load import LOAD_UNITS


def shortage(project: Project, centers: Sequence[Center]) -> str | None:
    """By how much the centers need more than can be moved."""
    limits, needs = _limits(project), Load.total(center.load for center in centers)
    for measure, (need, unit) in enumerate(zip(needs, LOAD_UNITS, strict=True)):
        tightest = [min(limit, key=lambda name: tuple(limit[name])[measure]) for limit in limits]
        most = _throughput(limits)[measure]
        if need > most + TOLERANCE * len(limits):
            names = [name for name in ("ports", "services", "trucks") if name in tightest]
            limit = "trucks carry" if names == ["trucks"] else f"{' and their '.join(names)} take"
            lack = f"{amount(need - most)} {unit} too few"
            return f"the centers need {amount(need)} {unit} and the {limit} {amount(most)} {unit}, {lack}"
    return None


def most_servable(project: Project, centers: Sequence[Center]) -> int:
    """A bound on how many of the centers one plan can serve: the smallest, up to what can be moved."""
    loads = np.array([tuple(center.load) for center in centers]).reshape(-1, len(LOAD_UNITS))
    room = np.array(_throughput(_limits(project))) + TOLERANCE * (len(project.sites) + 1)
    return int((np.sort(loads, axis=0).cumsum(axis=0) <= room).sum(axis=0).min())


def _limits(project: Project) -> list[dict[str, Load]]:
    """For each port in use."""
    services: dict[str, Load] = {}
    for gateway in gateways_in_use(project):
        room = gateway.service.room if gateway.service else Load.room(None)
        services[gateway.port.id] = services.get(gateway.port.id, Load()) + room
    limits = []
    for port_id, room in services.items():
        counts = [(truck.count_at(port_id), truck.room) for truck in project.trucks]
        fleet = Load.total(
            Load.room(None) if count is None else each * count for count, each in counts if count != 0
        )
        limits.append({"ports": project.port_by_id[port_id].room, "services": room, "trucks": fleet})
    return limits


def _throughput(limits: Sequence[dict[str, Load]]) -> list[float]:
    by_port = [np.min([tuple(room) for room in limit.values()], axis=0) for limit in limits]
    return list(np.sum(by_port, axis=0)) if by_port else [0.0] * len(LOAD_UNITS)
