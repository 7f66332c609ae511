"""Lines on a picture: cutting them to it, and the arrows that show their direction."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats
from core.geometry.mercator import Window

DART = np.array([(1, 0), (-1, 0.8), (-0.5, 0), (-1, -0.8)])
SHORTEST_LEG, ARROW_SPACING = 7, 32  # in sizes of an arrow
ARROW_AT = 0.4  # short of the middle, so that the arrows out and back do not overlap


def cut_to(window: Window, shapes: ArrayLike) -> list[tuple[int, Floats]]:
    """The pieces of lines, or the rings of areas, that lie in the window, each with its shape's index."""
    parts, owners = shapely.get_parts(
        shapely.clip_by_rect(np.array(shapes, object), *window), return_index=True
    )
    if (shapely.get_dimensions(parts) == 2).any():
        parts, polygons = shapely.get_rings(parts, return_index=True)
        owners = owners[polygons]
    points, ends = shapely.get_coordinates(parts), shapely.get_num_coordinates(parts).cumsum().tolist()
    spans = zip(owners.tolist(), [0, *ends], ends, strict=False)
    return [(owner, points[start:end]) for owner, start, end in spans if end > start]


def reach_along(line: Floats) -> Floats:
    """How far along the line each of its points lies."""
    return np.concatenate([[0.0], np.hypot(*(line[1:] - line[:-1]).T).cumsum()])


def points_along(line: Floats, reached: Floats, distances: Floats) -> Floats:
    return np.stack([np.interp(distances, reached, axis) for axis in line.T], axis=-1)


def arrows(line: Floats, leg_ends: Sequence[int], size: float) -> Floats:
    """By arrow, corner and axis: for each leg that has room. `leg_ends` index the line's points."""
    reached = reach_along(line)
    starts, lengths = reached[leg_ends[:-1]], np.diff(reached[leg_ends])
    counts = np.where(
        lengths < SHORTEST_LEG * size, 0, np.maximum(1, lengths // (ARROW_SPACING * size))
    ).astype(int)
    legs = np.repeat(np.arange(len(counts)), counts)
    numbers = np.arange(len(legs)) - (counts.cumsum() - counts)[legs]
    middles = starts[legs] + (numbers + ARROW_AT) * lengths[legs] / counts[legs]
    # The direction is taken over the arrow's length, since a road bends within it.
    tails, tips = points_along(line, reached, middles + np.array([[-size], [size]]))
    ahead = size * (tips - tails) / np.maximum(np.hypot(*(tips - tails).T), 1e-9)[:, None]
    axes = np.stack([ahead, ahead[:, ::-1] * (1, -1)], axis=1)
    return np.asarray((tails + tips)[:, None] / 2 + DART @ axes)
