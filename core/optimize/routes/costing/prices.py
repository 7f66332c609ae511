"""The price of a truck, of a route and of a delivery's time."""

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.costing.air import air_price
from core.optimize.routes.costing.scheduling import dissatisfaction, outside_h
from core.optimize.routes.problem.records import GatewayRecord, Problem, Rates, Stop
from core.optimize.routes.problem.state import HOURS, Cat, RouteRecord


@inlined
def haul_price(rates: Rates, km: float, tonne_km: float) -> float:
    return rates.per_km * km + rates.per_tonne_km * tonne_km


@inlined
def truck_price(rates: Rates, gateway: GatewayRecord, km: float, tonne_km: float, hours: float) -> float:
    """Less what a route that has begun costs anyway."""
    fixed = 0.0 if gateway.start.begun else rates.fixed
    return fixed + haul_price(rates, km - gateway.paid_km, tonne_km) + rates.per_h * (hours - gateway.paid_h)


@inlined
def road_price(problem: Problem, rates: Rates, route: RouteRecord) -> float:
    return truck_price(rates, problem.gateways[route.gateway], route.km, route.tonne_km, route.duration_h)


@inlined
def route_price(problem: Problem, route: RouteRecord) -> float:
    return (
        air_price(problem.gateways[route.gateway].price, route.shares, route.load.tonnes)
        + road_price(problem, problem.trucks[route.truck].price, route)
        + problem.dissatisfaction_price * route.dissatisfaction
    )


@inlined
def delivery_price(problem: Problem, cat: Cat, stop: Stop, done_h: float) -> float:
    soft = problem.dissatisfaction_price * dissatisfaction(stop, done_h)
    return float(soft + cat.penalty[HOURS] * outside_h(stop, done_h))


@inlined
def leaving_out_price(problem: Problem, cat: Cat, stops: int, tonnes: float) -> float:
    return problem.unserved_price * (stops - cat.heavy_discount * tonnes)
