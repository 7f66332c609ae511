"""What the flight kernels read and write."""

from typing import NamedTuple, TypedDict

from core.geometry.arrays import Floats, Ints
from core.optimize.flights.rows import Rows


class Box(TypedDict):
    x: float
    y: float
    half_width: float
    half_depth: float


WALL, ROOF, PEAK = range(3)
NO_OWNER = -1


class Part(TypedDict):
    """One side of a footprint, its inside, or a peak, which is a side of no length."""

    kind: int
    owner: int
    """The obstacle."""
    x: float
    y: float
    to_x: float
    to_y: float
    radius: float


UNTRIED, OPEN, CLOSED = range(3)


class Post(TypedDict):
    """A place where a ground track may bend."""

    x: float
    y: float
    out_x: float
    """With `out_y`, the unit direction away from the obstacle."""
    out_y: float
    most_outward: float
    """A track that touches the post without cutting in has at most this much of its direction along `out`."""
    cost: float
    to_goal: float
    parent: int
    state: int


class Cluster(TypedDict):
    """A circle around the posts of one obstacle."""

    x: float
    y: float
    radius: float
    to_goal: float
    first: int
    end: int


class Support(TypedDict):
    """A point where a taut flight rests on an obstacle, so many meters along its ground track."""

    along: float
    z: float
    owner: int


class Place(TypedDict):
    x: float
    y: float


class TrackMove(TypedDict):
    """A change to a track. `place` and `span` pick its bends, as shares of those that there are."""

    kind: int
    place: float
    span: float
    east: float
    north: float


ROOT = 1


class Tree(NamedTuple):
    """Boxes around parts. Node n has the children 2n and 2n + 1, and the leaves are the second half."""

    boxes: Rows[Box]
    tops: Floats
    """The highest part under each node."""
    parts: Rows[Part]


class Constraints(NamedTuple):
    """A scene's obstacles and the drone's limits among them, in meters."""

    tree: Tree
    sides: Rows[Part]
    """The walls among the parts, obstacle by obstacle."""
    first_side: Ints
    width: float
    depth: float
    ceiling: float
    clearance: float
    margin: float
    """The distance kept from solids: the clearance, less what is used of the tolerance."""
    peak_tolerance: float
    """How much of the tolerance is used over peaks."""
    max_slope: float
    """The steepest climb, per meter over the ground."""
    range_m: float
    """The longest flight that the endurance allows."""


class TrackLeg(NamedTuple):
    """A straight piece of ground track: its start, its unit direction and its length."""

    x: float
    y: float
    east: float
    north: float
    length: float


class PassedPeak(NamedTuple):
    """A peak as seen from a leg."""

    owner: int
    height: float
    radius: float
    clearance: float
    along: float
    """With `left`, the place of its middle in meters along the leg and to the left of it."""
    left: float
    leg_length: float


class TautString(NamedTuple):
    """A flight's heights, as a string between its two ends that is pulled taut over obstacles."""

    pad_z: float
    customer_z: float
    bulge: float
    """How far a peak may rise above the string between two samples."""
    hull: Rows[Support]
    """Room for the ends and the supports, in order."""


class Graph(NamedTuple):
    """A search among posts. The first is the start and the last is the goal."""

    posts: Rows[Post]
    clusters: Rows[Cluster]
    radii: Floats
    """How far to keep from each obstacle. Zero for one that may be crossed."""
    widest: float
    """The greatest radius of a solid."""
    queue: Floats
    """A tournament of the open posts' estimates, laid out like a `Tree`."""
    blockers: Ints
    """For each compass direction, the part that last blocked the view."""
    longest: float
    heuristic_weight: float
    """The weight of the distance left. 1 finds the shortest track."""
    sight: float
    """How far to look from a post for the next. Anything short of infinite may miss a track."""
