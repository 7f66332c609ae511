"""Tracks that go around ridges and along valleys, from Dijkstra's search on a lattice over the scene.

A way to a node carries the range of heights that the drone can have reached by then. It loses time only
where the height band leaves that range. One search from the pad serves every customer.
"""

import math
import threading
from collections.abc import Iterator

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.ground import ground_z, hover_point
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.flights.bands import bands_along
from core.optimize.flights.queue import enqueue, new_queue, take_least
from core.optimize.flights.records import ROOT, Arrival, Step
from core.optimize.flights.rows import Rows, new_rows
from core.optimize.flights.survey import Survey
from core.optimize.flights.wind import Wind
from core.optimize.running.stopping import StopCheck, give_up_if

NODES = 15_000
MOVES = np.array([(x, y) for x in range(-2, 3) for y in range(-2, 3) if math.gcd(x, y) == 1])
ARRIVALS = 3
"""Kept for each node: the quickest that is low in the band, in its middle, and high."""
LEAST_PACES = (0.0, 4.0, 12.0, 30.0)
"""One search for each, in which a meter up or down takes at least so long. Slow ones spare the battery."""
SURROUNDINGS = (0.75, 3.0, math.inf)  # of each lattice, as shares of the longest way to a customer
LEAST_WAY_M = 400.0
ENTRANCES = 2
NO_NODE = -1


def lattices_of(survey: Survey) -> list["Lattice"]:
    """Ever wider and coarser, until one covers the scene."""
    scene, lattices = survey.scene, []
    size = np.array([scene.width_m, scene.depth_m])
    places = np.array([scene.pad, *(customer.position for customer in scene.customers)])[:, :2].clip(0, size)
    way_m = max(np.hypot(*(places - places[0]).T).max(), LEAST_WAY_M)
    for share in SURROUNDINGS:
        box = np.array([places.min(axis=0) - share * way_m, places.max(axis=0) + share * way_m]).clip(0, size)
        lattices.append(Lattice(survey, box, reach_m=2 * share * way_m))
        if (box[1] - box[0] == size).all():
            break
    return lattices


