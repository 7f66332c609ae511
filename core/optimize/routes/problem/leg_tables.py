"""The legs between a search's sites, and each stop's neighbors."""

from collections.abc import Sequence

import numpy as np

from core.evaluation.scheduling.records import UNLIMITED
from core.geometry.arrays import Floats, Ints
from core.geometry.roads import positions_of, roads_of
from core.model import Center, MatrixDistances, Project, Site
from core.optimize.routes.problem.records import NEAR_GATEWAYS, NEAR_STOPS, LegTables, Problem
from core.optimize.routes.problem.ways_in import WayIn
from core.optimize.running.stopping import StopCheck, give_up_if

CELLS_PER_BLOCK = 200_000  # small enough to answer a stop at once
SHORTEST_MISSING_KM = 1e-3  # zero has no sign
RANK_BITS = 16
BEGUN_SHARE = 0.5  # of its km with the way back, about


def spatial_order(sites: Sequence[Site]) -> Ints:
    """Along a Z curve, so that the legs between neighbors lie close together in memory."""
    ranks = positions_of(sites).argsort(axis=0, kind="stable").argsort(axis=0)
    bits = np.arange(RANK_BITS)
    codes = ((ranks[:, :, None] >> bits & 1) << (2 * bits + np.array([[0], [1]]))).sum(axis=(1, 2))
    return np.asarray(codes.argsort())


def is_one_way(project: Project) -> bool:
    return isinstance(project.distances, MatrixDistances) or not project.rules.return_to_port


def measure_legs(
    project: Project, ways: Sequence[WayIn], centers: Sequence[Center], should_stop: StopCheck
) -> LegTables:
    """A route that has begun goes on from its last locked stop. Its first leg includes the km to there."""
    stops = [project.center_row[center.id] for center in centers]
    ends = np.array([*(project.port_row[way.gateway.port.id] for way in ways), *stops])
    starts, begun = ends.copy(), {index: way.begun for index, way in enumerate(ways) if way.begun}
    for index, result in begun.items():
        starts[index] = project.center_row[result.route.stops[-1]]
    shape, one_way = (len(ends), len(ends)), is_one_way(project) or bool(begun)
    km = np.empty(shape)
    km_to = np.empty(shape) if one_way else km
    own_drive = isinstance(project.distances, MatrixDistances) or bool(begun)
    drive, drive_to = (np.empty(shape), np.empty(shape)) if own_drive else (km, km_to)
    for block in _blocks(0, len(ends)):
        give_up_if(should_stop)
        km[block], drive[block] = _leg_values(project, starts[block, None], ends[None, :])
        if one_way:
            km_to[block], drive_to[block] = _leg_values(project, starts[None, :], ends[block, None])
    for index, result in begun.items():
        km[index] += np.copysign(sum(stop.leg_km for stop in result.stops), km[index])
        km_to[:, index] = km[index]
    return LegTables(km, km_to, drive, drive_to)


def find_neighbors(problem: Problem, legs: LegTables, should_stop: StopCheck) -> None:
    gateways = problem.gateway_count
    problem.near_count = count = min(NEAR_STOPS, problem.site_count - gateways - 1)
    for block in _blocks(gateways, problem.site_count):
        give_up_if(should_stop)
        there, back = (np.where(table[block] < 0, UNLIMITED, table[block]) for table in (legs.km, legs.km_to))
        # A route that has begun has already driven up to its last locked stop.
        nearest_gateways = (back[:, :gateways] - legs.km.diagonal()[:gateways] * BEGUN_SHARE).argsort(axis=1)[
            :, :NEAR_GATEWAYS
        ]
        problem.near_gateways[block, : min(gateways, NEAR_GATEWAYS)] = nearest_gateways
        problem.stops["gateway_km"][block] = np.abs(legs.km_to[block, :gateways]).min(axis=1)
        km = np.minimum(there, back)
        km[:, :gateways] = km[np.arange(len(km)), np.arange(block.start, block.stop)] = np.inf
        nearest = np.argpartition(km, count, axis=1)[:, :count]
        order = np.take_along_axis(km, nearest, axis=1).argsort(axis=1, kind="stable")
        problem.near[block, :count] = np.take_along_axis(nearest, order, axis=1)


def _blocks(start: int, count: int) -> list[slice]:
    rows = max(1, CELLS_PER_BLOCK // count)
    return [slice(first, min(count, first + rows)) for first in range(start, count, rows)]


def _leg_values(project: Project, start: Ints, end: Ints) -> tuple[Floats, Floats]:
    roads = roads_of(project)
    km, hours = roads.km(start, end), roads.measured_hours(start, end)
    # An open route ends at its last stop, as if the way back were free.
    free = (end < len(project.ports)) & ((start == end) | (not project.rules.return_to_port))
    km = np.where(free, 0.0, km)
    if (missing := np.isnan(km)).any():
        km = np.where(missing, -np.maximum(roads.guessed_km(start, end), SHORTEST_MISSING_KM), km)
    return km, np.abs(km) if hours is None else np.where(free | missing, 0.0, hours)
