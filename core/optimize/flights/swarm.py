"""One customer's improved sand cats."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.encoding import Course
from core.optimize.frames import FlightFrame
from core.optimize.swarms import ImprovedSandCats
from core.optimize.swarms.population import SCORE, VIOLATION, ranking


class FlightSwarm:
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
        cats = self._cats
        cats.step(t)
        leader = ranking(cats.fitness)[0]
        self._course.nudge(cats.positions[leader], self._nudges, self._rng)
        cats.fitness[leader] = cats.evaluate(cats.positions[leader : leader + 1])[0]

    def frame(self, scene_id: str, customer_id: str) -> FlightFrame:
        trails = self._course.assess(self._cats.positions)[0].astype(np.float32)
        violation, length_m = self._cats.best_fitness.tolist()
        return FlightFrame(scene_id, customer_id, trails, self.best, length_m, legal=violation == 0)

    def _assess(self, keys: Floats) -> Floats:
        _, lengths_m, violations = self._course.assess(keys)
        return np.column_stack([violations, lengths_m])
