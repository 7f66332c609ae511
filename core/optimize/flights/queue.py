"""A priority queue as a tournament: node n holds the less of 2n and 2n + 1. The leaves are the entries."""

import math

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.compiled.kernels import inlined, subroutine
from core.optimize.flights.records import ROOT


def new_queue(entries: int, first: int, key: float) -> Floats:
    """With room for so many entries, of which one is queued."""
    levels = (entries - 1).bit_length() + 1
    queue = np.full(2**levels, math.inf)
    queue[(len(queue) // 2 + first) >> np.arange(levels)] = key
    return queue


@subroutine
def enqueue(queue: Floats, entry: int, key: float) -> None:
    node = len(queue) // 2 + entry
    queue[node] = key
    while node > ROOT:
        node >>= 1
        queue[node] = min(queue[2 * node], queue[2 * node + 1])


@inlined
def take_least(queue: Floats) -> int:
    node, leaves = ROOT, len(queue) // 2
    while node < leaves:
        node = 2 * node + 1 if queue[2 * node + 1] < queue[2 * node] else 2 * node
    enqueue(queue, node - leaves, math.inf)
    return node - leaves
