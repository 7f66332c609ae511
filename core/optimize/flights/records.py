"""What the flight kernels read and write."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.geometry.arrays import Floats, Ints

Records = NDArray[Any]

BOX = np.dtype([(name, "f8") for name in ("x", "y", "half_width", "half_depth")])

WALL, ROOF, PEAK = range(3)
PART = np.dtype(
    [("kind", "i8"), ("owner", "i8")] + [(name, "f8") for name in ("x", "y", "to_x", "to_y", "radius")]
)
"""One side of a footprint, its inside, or a peak, which is a side of no length. `owner` is the obstacle."""

POST = np.dtype(
    [(name, "f8") for name in ("x", "y", "out_x", "out_y", "sway", "cost", "to_goal")]
    + [("parent", "i8"), ("state", "i8")]
)
"""A place where a ground track may bend. `out` points away from the obstacle, and a track that touches
the post without cutting into the obstacle has at most `sway` of its direction along `out`."""
UNTRIED, OPEN, CLOSED = range(3)

CLUSTER = np.dtype(
    [(name, "f8") for name in ("x", "y", "radius", "to_goal")] + [("first", "i8"), ("end", "i8")]
)
"""A circle around the posts of one obstacle."""


SUPPORT = np.dtype([("along", "f8"), ("z", "f8"), ("owner", "i8")])
"""A point where a taut flight rests on an obstacle, so many meters along its ground track."""

PLACE = np.dtype([("x", "f8"), ("y", "f8")])

MOVE = np.dtype([("kind", "i8")] + [(name, "f8") for name in ("place", "span", "east", "north")])
"""A change to a track. `place` and `span` pick its bends, as shares of those that there are."""


class Tree(NamedTuple):
    """Boxes around parts. Node n has the children 2n and 2n + 1, and the leaves are the second half."""

    boxes: Records
    tops: Floats
    """The highest part under each node."""
    parts: Records


class Terrain(NamedTuple):
    """A scene and the drone's limits in it, in meters."""

    tree: Tree
    sides: Records
    """The walls among the parts, obstacle by obstacle."""
    first_side: Ints
    width: float
    depth: float
    ceiling: float
    clearance: float
    margin: float
    """The distance kept from solids: the clearance, less what is used of the tolerance."""
    sink: float
    """How much of the tolerance is used over peaks."""
    slope: float
    """The steepest climb, per meter over the ground."""
    reach: float
    """The longest flight that the endurance allows."""


class Leg(NamedTuple):
    """A straight piece of ground track: its start, its unit direction and its length."""

    x: float
    y: float
    east: float
    north: float
    length: float


class Graph(NamedTuple):
    """A search among posts. The first is the start and the last is the goal."""

    posts: Records
    clusters: Records
    radii: Floats
    """How far to keep from each obstacle. Zero for one that may be crossed."""
    widest: float
    """The greatest radius of a solid."""
    queue: Floats
    """A tournament of the open posts' estimates, laid out like a `Tree`."""
    blockers: Ints
    """For each compass direction, the part that last blocked the view."""
    longest: float
    greed: float
    """The weight of the distance left. 1 finds the shortest track."""
    sight: float
    """How far to look from a post for the next. Anything short of infinite may miss a track."""
