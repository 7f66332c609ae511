"""The score (11). Both objectives are linear in the six terms, so each comes down to six prices."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from core.evaluation.air import gateways_of
from core.evaluation.drones.sortie import ideal_flight_s
from core.evaluation.trucks import prices
from core.geometry.arrays import Floats
from core.geometry.roads import roads_of
from core.model import COST_TERMS, TERMS, Load, MoneyObjective, Project
from core.model.memo import per_object

NEGLIGIBLE_IDEAL = 1e-100  # counts as zero, since dividing by it could overflow


@dataclass(frozen=True)
class Prices:
    """score = constant + the sum of price x term. Satisfaction's price is negative."""

    per_unit: Mapping[str, float]
    constant: float = 0.0

    def score(self, terms: Mapping[str, float]) -> float:
        return self.constant + sum(self.per_unit[term] * terms[term] for term in TERMS)


@per_object
def prices_of(project: Project) -> Prices:
    objective, count = project.objective, len(project.centers)
    if isinstance(objective, MoneyObjective):
        per_kg = objective.carbon_price_per_t / 1000
        per_unit = {
            "air_cost": 1.0,
            "air_co2_kg": per_kg,
            "truck_cost": 1.0,
            "truck_co2_kg": per_kg,
            "satisfaction": -objective.dissatisfaction_cost,
            "flight_s": project.drone.cost_per_h / 3600,
        }
        return Prices(per_unit, objective.dissatisfaction_cost * count)
    ideal = ideals(project)
    per_unit = {
        term: getattr(objective.weights, term) / (ideal[term] if ideal[term] > NEGLIGIBLE_IDEAL else 1)
        for term in COST_TERMS
    }
    constant = -sum(per_unit[term] * ideal[term] for term in COST_TERMS)
    return Prices(per_unit | {"satisfaction": -objective.weights.satisfaction / max(count, 1)}, constant)


def score_meaning(project: Project) -> str:
    if isinstance(project.objective, MoneyObjective):
        return "All costs, with a price on CO2e, lost satisfaction and drone time. Lower is better."
    return (
        "Lower is better. Air cost, air CO2e, truck cost, truck CO2e and drone time each add their excess "
        "over an ideal: 0.1 for 10% at a weight of 1. Full satisfaction takes off 1."
    )


def ideals(project: Project) -> dict[str, float]:
    """What each cost term would be if every center had its own best port and a full truck."""
    tonnes = np.array([center.demand_t for center in project.centers], dtype=float)
    gateways, load = gateways_of(project).values(), Load(sum(tonnes.tolist()))
    truck_cost, truck_co2_kg = _least_truck_terms(project, tonnes)
    scenes = [scene for scene in project.scenes if scene.id in project.used_scene_ids]
    return {
        "air_cost": min((gateway.least_cost(load, len(tonnes)) for gateway in gateways), default=0.0),
        "air_co2_kg": min((gateway.co2_kg(load) for gateway in gateways), default=0.0),
        "truck_cost": float(np.nansum(truck_cost)),
        "truck_co2_kg": float(np.nansum(truck_co2_kg)),
        "flight_s": sum(ideal_flight_s(scene, project.drone) for scene in scenes),
    }


def _least_truck_terms(project: Project, tonnes: Floats) -> tuple[Floats, Floats]:
    """Each center's least cost and CO2e; NaN where no port has a direct trip."""
    roads = roads_of(project)
    ports = np.arange(len(project.ports))[:, None]
    centers = np.arange(len(project.ports), len(project.sites))[None, :]
    out = roads.km(ports, centers)
    trip = out + roads.km(centers, ports) if project.rules.return_to_port else out
    trip_h = roads.measured_hours(ports, centers)
    back_h = roads.measured_hours(centers, ports) if project.rules.return_to_port else None
    if trip_h is not None and back_h is not None:
        trip_h = back_h + trip_h
    cost = co2_kg = np.full(len(tonnes), np.nan)
    for truck in project.trucks:
        share = tonnes / truck.capacity_t
        costs = share * prices.truck_cost(truck, trip, trip / truck.speed_kmh if trip_h is None else trip_h)
        emissions = prices.truck_co2_kg(truck, share * trip, tonnes * out)
        cost = np.fmin(cost, np.fmin.reduce(costs, axis=0, initial=np.nan))
        co2_kg = np.fmin(co2_kg, np.fmin.reduce(emissions, axis=0, initial=np.nan))
    return cost, co2_kg
