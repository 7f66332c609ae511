"""The legs between a search's sites, and each stop's neighbors."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from core.evaluation.scheduling.records import UNLIMITED
from core.geometry.arrays import Floats, Ints
from core.geometry.globe import EARTH_RADIUS_KM, unit_vectors
from core.geometry.roads import positions_of, roads_of
from core.model import Center, GreatCircleDistances, MatrixDistances, PlaneDistances, Project, Site
from core.optimize.routes.problem.records import NEAR_GATEWAYS, NEAR_STOPS, Problem
from core.optimize.routes.problem.ways_in import WayIn
from core.optimize.running.stopping import StopCheck, give_up_if

MOST_TABLED_SITES = 1200  # up to here, looking a leg up is quicker than working it out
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


class SiteLegs:
    """By the search's site numbers, as the kernels will read them.

    A route that has begun goes on from its last locked stop, and its first leg includes the km to there.
    """

    def __init__(self, project: Project, ways: Sequence[WayIn], centers: Sequence[Center]) -> None:
        self._project, self._roads, self._gateway_count = project, roads_of(project), len(ways)
        ports = [project.port_row[way.gateway.port.id] for way in ways]
        self._ends = np.array([*ports, *(project.center_row[center.id] for center in centers)])
        self._starts, self._driven_km = self._ends.copy(), np.zeros(len(self._ends))
        for index, (_, begun) in enumerate(ways):
            if begun:
                self._starts[index] = project.center_row[begun.route.stops[-1]]
                self._driven_km[index] = sum(stop.leg_km for stop in begun.stops)
        self.positions = self._roads.positions[self._starts]
        self._has_matrix = isinstance(project.distances, MatrixDistances)

    def km(self, start: Ints, end: Ints) -> Floats:
        """Minus an estimate where there is no road."""
        return self._km_and_drive(start, end)[0]

    def drive(self, start: Ints, end: Ints) -> Floats:
        return self._km_and_drive(start, end)[1]

    def describe(self, problem: Problem, should_stop: StopCheck) -> None:
        """The record holds only the tables' addresses, so this object must outlive its use."""
        legs, source = problem.legs, self._project.distances
        if self._has_matrix or problem.site_count <= MOST_TABLED_SITES:
            self._tables = self._fill_tables(should_stop)
            legs.km, legs.km_to, legs.drive, legs.drive_to = (table.ctypes.data for table in self._tables)
        else:
            rows = np.concatenate([self._starts, self._ends[: self._gateway_count]])
            points = legs.points[: len(rows)]
            points["x"][:], points["y"][:], points["z"][:] = self._points(rows).T
            points["driven_km"][: len(self._starts)] = self._driven_km
            legs.is_open = not self._project.rules.return_to_port
            legs.is_rounded = isinstance(source, PlaneDistances) and source.rounded
            if isinstance(source, GreatCircleDistances):
                legs.km_per_radian = EARTH_RADIUS_KM * source.circuity
        problem.near_count = min(NEAR_STOPS, problem.site_count - self._gateway_count - 1)
        self._find_near_gateways(problem, should_stop)
        self._find_near_stops(problem, should_stop)

    def _fill_tables(self, should_stop: StopCheck) -> tuple[Floats, ...]:
        sites, has_begun = np.arange(len(self._ends)), bool((self._starts != self._ends).any())
        shape, one_way = (len(sites), len(sites)), is_one_way(self._project) or has_begun
        km = np.empty(shape)
        km_to = np.empty(shape) if one_way else km
        drive, drive_to = np.empty((2, *shape)) if self._has_matrix or has_begun else (km, km_to)
        for block in _blocks(sites, len(sites)):
            give_up_if(should_stop)
            km[block], drive[block] = self._km_and_drive(block[:, None], sites)
            if one_way:
                km_to[block], drive_to[block] = self._km_and_drive(sites, block[:, None])
        # Tables that turn out the same share their memory, so more of them stays in the processor's cache.
        tables = km, km_to, drive, drive_to
        return tuple(next(a for a in tables if a is b or np.array_equal(a, b)) for b in tables)

    def _find_near_gateways(self, problem: Problem, should_stop: StopCheck) -> None:
        gateways = np.arange(self._gateway_count)
        paid_km = BEGUN_SHARE * self.km(gateways, gateways)
        for block in _blocks(np.arange(len(gateways), problem.site_count), len(gateways)):
            give_up_if(should_stop)
            km = self.km(gateways, block[:, None])
            nearest = (_far_if_missing(km) - paid_km).argsort(axis=1)[:, :NEAR_GATEWAYS]
            problem.near_gateways[block, : nearest.shape[1]] = nearest
            problem.stops["gateway_km"][block] = np.abs(km).min(axis=1)

    def _find_near_stops(self, problem: Problem, should_stop: StopCheck) -> None:
        first, count = self._gateway_count, problem.near_count
        stops = np.arange(first, problem.site_count)
        tree = None if self._has_matrix else KDTree(self._points(self._ends[first:]))
        for block in _blocks(stops, len(stops) if tree is None else NEAR_STOPS):
            give_up_if(should_stop)
            if tree is None:
                km = np.minimum(*(_far_if_missing(table[block, first:]) for table in self._tables[:2]))
                others = np.argpartition(km, count, axis=1)[:, : count + 1]
                km = np.take_along_axis(km, others, axis=1)
            else:
                km, others = tree.query(tree.data[block - first], range(1, count + 2))
            km[others + first == block[:, None]] = np.inf
            order = km.argsort(axis=1, kind="stable")[:, :count]
            problem.near[block, :count] = first + np.take_along_axis(others, order, axis=1)

    def _points(self, rows: Ints) -> Floats:
        """On the plane, or on a sphere of radius 1."""
        positions = self._roads.positions[rows]
        return np.c_[positions, np.zeros(len(rows))] if self._project.on_plane else unit_vectors(positions)

    def _km_and_drive(self, start: Ints, end: Ints) -> tuple[Floats, Floats]:
        project, roads, from_row, to_row = self._project, self._roads, self._starts[start], self._ends[end]
        km, hours = roads.km(from_row, to_row), roads.measured_hours(from_row, to_row)
        # An open route ends at its last stop, as if the way back were free.
        free = (end < self._gateway_count) & ((from_row == to_row) | (not project.rules.return_to_port))
        km = np.where(free, 0.0, km)
        if (missing := np.isnan(km)).any():
            km = np.where(missing, -np.maximum(roads.guessed_km(from_row, to_row), SHORTEST_MISSING_KM), km)
        drive = np.abs(km) if hours is None else np.where(free | missing, 0.0, hours)
        return km + np.copysign(self._driven_km[start], km), drive


def _far_if_missing(km: Floats) -> Floats:
    return np.where(km < 0, UNLIMITED, km)


def _blocks(rows: Ints, width: int) -> list[Ints]:
    return np.array_split(rows, 1 + min(len(rows) - 1, len(rows) * width // CELLS_PER_BLOCK))
