"""One customer's improved sand cats."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.encoding import KEYS_PER_WAYPOINT, Course
from core.optimize.frames import FlightFrame
from core.optimize.swarms import ImprovedSandCats
from core.optimize.swarms.population import SCORE, VIOLATION, beats, ranking

ROUNDS = 3
SMALLEST_NUDGE, LARGEST_NUDGE = 0.003, 0.5


class FlightSwarm:
    """`nudges` is the number of moves that the local search tries in each step."""

    def __init__(self, course: Course, population: int, nudges: int, rng: np.random.Generator) -> None:
        self._course, self._nudges, self._rng = course, nudges, rng
        self._cats = ImprovedSandCats(self._assess, population, course.dimension, rng)

    @property
    def legal_m(self) -> float:
        """The length of the best flight so far. Infinite while that breaks a rule."""
        return np.inf if self._cats.best_fitness[VIOLATION] else float(self._cats.best_fitness[SCORE])

    @property
    def best(self) -> Floats:
        return np.asarray(self._course.assess(self._cats.best[None])[0][0])

    def step(self, t: float) -> None:
        """One iteration, after which the leading cat tries small moves of its own."""
        cats = self._cats
        cats.step(t)
        leader = ranking(cats.fitness)[0]
        for _ in range(ROUNDS if self._nudges >= ROUNDS else 0):
            trials = self._nudged(cats.positions[leader], self._nudges // ROUNDS)
            fitness = cats.evaluate(trials)
            winner = ranking(fitness)[0]
            if beats(fitness[winner], cats.fitness[leader]):
                cats.positions[leader], cats.fitness[leader] = trials[winner], fitness[winner]

    def _nudged(self, keys: Floats, count: int) -> Floats:
        """Copies of the keys, each with a run of neighboring waypoints moved by one step."""
        waypoints = len(keys) // KEYS_PER_WAYPOINT
        middle, span, size = self._rng.random((3, count, 1, 1))
        moved = np.abs(np.arange(waypoints)[:, None] + 0.5 - middle * waypoints) <= 0.5 + span**3 * waypoints / 2
        steps = self._rng.uniform(-1, 1, (count, 1, KEYS_PER_WAYPOINT))
        steps *= SMALLEST_NUDGE * (LARGEST_NUDGE / SMALLEST_NUDGE) ** size
        return np.asarray(keys + (moved * steps).reshape(count, len(keys)))

    def frame(self, scene_id: str, customer_id: str) -> FlightFrame:
        trails = self._course.assess(self._cats.positions)[0].astype(np.float32)
        violation, length_m = self._cats.best_fitness.tolist()
        return FlightFrame(scene_id, customer_id, trails, self.best, length_m, legal=violation == 0)

    def _assess(self, keys: Floats) -> Floats:
        _, lengths_m, violations = self._course.assess(keys)
        return np.column_stack([violations, lengths_m])
