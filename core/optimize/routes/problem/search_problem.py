"""Turning a project into the arrays that the kernels read, and their tours back into routes."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from core.evaluation.air import gateways_of
from core.geometry.arrays import Floats, Ints
from core.geometry.roads import positions_of, roads_of
from core.model import Center, MatrixDistances, Project, Route
from core.optimize.routes.problem.records import (
    NEAR_CENTERS,
    NEAR_PORTS,
    PROBLEM,
    UNLIMITED,
    Legs,
    Problem,
    new_record,
)
from core.optimize.running.stopping import StopCheck, give_up_if, never
from core.optimize.task import Task

CELLS_PER_BLOCK = 200_000  # small enough to answer a stop at once
NO_LIMIT_COUNT = 10**9
STEEPEST = 1e12  # the slope of a window with no ramp
TIE_BREAK = 1e-9  # of equal plans, the shorter is better


def _in_spatial_order(centers: Sequence[Center]) -> list[Center]:
    """Along a Z curve, so that the legs between neighbors lie close together in memory."""
    ranks = positions_of(centers).argsort(axis=0, kind="stable").argsort(axis=0)
    bits = np.arange(16)
    codes = ((ranks[:, :, None] >> bits & 1) << (2 * bits + np.array([[0], [1]]))).sum(axis=(1, 2))
    return [centers[index] for index in codes.argsort()]


class Network:
    """Sites are numbered ports first, then the task's centers."""

    def __init__(self, project: Project, task: Task, should_stop: StopCheck = never) -> None:
        self.project, self.centers = project, _in_spatial_order(task.centers)
        self.port_count = len(project.ports)
        self.site_of = {center.id: site for site, center in enumerate(self.centers, self.port_count)}
        self.problem: Problem = new_record(PROBLEM)
        problem = self.problem
        problem.port_count, problem.truck_count = self.port_count, len(project.trucks)
        problem.site_count = self.port_count + len(task.centers)
        self.legs = self._measure_legs(should_stop)
        self._find_neighbors(should_stop)
        if task.caps is not None:
            problem.capped, problem.cap = True, task.caps
        self._describe_ports(task)
        self._describe_trucks(task)
        self._describe_centers(task)
        self._set_scales()

    def route(self, port: int, truck: int, sites: Sequence[int], waits_h: Sequence[float] = ()) -> Route:
        return Route(
            port=self.project.ports[port].id,
            truck=self.project.trucks[truck].id,
            stops=tuple(self.centers[site - self.port_count].id for site in sites),
            waits_h=tuple(waits_h) if any(waits_h) else None,
        )

    def _blocks(self, start: int = 0) -> list[slice]:
        count = int(self.problem.site_count)
        rows = max(1, CELLS_PER_BLOCK // count)
        return [slice(first, min(count, first + rows)) for first in range(start, count, rows)]

    def _measure_legs(self, should_stop: StopCheck) -> Legs:
        project, roads = self.project, roads_of(self.project)
        rows = np.array([*range(self.port_count), *(project.center_row[c.id] for c in self.centers)])
        one_way = isinstance(project.distances, MatrixDistances) or not project.rules.return_to_port
        timed = roads.measured_hours(0, 0) is not None
        shape = (len(rows), len(rows))
        km = np.empty(shape)
        km_to = np.empty(shape) if one_way else km
        own_drive = timed or isinstance(project.distances, MatrixDistances)
        drive, drive_to = (np.empty(shape), np.empty(shape)) if own_drive else (km, km_to)
        for block in self._blocks():
            give_up_if(should_stop)
            km[block], drive[block] = self._leg_values(rows[block, None], rows[None, :])
            if one_way:
                km_to[block], drive_to[block] = self._leg_values(rows[None, :], rows[block, None])
        self.problem.directed = one_way
        return Legs(km, km_to, drive, drive_to)

    def _leg_values(self, start: Ints, end: Ints) -> tuple[Floats, Floats]:
        roads = roads_of(self.project)
        km, hours = roads.km(start, end), roads.measured_hours(start, end)
        # An open route ends at its last stop, as if the way back were free.
        free = (start == end) | ((end < self.port_count) & (not self.project.rules.return_to_port))
        km = np.where(free, 0.0, km)
        if (missing := np.isnan(km)).any():
            self.problem.has_gaps = True
            km = np.where(missing, -np.maximum(roads.guessed_km(start, end), 1e-3), km)
        return km, np.abs(km) if hours is None else np.where(free | missing, 0.0, hours)

    def _find_neighbors(self, should_stop: StopCheck) -> None:
        problem, ports = self.problem, self.port_count
        problem.near_count = count = min(NEAR_CENTERS, len(self.centers) - 1)
        for block in self._blocks(start=ports):
            give_up_if(should_stop)
            there, back = self.legs.km[block], self.legs.km_to[block]
            km = np.minimum(np.where(there < 0, UNLIMITED, there), np.where(back < 0, UNLIMITED, back))
            from_ports = np.where(back[:, :ports] < 0, UNLIMITED, back[:, :ports])
            problem.near_ports[block, : min(ports, NEAR_PORTS)] = from_ports.argsort(axis=1)[:, :NEAR_PORTS]
            problem.centers["port_km"][block] = np.abs(back[:, :ports]).min(axis=1)
            km[:, :ports] = km[np.arange(len(km)), np.arange(block.start, block.stop)] = np.inf
            nearest = np.argpartition(km, count, axis=1)[:, :count]
            order = np.take_along_axis(km, nearest, axis=1).argsort(axis=1, kind="stable")
            problem.near[block, :count] = np.take_along_axis(nearest, order, axis=1)

    def _describe_ports(self, task: Task) -> None:
        project, price = self.project, task.prices.per_unit
        locked_t: Counter[str] = Counter()
        for route in task.locked:
            locked_t.update({route.port: sum(project.center_by_id[stop].demand_t for stop in route.stops)})
        for record, port in zip(self.problem.ports.view(np.recarray), project.ports, strict=False):
            gateway = gateways_of(project)[port.id]
            record.capacity = (
                UNLIMITED if port.capacity_t is None else max(0, port.capacity_t - locked_t[port.id])
            )
            record.ready_h = gateway.ready_h
            record.cost = gateway.cost_per_center
            record.cost_per_t = gateway.cost_per_t
            record.co2_per_t = gateway.co2_kg_per_t
            record.price = price["air_cost"] * record.cost
            record.price_per_t = (
                price["air_cost"] * record.cost_per_t + price["air_co2_kg"] * record.co2_per_t
            )
        # Every plan pays the cheapest port's prices. Without them, a repair's budget is tighter.
        ports = self.problem.ports[: self.port_count]
        ports["price"] -= ports["price"].min()
        ports["price_per_t"] -= ports["price_per_t"].min()

    def _describe_trucks(self, task: Task) -> None:
        project, price = self.project, task.prices.per_unit
        timed = roads_of(project).measured_hours(0, 0) is not None
        locked = Counter((route.port, route.truck) for route in task.locked)
        for record, truck in zip(self.problem.trucks.view(np.recarray), project.trucks, strict=False):
            record.capacity, record.shift_h = truck.capacity_t, truck.max_route_h or UNLIMITED
            record.pace = 1.0 if timed else 1 / truck.speed_kmh
            record.cost, record.cost_per_km = truck.fixed_cost, truck.cost_per_km
            record.co2_per_km, record.co2_per_tkm = truck.co2_g_per_km / 1000, truck.co2_g_per_tkm / 1000
            record.price = price["truck_cost"] * truck.fixed_cost
            record.price_per_km = (
                price["truck_cost"] * truck.cost_per_km + price["truck_co2_kg"] * record.co2_per_km
            ) or TIE_BREAK
            record.price_per_tkm = price["truck_co2_kg"] * record.co2_per_tkm
            for index, port in enumerate(project.ports):
                count = truck.count_at(port.id)
                record.available[index] = (
                    NO_LIMIT_COUNT if count is None else count - locked[port.id, truck.id]
                )
        self.problem.has_shifts = any(truck.max_route_h for truck in project.trucks)

    def _describe_centers(self, task: Task) -> None:
        problem, rules, centers = self.problem, self.project.rules, self.centers
        records = problem.centers[self.port_count : problem.site_count]
        records["demand"] = [center.demand_t for center in centers]
        records["unload_h"] = [center.unload_h for center in centers]
        always = (-UNLIMITED, UNLIMITED)
        drone_h = np.array([task.drone_h.get(center.scene or "", 0.0) for center in centers])
        opens, closes = np.array([center.acceptable_h or always for center in centers]).T - drone_h
        start, end = np.array([center.expected_h or always for center in centers]).T - drone_h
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
        records["start_h"], records["end_h"] = start, end
        records["rise"] = 1 / np.maximum(start - opens, 1 / STEEPEST)
        records["fall"] = 1 / np.maximum(closes - end, 1 / STEEPEST)
        records["opens_h"], records["closes_h"] = (opens, closes) if rules.hard_windows else always
        problem.hourly_dissatisfaction = np.median(np.minimum(records["rise"], records["fall"]))
        trucks = problem.trucks[: problem.truck_count]
        problem.directed |= problem.has_windows or bool(trucks["price_per_tkm"].any())

    def _set_scales(self) -> None:
        """Typical sizes, from which the temperature and the penalties follow without tuning."""
        problem, sites = self.problem, np.arange(self.port_count, self.problem.site_count)
        centers, trucks = problem.centers[sites], problem.trucks[: problem.truck_count]
        ports = problem.ports[: self.port_count]
        problem.mean_demand = centers["demand"].mean() or 1.0
        near = (
            problem.near[sites, : min(8, problem.near_count)]
            if len(sites) > 1
            else problem.near_ports[sites, :1]
        )
        self.hop_km = float(np.abs(self.legs.km[sites[:, None], near]).mean())
        self.hop_h = float(self.legs.drive[sites[:, None], near].mean() * trucks["pace"].mean()) or 1.0
        half_load = np.minimum(trucks["capacity"], centers["demand"].sum()) / 2
        per_km = trucks["price_per_km"] + trucks["price_per_tkm"] * half_load
        self.hop_price = float(per_km.mean() * self.hop_km)
        share = np.minimum(1, problem.mean_demand / trucks["capacity"])
        self.haul_price = float((share * (trucks["price"] + 2 * per_km * centers["port_km"].mean())).mean())
        self.port_price = float((ports["price"] + ports["price_per_t"] * problem.mean_demand).mean())
        dearest_trip = (
            (
                trucks["price"]
                + 4 * per_km * (centers["port_km"].max() + np.abs(self.legs.km[: self.port_count]).max())
            ).max()
            + (ports["price"] + ports["price_per_t"] * centers["demand"].max()).max()
            + problem.dissatisfaction_price
        )
        # Serving one more center must outweigh whatever it does to the rest of the plan.
        problem.unserved_price = 1000 * (dearest_trip or 1.0)
