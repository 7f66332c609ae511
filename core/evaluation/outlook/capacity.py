"""How much the ports and their trucks can move in all."""

import math
from collections.abc import Sequence

import numpy as np

from core.evaluation.wording import amount
from core.model import TOLERANCE, Center, Port, Project


def shortage(project: Project, centers: Sequence[Center]) -> str | None:
    """By how much the centers need more than the ports and their trucks can move."""
    need_t, most_t = sum(center.demand_t for center in centers), _throughput_t(project)
    if need_t <= most_t + TOLERANCE * len(project.ports):
        return None
    by_trucks = [_fleet_t(project, port) < port.room.tonnes for port in project.ports]
    limit = (
        "trucks carry"
        if all(by_trucks)
        else "ports and their trucks take"
        if any(by_trucks)
        else "ports take"
    )
    lack = f"{amount(need_t - most_t)} t too few"
    return f"the centers need {amount(need_t)} t and the {limit} {amount(most_t)} t, {lack}"


def most_servable(project: Project, centers: Sequence[Center]) -> int:
    """A bound on how many of the centers one plan can serve: the lightest, up to what can be moved."""
    tonnes = np.cumsum(sorted(center.demand_t for center in centers))
    return int(
        np.searchsorted(tonnes, _throughput_t(project) + TOLERANCE * (len(project.sites) + 1), "right")
    )


def _fleet_t(project: Project, port: Port) -> float:
    counts = [(truck.count_at(port.id), truck.capacity_t) for truck in project.trucks]
    return sum(math.inf if count is None else count * tonnes for count, tonnes in counts)


def _throughput_t(project: Project) -> float:
    return sum(min(port.room.tonnes, _fleet_t(project, port)) for port in project.ports)
