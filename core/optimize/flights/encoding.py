"""Flights as keys in [0, 1]: three for each inner waypoint."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats
from core.model import Customer, Project, Scene
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.flights.contact import clamped
from core.optimize.flights.course import Course, Draping
from core.optimize.flights.rules import judge
from core.optimize.flights.survey import survey_scene
from core.optimize.flights.tree import leg_between

KEYS_PER_WAYPOINT = 3
FORWARD, SIDEWAYS, DOWNWARD = range(KEYS_PER_WAYPOINT)
STRAIGHT_M = 1e-9


class FlightEncoding:
    """The flights from a pad to one customer, as the plain swarms hold them."""

    def __init__(self, course: Course, waypoints: int) -> None:
        self._course, self._draping = course, Draping(course, waypoints)

    def flights(self, keys: Floats) -> Floats:
        limits, points = self._course.constraints, np.repeat(self._draping.straight[None], len(keys), axis=0)
        if keys.size:
            by_waypoint = np.array(keys, float, order="C").reshape(-1, KEYS_PER_WAYPOINT)
            _decode(by_waypoint, limits.width, limits.depth, limits.lowest, limits.ceiling, points)
        return self._draping.flights(points)

    def assess(self, keys: Floats) -> tuple[Floats, Floats, Floats]:
        course, speed = self._course, self._course.survey.drone.speed_m_s
        out_m, back_m, violations = judge(course.constraints, self.flights(keys))
        return out_m / speed + course.vertical_s[0], back_m / speed + course.vertical_s[1], violations


class Assessment(NamedTuple):
    """Each is individuals x customers."""

    out_s: Floats
    back_s: Floats
    violations_m: Floats
    """A legal flight's is 0."""


class WaypointProblem:
    """Every flight of some scenes as one vector of keys, customer after customer."""

    def __init__(self, project: Project, scene_ids: Sequence[str], waypoints: int = 6) -> None:
        scenes = [project.scene_by_id[scene_id] for scene_id in scene_ids]
        surveys = [survey_scene(scene, project.drone) for scene in scenes if scene.customers]
        courses = [Course(survey, customer) for survey in surveys for customer in survey.scene.customers]
        self.customers: list[tuple[Scene, Customer]] = [(one.survey.scene, one.customer) for one in courses]
        self._encodings = [FlightEncoding(course, waypoints) for course in courses]
        self._keys_per_flight = KEYS_PER_WAYPOINT * waypoints
        self.dimension = self._keys_per_flight * len(courses)

    def assess(self, keys: Floats) -> Assessment:
        results = np.empty((3, len(keys), len(self._encodings)))
        for index, encoding in enumerate(self._encodings):
            results[:, :, index] = encoding.assess(self._keys_of(keys, index))
        return Assessment(*results)

    def flights(self, keys: Floats, customer_index: int) -> Floats:
        """Individuals x points x 3."""
        return self._encodings[customer_index].flights(self._keys_of(keys, customer_index))

    def points(self, keys_row: Floats, customer_index: int) -> Floats:
        """One flight. Of the pieces that terrain cuts its legs into, those in one line are joined again."""
        points = self.flights(keys_row[None], customer_index)[0]
        if self.customers[customer_index][0].terrain is None:
            return np.asarray(points)
        bends = np.abs(np.diff(points, 2, axis=0)).max(axis=1) > STRAIGHT_M
        return np.asarray(points[[True, *bends, True]])

    def _keys_of(self, keys: Floats, index: int) -> Floats:
        return keys[:, index * self._keys_per_flight : (index + 1) * self._keys_per_flight]


@kernel
def _decode(keys: Floats, width: float, depth: float, floor: float, ceiling: float, flights: Floats) -> None:
    """Fill in each flight's points between the first and the last.

    A waypoint has its own stretch of the straight line, and may leave it sideways as far as the border.
    """
    last = flights.shape[1] - 1
    line = leg_between(flights[0, 0, 0], flights[0, 0, 1], flights[0, last, 0], flights[0, last, 1])
    for index in range(len(keys)):
        flight, row = index // (last - 1), index % (last - 1) + 1
        along = line.length * (row + 2 * keys[index, FORWARD] - 1) / last
        x, y = line.x + line.east * along, line.y + line.north * along
        side = 2 * keys[index, SIDEWAYS] - 1
        east, north = (-line.north, line.east) if side > 0 else (line.north, -line.east)
        room = min(_room(x, east, width), _room(y, north, depth))
        # On a short flight in a large scene, most keys should still mean a modest detour.
        modest = min(room, line.length + ceiling)
        out = abs(side) * (modest + (room - modest) * side * side * side * side)
        flights[flight, row, 0] = clamped(x + east * out, 0.0, width)
        flights[flight, row, 1] = clamped(y + north * out, 0.0, depth)
        flights[flight, row, 2] = ceiling - keys[index, DOWNWARD] * (ceiling - floor)


@inlined
def _room(place: float, direction: float, size: float) -> float:
    """How far one can go along one axis before leaving the scene."""
    return math.inf if direction == 0 else max(((size if direction > 0 else 0.0) - place) / direction, 0.0)
