"""The stops that a search has to make: whole loads, and the parts of those that fit no truck."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from core.evaluation.outlook.hours import HoursCheck
from core.evaluation.outlook.trips import gateways_in_use, trips
from core.evaluation.scheduling.inputs import needs_pauses
from core.evaluation.trucks.visits import may_split
from core.model import TOLERANCE, Center, Project, Route
from core.model.base import MAX_PARTS

ROUNDING = 1e-9

Carrier = tuple[str, str]
"""A truck type at a port."""


class Order(NamedTuple):
    center: Center
    share: float = 1.0


def orders_for(
    project: Project, left: Mapping[str, float], routes: Sequence[Route], drone_h: Mapping[str, float]
) -> Iterator[Order]:
    """`left` has the share of each center that is still to be served.

    Parts that the `routes` already have stay as they are, if no fewer would do.
    """
    centers = [project.center_by_id[id_] for id_ in left]
    oversize = {center.id: center for center in centers if may_split(project, center)}
    yield from (Order(center) for center in centers if center.id not in oversize and left[center.id] == 1)
    if not oversize:
        return
    spare, given = _spare_trucks(project, routes), _free_parts(routes)
    largest_first = sorted(oversize.values(), key=lambda center: -center.demand_t)
    for center, most in zip(largest_first, _largest_shares(project, largest_first, drone_h), strict=True):
        parts, own = (
            cut(center, left[center.id], [(most[key], spare[key]) for key in most]),
            given.get(center.id, []),
        )
        is_whole = abs(sum(own) - left[center.id]) < TOLERANCE / 2
        if is_whole and len(own) <= len(parts) and all(0 < part <= max(most.values()) for part in own):
            parts = own
        for part in sorted(parts)[1:]:  # the smallest may share a truck
            if fitting := [key for key in most if most[key] * (1 + ROUNDING) >= part and spare[key] > 0]:
                spare[min(fitting, key=most.__getitem__)] -= 1
        yield from (Order(center, part) for part in parts)


def cut(center: Center, share: float, carriers: Sequence[tuple[float, float]]) -> list[float]:
    """The fewest parts that add up to `share`: full trucks, the largest first, and then the rest.

    A carrier is the share that one truck takes, and how many there are. Parts are whole pallets where that
    takes no further truck.
    """
    parts = _fill(share, carriers)
    if center.pallets.is_integer() and center.pallets > 1:
        whole = [
            (math.floor(most * center.pallets + ROUNDING) / center.pallets, count) for most, count in carriers
        ]
        if len(in_pallets := _fill(share, whole)) == len(parts):
            return in_pallets
    return parts


def _fill(share: float, carriers: Sequence[tuple[float, float]]) -> list[float]:
    parts: list[float] = []
    usable = sorted((carrier for carrier in carriers if carrier[0] > 0), reverse=True)
    # With too few trucks, the parts that are over get the largest size, and the plan says what is lacking.
    for most, count in (*usable, *((most, math.inf) for most, _ in usable[:1])):
        while count > 0 and share > ROUNDING and len(parts) <= MAX_PARTS:
            parts.append(share if share <= most * (1 + ROUNDING) else most)
            share, count = share - parts[-1], count - 1
    return parts


def _largest_shares(
    project: Project, centers: Sequence[Center], drone_h: Mapping[str, float]
) -> Iterator[dict[Carrier, float]]:
    """For each center, what each carrier that can get there takes of it."""
    gateways, options = gateways_in_use(project), trips(project, centers, drone_h, detours=True)
    hours = HoursCheck(project, centers, options, drone_h) if needs_pauses(project) else None
    possible = np.array([option.possible for option in options])
    for column in range(len(centers)):
        most: dict[Carrier, float] = {}
        unlimited_share = 0.0
        for index, row in np.argwhere(possible[:, :, column]).tolist():
            truck, share = project.trucks[index], float(options[index].share[row, column])
            if share > unlimited_share and (hours is None or hours.miss(index, row, column) is None):
                key = (truck.id, gateways[row].port.id)
                most[key] = max(share, most.get(key, 0.0))
                unlimited_share = share if truck.available is None else unlimited_share
        yield most


def _spare_trucks(project: Project, routes: Sequence[Route]) -> dict[Carrier, float]:
    out = Counter((route.truck, route.port) for route in routes if route.locked or route.locked_stops)
    return {
        (truck.id, port.id): math.inf
        if (count := truck.count_at(port.id)) is None
        else count - out[truck.id, port.id]
        for truck in project.trucks
        for port in project.ports
    }


def _free_parts(routes: Sequence[Route]) -> dict[str, list[float]]:
    parts: dict[str, list[float]] = {}
    for route in (route for route in routes if not route.locked):
        for place in range(route.locked_stops, len(route.stops)):
            parts.setdefault(route.stops[place], []).append(route.share(place))
    return parts
