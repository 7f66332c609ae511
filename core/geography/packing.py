"""How the data files hold positions and text, so that they compress well and need no pickle."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats

UNITS_PER_DEGREE = 1000  # about 100 m


def pack_positions(positions: Floats) -> NDArray[np.int32]:
    """Each as the step from the one before."""
    steps = np.diff(np.round(positions * UNITS_PER_DEGREE), axis=0, prepend=0)
    return np.ascontiguousarray(steps.T, dtype=np.int32)


def unpack_positions(steps: NDArray[np.int32]) -> Floats:
    return np.ascontiguousarray(np.cumsum(steps, axis=1).T / UNITS_PER_DEGREE)


def pack_lines(lines: Iterable[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(lines).encode(), dtype=np.uint8)


def unpack_lines(packed: NDArray[np.uint8]) -> list[str]:
    return packed.tobytes().decode().split("\n")
