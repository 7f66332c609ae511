"""A picture of the ground from above, the same in the window and in reports."""

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats

LOW_COLOR, HIGH_COLOR = np.array([214, 228, 196]), np.array([250, 240, 222])
TOWARD_SUN = np.array([-0.5, 0.5, 0.707])  # from the north-west, as maps have it
DARKEST = 0.62


def shaded_relief(heights: Floats, cell_m: float) -> NDArray[np.uint8]:
    """Rows of red, green and blue from north to south, for heights in rows from south to north."""
    north, east = np.gradient(heights, cell_m)
    light = (np.stack([-east, -north, np.ones_like(east)], -1) @ TOWARD_SUN) / np.sqrt(east**2 + north**2 + 1)
    share = (heights - heights.min()) / (np.ptp(heights) or 1)
    colors = LOW_COLOR + share[..., None] * (HIGH_COLOR - LOW_COLOR)
    shaded = colors * (DARKEST + (1 - DARKEST) * light.clip(0, 1))[..., None]
    return np.ascontiguousarray(shaded[::-1], dtype=np.uint8)
