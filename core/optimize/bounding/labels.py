"""Growing routes stop by stop, and dropping those that cannot be the cheapest.

These are the ng-routes of Baldacci, Mingozzi and Roberti (2011): a route may come back to a center once it
has left that center's neighborhood. So every real route is among them, and far fewer need to be kept.
"""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.bounding.clock import least_standing_h, missed, unloaded_when_open
from core.optimize.bounding.completions import least_completion, slot_at, units_left
from core.optimize.bounding.records import (
    LOAD_CELLS,
    Completions,
    FleetRecord,
    Indexes,
    Label,
    Network,
    StopRecord,
    Sweep,
)
from core.optimize.bounding.relaxation import SLACK_H
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.compiled.records import Records

MOST_COMPARISONS = 200  # to keep a label that another beats only costs time


@kernel
def extend(
    fleet: FleetRecord,
    network: Network,
    table: Completions,
    sweep: Sweep,
    labels: Records[Label],
    first: int,
    end: int,
    grown: Records[Label],
    count: int,
    banned: Indexes,
) -> int:
    """Add to the `count` in `grown` each promising way on from some labels. Returns -1 if they do not fit."""
    centers = len(table.at_most)
    for index in range(first, end):
        label = labels[index]
        _ban(network, sweep, labels, index, banned, 1)
        for rank in range(min(sweep.reach, centers) if label.stops else centers):
            center = network.nearest[label.at, rank]
            if count + sweep.wait_steps + 3 > len(grown):  # type: ignore[arg-type]
                return -1
            new = grown[count]
            if banned[center] or not _drive(fleet, network, table, sweep, label, center, new):
                continue
            new.parent = index
            new.promise = _promise(fleet, table, new, banned)
            if new.promise + network.stops[center].least_miss < sweep.threshold:
                _remember(network, sweep, label, new, banned)
                if fleet.has_windows:
                    count = _deliver(fleet, network, table, sweep, grown, count, banned)
                else:
                    count += 1
        _ban(network, sweep, labels, index, banned, 0)
    return count


@inlined
def _promise(fleet: FleetRecord, table: Completions, label: Label, banned: Indexes) -> float:
    standing_h = least_standing_h(fleet, label.drive_h, label.work_h)
    return label.cost + fleet.per_h * standing_h + least_completion(fleet, table, label, banned)


@inlined
def _ban(
    network: Network, sweep: Sweep, labels: Records[Label], index: int, banned: Indexes, mark: int
) -> None:
    label = labels[index]
    if sweep.listing:
        while labels[index].stops:
            banned[labels[index].at] = mark
            index = labels[index].parent
    elif label.stops:
        banned[label.at] = mark
        for bit in range(network.neighbors.shape[1]):
            if label.memory >> bit & 1:
                banned[network.neighbors[label.at, bit]] = mark


@inlined
def _remember(network: Network, sweep: Sweep, label: Label, new: Label, banned: Indexes) -> None:
    if sweep.listing:
        new.memory = label.memory ^ network.stops[new.at].token
    else:
        new.memory = 0
        for bit in range(network.neighbors.shape[1]):
            new.memory |= banned[network.neighbors[new.at, bit]] << bit


@inlined
def _drive(
    fleet: FleetRecord, network: Network, table: Completions, sweep: Sweep, label: Label, to: int, new: Label
) -> bool:
    """Fill in `new`, all but its windows. Returns whether it is legal, and promising at first sight."""
    stop = network.stops[to]
    tonnes, m3, pallets = label.tonnes + stop.tonnes, label.m3 + stop.m3, label.pallets + stop.pallets
    if not stop.serves or tonnes > fleet.tonnes or m3 > fleet.m3 or pallets > fleet.pallets:
        return False
    km = label.km + network.leg_km[label.at, to]
    cost = label.cost + network.leg_cost[label.at, to] + stop.price + fleet.per_tkm * km * stop.tonnes
    leg_h = network.leg_h[label.at, to]
    clock_h = label.clock_h + leg_h + stop.unload_h if fleet.has_windows else 0.0
    units, slot = units_left(fleet, tonnes, m3, pallets), slot_at(fleet, table, clock_h)
    if cost + stop.least_miss + table.at_most[to, units, slot] >= sweep.threshold:
        return False
    new.at, new.stops, new.cost, new.km = to, label.stops + 1, cost, km
    new.tonnes, new.m3, new.pallets, new.clock_h = tonnes, m3, pallets, clock_h
    new.drive_h = new.work_h = 0.0
    if not fleet.counts_hours:
        return True
    new.drive_h, new.work_h = label.drive_h + leg_h, label.work_h + leg_h + stop.unload_h
    return _standing_cost(fleet, new, stop.back_h) < np.inf


@inlined
def _standing_cost(fleet: FleetRecord, label: Label, back_h: float) -> float:
    """Of the whole route, with that way back. Infinite if it takes too long."""
    drive_h, work_h = label.drive_h + back_h, label.work_h + back_h
    standing_h = least_standing_h(fleet, drive_h, work_h)
    if drive_h > fleet.max_drive_h or work_h + standing_h > fleet.max_h:
        return np.inf
    return fleet.per_h * standing_h


