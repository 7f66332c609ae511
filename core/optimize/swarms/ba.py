"""The bat algorithm (Yang, 2010)."""

import math

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.swarms.population import Assess, Swarm

MAX_FREQUENCY = 2.0
LOUDNESS = 0.5
PULSE_RATE = 0.5
ALPHA = GAMMA = 0.9
WALK_SCALE = 0.1  # of the bounds, for a bat at full loudness


class Bats(Swarm):
    def __init__(self, assess: Assess, size: int, origin: Floats, rng: np.random.Generator) -> None:
        super().__init__(assess, size, origin, rng)
        self.velocity = np.zeros_like(self.positions)
        self.loudness = np.full(size, LOUDNESS)
        self.pulse_rate = np.full(size, PULSE_RATE)
        self.iteration = 0

    def step(self, t: float) -> None:
        x, size = self.positions, len(self.positions)
        self.iteration += 1
        frequency = self.rng.uniform(0, MAX_FREQUENCY, (size, 1))
        self.velocity = np.clip(self.velocity + (x - self.best) * frequency, -1, 1)

        flight = x + self.velocity
        walk = self.best + WALK_SCALE * self.loudness.mean() * self.rng.uniform(-1, 1, x.shape)
        walks = self.rng.random(size) > self.pulse_rate
        moved = self.keep_better(
            np.where(walks[:, None], walk, flight), self.rng.random(size) < self.loudness
        )

        self.loudness[moved] *= ALPHA
        self.pulse_rate[moved] = PULSE_RATE * (1 - math.exp(-GAMMA * self.iteration))
