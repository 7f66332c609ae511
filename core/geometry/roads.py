"""Road legs between a project's sites, whichever way they are measured."""

import math
from collections.abc import Iterable
from itertools import chain, pairwise
from operator import attrgetter

import numpy as np
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.model import MatrixDistances, PlaneDistances, Project, Route, Site
from core.model.distances import USUAL_CIRCUITY, LonLat
from core.model.memo import per_object


def positions_of(sites: Iterable[Site]) -> Floats:
    return np.fromiter(chain.from_iterable(map(attrgetter("lon", "lat"), sites)), float).reshape(-1, 2)


def straight_km(start: Floats, end: Floats, on_plane: bool) -> Floats:
    if on_plane:
        return np.asarray(np.hypot(end[..., 0] - start[..., 0], end[..., 1] - start[..., 1]))
    return great_circle_km(start, end)


class Roads:
    """Legs by site row (see `Project.sites`). Arguments broadcast; a leg with no road is NaN."""

    def __init__(self, project: Project) -> None:
        self.positions = positions_of(project.sites)
        self._source = project.distances
        self._on_plane = project.on_plane

    def km(self, start: ArrayLike, end: ArrayLike) -> Floats:
        if isinstance(self._source, MatrixDistances):
            return np.asarray(self._source.km.array[np.asarray(start), np.asarray(end)])
        straight = self._straight_km(start, end)
        if isinstance(self._source, PlaneDistances):
            return np.floor(straight + 0.5) if self._source.rounded else straight
        return straight * self._source.circuity

    def measured_hours(self, start: ArrayLike, end: ArrayLike) -> Floats | None:
        """The matrix's driving hours, or None when they follow from a truck's speed."""
        if isinstance(self._source, MatrixDistances) and self._source.hours is not None:
            return np.asarray(self._source.hours.array[np.asarray(start), np.asarray(end)])
        return None

    def guessed_km(self, start: ArrayLike, end: ArrayLike) -> Floats:
        """A stand-in for a leg that was never measured."""
        return self._straight_km(start, end) * (1.0 if self._on_plane else USUAL_CIRCUITY)

    def _straight_km(self, start: ArrayLike, end: ArrayLike) -> Floats:
        return straight_km(self.positions[np.asarray(start)], self.positions[np.asarray(end)], self._on_plane)


@per_object
def roads_of(project: Project) -> Roads:
    return Roads(project)


@per_object
def shapes_by_ends(distances: MatrixDistances) -> dict[tuple[LonLat, LonLat], tuple[LonLat, ...]]:
    return {(shape.start, shape.end): shape.points for shape in distances.shapes}


def route_rows(project: Project, route: Route) -> list[int]:
    """The port, the stops, and the port again if trucks return. Deleted sites are passed over."""
    port = project.port_row.get(route.port)
    rows = [port, *map(project.center_row.get, route.stops)]
    rows += [port] if project.rules.return_to_port else []
    return [row for row in rows if row is not None]


def route_positions(project: Project, route: Route) -> list[LonLat]:
    return [(site.lon, site.lat) for site in map(project.sites.__getitem__, route_rows(project, route))]


def legs_without_shape(project: Project) -> list[tuple[LonLat, LonLat]]:
    """The ends of each leg of the saved plans that has a road but no stored shape."""
    matrix = project.distances
    if not isinstance(matrix, MatrixDistances) or matrix.on_plane:
        return []
    row_at = {(site.lon, site.lat): row for row, site in enumerate(project.sites)}
    routes = (route for plan in project.plans for route in plan.routes)
    legs = dict.fromkeys(leg for route in routes for leg in pairwise(route_positions(project, route)))
    return [
        (start, end)
        for start, end in legs
        if start != end
        and (start, end) not in shapes_by_ends(matrix)
        and not math.isnan(matrix.km.array[row_at[start], row_at[end]])
    ]
