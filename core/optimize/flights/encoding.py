"""Flights as keys in [0, 1]: three for each inner waypoint."""

import math
from collections.abc import Sequence

import numpy as np

from core.geometry.arrays import Floats
from core.model import Customer, Project, Scene
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.flights.contact import clamped
from core.optimize.flights.rules import judge
from core.optimize.flights.survey import Survey, survey_scene
from core.optimize.flights.tree import leg_between

KEYS_PER_WAYPOINT = 3
FORWARD, SIDEWAYS, DOWNWARD = range(KEYS_PER_WAYPOINT)


class FlightEncoding:
    """The flights from a pad to one customer, as the plain swarms hold them."""

    def __init__(self, survey: Survey, customer: Customer, waypoints: int) -> None:
        self.constraints = survey.constraints_for(customer)
        self.dimension = KEYS_PER_WAYPOINT * waypoints
        self._straight = np.linspace(survey.scene.pad, customer.position, waypoints + 2)

    def assess(self, keys: Floats) -> tuple[Floats, Floats, Floats]:
        """For each row of keys: the points, the length and the violation."""
        constraints, flights = self.constraints, np.repeat(self._straight[None], len(keys), axis=0)
        if keys.size:
            by_waypoint = np.array(keys, float, order="C").reshape(-1, KEYS_PER_WAYPOINT)
            _decode(
                by_waypoint,
                constraints.width,
                constraints.depth,
                constraints.clearance,
                constraints.ceiling,
                flights,
            )
        return flights, *judge(constraints, flights)


class WaypointProblem:
    """Every flight of some scenes as one vector of keys, customer after customer."""

    def __init__(self, project: Project, scene_ids: Sequence[str], waypoints: int = 6) -> None:
        scenes = [project.scene_by_id[scene_id] for scene_id in scene_ids]
        spaces = [survey_scene(scene, project.drone) for scene in scenes if scene.customers]
        pairs = [(survey, customer) for survey in spaces for customer in survey.scene.customers]
        self.customers: list[tuple[Scene, Customer]] = [
            (survey.scene, customer) for survey, customer in pairs
        ]
        self._encodings = [FlightEncoding(survey, customer, waypoints) for survey, customer in pairs]
        self._keys_per_flight = KEYS_PER_WAYPOINT * waypoints
        self.dimension = self._keys_per_flight * len(pairs)

    def assess(self, keys: Floats) -> tuple[Floats, Floats]:
        """Lengths and violations in meters, each individuals x customers. A legal flight's violation is 0."""
        lengths_m, violations = np.empty((2, len(keys), len(self._encodings)))
        for index in range(len(self._encodings)):
            _, lengths_m[:, index], violations[:, index] = self._assess_one(keys, index)
        return lengths_m, violations

    def points(self, keys_row: Floats, customer_index: int) -> Floats:
        return np.asarray(self._assess_one(keys_row[None], customer_index)[0][0])

    def _assess_one(self, keys: Floats, index: int) -> tuple[Floats, Floats, Floats]:
        return self._encodings[index].assess(
            keys[:, index * self._keys_per_flight : (index + 1) * self._keys_per_flight]
        )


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
