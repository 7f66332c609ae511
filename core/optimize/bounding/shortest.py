"""The least km and hours between ports and centers. In a matrix, a detour can beat the direct leg."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.roads import roads_of
from core.model import MatrixDistances, PlaneDistances, Project
from core.optimize.running.stopping import StopCheck, give_up_if

Measure = Callable[[ArrayLike, ArrayLike], Floats]

MOST_STEPS = 1e8  # beyond this, every port gets the figures of the nearest one


class Trips(NamedTuple):
    """By port and center. Infinite where there is no way."""

    out: Floats
    back: Floats


def km_measure(project: Project) -> Measure:
    return lambda start, end: _infinite_if_missing(roads_of(project).km(start, end))


def hours_measure(project: Project, speed_kmh: float) -> Measure:
    def hours(start: ArrayLike, end: ArrayLike) -> Floats:
        roads = roads_of(project)
        driven = roads.km(start, end) / speed_kmh
        if (measured := roads.measured_hours(start, end)) is not None:
            driven = np.where(np.isnan(measured) | np.isnan(driven), driven, measured)
        return _infinite_if_missing(driven)

    return hours


def least_trips(project: Project, measure: Measure, should_stop: StopCheck) -> Trips:
    ports = np.arange(len(project.ports))[:, None]
    centers = np.arange(len(project.ports), len(project.sites))
    out, back = measure(ports, centers), measure(centers, ports)
    source = project.distances
    if isinstance(source, MatrixDistances) or (isinstance(source, PlaneDistances) and source.rounded):
        out = _with_detours(out, lambda via: measure(centers[via, None], centers), should_stop)
        back = _with_detours(back, lambda via: measure(centers, centers[via, None]), should_stop)
    return Trips(out, back if project.rules.return_to_port else np.zeros_like(out))


def _with_detours(direct: Floats, legs_of: Callable[[np.ndarray], Floats], should_stop: StopCheck) -> Floats:
    """Dijkstra's method, for all ports at once."""
    merged = direct.size * direct.shape[1] > MOST_STEPS
    least = direct.min(axis=0, keepdims=True) if merged else direct.copy()
    rows, settled = np.arange(len(least)), np.zeros_like(least)
    for _ in range(least.shape[1]):
        give_up_if(should_stop)
        via = (least + settled).argmin(axis=1)
        settled[rows, via] = np.inf
        np.minimum(least, least[rows, via, None] + legs_of(via), out=least)
    return np.broadcast_to(least, direct.shape)


def _infinite_if_missing(values: Floats) -> Floats:
    return np.where(np.isnan(values), np.inf, values)
