"""A local search that bends a ground track sideways wherever that saves more climbing than it costs."""

import math

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.flights.contact import clamped
from core.optimize.flights.lifting import ALONG, MOST_SUPPORTS, ROUGH_M, Lifted, Z, lift, pull_taut
from core.optimize.flights.records import Terrain
from core.optimize.flights.tree import leg_between
from core.optimize.kernels import inlined, kernel
from core.optimize.stopping import StopCheck

KIND, PLACE, SPAN, ANGLE, SIZE = range(5)
ADD_SHARE, DROP_SHARE = 0.2, 0.1
BEND_PRICE = 5e-6  # of the length
SMALLEST_MOVE, LARGEST_MOVE = 3e-5, 0.3  # of the length
MOST_NEW_BENDS = 32
WORK_BETWEEN_POLLS = 500_000


def bend(terrain: Terrain, start: Lifted, trials: int, should_stop: StopCheck) -> Lifted:
    """The best track after so many trial moves, or fewer on a stop. The same start gives the same result."""
    dice = np.random.default_rng(trials).random((trials, 5))
    track, trial = np.empty((2, len(start.track) + MOST_NEW_BENDS, 2))
    count, pad_z, customer_z = len(start.track), start.hull[0, Z], start.hull[-1, Z]
    track[:count] = start.track
    hull = np.empty((MOST_SUPPORTS, 3))
    batch = max(WORK_BETWEEN_POLLS // (start.work + 1), 1)
    for first in range(0, trials, batch):
        if should_stop():
            break
        count = _try_moves(terrain, track, count, pad_z, customer_z, dice[first : first + batch], trial, hull)
    return lift(terrain, track[:count].copy(), pad_z, customer_z)


@kernel
def _try_moves(
    terrain: Terrain,
    track: Floats,
    count: int,
    pad_z: float,
    customer_z: float,
    dice: Floats,
    trial: Floats,
    hull: Floats,
) -> int:
    """Improve the first `count` points of a track in place. Returns how many it has then."""
    best, size, _ = pull_taut(terrain, track, count, pad_z, customer_z, ROUGH_M, hull)
    support = 0.0
    for roll in range(len(dice)):
        if size > 2:  # a new bend pays only where the string rests on something
            support = hull[1 + int(dice[roll, PLACE] * (size - 2)), ALONG]
        reach = best * SMALLEST_MOVE * math.exp(dice[roll, SIZE] * math.log(LARGEST_MOVE / SMALLEST_MOVE))
        angle = 2 * math.pi * dice[roll, ANGLE]
        first = 1 + int(dice[roll, PLACE] * (count - 2))
        end = first + 1 + int(dice[roll, SPAN] * dice[roll, SPAN] * (count - 1 - first))
        adds = count == 2 or (dice[roll, KIND] < ADD_SHARE and count < len(track))
        drops = not adds and dice[roll, KIND] > 1 - DROP_SHARE

        while True:  # a shift that pays is made again, twice as far
            _copy(track, trial, 0, count, 0)
            trial_count = count
            if adds:
                first = _add_bend(track, count, support, trial)
                end, trial_count = first + 1, count + 1
            elif drops:
                _copy(track, trial, first + 1, count, -1)
                end, trial_count = first, count - 1
            for row in range(first, end):
                trial[row, 0] = clamped(trial[row, 0] + reach * math.cos(angle), 0.0, terrain.width)
                trial[row, 1] = clamped(trial[row, 1] + reach * math.sin(angle), 0.0, terrain.depth)
            length, size, _ = pull_taut(terrain, trial, trial_count, pad_z, customer_z, ROUGH_M, hull)
            if not length + best * (BEND_PRICE * (trial_count - count) + 1e-10) < best:
                break
            _copy(trial, track, 0, trial_count, 0)
            best, count, reach, adds = length, trial_count, 2 * reach, False
            if drops:
                break
    return count


@inlined
def _copy(source: Floats, target: Floats, first: int, end: int, shift: int) -> None:
    for row in range(first, end):
        target[row + shift, 0], target[row + shift, 1] = source[row, 0], source[row, 1]


@inlined
def _add_bend(track: Floats, count: int, along: float, trial: Floats) -> int:
    """Put a point into `trial`, a copy of the track, so many meters along it. Returns its row."""
    row = 1
    while True:
        leg = leg_between(track[row - 1, 0], track[row - 1, 1], track[row, 0], track[row, 1])
        if along <= leg.length or row == count - 1:
            break
        along, row = along - leg.length, row + 1
    _copy(track, trial, row, count, 1)
    trial[row, 0], trial[row, 1] = leg.x + leg.east * along, leg.y + leg.north * along
    return row
