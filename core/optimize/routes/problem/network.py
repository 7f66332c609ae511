"""Turning a project into the records that the kernels read, and their routes back into the model's."""

from collections import Counter
from collections.abc import Sequence
from typing import get_type_hints

import numpy as np

from core.evaluation.air import gateways_of
from core.evaluation.trucks.prices import truck_co2_kg
from core.geometry.arrays import Floats
from core.geometry.roads import roads_of
from core.model import Project, Route
from core.optimize.compiled.records import new_record
from core.optimize.routes.problem.leg_tables import find_neighbors, is_one_way, measure_legs, spatial_order
from core.optimize.routes.problem.records import UNLIMITED, Problem, Window
from core.optimize.routes.problem.scales import scales_of
from core.optimize.running.stopping import StopCheck, never
from core.optimize.task import Task

NO_LIMIT_COUNT = 10**9
STEEPEST = 1e12  # the slope of a window with no ramp
TIE_BREAK = 1e-9  # of equal plans, the shorter is better


class Network:
    def __init__(self, project: Project, task: Task, should_stop: StopCheck = never) -> None:
        self.project, self.gateways = project, list(gateways_of(project).values())
        self.centers = [task.centers[index] for index in spatial_order(task.centers)]
        self.gateway_count = len(self.gateways)
        self.site_of = {center.id: site for site, center in enumerate(self.centers, self.gateway_count)}
        self.problem = problem = new_record(Problem)
        problem.gateway_count, problem.truck_count = self.gateway_count, len(project.trucks)
        problem.site_count = self.gateway_count + len(self.centers)
        rows = [project.port_row[gateway.port.id] for gateway in self.gateways]
        rows += [project.center_row[center.id] for center in self.centers]
        self.legs = measure_legs(project, np.array(rows), should_stop)
        find_neighbors(problem, self.legs, should_stop)
        problem.capped = task.caps is not None
        for term, cap in (task.caps or {}).items():
            setattr(problem.caps, term, cap)
        self._describe_gateways(task)
        self._describe_trucks(task)
        self._describe_stops(task)
        carries_price = problem.trucks[: problem.truck_count]["price"]["per_tonne_km"].any()
        problem.directed = bool(is_one_way(project) or problem.has_windows or carries_price)
        self.scales = scales_of(problem, self.legs)
        problem.unserved_price = self.scales.unserved_price

    def route(self, gateway: int, truck: int, sites: Sequence[int], waits_h: Sequence[float] = ()) -> Route:
        return Route(
            port=self.gateways[gateway].port.id,
            truck=self.project.trucks[truck].id,
            stops=tuple(self.centers[site - self.gateway_count].id for site in sites),
            waits_h=tuple(waits_h) if any(waits_h) else None,
        )

    def set_drone_hours(self, drone_h: Floats) -> None:
        """For each stop. Its window moves forward by as much."""
        for for_unloading, for_delivery in self._window_edges:
            np.subtract(for_delivery, drone_h, out=for_unloading)

    def _describe_gateways(self, task: Task) -> None:
        price, locked_t = task.prices.per_unit, dict.fromkeys(self.project.port_by_id, 0.0)
        for route in task.locked:
            locked_t[route.port] += sum(self.project.center_by_id[stop].demand_t for stop in route.stops)
        for index, gateway in enumerate(self.gateways):
            record = self.problem.gateways[index]
            record.capacity_t = min(UNLIMITED, max(0.0, gateway.port.room.tonnes - locked_t[gateway.port.id]))
            record.ready_h = gateway.ready_h
            record.cost.per_stop, record.cost.per_tonne = gateway.cost_per_center, gateway.cost_per_t
            record.co2.per_tonne = gateway.co2_kg_per_t
        records = self.problem.gateways[: self.gateway_count]
        for rate in ("per_stop", "per_tonne"):
            rates = price["air_cost"] * records["cost"][rate] + price["air_co2_kg"] * records["co2"][rate]
            # Every plan pays the cheapest gateway's prices. Without them, a repair's budget is tighter.
            records["price"][rate] = rates - rates.min()

    def _describe_trucks(self, task: Task) -> None:
        project, price = self.project, task.prices.per_unit
        timed = roads_of(project).measured_hours(0, 0) is not None
        locked = Counter((route.port, route.truck) for route in task.locked)
        for index, truck in enumerate(project.trucks):
            record = self.problem.trucks[index]
            record.capacity_t, record.max_route_h = truck.capacity_t, truck.max_route_h or UNLIMITED
            record.pace = 1.0 if timed else 1 / truck.speed_kmh
            record.cost.fixed, record.cost.per_km = truck.fixed_cost, truck.cost_per_km
            record.co2.per_km = truck_co2_kg(truck, km=1.0, tonne_km=0.0)
            record.co2.per_tonne_km = truck_co2_kg(truck, km=0.0, tonne_km=1.0)
            for row, port in enumerate(project.ports):
                count = truck.count_at(port.id)
                record.available[row] = NO_LIMIT_COUNT if count is None else count - locked[port.id, truck.id]
        records = self.problem.trucks[: len(project.trucks)]
        for rate in ("fixed", "per_km", "per_tonne_km"):
            cost, co2 = records["cost"][rate], records["co2"][rate]
            records["price"][rate] = price["truck_cost"] * cost + price["truck_co2_kg"] * co2
        records["price"]["per_km"][records["price"]["per_km"] == 0] = TIE_BREAK
        self.problem.limits_duration = any(truck.max_route_h for truck in project.trucks)

    def _describe_stops(self, task: Task) -> None:
        problem, rules, centers = self.problem, self.project.rules, self.centers
        sites = slice(self.gateway_count, problem.site_count)
        stops, windows = problem.stops[sites], problem.delivery_windows[sites]
        stops["tonnes"][:] = [center.demand_t for center in centers]
        stops["unload_h"][:] = [center.unload_h for center in centers]
        problem.mean_tonnes = stops["tonnes"].mean() or 1.0
        always = (-UNLIMITED, UNLIMITED)
        opens, closes = np.array([center.acceptable_h or always for center in centers]).T
        start, end = np.array([center.expected_h or always for center in centers]).T
        problem.dissatisfaction_price = -task.prices.per_unit["satisfaction"]
        any_window = any(center.expected_h for center in centers)
        matters = problem.dissatisfaction_price > 0 or problem.capped
        has_ramps = bool((start > opens).any() or (end < closes).any())
        problem.hard_windows = any_window and rules.hard_windows
        problem.soft_windows = any_window and matters and (has_ramps or not rules.hard_windows)
        problem.has_windows = problem.hard_windows or problem.soft_windows
        problem.waiting = problem.has_windows and rules.allow_waiting
        if not problem.soft_windows:
            start, end = opens, closes
        windows["start_h"][:], windows["end_h"][:] = start, end
        windows["opens_h"][:], windows["closes_h"][:] = (opens, closes) if rules.hard_windows else always
        stops["rise"][:] = 1 / np.maximum(start - opens, 1 / STEEPEST)
        stops["fall"][:] = 1 / np.maximum(closes - end, 1 / STEEPEST)
        problem.hourly_dissatisfaction = float(np.median(np.minimum(stops["rise"], stops["fall"])))
        self._window_edges = [(stops[edge], windows[edge]) for edge in get_type_hints(Window)]
        self.set_drone_hours(np.array([task.drone_h.get(center.scene or "", 0.0) for center in centers]))
