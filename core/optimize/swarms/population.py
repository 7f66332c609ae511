"""What all swarms share: a population, its ranking and the best individual so far."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from core.geometry.arrays import Bools, Floats, Ints

VIOLATION, SCORE = 0, 1

Assess = Callable[[Floats], Floats]
"""Gives a row (violation, score) for each row of positions. It may improve the positions in place."""


def ranking(fitness: Floats) -> Ints:
    """Best first: a legal plan beats an illegal one, and of two illegal ones the smaller violation wins."""
    return np.lexsort((fitness[:, SCORE], fitness[:, VIOLATION]))


def beats(a: Floats, b: Floats) -> Bools:
    tied = a[..., VIOLATION] == b[..., VIOLATION]
    return np.asarray(np.where(tied, a[..., SCORE] < b[..., SCORE], a[..., VIOLATION] < b[..., VIOLATION]))


class Swarm(ABC):
    evaluations_per_step = 1
    """For each individual."""

    def __init__(self, assess: Assess, size: int, origin: Floats, rng: np.random.Generator) -> None:
        """`origin` has a key for each dimension: the one that the update rule counts as zero."""
        self._assess, self.origin, self.rng = assess, origin, rng
        self.evaluations = 0
        self.best, self.best_fitness = origin, np.full(2, np.inf)
        self.positions = self.start(size, len(origin))
        self.fitness = self.evaluate(self.positions)

    def start(self, size: int, dimension: int) -> Floats:
        return self.rng.random((size, dimension))

    @abstractmethod
    def step(self, t: float) -> None:
        """One iteration, where `t` is the share of the run that is used."""

    def evaluate(self, positions: Floats) -> Floats:
        """Clip the positions to the bounds in place, judge them, and remember the best."""
        np.clip(positions, 0, 1, out=positions)
        fitness = self._assess(positions)
        self.evaluations += len(positions)
        leader = ranking(fitness)[0]
        if beats(fitness[leader], self.best_fitness):
            self.best, self.best_fitness = positions[leader].copy(), fitness[leader].copy()
        return fitness

    def keep_better(self, candidates: Floats, allowed: Bools | bool = True) -> Bools:
        """Move each individual to its candidate if that is better. Returns who moved."""
        fitness = self.evaluate(candidates)
        moved = beats(fitness, self.fitness) & allowed
        self.positions[moved], self.fitness[moved] = candidates[moved], fitness[moved]
        return moved
