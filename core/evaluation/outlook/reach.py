"""Which ports and trucks could serve each center, and the proof when none can."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.evaluation.air import gateways_of
from core.evaluation.wording import amount
from core.geometry.arrays import Bools, Floats, Ints
from core.geometry.roads import roads_of
from core.model import TOLERANCE, Center, GreatCircleDistances, PlaneDistances, Project, Truck


@dataclass(frozen=True)
class Trips:
    """One truck type's trips with a single stop. Tables are ports x centers."""

    carries: Bools
    """The port has such a truck, and both can take the load."""
    duration_h: Floats
    """Infinite where there is no road."""
    overtime_h: Floats
    late_h: Floats
    """By how much the earliest delivery misses a hard window."""
    early_h: Floats
    """By how much the latest delivery that the route's time limit allows comes before a hard window."""

    @property
    def on_roads(self) -> Bools:
        return self.carries & np.isfinite(self.duration_h)

    @property
    def in_time(self) -> Bools:
        return self.on_roads & (self.overtime_h <= TOLERANCE)

    @property
    def possible(self) -> Bools:
        return self.in_time & (self.late_h <= TOLERANCE) & (self.early_h <= TOLERANCE)


def impossible_centers(project: Project, drone_h: Mapping[str, float] | None = None) -> dict[str, str]:
    """The reason for each center that no plan can serve, by its id."""
    if not project.ports or not project.trucks:
        return {c.id: f"the project has no {'trucks' if project.ports else 'ports'}" for c in project.centers}
    suspects = list(project.centers)
    # Direct trips clear most centers at once. Only the rest are worth the search for quicker detours.
    for detours in (False, True):
        if suspects:
            options = trips(project, suspects, drone_h or {}, detours)
            cleared = np.any([option.possible.any(axis=0) for option in options], axis=0)
            columns = np.flatnonzero(~cleared)
            suspects = [suspects[column] for column in columns]
    return {
        center.id: _reason(project, center, options, int(column))
        for center, column in zip(suspects, columns if suspects else (), strict=True)
    }


def trips(
    project: Project, centers: Sequence[Center], drone_h: Mapping[str, float], detours: bool
) -> list[Trips]:
    """For each truck type. With `detours`, times are bounds that no route by way of other stops can beat."""
    ports = np.arange(len(project.ports))[:, None]
    rows = np.array([project.center_row[center.id] for center in centers])
    demand_t, unload_h = np.array([(center.demand_t, center.unload_h) for center in centers]).T
    hard = [center.acceptable_h if project.rules.hard_windows else None for center in centers]
    flights_h = np.array([drone_h.get(center.scene or "", 0.0) for center in centers])
    opens_h, closes_h = np.array([window or (-np.inf, np.inf) for window in hard]).T - flights_h
    start_h = np.array([[gateway.ready_h] for gateway in gateways_of(project).values()])
    room_t = np.array([[port.room.tonnes] for port in project.ports])
    out_bound_h, back_bound_h = (
        _detour_bounds(project) if detours else np.full((2, len(project.sites)), np.inf)
    )
    options = []
    for truck in project.trucks:
        hours = _hours_by(project, truck)
        out_h = np.minimum(hours(ports, rows), out_bound_h[rows]) + unload_h
        back_h = np.minimum(hours(rows, ports), back_bound_h[rows]) if project.rules.return_to_port else 0.0
        stationed = np.array([[truck.count_at(port.id) != 0] for port in project.ports])
        longest_h = truck.max_route_h or np.inf
        with np.errstate(invalid="ignore"):
            latest_h = np.inf if project.rules.allow_waiting else start_h + longest_h - back_h
            options.append(
                Trips(
                    carries=stationed & (demand_t <= np.minimum(room_t, truck.capacity_t) + TOLERANCE),
                    duration_h=out_h + back_h,
                    overtime_h=out_h + back_h - longest_h,
                    late_h=start_h + out_h - closes_h,
                    early_h=np.broadcast_to(opens_h - latest_h, out_h.shape),
                )
            )
    return options


def _hours_by(project: Project, truck: Truck) -> Callable[[Ints, Ints], Floats]:
    roads = roads_of(project)

    def hours(start: Ints, end: Ints) -> Floats:
        km, measured = roads.km(start, end), roads.measured_hours(start, end)
        return np.where(np.isnan(km), np.inf, km / truck.speed_kmh if measured is None else measured)

    return hours


def _detour_bounds(project: Project) -> Floats:
    """The least hours to each site from any port, and back, with at least one other stop on the way."""
    bounds, distances = np.full((2, len(project.sites)), np.inf), project.distances
    if isinstance(distances, GreatCircleDistances) or distances == PlaneDistances(rounded=False):
        return bounds  # the direct way is the shortest
    hours = _hours_by(project, max(project.trucks, key=lambda truck: truck.speed_kmh))
    bounds[0] = _by_way_of_others(project, hours)
    bounds[1] = _by_way_of_others(project, lambda start, end: hours(end, start))
    return bounds


def _by_way_of_others(project: Project, hours: Callable[[Ints, Ints], Floats]) -> Floats:
    """Dijkstra's algorithm, one row of the table at a time."""
    ports, sites = len(project.ports), np.arange(len(project.sites))
    direct_h = hours(sites[:ports, None], sites[None]).min(axis=0)
    detour_h, pending = np.full(len(sites), np.inf), sites >= ports
    while np.isfinite((least_h := np.where(pending, np.minimum(direct_h, detour_h), np.inf)).min()):
        site = least_h.argmin()
        pending[site] = False
        onward_h = least_h[site] + project.centers[site - ports].unload_h + hours(sites[site], sites)
        onward_h[site] = np.inf
        np.minimum(detour_h, onward_h, out=detour_h)
    return detour_h


def _reason(project: Project, center: Center, options: Sequence[Trips], column: int) -> str:
    def table(name: str) -> Floats:
        return np.array([getattr(option, name)[:, column] for option in options])

    if not table("carries").any():
        return _too_heavy(project, center)
    if not table("on_roads").any():
        return f"no road leads there from a port{' and back' if project.rules.return_to_port else ''}"
    if not table("in_time").any():
        best = np.where(table("on_roads"), table("overtime_h"), np.inf).argmin()
        duration_h, over_h = table("duration_h").flat[best], table("overtime_h").flat[best]
        longest_h = duration_h - over_h
        return (
            f"the quickest trip takes {amount(duration_h)} h, "
            f"and a truck may be out for {amount(longest_h)} h"
        )
    opens_h, closes_h = center.acceptable_h or (0, 0)
    if (late_h := np.where(table("in_time"), table("late_h"), np.inf).min()) > TOLERANCE:
        return (
            f"its window is out of reach: it closes at {amount(closes_h)} h, and the earliest delivery is at "
            f"{amount(closes_h + late_h)} h"
        )
    return f"its window is out of reach: it opens at {amount(opens_h)} h, and trucks may not wait that long"


def _too_heavy(project: Project, center: Center) -> str:
    need = f"its {amount(center.demand_t)} t"
    fleet = [
        (port, truck) for port in project.ports for truck in project.trucks if truck.count_at(port.id) != 0
    ]
    if not fleet:
        return "no port has a truck"
    rooms = [port.capacity_t or 0 for port, truck in fleet if truck.capacity_t + TOLERANCE >= center.demand_t]
    if not rooms:
        largest_t = max(truck.capacity_t for _, truck in fleet)
        return f"{need} are heavier than any truck can carry (the largest takes {amount(largest_t)} t)"
    return f"{need} are more than any port with a truck for it can take (the most is {amount(max(rooms))} t)"