class Lattice:
    """It is laid out and searched when it is first needed. No track shorter than `reach_m` leaves its box."""

    def __init__(self, survey: Survey, box: Floats, reach_m: float) -> None:
        self._survey, self._box, self.reach_m, self._lock = survey, box, reach_m, threading.Lock()
        self._nodes = np.empty((0, 2))
        self._searches: list[tuple[tuple[float, float], Rows[Arrival]]] = []

    def tracks_to(self, end: Floats, should_stop: StopCheck) -> Iterator[list[Floats]]:
        """For each search, the best few tracks from the pad. Nothing says that they can be flown."""
        with self._lock:
            self._searches = self._searches or self._search(should_stop)
        away_m = np.hypot(*(self._nodes - end[:2]).T)
        near = away_m.argsort(kind="stable")[: len(MOVES) // 2]
        rows = (ARRIVALS * near[:, None] + np.arange(ARRIVALS)).ravel()
        for (climb, descent), arrivals in self._searches:
            there = arrivals[rows]
            vertical_m = np.maximum((end[2] - there["high"]) * climb, (there["low"] - end[2]) * descent)
            costs_m = there["cost"] + np.maximum(away_m[rows // ARRIVALS], vertical_m)
            best = costs_m.argsort(kind="stable")[:ENTRANCES]
            yield [self._track(arrivals, int(rows[one]), end) for one in best if costs_m[one] < math.inf]

    def _track(self, arrivals: Rows[Arrival], row: int, end: Floats) -> Floats:
        nodes = []
        while row != NO_NODE:
            nodes.append(row // ARRIVALS)
            row = int(arrivals[row]["parent"])
        return np.vstack([self._nodes[nodes[::-1]], end[:2]])

    def _search(self, should_stop: StopCheck) -> list[tuple[tuple[float, float], Rows[Arrival]]]:
        survey, pace = self._survey, self._survey.constraints.pace
        pad = hover_point(survey.scene, survey.scene.pad, survey.drone.cruise_m)
        x, y = self._axes()
        self._nodes = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
        start, steps = int(np.hypot(*(self._nodes - pad[:2]).T).argmin()), self._steps(len(x), len(y))
        steepest = 1 / math.sin(math.radians(survey.drone.max_pitch_deg))
        paces = [
            (max(pace.climb, steepest, least), max(pace.descent, steepest, least)) for least in LEAST_PACES
        ]
        searches = []
        for climb, descent in dict.fromkeys(paces):
            give_up_if(should_stop)
            arrivals = new_rows(Arrival, ARRIVALS * len(self._nodes))
            arrivals["cost"][:], arrivals["parent"][:] = math.inf, NO_NODE
            first = arrivals[ARRIVALS * start]
            first["cost"], first["low"], first["high"] = 0.0, pad[2], pad[2]
            _spread(steps, arrivals, new_queue(len(arrivals), ARRIVALS * start, 0.0), climb, descent)
            searches.append(((climb, descent), arrivals))
        return searches

    def _axes(self) -> list[Floats]:
        """The pad is a node."""
        low, high = self._box
        pad, step_m = np.clip(self._survey.scene.pad[:2], low, high), math.sqrt(np.prod(high - low) / NODES)
        counts = zip(pad, (pad - low) // step_m, (high - pad) // step_m, strict=True)
        return [place + step_m * np.arange(-before, after + 1) for place, before, after in counts]

    def _steps(self, columns: int, rows: int) -> Rows[Step]:
        """Each node's moves, with the band that they end in."""
        survey, nodes = self._survey, self._nodes
        row, column = np.divmod(np.arange(len(nodes)), columns)
        to_column, to_row = (column[:, None] + MOVES[:, 0]).ravel(), (row[:, None] + MOVES[:, 1]).ravel()
        inside = (to_column >= 0) & (to_column < columns) & (to_row >= 0) & (to_row < rows)
        source = np.repeat(np.arange(len(nodes)), len(MOVES))
        target = np.where(inside, to_row * columns + to_column, source)
        roof_z, lowest_m, highest_m = bands_along(survey.constraints, nodes[source], nodes[target])
        ground = ground_z(survey.scene, *nodes.T)
        fits = (roof_z <= np.minimum(ground[source], ground[target]) + highest_m) & (lowest_m <= highest_m)
        steps = new_rows(Step, len(source))
        steps["target"] = np.where(inside & fits, target, NO_NODE)
        steps["cost"] = Wind(survey.constraints.pace, np.zeros(2)).level_costs(nodes[target] - nodes[source])
        steps["low"], steps["high"] = (
            np.maximum(ground[target] + lowest_m, roof_z),
            ground[target] + highest_m,
        )
        return steps


@kernel
def _spread(steps: Rows[Step], arrivals: Rows[Arrival], queue: Floats, climb: float, descent: float) -> None:
    moves = len(steps) * ARRIVALS // len(arrivals)
    while queue[ROOT] < math.inf:
        row = take_least(queue)
        for index in range(row // ARRIVALS * moves, (row // ARRIVALS + 1) * moves):
            if steps[index]["target"] != NO_NODE:
                _take_step(steps[index], arrivals, row, queue, climb, descent)


@inlined
def _take_step(
    step: Step, arrivals: Rows[Arrival], row: int, queue: Floats, climb: float, descent: float
) -> None:
    here = arrivals[row]
    cost = max(
        step["cost"], max((step["low"] - here["high"]) * climb, (here["low"] - step["high"]) * descent)
    )
    low, high = max(here["low"] - cost / descent, step["low"]), min(here["high"] + cost / climb, step["high"])
    room_below, room_above = low - step["low"], step["high"] - high
    third = (step["high"] - step["low"]) / 3
    layer = 0 if room_above - room_below > third else 2 if room_below - room_above > third else 1
    target = step["target"] * ARRIVALS + layer
    there = arrivals[target]
    if here["cost"] + cost < there["cost"]:
        there["cost"], there["low"], there["high"], there["parent"] = here["cost"] + cost, low, high, row
        enqueue(queue, target, there["cost"])
