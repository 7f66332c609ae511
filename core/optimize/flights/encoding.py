"""Flights as keys in [0, 1]: three for each inner waypoint."""

import math
from collections.abc import Sequence

import numpy as np

from core.geometry.arrays import Floats
from core.model import Customer, Project, Scene
from core.optimize.flights.airspace import Airspace, survey
from core.optimize.flights.contact import clamped
from core.optimize.flights.records import Terrain
from core.optimize.flights.rules import judge_flight
from core.optimize.flights.tree import leg_between
from core.optimize.kernels import inlined, kernel, subroutine

KEYS_PER_WAYPOINT = 3
FORWARD, SIDEWAYS, DOWNWARD = range(KEYS_PER_WAYPOINT)
SMALLEST_NUDGE, LARGEST_NUDGE = 0.001, 0.4
NUDGE_DICE = 3 + KEYS_PER_WAYPOINT


class Course:
    """The flights from a pad to one customer."""

    def __init__(self, space: Airspace, customer: Customer, waypoints: int) -> None:
        self.terrain = space.terrain_for(customer)
        self.dimension = KEYS_PER_WAYPOINT * waypoints
        self._ends = np.linspace(space.scene.pad, customer.position, waypoints + 2)

    def assess(self, keys: Floats) -> tuple[Floats, Floats, Floats]:
        """For each row of keys: the points, the length and the violation."""
        points = np.tile(self._ends, (len(keys), 1, 1))
        lengths, violations = np.empty((2, len(keys)))
        _assess(self.terrain, np.array(keys, float, order="C"), points, lengths, violations)
        return points, lengths, violations

    def nudge(self, keys: Floats, trials: int, rng: np.random.Generator) -> None:
        """Improve one row of keys in place by a local search."""
        _nudge(self.terrain, keys, rng.random((trials, NUDGE_DICE)), keys.copy(), self._ends.copy())


class WaypointProblem:
    """Every flight of some scenes as one vector of keys, customer after customer."""

    def __init__(self, project: Project, scene_ids: Sequence[str], waypoints: int = 6) -> None:
        scenes = [project.scene_by_id[scene_id] for scene_id in scene_ids]
        spaces = [survey(scene, project.drone) for scene in scenes if scene.customers]
        pairs = [(space, customer) for space in spaces for customer in space.scene.customers]
        self.customers: list[tuple[Scene, Customer]] = [(space.scene, customer) for space, customer in pairs]
        self._courses = [Course(space, customer, waypoints) for space, customer in pairs]
        self._width = KEYS_PER_WAYPOINT * waypoints
        self.dimension = self._width * len(pairs)

    def assess(self, keys: Floats) -> tuple[Floats, Floats]:
        """Lengths and violations in meters, each individuals x customers. A legal flight's violation is 0."""
        lengths_m, violations = np.empty((2, len(keys), len(self._courses)))
        for index in range(len(self._courses)):
            _, lengths_m[:, index], violations[:, index] = self._assess_one(keys, index)
        return lengths_m, violations

    def points(self, keys_row: Floats, customer_index: int) -> Floats:
        return np.asarray(self._assess_one(keys_row[None], customer_index)[0][0])

    def _assess_one(self, keys: Floats, index: int) -> tuple[Floats, Floats, Floats]:
        return self._courses[index].assess(keys[:, index * self._width : (index + 1) * self._width])


@kernel
def _assess(terrain: Terrain, keys: Floats, points: Floats, lengths: Floats, violations: Floats) -> None:
    for row in range(len(keys)):
        _decode(terrain, keys[row], points[row])
        lengths[row], violations[row] = judge_flight(terrain, points[row])


@kernel
def _nudge(terrain: Terrain, keys: Floats, dice: Floats, trial: Floats, points: Floats) -> None:
    """Move a run of waypoints by the same step, and keep the move if the flight is no worse."""
    _decode(terrain, keys, points)
    length, violation = judge_flight(terrain, points)
    waypoints = len(points) - 2
    for roll in range(len(dice)):
        first = int(dice[roll, 0] * waypoints)
        last = first + int(dice[roll, 1] * dice[roll, 1] * (waypoints - first))
        size = SMALLEST_NUDGE * math.exp(dice[roll, 2] * math.log(LARGEST_NUDGE / SMALLEST_NUDGE))
        for key in range(len(keys)):
            moves = first <= key // KEYS_PER_WAYPOINT <= last
            step = size * (2 * dice[roll, 3 + key % KEYS_PER_WAYPOINT] - 1) if moves else 0.0
            trial[key] = clamped(keys[key] + step, 0.0, 1.0)
        _decode(terrain, trial, points)
        new_length, new_violation = judge_flight(terrain, points)
        if new_violation < violation or (new_violation == violation and new_length <= length):
            length, violation = new_length, new_violation
            for key in range(len(keys)):
                keys[key] = trial[key]


@subroutine
def _decode(terrain: Terrain, keys: Floats, points: Floats) -> None:
    """Fill in the points between the first and the last.

    Each waypoint has its own stretch of the straight line, and may leave it sideways as far as the border.
    """
    last = len(points) - 1
    line = leg_between(points[0, 0], points[0, 1], points[last, 0], points[last, 1])
    for row in range(1, last):
        first_key = KEYS_PER_WAYPOINT * (row - 1)
        along = line.length * (row + 2 * keys[first_key + FORWARD] - 1) / last
        x, y = line.x + line.east * along, line.y + line.north * along
        side = 2 * keys[first_key + SIDEWAYS] - 1
        east, north = (-line.north, line.east) if side > 0 else (line.north, -line.east)
        room = min(_room(x, east, terrain.width), _room(y, north, terrain.depth))
        # On a short flight in a large scene, most keys should still mean a modest detour.
        modest = min(room, line.length + terrain.ceiling)
        out = abs(side) * (modest + (room - modest) * side * side * side * side)
        points[row, 0] = clamped(x + east * out, 0.0, terrain.width)
        points[row, 1] = clamped(y + north * out, 0.0, terrain.depth)
        points[row, 2] = terrain.ceiling - keys[first_key + DOWNWARD] * (terrain.ceiling - terrain.clearance)


@inlined
def _room(place: float, direction: float, size: float) -> float:
    """How far one can go along one axis before leaving the scene."""
    return math.inf if direction == 0 else max(((size if direction > 0 else 0.0) - place) / direction, 0.0)
