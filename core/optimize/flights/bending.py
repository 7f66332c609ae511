"""Flights along ground tracks, and a local search that bends a track where that saves time."""

import math
from dataclasses import dataclass

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.compiled.kernels import kernel, subroutine
from core.optimize.flights.contact import clamped
from core.optimize.flights.lifting import ROUGH_M, leg_of, pull_taut
from core.optimize.flights.records import Constraints, Gate, Place, TautString, TrackMove
from core.optimize.flights.rows import Rows, as_rows, blank_rows, new_rows
from core.optimize.running.stopping import StopCheck, give_up_if

SHIFT, ADD, DROP = range(3)
MOVE_SHARES = (0.7, 0.2, 0.1)
SMALLEST_MOVE, LARGEST_MOVE = 3e-5, 0.3  # of the length
BEND_PRICE = 5e-6  # of the length
LEAST_GAIN = 1e-10  # of the length; less may be rounding
MOST_NEW_BENDS = 32
MOST_GATES = 200_000
WORK_BETWEEN_POLLS = 300_000
NO_MOVES = new_rows(TrackMove, 0)


@dataclass(frozen=True)
class LiftedTrack:
    """The quickest flight along a track."""

    track: Floats
    lids: Floats
    """Those of the zones that it passes under."""
    knots: Rows[Gate]
    """The pad, the gates that it touches, and the customer."""
    cost_m: float
    """Infinite if the track crosses closed ground."""
    work: int

    def points(self) -> Floats:
        bends = np.append(0, np.hypot(*np.diff(self.track, axis=0).T).cumsum())
        along = np.concatenate([[0], np.union1d(bends[1:-1], self.knots["along"][1:-1]), bends[-1:]])
        x, y = (np.interp(along, bends, self.track[:, axis]) for axis in (0, 1))
        z = np.interp(along, self.knots["along"], self.knots["z"])
        z[[0, -1]] = self.knots["z"][[0, -1]]
        return np.column_stack([x, y, z])


def lift(
    constraints: Constraints,
    track: Floats,
    end_heights: tuple[float, float],
    bulge_m: float = ROUGH_M,
    moves: Rows[TrackMove] = NO_MOVES,
) -> LiftedTrack:
    """The flight along a track, after those of the moves that shorten it."""
    places, spare_places = np.empty((2, len(track) + MOST_NEW_BENDS, 2))
    places[: len(track)] = track
    string = TautString(*end_heights, bulge_m, blank_rows(Gate, MOST_GATES), blank_rows(Gate, MOST_GATES + 1))
    count, cost_m, size, work = _try_moves(
        constraints, string, as_rows(Place, places), len(track), moves, as_rows(Place, spare_places)
    )
    return LiftedTrack(places[:count], constraints.lids, string.knots[:size].copy(), cost_m, work)


def bend(constraints: Constraints, lifted: LiftedTrack, trials: int, should_stop: StopCheck) -> LiftedTrack:
    """The best track after so many trial moves. The same start gives the same result."""
    rng, moves = np.random.default_rng(trials), new_rows(TrackMove, trials)
    moves["kind"] = rng.choice(len(MOVE_SHARES), trials, p=MOVE_SHARES)
    moves["place"], moves["span"] = rng.random(trials), rng.random(trials) ** 2
    length_m = math.hypot(lifted.knots["along"][-1], np.abs(np.diff(lifted.knots["z"])).sum())
    sizes_m = length_m * SMALLEST_MOVE * (LARGEST_MOVE / SMALLEST_MOVE) ** rng.random(trials)
    angles = rng.uniform(0, 2 * np.pi, trials)
    moves["east"], moves["north"] = sizes_m * np.cos(angles), sizes_m * np.sin(angles)

    end_heights = (lifted.knots["z"][0], lifted.knots["z"][-1])
    batch = max(WORK_BETWEEN_POLLS // (lifted.work + 1), 1)
    for first in range(0, trials, batch):
        give_up_if(should_stop)
        lifted = lift(constraints, lifted.track, end_heights, moves=moves[first : first + batch])
    return lifted


@kernel
def _try_moves(
    constraints: Constraints,
    string: TautString,
    track: Rows[Place],
    count: int,
    moves: Rows[TrackMove],
    trial: Rows[Place],
) -> tuple[int, float, int, int]:
    """Improve a track's first `count` places in place. Returns their number, and `pull_taut`'s results."""
    best, support_m, index, scale = math.inf, 0.0, -1, 1.0
    while True:
        # The first and the last round lift the track as it is.
        moving = 0 <= index < len(moves)
        trial_count = _moved(track, count, moves[index], support_m, scale, trial) if moving else count
        lifted = trial if moving else track
        for row in range(1, trial_count - 1):
            lifted[row]["x"] = clamped(lifted[row]["x"], 0.0, constraints.width)
            lifted[row]["y"] = clamped(lifted[row]["y"], 0.0, constraints.depth)
        cost, size, work = pull_taut(constraints, string, lifted, trial_count)
        if index == len(moves) or len(moves) == 0:
            return count, cost, size, work

        pays = cost * (1 + LEAST_GAIN + BEND_PRICE * (trial_count - count)) < best
        if pays and moving and trial_count == count:  # a shift that pays is made again, twice as far
            scale *= 2
        else:
            index, scale = index + 1, 1.0
        if pays:
            best, count = cost, _copy(lifted, 0, trial_count, track, 0)
        if size > 2 and index < len(moves):  # a new bend pays only where the string rests on something
            support_m = string.knots[1 + int(moves[index]["place"] * (size - 2))]["along"]


@subroutine
def _moved(
    track: Rows[Place], count: int, move: TrackMove, support_m: float, scale: float, trial: Rows[Place]
) -> int:
    """Write a changed copy of a track to `trial`. Returns its number of places."""
    first = 1 + int(move["place"] * (count - 2))
    end = first + 1 + int(move["span"] * (count - 1 - first))
    adding = count == 2 or (
        move["kind"] == ADD and count < len(track)
    )  # a straight track has no bend to move
    _copy(track, 0, count, trial, 0)
    if move["kind"] == DROP and not adding:
        return _copy(track, first + 1, count, trial, -1)
    if adding:
        first, leg = 1, leg_of(track, 0)
        while support_m > leg.length and first < count - 1:
            first, support_m, leg = first + 1, support_m - leg.length, leg_of(track, first)
        end = first + 1
        _copy(track, first, count, trial, 1)
        trial[first]["x"], trial[first]["y"] = leg.x + leg.east * support_m, leg.y + leg.north * support_m
    for row in range(first, end):
        trial[row]["x"] += scale * move["east"]
        trial[row]["y"] += scale * move["north"]
    return count + 1 if adding else count


@subroutine
def _copy(source: Rows[Place], first: int, end: int, target: Rows[Place], shift: int) -> int:
    """Returns where the copy ends."""
    for row in range(first, end):
        target[row + shift] = source[row]
    return end + shift
