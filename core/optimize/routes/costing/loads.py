"""Loads against the room of trucks and ports."""

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.problem.records import NONE, SEARCH_TOLERANCE, GatewayRecord, Problem, TruckRecord
from core.optimize.routes.problem.state import Cat, RouteRecord


@inlined
def excess(amount: float, limit: float) -> float:
    return max(0.0, amount - limit - SEARCH_TOLERANCE)


@inlined
def overload(truck: TruckRecord, tonnes: float) -> float:
    return excess(tonnes, truck.capacity_t)


@inlined
def port_overload(gateway: GatewayRecord, tonnes: float) -> float:
    return excess(tonnes, gateway.capacity_t)


@inlined
def would_crowd(problem: Problem, cat: Cat, route: RouteRecord, gateway: int) -> bool:
    return port_overload(problem.gateways[gateway], cat.gateway_t[gateway] + route.tonnes) > 0


@inlined
def has_truck(problem: Problem, cat: Cat, gateway: int, truck: int) -> bool:
    return bool(cat.trucks_out[truck, gateway] < problem.trucks[truck].available[gateway])


@inlined
def book(cat: Cat, route: RouteRecord, sign: int) -> None:
    """Book a route's truck and load at its gateway (+1), or release them (-1)."""
    if route.truck != NONE:
        cat.trucks_out[route.truck, route.gateway] += sign
        cat.gateway_t[route.gateway] += sign * route.tonnes
