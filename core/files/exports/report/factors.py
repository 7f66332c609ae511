"""The prices, factors and rules that the report's figures rest on."""

from collections.abc import Iterator

from core.evaluation.distance_source import distance_source, distance_trust
from core.evaluation.operations_wording import driver_text
from core.evaluation.wording import TOTAL_LABELS, amount, load_text
from core.files.exports.handover import Handover
from core.model import MatrixDistances, MoneyObjective, Project
from core.model.air import break_name
from core.model.hours import PRESET_CAVEAT


def factors_used(handover: Handover) -> Iterator[tuple[str, str]]:
    project = handover.project
    air, money, objective = project.air, project.currency, project.objective
    if project.services:
        yield from _services(handover)
    elif project.origin:
        factors = (
            f"{air.cost_per_tkm:,.10g} {money} per tonne-km and {air.cost_per_km:,.10g} {money} per km for "
            f"each center's goods; {air.co2_g_per_tkm:,.10g} g CO2e per tonne-km; {air.speed_kmh:,.10g} km/h"
        )
        yield "Air", factors
    for truck in {route.truck.id: route.truck for route in handover.evaluation.routes}.values():
        hourly = f", {truck.cost_per_h:,.10g} {money} per hour" * bool(truck.cost_per_h)
        factors = (
            f"{truck.cost_per_km:,.10g} {money} per km{hourly} and "
            f"{truck.fixed_cost:,.10g} {money} per route; "
            f"{truck.co2_g_per_tkm:,.10g} g CO2e per tonne-km aboard and {truck.co2_g_per_km:,.10g} g per "
            f"km; {load_text(truck.room)}; {_truck_speed(project, truck.speed_kmh)}"
        )
        yield truck.id if "truck" in truck.id.casefold() else f"Truck {truck.id}", factors
        if truck.driver:
            yield f"Driver of {truck.id}", f"{driver_text(truck.driver)}. {PRESET_CAVEAT}"
    if handover.evaluation.flights:
        drone = project.drone
        factors = (
            f"{drone.cost_per_h:,.10g} {money} per hour; {drone.speed_m_s:g} m/s; "
            f"{drone.ceiling_m:g} m ceiling; {drone.clearance_m:g} m clearance"
        )
        yield "Drone", factors
    if project.scenes and not project.centers:
        return
    way_back = "trucks return to their port" if project.rules.return_to_port else "no way back is counted"
    yield "Roads", f"{distance_source(project)}; {way_back}. {distance_trust(project)}".rstrip(". ")
    if isinstance(objective, MoneyObjective):
        factors = (
            f"All costs, plus {objective.carbon_price_per_t:,.10g} {money} per tonne of CO2e and "
            f"{objective.dissatisfaction_cost:,.10g} {money} per point of satisfaction lost"
        )
        yield "Score", factors
    else:
        yield (
            "Score weights",
            "; ".join(f"{TOTAL_LABELS[term]} {weight:g}" for term, weight in objective.weights),
        )


def _truck_speed(project: Project, speed_kmh: float) -> str:
    timed = isinstance(project.distances, MatrixDistances) and project.distances.hours is not None
    return "driving times from the matrix" if timed else f"{speed_kmh:,.10g} km/h"


def _services(handover: Handover) -> Iterator[tuple[str, str]]:
    air, money = handover.project.air, handover.project.currency
    yield "Air", f"A cubic meter is charged as {amount(air.kg_per_m3)} kg"
    for service in filter(None, (each.gateway.service for each in handover.evaluation.consignments)):
        rates = ", ".join(f"{break_name(kg)} at {rate:,.10g}" for kg, rate in sorted(service.rates))
        co2 = air.co2_g_per_tkm if service.co2_g_per_tkm is None else service.co2_g_per_tkm
        minimum = f"; at least {service.minimum:,.10g} {money}" * bool(service.minimum)
        surcharge = f"; surcharge {service.surcharge_per_kg:,.10g} {money} per kg" * bool(
            service.surcharge_per_kg
        )
        factors = f"{rates} {money} per kg{minimum}{surcharge}; {co2:,.10g} g CO2e per tonne-km"
        yield f"Service {service.id}", factors
