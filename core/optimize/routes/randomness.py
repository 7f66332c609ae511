"""Random numbers. Each cat has its own stream, so the threads' timing cannot change a result."""

import numpy as np

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.problem.state import Cat


@inlined
def uniform(cat: Cat) -> float:
    """In [0, 1), from the high bits of Knuth's 64-bit linear congruential generator."""
    cat.random_state = cat.random_state * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(cat.random_state >> np.uint64(11))) * 2.0**-53


@inlined
def random_index(cat: Cat, count: int) -> int:
    return int(uniform(cat) * count)


@inlined
def mixed(key: np.uint64, number: int) -> np.uint64:
    """A hash of a sequence, one number at a time."""
    key = (key ^ np.uint64(number + 1)) * np.uint64(0x9E3779B97F4A7C15)
    return key ^ (key >> np.uint64(29))
