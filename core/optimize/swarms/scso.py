"""Sand Cat Swarm Optimization (Seyyedabbasi and Kiani, 2023), equations 17 to 23 of the paper."""

import numpy as np

from core.optimize.swarms.population import Swarm


def linear_sensitivity(t: float) -> float:
    """r_G, the range of the cats' hearing."""
    return 2 * (1 - t)


class SandCats(Swarm):
    def sensitivity(self, t: float) -> float:
        return linear_sensitivity(t)

    def step(self, t: float) -> None:
        """Both moves scale positions, so unlike the bats' and the cuckoos' they depend on the origin."""
        x, best, r_g = self.positions - self.origin, self.best - self.origin, self.sensitivity(t)
        r = self.rng.uniform(0, r_g, (len(x), 1))
        transition = self.rng.uniform(-r_g, r_g, (len(x), 1))  # R
        u = self.rng.random(x.shape)
        angle = self.rng.uniform(0, 2 * np.pi, x.shape)

        search = r * (best - u * x)
        attack = best - r * np.abs(u * best - x) * np.cos(angle)
        self.positions = self.origin + np.where(np.abs(transition) > 1, search, attack)
        self.fitness = self.evaluate(self.positions)
