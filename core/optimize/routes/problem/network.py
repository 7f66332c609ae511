"""Turning a project into the records that the kernels read, and their routes back into the model's."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, get_type_hints

import numpy as np

from core.evaluation.scheduling.inputs import doors_of, needs_pauses, windows_of
from core.evaluation.scheduling.records import Itinerary, Window
from core.evaluation.scheduling.routes import with_times
from core.evaluation.trucks.routes import drive_all
from core.geometry.arrays import Floats
from core.model import Project, Route
from core.optimize.compiled.records import new_record
from core.optimize.routes.problem.leg_tables import SiteLegs, is_one_way, spatial_order
from core.optimize.routes.problem.records import Problem
from core.optimize.routes.problem.scales import scales_of
from core.optimize.routes.problem.ways_in import describe_gateways, describe_intakes, describe_trucks, ways_in
from core.optimize.running.stopping import StopCheck, never
from core.optimize.task import Task


class Course(NamedTuple):
    """A route in the kernels' numbers."""

    gateway: int
    truck: int
    sites: Sequence[int]


class Network:
    def __init__(self, project: Project, task: Task, should_stop: StopCheck = never) -> None:
        self.project, self.task, locked = project, task, drive_all(project, task.locked, task.drone_h)
        self.orders = [task.orders[index] for index in spatial_order([order.center for order in task.orders])]
        self.ways = ways_in(project, locked)
        self.gateway_count = len(self.ways)
        self.problem = problem = new_record(Problem)
        problem.gateway_count, problem.site_count = self.gateway_count, self.gateway_count + len(self.orders)
        self.legs = SiteLegs(project, self.ways, [order.center for order in self.orders])
        self.legs.describe(problem, should_stop)
        problem.capped, problem.air_cost_price = task.caps is not None, task.prices.per_unit["air_cost"]
        for term, cap in (task.caps or {}).items():
            setattr(problem.caps, term, cap)
        describe_trucks(problem, project, task)
        describe_gateways(problem, project, self.ways, task)
        describe_intakes(problem, project, locked)
        self._describe_loads()
        self._describe_times()
        carries_price = problem.trucks[: problem.truck_count]["price"]["per_tonne_km"].any()
        problem.directed = bool(
            is_one_way(project) or problem.has_windows or problem.needs_pauses or carries_price
        )
        problem.needs_walks = bool(
            problem.needs_times or carries_price or problem.capped or not problem.plain_loads
        )
        self.scales = scales_of(problem, self.legs)
        problem.unserved_price = self.scales.unserved_price
        problem.stops["heat"][self.gateway_count : problem.site_count] = self.scales.heat

    def courses(self, routes: Sequence[Route]) -> Iterator[Course]:
        """Of those routes that can still start, with the stops that are still to be made."""
        sites: dict[str, list[int]] = {}
        for site, order in enumerate(self.orders, self.gateway_count):
            sites.setdefault(order.center.id, []).append(site)
        gateways: dict[object, list[int]] = {}
        for index, (gateway, begun) in enumerate(self.ways):
            gateways.setdefault(_beginning(begun.route) if begun else gateway.key, []).append(index)
        trucks = {truck.id: index for index, truck in enumerate(self.project.trucks)}
        for route in routes:
            key = _beginning(route) if route.locked_stops else route.service or route.port
            if found := gateways.get(key):
                stops = []
                for place in range(route.locked_stops, len(route.stops)):
                    if parts := sites.get(route.stops[place]):
                        misfits = [
                            abs(self.orders[site - self.gateway_count].share - route.share(place))
                            for site in parts
                        ]
                        stops.append(parts.pop(misfits.index(min(misfits))))
                yield Course(found.pop(0) if route.locked_stops else found[0], trucks[route.truck], stops)

    def route(self, course: Course, waits_h: Sequence[float] = ()) -> Route:
        gateway, begun = self.ways[course.gateway]
        orders = [self.orders[site - self.gateway_count] for site in course.sites]
        stops, shares = [order.center.id for order in orders], [order.share for order in orders]
        if begun:
            first = begun.route
            return first.with_stops(
                [*first.stops, *stops], [*map(first.share, range(len(first.stops))), *shares]
            )
        return Route(
            port=gateway.port.id,
            truck=self.project.trucks[course.truck].id,
            stops=tuple(stops),
            waits_h=tuple(waits_h) if any(waits_h) else None,
            service=gateway.service.id if gateway.service else None,
            shares=tuple(shares) if min(shares) < 1 else None,
        )

    def route_with_pauses(self, course: Course, trip: Itinerary) -> Route:
        pauses = np.asarray(trip.pauses[: trip.pause_count]).tolist()
        delay_h = float(trip.best.left_h - self.ways[course.gateway].gateway.ready_h)
        return with_times(self.route(course), delay_h, pauses)

    def with_locked(self, routes: Sequence[Route]) -> list[Route]:
        """The whole plan: a route that has begun stands in the place of its locked stops."""
        locked = list(self.task.locked)
        waiting = {place: _beginning(route) for place, route in enumerate(locked) if not route.locked}
        for route in (route for route in routes if route.locked_stops):
            place = next(place for place, beginning in waiting.items() if beginning == _beginning(route))
            locked[place] = route
            del waiting[place]
        return [*locked, *(route for route in routes if not route.locked_stops)]

    def set_drone_hours(self, drone_h: Floats) -> None:
        """For each stop. Its window moves forward by as much."""
        for for_unloading, for_delivery in self._window_edges:
            np.subtract(for_delivery, drone_h, out=for_unloading)

    def _describe_loads(self) -> None:
        problem, pinned = self.problem, self.task.pinned
        stops = problem.stops[self.gateway_count : problem.site_count]
        loads = np.array([tuple(order.center.load * order.share) for order in self.orders])
        stops["load"]["tonnes"], stops["load"]["m3"], stops["load"]["pallets"] = loads.T
        stops["share"][:] = [order.share for order in self.orders]
        problem.mean_tonnes, mean_m3, mean_pallets = np.where(loads.any(axis=0), loads.mean(axis=0), 1.0)
        problem.in_tonnes.m3, problem.in_tonnes.pallets = (
            problem.mean_tonnes / mean_m3,
            problem.mean_tonnes / mean_pallets,
        )
        problem.plain_loads = not (loads[:, 1:].any() or stops["share"].min() < 1 or self.ways[-1].begun)
        movable = [
            site
            for site, order in enumerate(self.orders, self.gateway_count)
            if order.center.id not in pinned
        ]
        problem.movable_count = len(movable) if pinned else 0
        problem.movable[: len(movable)] = movable

    def _describe_times(self) -> None:
        problem, project, centers = self.problem, self.project, [order.center for order in self.orders]
        sites, doors = slice(self.gateway_count, problem.site_count), doors_of(project)
        stops, delivery_windows = problem.stops[sites], problem.delivery_windows[sites]
        stops["unload_h"][:] = [order.share * order.center.unload_h for order in self.orders]
        stops["door"][:] = [doors.of(center) for center in centers]
        problem.doors[: len(doors.edges)] = doors.edges
        problem.dissatisfaction_price = -self.task.prices.per_unit["satisfaction"]
        windows = windows_of(project, centers, bool(problem.dissatisfaction_price > 0 or problem.capped))
        for name, column in windows.columns.items():
            (delivery_windows if hasattr(Window, name) else stops)[name][:] = column
        problem.hard_windows, problem.soft_windows = windows.hard, windows.soft
        problem.has_windows = windows.hard or windows.soft
        problem.waiting = problem.has_windows and project.rules.allow_waiting
        problem.limits_duration = any(truck.max_route_h for truck in project.trucks)
        problem.needs_pauses = needs_pauses(project) or self.ways[-1].begun is not None
        problem.has_deadlines = problem.hard_windows and problem.waiting and not problem.needs_pauses
        problem.needs_times = problem.has_windows or problem.limits_duration or problem.needs_pauses
        problem.hourly_dissatisfaction = float(np.median(np.minimum(stops["rise"], stops["fall"])))
        self._window_edges = [(stops[edge], delivery_windows[edge]) for edge in get_type_hints(Window)]
        self.set_drone_hours(np.array([self.task.drone_h.get(center.scene or "", 0.0) for center in centers]))


def _beginning(route: Route) -> object:
    count = route.locked_stops
    return (
        route.port,
        route.service,
        route.truck,
        route.stops[:count],
        (route.waits_h and route.waits_h[0]) or 0.0,
    )
