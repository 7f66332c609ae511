"""A problem's typical sizes, which the temperature and the penalties are measured in."""

import math
from typing import NamedTuple

import numpy as np

from core.evaluation.air import KG_PER_T
from core.geometry.arrays import Floats
from core.optimize.routes.problem.leg_tables import SiteLegs
from core.optimize.routes.problem.records import Problem

HOP_NEIGHBORS = 8
LONGEST_IDLING_H = 7 * 24
RARE_PRICE_SHARE = 0.1  # of the prices that only some moves touch
LEAST_TYPICAL_PRICE = 1e-9
# Serving one more center must outweigh whatever it does to the rest of the plan.
UNSERVED_IN_DEAREST_TRIPS = 1000


class Scales(NamedTuple):
    hop_h: float
    """The drive between neighbors."""
    typical_price: float
    """About what moving one stop changes."""
    heat: Floats
    """The same for each stop, against that."""
    haul_per_tonne: float
    """What a tonne's room on a truck to the farthest stop is worth."""
    unserved_price: float
    emptying_per_kg: float
    """An air rate at which any other way in is cheaper."""


def scales_of(problem: Problem, legs: SiteLegs) -> Scales:
    sites = np.arange(problem.gateway_count, problem.site_count)
    stops, trucks = (
        problem.stops[problem.gateway_count : problem.site_count],
        problem.trucks[: problem.truck_count],
    )
    rates, air_rates = trucks["price"], problem.gateways[: problem.gateway_count]["price"]
    near = problem.near[sites, : min(HOP_NEIGHBORS, problem.near_count)]
    near = near if near.size else problem.near_gateways[sites, :1]
    half_load_t = np.minimum(trucks["room"]["tonnes"], stops["load"]["tonnes"].sum()) / 2
    per_km = rates["per_km"] + rates["per_tonne_km"] * half_load_t
    hops_km = np.abs(legs.km(sites[:, None], near)).mean(axis=1)
    near_km, near_drive = hops_km.mean(), legs.drive(sites[:, None], near).mean()
    per_km += rates["per_h"] * trucks["pace"] * (near_drive / near_km if near_km else 0.0)

    hop_price = per_km.mean() * near_km
    share = np.minimum(1, problem.mean_tonnes / trucks["room"]["tonnes"])
    haul_price = (share * (rates["fixed"] + 2 * per_km * stops["gateway_km"].mean())).mean()
    air_price = (air_rates["per_stop"] + air_rates["per_tonne"] * problem.mean_tonnes).mean()
    window_price = problem.dissatisfaction_price * problem.soft_windows
    typical_price = hop_price + RARE_PRICE_SHARE * (haul_price + air_price + window_price)

    gateways = np.arange(problem.gateway_count)
    longest_trip_km = 4 * (2 * stops["gateway_km"].max() + np.abs(legs.km(gateways[:, None], gateways)).max())
    dearest_trip = (
        (rates["fixed"] + per_km * longest_trip_km).max()
        + (air_rates["per_stop"] + air_rates["per_tonne"] * stops["load"]["tonnes"].max()).max()
        + problem.dissatisfaction_price
        + rates["per_h"].max() * LONGEST_IDLING_H
        + problem.air_cost_price * _dearest_premium(problem)
    )
    return Scales(
        hop_h=float(near_drive * trucks["pace"].mean()) or 1.0,
        typical_price=float(typical_price) or LEAST_TYPICAL_PRICE,
        heat=1 + per_km.mean() * (hops_km - near_km) / (typical_price or 1.0),
        haul_per_tonne=float(
            ((rates["fixed"] + 2 * per_km * stops["gateway_km"].max()) / trucks["room"]["tonnes"]).min()
        ),
        unserved_price=UNSERVED_IN_DEAREST_TRIPS * float(dearest_trip or 1.0),
        emptying_per_kg=float(
            dearest_trip / (problem.air_cost_price or math.inf) / KG_PER_T / problem.mean_tonnes
        ),
    )


def _dearest_premium(problem: Problem) -> float:
    services, loads = problem.services[: problem.service_count], problem.stops["load"][: problem.site_count]
    kg = max(KG_PER_T * loads["tonnes"].max(), problem.kg_per_m3 * loads["m3"].max())
    charges = services["minimum"] + kg * (services["rates"][:, 0] + services["surcharge_per_kg"])
    return float(charges.max(initial=0.0))
