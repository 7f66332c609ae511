"""Seeded projects that use the whole model."""

from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.model import Air, Center, Origin, Port, Project, Rules, Truck, WeightedObjective
from core.model.distances import USUAL_CIRCUITY

SOUTH_WEST, NORTH_EAST = (104, 23), (121, 39)  # eastern China
TOWNS, TOWN_SPREAD_DEG = 8, 0.9
TRUCKS_READY_H, USUAL_SPEED_KMH = 12, 60


class Case(NamedTuple):
    """The arguments of `full_model`."""

    centers: int
    spare: float
    waiting: bool
    seed: int
    mixed_fleet: bool = False


CASES = (
    Case(centers=70, spare=0.03, waiting=False, seed=1),
    Case(centers=100, spare=0.15, waiting=True, seed=2),
    Case(centers=150, spare=0.08, waiting=True, seed=3, mixed_fleet=True),
    Case(centers=200, spare=0.10, waiting=False, seed=4, mixed_fleet=True),
    Case(centers=300, spare=0.03, waiting=True, seed=5),
    Case(centers=300, spare=0.15, waiting=False, seed=6),
)


def full_model(count: int, spare: float, waiting: bool, seed: int, mixed_fleet: bool = False) -> Project:
    """Half the centers lie in clusters. The ports together hold the demand plus the share `spare`."""
    rng = np.random.default_rng(seed)
    points = _center_points(rng, count)
    demands = rng.uniform(0.2, 1.3, count).round(2)
    port_points = rng.uniform(SOUTH_WEST, NORTH_EAST, (4 + count // 100 if count < 1000 else 12, 2))
    shares = rng.uniform(0.7, 1.3, len(port_points))
    capacities = shares / shares.sum() * demands.sum() * (1 + spare)
    ports = tuple(
        Port(id=f"P{number}", lon=lon, lat=lat, capacity_t=round(capacity, 2), handling_h=1)
        for number, ((lon, lat), capacity) in enumerate(zip(port_points, capacities, strict=True), 1)
    )
    features = [name for name, used in (("waiting", waiting), ("mixed fleet", mixed_fleet)) if used]
    return Project(
        name=", ".join([f"{count} centers", f"{spare:.0%} spare", *features]),
        origin=Origin(name="Berlin", lon=13.405, lat=52.52),
        ports=ports,
        centers=_centers(rng, points, demands, port_points),
        air=Air(cost_per_km=2, cost_per_tkm=0),
        trucks=_mixed_fleet(ports, count) if mixed_fleet else (Truck(id="4t", capacity_t=4),),
        rules=Rules(allow_waiting=waiting),
        objective=WeightedObjective(),
    )


def _center_points(rng: np.random.Generator, count: int) -> Floats:
    towns = rng.uniform(SOUTH_WEST, NORTH_EAST, (TOWNS, 2))
    clustered = towns[rng.integers(TOWNS, size=count)] + rng.normal(0, TOWN_SPREAD_DEG, (count, 2))
    in_town = rng.random((count, 1)) < 0.5
    return np.where(in_town, clustered, rng.uniform(SOUTH_WEST, NORTH_EAST, (count, 2)))


def _centers(
    rng: np.random.Generator, points: Floats, demands: Floats, port_points: Floats
) -> tuple[Center, ...]:
    """An expected window opens within a day of the soonest that a truck can arrive."""
    nearest_km = great_circle_km(points[:, None], port_points[None]).min(axis=1)
    soonest_h = TRUCKS_READY_H + nearest_km * USUAL_CIRCUITY / USUAL_SPEED_KMH
    starts = soonest_h + rng.uniform(0, 24, len(points))
    ends = starts + rng.uniform(3, 16, len(points))
    return tuple(
        Center(
            id=str(number),
            lon=lon,
            lat=lat,
            demand_t=demand,
            unload_h=1,
            expected_h=(start, end),
            acceptable_h=(start - rng.uniform(2, 10), end + rng.uniform(4, 24)),
        )
        for number, (lon, lat, demand, start, end) in enumerate(np.c_[points, demands, starts, ends], 1)
    )


def _mixed_fleet(ports: tuple[Port, ...], count: int) -> tuple[Truck, ...]:
    few = {port.id: 1 + count // 100 for port in ports}
    return (
        Truck(id="4t", capacity_t=4, fixed_cost=400, co2_g_per_km=150, max_route_h=80),
        Truck(
            id="8t",
            capacity_t=8,
            speed_kmh=55,
            cost_per_km=6,
            fixed_cost=700,
            co2_g_per_tkm=80,
            co2_g_per_km=260,
            max_route_h=48,
            available=few,
        ),
    )
