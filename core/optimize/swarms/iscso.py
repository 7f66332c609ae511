"""The paper's improved SCSO: a chaotic start (24, 25), a nonlinear r_G (26, 27) and elite retention."""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.swarms.population import ranking
from core.optimize.swarms.scso import SandCats

# From these the logistic map falls onto one of its fixed points, 0 and 0.75.
_TRAPS = np.array([0.0, 0.25, 0.5, 0.75, 1.0])
_TRAP_RADIUS = 1e-6


def chaotic_keys(size: int, dimension: int, rng: np.random.Generator) -> Floats:
    """Each individual is the logistic map z = 4z(1 - z) of the one before."""
    keys, z = np.empty((size, dimension)), rng.random(dimension)
    for row in range(size):
        z = 4 * z * (1 - z)
        while (trapped := np.abs(z[:, None] - _TRAPS).min(axis=1) < _TRAP_RADIUS).any():
            z[trapped] = rng.random(int(trapped.sum()))
        keys[row] = z
    return keys


def nonlinear_sensitivity(t: float) -> float:
    """r_G, falling from 2 to 0, quickly at first."""
    w = 1 / (1 + t)
    return 2 * (1 - 2 * w * t)


def elite_size(size: int) -> int:
    return max(1, size // 10)


class ImprovedSandCats(SandCats):
    def start(self, size: int, dimension: int) -> Floats:
        return chaotic_keys(size, dimension, self.rng)

    def sensitivity(self, t: float) -> float:
        return nonlinear_sensitivity(t)

    def step(self, t: float) -> None:
        elite = ranking(self.fitness)[: elite_size(len(self.positions))]
        positions, fitness = self.positions[elite], self.fitness[elite]
        super().step(t)
        worst = ranking(self.fitness)[-len(elite) :]
        self.positions[worst], self.fitness[worst] = positions, fitness
