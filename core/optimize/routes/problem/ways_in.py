"""The records of gateways, ports, services and trucks."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np

from core.evaluation.air import Gateway, gateways_of
from core.evaluation.outlook.trips import gateways_in_use
from core.evaluation.results import RouteResult
from core.evaluation.scheduling.inputs import clock_after_stops, doors_of, duty_of
from core.evaluation.scheduling.records import UNLIMITED
from core.evaluation.trucks.fleet import consignments_of, port_loads
from core.evaluation.trucks.prices import truck_co2_kg
from core.geometry.roads import roads_of
from core.model import Load, Project
from core.optimize.routes.problem.records import MAX_BEGUN_ROUTES, NONE, Cargo, Problem
from core.optimize.task import Task

NO_LIMIT_COUNT = 10**9
TIE_BREAK = 1e-9  # of equal plans, the shorter is better


class WayIn(NamedTuple):
    gateway: Gateway
    begun: RouteResult | None = None
    """Its locked stops, and straight back."""


def ways_in(project: Project, locked: Sequence[RouteResult]) -> list[WayIn]:
    """A port's gateways lie together."""
    usual = sorted(gateways_in_use(project), key=lambda gateway: project.port_row[gateway.port.id])
    begun = [result for result in locked if not result.route.locked and result.gateway.in_use][
        :MAX_BEGUN_ROUTES
    ]
    return [*map(WayIn, usual), *(WayIn(result.gateway, result) for result in begun)]


def describe_gateways(problem: Problem, project: Project, ways: Sequence[WayIn], task: Task) -> None:
    service_row = {service.id: row for row, service in enumerate(project.services)}
    next_fleet, price = len(project.ports), task.prices.per_unit
    for index, (gateway, begun) in enumerate(ways):
        record = problem.gateways[index]
        record.port = record.fleet = project.port_row[gateway.port.id]
        record.service = service_row[gateway.key] if gateway.service else NONE
        record.start.ready_h, record.start.door = gateway.ready_h, doors_of(project).of(gateway.port)
        record.cost.per_stop, record.cost.per_tonne = gateway.cost_per_center, gateway.cost_per_t
        record.co2.per_tonne = gateway.co2_kg_per_t
        if begun:
            record.fleet, next_fleet, record.start.begun = next_fleet, next_fleet + 1, True
            record.paid_km, record.paid_h = begun.km, begun.duration_h
            _fill(record.start.clock, asdict(clock_after_stops(begun)))
            set_cargo(record.aboard, begun.load)
            problem.trucks[project.trucks.index(begun.truck)].available[record.fleet] = 1
    records = problem.gateways[: len(ways)]
    for rate in ("per_stop", "per_tonne"):
        rates = price["air_cost"] * records["cost"][rate] + price["air_co2_kg"] * records["co2"][rate]
        # Every plan pays the cheapest gateway's prices. Without them, a repair's budget is tighter.
        records["price"][rate] = rates - rates.min()


def describe_intakes(problem: Problem, project: Project, locked: Sequence[RouteResult]) -> None:
    """The room that the locked routes leave, and the rate cards."""
    consignments = consignments_of(project, locked)
    at_port, on_service = (
        port_loads(project, consignments),
        {each.gateway.key: each.load for each in consignments},
    )
    problem.port_count, problem.service_count = len(project.ports), len(project.services)
    problem.port_capacity_t[: len(project.ports)] = [
        _left_t(port.room, at_port[port.id]) for port in project.ports
    ]
    problem.kg_per_m3 = project.air.kg_per_m3
    for index, service in enumerate(project.services):
        record, gateway, load = (
            problem.services[index],
            gateways_of(project)[service.id],
            on_service.get(service.id, Load()),
        )
        record.capacity_t = _left_t(service.room, load)
        set_cargo(record.locked, load)
        record.minimum, record.surcharge_per_kg = service.minimum, service.surcharge_per_kg
        record.least_per_tonne, record.break_count = gateway.cost_per_t, len(service.rates)
        record.from_kg[: record.break_count], record.rates[: record.break_count] = np.transpose(service.rates)
        problem.locked_premium += gateway.cost(load, 0) - gateway.least_cost(load, 0)


def describe_trucks(problem: Problem, project: Project, task: Task) -> None:
    price, timed = task.prices.per_unit, roads_of(project).measured_hours(0, 0) is not None
    locked = Counter((route.port, route.truck) for route in task.locked)
    problem.truck_count = len(project.trucks)
    for index, truck in enumerate(project.trucks):
        record = problem.trucks[index]
        set_cargo(record.room, truck.room)
        _fill(record.duty, asdict(duty_of(project, truck, task.prices)))
        record.pace = 1.0 if timed else 1 / truck.speed_kmh
        record.cost.fixed, record.cost.per_km, record.cost.per_h = (
            truck.fixed_cost,
            truck.cost_per_km,
            truck.cost_per_h,
        )
        record.co2.per_km = truck_co2_kg(truck, km=1.0, tonne_km=0.0)
        record.co2.per_tonne_km = truck_co2_kg(truck, km=0.0, tonne_km=1.0)
        for row, port in enumerate(project.ports):
            count = truck.count_at(port.id)
            record.available[row] = NO_LIMIT_COUNT if count is None else count - locked[port.id, truck.id]
    records = problem.trucks[: len(project.trucks)]
    for rate in ("fixed", "per_km", "per_tonne_km", "per_h"):
        records["price"][rate] = (
            price["truck_cost"] * records["cost"][rate] + price["truck_co2_kg"] * records["co2"][rate]
        )
    records["price"]["per_km"][records["price"]["per_km"] == 0] = TIE_BREAK


def set_cargo(cargo: Cargo, load: Load) -> None:
    cargo.tonnes, cargo.m3, cargo.pallets = (min(amount, UNLIMITED) for amount in load)


def _left_t(room: Load, taken: Load) -> float:
    return min(UNLIMITED, max(0.0, room.tonnes - taken.tonnes))


def _fill(record: object, values: dict[str, Any]) -> None:
    for name, value in values.items():
        setattr(record, name, value)
