"""What the flight kernels read and write."""

import math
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
    height: float
    """With `radius`, of a peak."""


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


OVER, UNDER = 1, -1


class Gate(TypedDict):
    """A height that a flight must pass over or under, so many meters along its ground track."""

    along: float
    z: float
    side: int
    owner: int
    first: int
    end: int
    """With `first`, while a string is tightened: the gates that the piece before this one may touch."""
    next: int


class Step(TypedDict):
    """From one node of a lattice to another, where the height band is from `low` to `high`."""

    target: int
    cost: float
    low: float
    high: float


class Arrival(TypedDict):
    """A way to a node, by which the drone can be at any height from `low` to `high`."""

    cost: float
    low: float
    high: float
    parent: int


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


class Ground(NamedTuple):
    heights: Floats
    cell: float
    flat: bool


class Pace(NamedTuple):
    wind_east: float
    wind_north: float
    """As shares of the drone's speed."""
    climb: float
    descent: float
    """The least cost of a meter up, and of a meter down."""


class Reserves(NamedTuple):
    """What the endurance and the battery allow one flight."""

    range_m: float
    """The most for the mean of its costs out and back."""
    charge_m: float
    """The most for the sum of those costs and its meters up and down, each with its weight below."""
    per_out: float
    per_back: float
    per_vertical: float


UNLIMITED = Reserves(math.inf, math.inf, 0.0, 0.0, 0.0)
NO_LID = -math.inf


class Constraints(NamedTuple):
    """A scene's obstacles and the drone's limits among them, in meters."""

    tree: Tree
    sides: Rows[Part]
    """The walls among the parts, obstacle by obstacle."""
    first_side: Ints
    lids: Floats
    """By obstacle: the greatest height above the ground at which it can be passed under."""
    has_lids: bool
    ground: Ground
    open_sky: bool
    """There is no terrain and no lid. Up to the ceiling, higher is then always safe."""
    width: float
    depth: float
    lowest: float
    ceiling: float
    """With `lowest`, the height band above the ground."""
    highest_z: float
    clearance: float
    margin: float
    """The distance kept from solids: the clearance, less what is used of the tolerance."""
    peak_tolerance: float
    """How much of the tolerance is used over peaks."""
    max_slope: float
    """The steepest climb, per meter over the ground."""
    pace: Pace
    reserves: Reserves


class TrackLeg(NamedTuple):
    """A straight piece of ground track: its start, its unit direction and its length."""

    x: float
    y: float
    east: float
    north: float
    length: float


class Climb(NamedTuple):
    """A leg of a flight, from its lower end. A vertical one has a rise but no slope."""

    leg: TrackLeg
    z: float
    rise: float
    slope: float


class GatedLeg(NamedTuple):
    """A leg that starts so many meters along a track, and the room for that track's gates."""

    gates: Rows[Gate]
    leg: TrackLeg
    start: float
    bulge: float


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
    """A flight's heights, as a string between its two ends that is pulled taut through gates."""

    pad_z: float
    customer_z: float
    bulge: float
    """How far a curved surface may pass the string between two gates."""
    gates: Rows[Gate]
    knots: Rows[Gate]
    """Room for the ends and the gates that it touches, in order."""


class Graph(NamedTuple):
    """A search among posts. The first is the start and the last is the goal."""

    posts: Rows[Post]
    clusters: Rows[Cluster]
    radii: Floats
    """How far to keep from each obstacle. Zero for one that may be crossed."""
    widest: float
    """The greatest radius of a solid."""
    queue: Floats
    """The open posts' estimates."""
    blockers: Ints
    """For each compass direction, the part that last blocked the view."""
    stretch: tuple[float, float]
    """Of the map, by the wind. All lengths of a search are on that map."""
    longest: float
    heuristic_weight: float
    """The weight of the distance left. 1 finds the shortest track."""
    sight: float
    """How far to look from a post for the next. Anything short of infinite may miss a track."""
