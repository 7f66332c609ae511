"""Bounds that take each center by itself. They are weak, and quick at any size."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.bounding.relaxation import Fleet, Relaxation
from core.optimize.bounding.shortest import km_measure
from core.optimize.running.stopping import StopCheck, give_up_if

LEGS_AT_ONCE = 200_000


def costs_by_share(relaxation: Relaxation) -> Floats:
    """Each center pays its share of a trip there in a full truck. Infinite if nothing can serve it."""
    least = np.full(len(relaxation.loads), np.inf)
    for fleet in relaxation.fleets():
        least = np.minimum(least, _with_freight(relaxation, fleet, fleet.cost_by_share))
    return least


def costs_by_leg(relaxation: Relaxation, should_stop: StopCheck) -> Floats:
    """Each center pays for the shortest leg that leads to it, which is more where trucks are roomy."""
    km, least = _shortest_legs_in(relaxation, should_stop), np.full(len(relaxation.loads), np.inf)
    for fleet in relaxation.fleets():
        truck = fleet.fill * fleet.rates.fixed + fleet.rates.per_km * np.where(fleet.serves, km, 0)
        least = np.minimum(least, _with_freight(relaxation, fleet, fleet.cost_aboard + truck))
    return least


def _with_freight(relaxation: Relaxation, fleet: Fleet, costs: Floats) -> Floats:
    if fleet.gateway.service:
        costs = costs + relaxation.per_unit["air_cost"] * fleet.gateway.cost_per_t * relaxation.loads[:, 0]
    return np.where(fleet.serves, costs, np.inf)


def _shortest_legs_in(relaxation: Relaxation, should_stop: StopCheck) -> Floats:
    project, shortest = relaxation.project, []
    sites, measure = np.arange(len(project.sites)), km_measure(project)
    step = max(1, LEGS_AT_ONCE // len(sites))
    for first in range(len(project.ports), len(sites), step):
        give_up_if(should_stop)
        ends = sites[first : first + step, None]
        shortest.append(np.where(sites == ends, np.inf, measure(sites, ends)).min(axis=1))
    return np.concatenate(shortest)
