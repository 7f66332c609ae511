"""The lines along which routes are drawn and exported."""

from itertools import pairwise

import numpy as np

from core.geography.highways.tracing import known_trace, trace
from core.geometry.arrays import Floats
from core.geometry.roads import route_positions, shapes_by_ends
from core.model import MatrixDistances, Project, Route
from core.model.distances import LonLat, uses_highways


def known_course(project: Project, start: LonLat, end: LonLat) -> tuple[LonLat, ...] | None:
    """Like `course`, at no cost. None means that the leg has yet to be traced."""
    distances = project.distances
    if isinstance(distances, MatrixDistances) and (stored := shapes_by_ends(distances).get((start, end))):
        return stored
    if not uses_highways(distances):
        return ()
    known = known_trace(start, end)
    return None if known is None else known.points


def course(project: Project, start: LonLat, end: LonLat) -> tuple[LonLat, ...]:
    """The road's points between a leg's ends; none for a straight line. Tracing takes some milliseconds."""
    known = known_course(project, start, end)
    return trace(start, end).points if known is None else known


def route_legs(project: Project, route: Route) -> list[Floats]:
    """A polyline for each leg."""
    return [np.array([a, *course(project, a, b), b]) for a, b in pairwise(route_positions(project, route))]
