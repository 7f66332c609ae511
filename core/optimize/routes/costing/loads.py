"""Loads against the room of trucks, ports and services."""

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.scheduling import excess
from core.optimize.routes.problem.records import NONE, Cargo, GatewayRecord, Problem, TruckRecord
from core.optimize.routes.problem.state import Cat, Intake, RouteRecord


@inlined
def overload(problem: Problem, truck: TruckRecord, load: Cargo, more: Cargo) -> float:
    """Of two loads together, in tonnes or what counts as such."""
    over = excess(load.tonnes + more.tonnes, truck.room.tonnes)
    if problem.plain_loads:
        return over
    over += problem.in_tonnes.m3 * excess(load.m3 + more.m3, truck.room.m3)
    return over + problem.in_tonnes.pallets * excess(load.pallets + more.pallets, truck.room.pallets)


@inlined
def route_overload(problem: Problem, truck: TruckRecord, route: RouteRecord) -> float:
    return overload(problem, truck, route.load, problem.gateways[route.gateway].aboard)


@inlined
def set_load(load: Cargo, tonnes: float, m3: float, pallets: float) -> None:
    load.tonnes, load.m3, load.pallets = tonnes, m3, pallets


@inlined
def add_load(load: Cargo, more: Cargo) -> None:
    set_load(load, load.tonnes + more.tonnes, load.m3 + more.m3, load.pallets + more.pallets)


@inlined
def added_crowding(problem: Problem, intake: Intake, gateway: GatewayRecord, tonnes: float) -> float:
    """By how much more the port and the service would be over their capacities."""
    port_t, room_t = intake.port_t[gateway.port], problem.port_capacity_t[gateway.port]
    over = excess(port_t + tonnes, room_t) - excess(port_t, room_t)
    if gateway.service != NONE:
        service_t, room_t = intake.service_t[gateway.service], problem.services[gateway.service].capacity_t
        over += excess(service_t + tonnes, room_t) - excess(service_t, room_t)
    return over


@inlined
def crowding(problem: Problem, intake: Intake) -> float:
    over = 0.0
    for port in range(problem.port_count):
        over += excess(intake.port_t[port], problem.port_capacity_t[port])
    for service in range(problem.service_count):
        over += excess(intake.service_t[service], problem.services[service].capacity_t)
    return over


@inlined
def clear_intake(problem: Problem, intake: Intake) -> None:
    for port in range(problem.port_count):
        intake.port_t[port] = intake.elsewhere_t[port]
    for service in range(problem.service_count):
        intake.service_t[service] = intake.service_m3[service] = 0.0


@inlined
def take_in(intake: Intake, gateway: GatewayRecord, load: Cargo, sign: float) -> None:
    intake.port_t[gateway.port] += sign * load.tonnes
    if gateway.service != NONE:
        intake.service_t[gateway.service] += sign * load.tonnes
        intake.service_m3[gateway.service] += sign * load.m3


@inlined
def would_crowd(problem: Problem, cat: Cat, route: RouteRecord, gateway: int) -> bool:
    return added_crowding(problem, cat.intake, problem.gateways[gateway], route.load.tonnes) > 0


@inlined
def has_truck(problem: Problem, cat: Cat, gateway: int, truck: int) -> bool:
    fleet = problem.gateways[gateway].fleet
    return bool(cat.trucks_out[truck, fleet] < problem.trucks[truck].available[fleet])


@inlined
def book(problem: Problem, cat: Cat, route: RouteRecord, sign: int) -> None:
    """Book a route's truck and load at its gateway (+1), or release them (-1)."""
    if route.truck != NONE:
        cat.trucks_out[route.truck, problem.gateways[route.gateway].fleet] += sign
        take_in(cat.intake, problem.gateways[route.gateway], route.load, sign)
