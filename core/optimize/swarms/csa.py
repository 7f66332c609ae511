"""Cuckoo search (Yang and Deb, 2009)."""

import math

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.swarms.population import Swarm

DISCOVERY_RATE = 0.25  # pa
BETA = 1.5  # the Levy exponent
STEP = 0.01  # of the bounds

# Mantegna's method draws a Levy step from two normal numbers, the first with this deviation.
_SIGMA = (
    math.gamma(1 + BETA)
    * math.sin(math.pi * BETA / 2)
    / (math.gamma((1 + BETA) / 2) * BETA * 2 ** ((BETA - 1) / 2))
) ** (1 / BETA)


class Cuckoos(Swarm):
    evaluations_per_step = 2

    def step(self, t: float) -> None:
        self.keep_better(self.positions + STEP * self._levy_steps())

        x, size = self.positions, len(self.positions)
        discovered = self.rng.random(x.shape) < DISCOVERY_RATE
        difference = x[self.rng.permutation(size)] - x[self.rng.permutation(size)]
        self.keep_better(x + discovered * self.rng.random((size, 1)) * difference)

    def _levy_steps(self) -> Floats:
        shape = self.positions.shape
        return np.asarray(
            self.rng.normal(0, _SIGMA, shape) / np.abs(self.rng.normal(size=shape)) ** (1 / BETA)
        )
