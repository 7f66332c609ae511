"""The price of a truck, of the air leg and of a delivery's time."""

from core.optimize.compiled.kernels import inlined
from core.optimize.routes.problem.records import SEARCH_TOLERANCE, AirRates, Problem, Rates, Stop
from core.optimize.routes.problem.state import HOURS, Cat


@inlined
def haul_price(rates: Rates, km: float, tonne_km: float) -> float:
    return rates.per_km * km + rates.per_tonne_km * tonne_km


@inlined
def truck_price(rates: Rates, km: float, tonne_km: float) -> float:
    return rates.fixed + haul_price(rates, km, tonne_km)


@inlined
def air_price(rates: AirRates, stops: float, tonnes: float) -> float:
    return rates.per_stop * stops + rates.per_tonne * tonnes


@inlined
def dissatisfaction(stop: Stop, done_h: float) -> float:
    if done_h < stop.start_h - SEARCH_TOLERANCE:
        return min(1.0, (stop.start_h - done_h) * stop.rise)
    if done_h > stop.end_h + SEARCH_TOLERANCE:
        return min(1.0, (done_h - stop.end_h) * stop.fall)
    return 0.0


@inlined
def outside_h(stop: Stop, done_h: float) -> float:
    """How far a delivery misses its hard window."""
    return max(0.0, max(stop.opens_h - done_h, done_h - stop.closes_h) - SEARCH_TOLERANCE)


@inlined
def delivery_price(problem: Problem, cat: Cat, stop: Stop, done_h: float) -> float:
    soft = problem.dissatisfaction_price * dissatisfaction(stop, done_h)
    return float(soft + cat.penalty[HOURS] * outside_h(stop, done_h))


@inlined
def leaving_out_price(problem: Problem, cat: Cat, stops: int, tonnes: float) -> float:
    return problem.unserved_price * (stops - cat.heavy_discount * tonnes)
