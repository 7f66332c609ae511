"""A tree of boxes, to find the parts near a leg however large or lopsided the scene is."""

import math

import numpy as np

from core.geometry.arrays import Floats, Ints
from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.records import NO_OWNER, ROOT, Box, Part, TrackLeg, Tree
from core.optimize.flights.rows import Rows, as_rows, new_rows
from core.optimize.running.stopping import StopCheck, give_up_if


def build_tree(parts: Rows[Part], bounds: Floats, heights: Floats, should_stop: StopCheck) -> Tree:
    """`bounds` has each part's west, south, east and north; `heights` is by obstacle."""
    leaves = 1 << max(len(parts) - 1, 0).bit_length()
    padded = new_rows(Part, leaves)
    padded["owner"][:] = NO_OWNER
    padded[: len(parts)] = parts
    give_up_if(should_stop)
    corners = np.full((2 * leaves, 4), np.nan)
    corners[leaves : leaves + len(parts)] = bounds
    order = _halving_order(corners[leaves:, :2] + corners[leaves:, 2:], should_stop)
    corners[leaves:] = corners[leaves:][order]

    for row in _level_starts(leaves):
        give_up_if(should_stop)
        left, right = corners[2 * row : 4 * row : 2], corners[2 * row + 1 : 4 * row : 2]
        corners[row : 2 * row] = np.hstack([np.fmin(left, right)[:, :2], np.fmax(left, right)[:, 2:]])
    low, high = corners[:, :2], corners[:, 2:]
    boxes = as_rows(Box, np.hstack([(low + high) / 2, (high - low) / 2]))
    return with_heights(Tree(boxes, np.empty(0), padded[order]), heights)


def with_heights(tree: Tree, heights: Floats) -> Tree:
    """The same tree for obstacles of other heights."""
    leaves = len(tree.parts)
    tops = np.full(2 * leaves, -np.inf)
    tops[leaves:] = np.append(heights, -np.inf)[tree.parts["owner"]]  # `NO_OWNER` picks the last
    for row in _level_starts(leaves):
        np.maximum(tops[2 * row : 4 * row : 2], tops[2 * row + 1 : 4 * row : 2], out=tops[row : 2 * row])
    return tree._replace(tops=tops)


def _level_starts(leaves: int) -> list[int]:
    """The first node of each level of inner nodes, from the bottom up."""
    return [leaves >> level for level in range(1, leaves.bit_length())]


def _halving_order(places: Floats, should_stop: StopCheck) -> Ints:
    """Split every group at the median of its longer side, again and again. Padding (NaN) goes last."""
    order = np.arange(len(places))
    for groups in reversed(_level_starts(len(places))):
        give_up_if(should_stop)
        x, y = (places[:, axis][order].reshape(groups, -1) for axis in (0, 1))
        width, depth = (np.fmax.reduce(v, axis=1) - np.fmin.reduce(v, axis=1) for v in (x, y))
        halves = np.where((width > depth)[:, None], x, y).argsort(axis=1, kind="stable")
        order = np.take_along_axis(order.reshape(groups, -1), halves, axis=1).ravel()
    return order


@inlined
def leg_between(x: float, y: float, to_x: float, to_y: float) -> TrackLeg:
    length = math.sqrt((to_x - x) * (to_x - x) + (to_y - y) * (to_y - y))
    if length == 0:
        return TrackLeg(x, y, 1.0, 0.0, 0.0)
    return TrackLeg(x, y, (to_x - x) / length, (to_y - y) / length, length)


@subroutine
def next_leaf(tree: Tree, leaf: int, leg: TrackLeg, distance: float, above: float) -> int:
    """The next part higher than `above` whose box is within `distance` of a leg. 0 starts and ends."""
    middle_x, middle_y = leg.x + leg.east * leg.length / 2, leg.y + leg.north * leg.length / 2
    east, north = abs(leg.east), abs(leg.north)
    half_width, half_depth = east * leg.length / 2 + distance, north * leg.length / 2 + distance
    node, descend = leaf, leaf == 0
    while True:
        if descend:
            node = 2 * node if node else ROOT
        else:
            while node & 1:  # climb out of right children, then step to the right
                node >>= 1
            if node == 0:
                return 0
            node += 1
        box = tree.boxes[node]
        x, y = box["x"] - middle_x, box["y"] - middle_y
        descend = (
            (tree.tops[node] > above)
            & (abs(x) <= box["half_width"] + half_width)
            & (abs(y) <= box["half_depth"] + half_depth)
            & (
                abs(leg.east * y - leg.north * x)
                <= north * box["half_width"] + east * box["half_depth"] + distance
            )
        )
        if descend and node >= len(tree.parts):
            return node
