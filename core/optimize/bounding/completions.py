"""The least that the rest of a route can cost (Christofides, Mingozzi and Toth's q-routes, with a clock).

It rounds loads down, knows the time only to a slot, and may come back to a center, though not at once.
"""

import numpy as np

from core.geometry.arrays import Floats
from core.optimize.bounding.records import Choices, Completions, FleetRecord, Indexes, Label, Network, Sweep
from core.optimize.compiled.kernels import inlined, kernel
from core.optimize.compiled.records import unsigned


@kernel
def fill_completions(
    fleet: FleetRecord, network: Network, sweep: Sweep, table: Completions, entering: Choices, least: Floats
) -> None:
    """`entering` is room for what each center and the rest cost, by slot, and `least` for their minimum."""
    count, width, slots = table.at_most.shape
    for units in range(width):
        per_km, least_of_all = _carrying_rate(fleet, units), np.inf
        for center in range(count):
            least[center] = _enter(fleet, network, table, center, units, entering)
            least_of_all = min(least_of_all, least[center])
        for center in range(count):
            best, second = table.rest.best[center, units], table.rest.second[center, units]
            onward, worst = table.rest.onward[center, units], np.inf
            home = network.leg_cost[center, fleet.port] if fleet.returns else 0.0
            for slot in range(slots):
                best[slot] = second[slot] = np.inf if units else home
                onward[slot] = -1
            for rank in range(min(sweep.reach, count) if network.stops[center].serves else 0):
                other = unsigned(network.nearest[center, rank])
                km = network.leg_km[center, other]
                if (fleet.per_km + per_km) * km + least_of_all >= worst:
                    break
                leg = network.leg_cost[center, other] + per_km * km
                if leg + least[other] < worst:
                    hours = network.leg_h[center, other] + network.stops[other].unload_h
                    shift = int(min(hours / table.slot_h, slots))
                    _offer(entering, other, shift, leg, center, best, second, onward)
                    if slots == 1 or rank % 4 == 3:
                        worst = _greatest(second)
            carrying = per_km * network.stops[center].out_km
            for slot in range(slots):
                fewer = table.at_most[center, units - 1, slot] if units else np.inf
                table.at_most[center, units, slot] = min(best[slot] + carrying, fewer)


@inlined
def _enter(
    fleet: FleetRecord, network: Network, table: Completions, center: int, units: int, entering: Choices
) -> float:
    """A leg from within one slot ends in either of two, or after a wait in any later one."""
    stop, slots = network.stops[center], table.at_most.shape[2]
    left = units - stop.units
    if not stop.serves or left < 0:
        return np.inf
    later, later_second, later_onward, least = np.inf, np.inf, -1.0, np.inf
    for slot in range(slots - 1, -1, -1):
        price = stop.price + table.misses[center, slot]
        own, own_second = (
            price + table.rest.best[center, left, slot],
            price + table.rest.second[center, left, slot],
        )
        own_onward = table.rest.onward[center, left, slot]
        best, onward = (own, own_onward) if own <= later else (later, later_onward)
        second = min(
            own_second if own_onward == onward else own, later_second if later_onward == onward else later
        )
        entering.best[center, slot], entering.second[center, slot] = best, second
        entering.onward[center, slot], least = onward, min(least, best)
        if fleet.may_stand:
            later, later_second, later_onward = best, second, onward
        else:
            later, later_second, later_onward = own, own_second, own_onward
    for slot in range(slots, 2 * slots):  # the last slot has no end
        entering.best[center, slot] = entering.best[center, slots - 1]
        entering.second[center, slot] = entering.second[center, slots - 1]
        entering.onward[center, slot] = entering.onward[center, slots - 1]
    return least


@inlined
def _offer(
    entering: Choices,
    to: int,
    shift: int,
    leg: float,
    center: int,
    best: Floats,
    second: Floats,
    onward: Floats,
) -> None:
    """It has no branch, so that the processor does several slots at once."""
    firsts, seconds, onwards = (
        entering.best[to, shift:],
        entering.second[to, shift:],
        entering.onward[to, shift:],
    )
    for slot in range(len(best)):
        first, other, known, known_onward = firsts[slot], seconds[slot], best[slot], onward[slot]
        cost = leg + (other if onwards[slot] == center else first)
        second[slot] = min(second[slot], max(known, cost))
        onward[slot] = float(to) if cost < known else known_onward
        best[slot] = min(known, cost)


@inlined
def _greatest(costs: Floats) -> float:
    greatest = -np.inf
    for slot in range(len(costs)):
        greatest = max(greatest, costs[slot])
    return greatest


@inlined
def units_left(fleet: FleetRecord, tonnes: float, m3: float, pallets: float) -> int:
    room = fleet.tonnes - tonnes
    if fleet.measure:
        room = fleet.m3 - m3 if fleet.measure == 1 else fleet.pallets - pallets
    return int(room * fleet.units_per_load + 1e-9) + fleet.spare_units


@inlined
def slot_at(fleet: FleetRecord, table: Completions, clock_h: float) -> int:
    return int(min(max(clock_h - fleet.ready_h, 0.0) / table.slot_h, table.at_most.shape[2] - 1))


@inlined
def least_completion(fleet: FleetRecord, table: Completions, label: Label, banned: Indexes) -> float:
    """It includes bringing the rest of the load as far as the label has come."""
    least, at, rest, slot = np.inf, label.at, table.rest, slot_at(fleet, table, label.clock_h)
    for units in range(units_left(fleet, label.tonnes, label.m3, label.pallets), -1, -1):
        if table.at_most[at, units, slot] >= least:
            break
        carrying = _carrying_rate(fleet, units) * label.km
        if rest.best[at, units, slot] + carrying < least:
            if units and banned[int(rest.onward[at, units, slot])]:
                least = min(least, rest.second[at, units, slot] + carrying)
            else:
                least = rest.best[at, units, slot] + carrying
    return least


@inlined
def _carrying_rate(fleet: FleetRecord, units: int) -> float:
    return fleet.per_tkm * fleet.tonnes_per_unit * max(0, units - fleet.spare_units)
