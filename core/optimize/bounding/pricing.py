"""Finding a fleet's routes whose reduced cost lies below a threshold."""

import math
import threading
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from core.evaluation import evaluate
from core.geometry.arrays import Floats
from core.model import Center, Plan, Port, Project
from core.optimize.bounding.completions import fill_completions
from core.optimize.bounding.labels import admit, extend
from core.optimize.bounding.networks import Networks, set_units
from core.optimize.bounding.records import LOAD_CELLS, Choices, Completions, Indexes, Label, Sweep
from core.optimize.bounding.relaxation import Fleet, Relaxation
from core.optimize.bounding.slots import misses_by_slot
from core.optimize.compiled.records import layout
from core.optimize.running.stopping import StopCheck, give_up_if, never

MOST_LABELS = 1_000_000
MOST_CELLS = 3_000_000
LABELS_AT_ONCE = 20_000
LISTING_CELLS = 1 << 20
ALL = 1 << 40


@dataclass(frozen=True)
class Effort:
    """See `Sweep`. With the defaults, no route is missed."""

    reach: int = ALL
    quota: int = ALL
    units: int = 128
    slots: int = 64
    """Of a truck's load and its time, in the completions. More take longer, and rule out more."""
    least_paid: float | None = None
    """Passes over the centers whose price covers less than this part of their share of the truck."""
    listing: bool = False
    labels: int = MOST_LABELS


class Found(NamedTuple):
    stops: Indexes
    """A row for each route, from its last stop to its first, and then -1."""
    reduced_costs: Floats
    complete: bool
    """Whether the search came to its end, with room for every label."""
    labels: Indexes
    """How many it made at each center."""


class _Room(threading.local):
    """Each thread's own. Its pages take memory only once they are used."""

    def __init__(self) -> None:
        self.labels: Any = np.zeros(MOST_LABELS, layout(Label))
        self.grown: Any = np.zeros(MOST_LABELS, layout(Label))
        self.cells = np.empty(0)


class Pricer:
    """Threads may price different fleets at the same time."""

    def __init__(self, relaxation: Relaxation, fleets: list[Fleet], should_stop: StopCheck) -> None:
        networks = Networks(relaxation)
        self._fleets, self._should_stop = fleets, should_stop
        self.wait_steps = 1
        """Into how many spans the wait for a window is cut."""
        self._networks = [networks.of(fleet) for fleet in fleets]
        self._count, self.fleets = len(relaxation.loads), len(fleets)
        self._whole, self._room = ~relaxation.divisible, _Room()

    def routes(self, fleet: int, prices: Floats, threshold: float, effort: Effort) -> Found:
        """`prices` has what the duals add for each center, and last for the route itself."""
        record, network = self._networks[fleet]
        trucks = self._fleets[fleet]
        network.stops["price"][:] = trucks.stop_cost + prices[:-1]
        network.stops["serves"][:] = trucks.serves & self._whole
        if effort.least_paid is not None:
            asked = trucks.cost_aboard + effort.least_paid * trucks.fill * trucks.trip_cost
            network.stops["serves"][asked + prices[:-1] > 0] = False
        sweep: Sweep = np.zeros(1, layout(Sweep))[0]
        sweep.threshold, sweep.listing, sweep.wait_steps = threshold, effort.listing, self.wait_steps
        sweep.reach, sweep.quota = effort.reach, effort.quota
        table = self._completions(fleet, sweep, effort)
        root: Label = self._room.labels[0]
        root.at, root.cost, root.closed = record.port, trucks.rates.fixed + prices[-1], np.inf
        root.clock_h = record.ready_h
        count, complete = self._grow(fleet, table, sweep, effort.labels)
        return self._collect(count, sweep, complete)

    @property
    def waits_matter(self) -> bool:
        return any(r.has_windows and r.may_stand and r.miss_price for r, _ in self._networks)

    def _completions(self, fleet: int, sweep: Sweep, effort: Effort) -> Completions:
        record, network = self._networks[fleet]
        set_units(record, network, effort.units)
        count, width = self._count, effort.units + record.spare_units + 1
        slots = min(effort.slots, MOST_CELLS // (count * width))
        misses, slot_h = misses_by_slot(record, network, slots if slots > 2 else 1)
        shape = count, width, misses.shape[1]
        if self._room.cells.size < 4 * math.prod(shape):
            self._room.cells = np.empty(4 * math.prod(shape))
        *rest, at_most = self._room.cells[: 4 * math.prod(shape)].reshape(4, *shape)
        table = Completions(Choices(*rest), at_most, misses, slot_h)
        entering = Choices(*np.empty((3, count, 2 * shape[2])))
        fill_completions(record, network, sweep, table, entering, np.empty(count))
        return table

    def _grow(self, fleet: int, table: Completions, sweep: Sweep, most: int) -> tuple[int, bool]:
        """Returns the number of labels, and whether they are all."""
        (record, network), labels, grown = (
            self._networks[fleet],
            self._room.labels[:most],
            self._room.grown[: 3 * most],
        )
        cells = LISTING_CELLS if sweep.listing else self._count * LOAD_CELLS
        heads, cheapest = np.zeros(cells, np.int64), np.zeros(cells)
        first, count = 0, 1
        for _ in range(record.most_stops):
            size, banned, admitted = 0, np.zeros(self._count, np.int64), np.zeros(self._count, np.int64)
            for start in range(first, count, LABELS_AT_ONCE):
                give_up_if(self._should_stop)
                end = min(start + LABELS_AT_ONCE, count)
                size = extend(record, network, table, sweep, labels, start, end, grown, size, banned)
                if size < 0:
                    return count, False
            first, order = count, np.argsort(grown["cost" if sweep.quota == ALL else "promise"][:size])
            for start in range(0, size, LABELS_AT_ONCE):
                give_up_if(self._should_stop)
                part = order[start : start + LABELS_AT_ONCE]
                count = admit(record, network, sweep, grown, part, labels, count, heads, cheapest, admitted)
                if count < 0:
                    return len(labels), False
            if first == count:
                break
        return count, True

    def _collect(self, count: int, sweep: Sweep, complete: bool) -> Found:
        """The cheapest for each last stop, or in a listing for each set of stops."""
        labels = self._room.labels[:count]
        ends = np.flatnonzero(labels["closed"] < sweep.threshold)
        ends = ends[np.argsort(labels["closed"][ends])]
        ends = ends[np.unique(labels["memory" if sweep.listing else "at"][ends], return_index=True)[1]]
        stops, at = np.full((len(ends), labels["stops"][ends].max(initial=0)), -1), ends
        for column in stops.T:
            column[:] = np.where(at > 0, labels["at"][at], -1)
            at = labels["parent"][at]
        return Found(
            stops, labels["closed"][ends], complete, np.bincount(labels["at"][1:], minlength=self._count)
        )


def warm_up() -> None:
    project = Project(
        ports=(Port(id="p", lon=0, lat=0),), centers=(Center(id="c", lon=0, lat=0, demand_t=1),)
    )
    relaxation = Relaxation(project, evaluate(project, Plan()), never)
    Pricer(relaxation, list(relaxation.fleets()), never).routes(0, np.zeros(2), 1.0, Effort())
