"""What the flight swarms look like at one iteration."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats


@dataclass(frozen=True)
class FlightFrame:
    """One customer's swarm. The arrays are copies, safe to hand to another thread."""

    scene: str
    customer: str
    trails: NDArray[np.float32]
    """Every individual's trajectory: individuals x points x 3."""
    best: Floats
    """The swarm's own best trajectory so far: points x 3."""
    best_m: float
    legal: bool
    """Whether that trajectory keeps every rule."""
