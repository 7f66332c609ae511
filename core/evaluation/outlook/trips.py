"""Trips with a single stop, from every gateway to many centers at once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from core.evaluation.air import Gateway, gateways_of
from core.evaluation.trucks.visits import may_split
from core.geometry.arrays import Bools, Floats, Ints
from core.geometry.roads import roads_of
from core.model import TOLERANCE, Center, GreatCircleDistances, PlaneDistances, Project, Truck
from core.model.base import MAX_PARTS


@dataclass(frozen=True)
class Trips:
    """Those of one truck type, with no pauses. Tables are gateways in use x centers."""

    truck: Truck
    share: Floats
    """How much of the load it can bring: all, nothing, or a part of one that may be split."""
    out_h: Floats
    back_h: Floats
    """Driving. It is infinite where there is no road."""
    duration_h: Floats
    late_h: Floats
    """By how much the earliest delivery misses a hard window."""
    early_h: Floats
    """By how much the latest delivery that the route's time limit allows comes before a hard window."""

    @property
    def carries(self) -> Bools:
        return self.share > 0

    @property
    def on_roads(self) -> Bools:
        return self.carries & np.isfinite(self.duration_h)

    @property
    def in_time(self) -> Bools:
        return self.on_roads & (self.duration_h <= (self.truck.max_route_h or np.inf) + TOLERANCE)

    @property
    def possible(self) -> Bools:
        return self.in_time & (self.late_h <= TOLERANCE) & (self.early_h <= TOLERANCE)


def gateways_in_use(project: Project) -> list[Gateway]:
    return [gateway for gateway in gateways_of(project).values() if gateway.in_use]


def trips(
    project: Project, centers: Sequence[Center], drone_h: Mapping[str, float], detours: bool
) -> list[Trips]:
    """For each truck type. With `detours`, times are bounds that no route by way of other stops can beat."""
    gateways = gateways_in_use(project)
    ports = np.array([[project.port_row[gateway.port.id]] for gateway in gateways])
    rows = np.array([project.center_row[center.id] for center in centers])
    unload_h = np.array([center.unload_h for center in centers])
    hard = [center.acceptable_h if project.rules.hard_windows else None for center in centers]
    flights_h = np.array([drone_h.get(center.scene or "", 0.0) for center in centers])
    opens_h, closes_h = np.array([window or (-np.inf, np.inf) for window in hard]).T - flights_h
    start_h = np.array([[gateway.ready_h] for gateway in gateways])
    may_leave_later = np.array([[project.rules.allow_waiting or bool(each.port.open)] for each in gateways])
    out_bound_h, back_bound_h = (
        _detour_bounds(project) if detours else np.full((2, len(project.sites)), np.inf)
    )
    options = []
    for truck, share in zip(project.trucks, _shares(project, gateways, centers), strict=True):
        hours = _hours_by(project, truck)
        out_h = np.minimum(hours(ports, rows), out_bound_h[rows])
        back_h = (
            np.minimum(hours(rows, ports), back_bound_h[rows])
            if project.rules.return_to_port
            else np.zeros_like(out_h)
        )
        done_h = out_h + share * unload_h
        with np.errstate(invalid="ignore"):
            latest_h = np.where(may_leave_later, np.inf, start_h + (truck.max_route_h or np.inf) - back_h)
            late_h, early_h = start_h + done_h - closes_h, opens_h - latest_h
        options.append(Trips(truck, share, out_h, back_h, done_h + back_h, late_h, early_h))
    return options


def _shares(project: Project, gateways: Sequence[Gateway], centers: Sequence[Center]) -> list[Floats]:
    loads = np.array([(center.demand_t, center.volume_m3, center.pallets) for center in centers])
    fitting = {
        truck.id: (loads <= np.array(tuple(truck.room)) + TOLERANCE).all(axis=1) for truck in project.trucks
    }
    splits = np.zeros(len(centers), bool)
    for column in np.flatnonzero(~np.all(list(fitting.values()), axis=0)).tolist():
        splits[column] = may_split(project, centers[column])
    room_t = np.array([[gateway.room.tonnes] for gateway in gateways])
    shares = []
    for truck in project.trucks:
        with np.errstate(divide="ignore", invalid="ignore"):
            most = np.fmin(
                np.fmin.reduce(np.array(tuple(truck.room)) / loads, axis=1, initial=1.0), room_t / loads[:, 0]
            )
        whole = fitting[truck.id] & (loads[:, 0] <= room_t + TOLERANCE)
        stationed = np.array([[truck.count_at(gateway.port.id) != 0] for gateway in gateways])
        shares.append(stationed * np.where(splits, np.where(most * MAX_PARTS >= 1, most, 0.0), whole))
    return shares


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
