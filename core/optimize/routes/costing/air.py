"""The air leg. A gateway's rates are linear, and a service adds a premium that depends on its whole load."""

import math

from core.evaluation.air import KG_PER_T
from core.optimize.compiled.kernels import inlined, linked
from core.optimize.routes.problem.records import NONE, AirRates, Cargo, Problem
from core.optimize.routes.problem.state import EMPTY, Intake

NO_WEIGHT_KG = 1e-7  # what sums and differences leave of nothing


@inlined
def air_price(rates: AirRates, stops: float, tonnes: float) -> float:
    return rates.per_stop * stops + rates.per_tonne * tonnes


@linked
def premium(problem: Problem, intake: Intake, index: int, tonnes: float, m3: float) -> float:
    """What a service charges for a load above its linear rate. One aimed at a break pays that break."""
    service, aim = problem.services[index], intake.aim_break if intake.aim_service == index else NONE
    tonnes, m3 = tonnes + service.locked.tonnes, m3 + service.locked.m3
    kg = max(KG_PER_T * tonnes, problem.kg_per_m3 * m3)
    if kg < NO_WEIGHT_KG and aim < 0:
        return 0.0
    freight = math.inf
    for weight_break in range(max(0, aim), service.break_count if aim < 0 else aim + 1):
        freight = min(freight, service.rates[weight_break] * max(kg, service.from_kg[weight_break]))
    per_kg = service.surcharge_per_kg + (intake.emptying_per_kg if aim == EMPTY else 0.0)
    return float(max(service.minimum, freight) + per_kg * kg - service.least_per_tonne * tonnes)


@inlined
def added_premium(problem: Problem, intake: Intake, index: int, load: Cargo) -> float:
    """It is negative where the load uses room that is already paid for."""
    tonnes, m3 = intake.service_t[index], intake.service_m3[index]
    return premium(problem, intake, index, tonnes + load.tonnes, m3 + load.m3) - premium(
        problem, intake, index, tonnes, m3
    )


@inlined
def total_premium(problem: Problem, intake: Intake) -> float:
    """Less that of the locked routes alone."""
    total = -problem.locked_premium
    for index in range(problem.service_count):
        total += premium(problem, intake, index, intake.service_t[index], intake.service_m3[index])
    return total