@inlined
def _deliver(
    fleet: FleetRecord,
    network: Network,
    table: Completions,
    sweep: Sweep,
    grown: Records[Label],
    count: int,
    banned: Indexes,
) -> int:
    """Price the window of `grown[count]`, and return the new count.

    A truck that is early and may stand gets a label for each span of its wait. That goes on at the span's
    start, and pleases as at its end, so no wait within the span does better.
    """
    new = grown[count]
    stop, cost, promise, end_h = network.stops[new.at], new.cost, new.promise, new.clock_h
    if fleet.may_stand:
        end_h = max(end_h, fleet.ready_h + new.work_h + least_standing_h(fleet, new.drive_h, new.work_h))
        end_h = max(end_h, stop.opens - SLACK_H) if fleet.hard_windows else end_h
        end_h = unloaded_when_open(stop, network.doors, end_h)
    if fleet.hard_windows and not stop.opens - SLACK_H <= end_h <= stop.closes + SLACK_H:
        return count
    while True:
        waits = fleet.may_stand and fleet.miss_price > 0 and end_h < stop.start - SLACK_H
        until_h = _end_of_span(stop, sweep, end_h) if waits else end_h
        miss = 1.0 if waits and until_h < stop.opens else missed(stop, until_h)
        new = grown[count]
        if promise + fleet.miss_price * miss < sweep.threshold and end_h != new.clock_h:
            is_later = slot_at(fleet, table, end_h) > slot_at(fleet, table, new.clock_h)
            new.cost, new.clock_h = cost, end_h
            promise = _promise(fleet, table, new, banned) if is_later else promise
        if promise + fleet.miss_price * miss < sweep.threshold:
            new.cost, new.promise = cost + fleet.miss_price * miss, promise + fleet.miss_price * miss
            grown[count + 1] = new
            count += 1
        if not waits or miss == 0:
            return count
        end_h = until_h


@inlined
def _end_of_span(stop: StopRecord, sweep: Sweep, from_h: float) -> float:
    if from_h < stop.opens - SLACK_H:
        return stop.opens - SLACK_H
    step_h = max((stop.start - stop.opens + SLACK_H) / sweep.wait_steps, 2 * SLACK_H)
    return min(from_h + step_h, stop.start)


@kernel
def admit(
    fleet: FleetRecord,
    network: Network,
    sweep: Sweep,
    grown: Records[Label],
    order: Indexes,
    labels: Records[Label],
    count: int,
    heads: Indexes,
    cheapest: Floats,
    admitted: Indexes,
) -> int:
    """Add to the `count` in `labels` those of `grown` that no other beats. Returns -1 if they do not fit.

    Labels that may beat each other are chained in cells: `heads` has the last of each, or 0, and `cheapest`
    its least cost. `admitted` counts by center.
    """
    for index in order:
        new = grown[index]
        if admitted[new.at] >= sweep.quota:
            continue
        if sweep.listing:
            cell = lowest = ((new.memory >> 8) + new.at) % len(heads)
        else:
            lowest = new.at * LOAD_CELLS
            cell = lowest + min(int(LOAD_CELLS * new.tonnes / fleet.tonnes), LOAD_CELLS - 1)
        if _is_beaten(fleet, sweep, new, labels, heads, cheapest, lowest, cell):
            continue
        if count == len(labels):  # type: ignore[arg-type]
            return -1
        new.closed = new.cost + (network.leg_cost[new.at, fleet.port] if fleet.returns else 0.0)
        if fleet.counts_hours and new.closed < np.inf:
            back_h = network.leg_h[new.at, fleet.port] if fleet.returns else 0.0
            new.closed += _standing_cost(fleet, new, back_h)
        cheapest[cell] = min(cheapest[cell], new.cost) if heads[cell] else new.cost
        new.next_in_cell, heads[cell] = heads[cell], count
        labels[count] = new
        admitted[new.at] += 1
        count += 1
    return count


@inlined
def _is_beaten(
    fleet: FleetRecord,
    sweep: Sweep,
    new: Label,
    labels: Records[Label],
    heads: Indexes,
    cheapest: Floats,
    lowest: int,
    highest: int,
) -> bool:
    comparisons = 0
    for cell in range(highest, lowest - 1, -1):
        index = heads[cell] if cheapest[cell] <= new.cost else 0
        while index:
            if _beats(fleet, sweep, labels[index], new):
                return True
            index, comparisons = labels[index].next_in_cell, comparisons + 1
            if comparisons > MOST_COMPARISONS:
                return False
    return False


@inlined
def _beats(fleet: FleetRecord, sweep: Sweep, old: Label, new: Label) -> bool:
    """Whether every way on from `new` is open to `old`, and no dearer. It never has more stops."""
    if old.cost > new.cost or old.clock_h > new.clock_h or old.at != new.at:
        return False
    if sweep.listing:
        if old.memory != new.memory:
            return False
    elif old.memory & ~new.memory or old.tonnes > new.tonnes or old.m3 > new.m3 or old.pallets > new.pallets:
        return False
    if old.drive_h > new.drive_h or old.work_h > new.work_h:
        return False
    handicap = fleet.per_tkm * max(0.0, old.km - new.km) * (fleet.tonnes - new.tonnes)
    if not fleet.may_stand and old.clock_h < min(new.clock_h, fleet.last_start_h):
        if fleet.hard_windows:
            return False
        loss = min(1.0, (new.clock_h - old.clock_h + SLACK_H) * fleet.steepest_rise)
        handicap += fleet.miss_price * loss * (fleet.most_stops - new.stops)
    return old.cost + handicap <= new.cost
