"""Seeded projects that use the whole model."""

import numpy as np

from core.geometry.globe import great_circle_km
from core.model import Air, Center, Origin, Port, Project, Rules, Truck, WeightedObjective

# The arguments of `full_model`.
CASES = (
    (70, 0.03, False, 1, False),
    (100, 0.15, True, 2, False),
    (150, 0.08, True, 3, True),
    (200, 0.10, False, 4, True),
    (300, 0.03, True, 5, False),
    (300, 0.15, False, 6, False),
)


def full_model(count: int, spare: float, waiting: bool, seed: int, mixed_fleet: bool = False) -> Project:
    """Half the centers lie in clusters. The ports together hold the demand plus the share `spare`."""
    rng = np.random.default_rng(seed)
    low, high = (104, 23), (121, 39)
    towns = rng.uniform(low, high, (8, 2))
    clustered = towns[rng.integers(8, size=count)] + rng.normal(0, 0.9, (count, 2))
    points = np.where(rng.random((count, 1)) < 0.5, clustered, rng.uniform(low, high, (count, 2)))
    demands = rng.uniform(0.2, 1.3, count).round(2)
    port_points = rng.uniform(low, high, (4 + count // 100 if count < 1000 else 12, 2))
    shares = rng.uniform(0.7, 1.3, len(port_points))
    capacities = shares / shares.sum() * demands.sum() * (1 + spare)
    ports = [
        Port(id=f"P{number}", lon=lon, lat=lat, capacity_t=round(capacity, 2), handling_h=1)
        for number, ((lon, lat), capacity) in enumerate(zip(port_points, capacities, strict=True), 1)
    ]
    soonest_h = 12 + great_circle_km(points[:, None], port_points[None]).min(axis=1) * 1.3 / 60
    starts = soonest_h + rng.uniform(0, 24, count)
    ends = starts + rng.uniform(3, 16, count)
    centers = [
        Center(
            id=str(number), lon=lon, lat=lat, demand_t=demand, unload_h=1, expected_h=(start, end),
            acceptable_h=(start - rng.uniform(2, 10), end + rng.uniform(4, 24)),
        )
        for number, (lon, lat, demand, start, end) in enumerate(np.c_[points, demands, starts, ends], 1)
    ]  # fmt: skip
    trucks = [Truck(id="4t", capacity_t=4)]
    if mixed_fleet:
        few = {port.id: 1 + count // 100 for port in ports}
        trucks = [
            Truck(id="4t", capacity_t=4, fixed_cost=400, co2_g_per_km=150, max_route_h=80),
            Truck(id="8t", capacity_t=8, speed_kmh=55, cost_per_km=6, fixed_cost=700, co2_g_per_tkm=80,
                  co2_g_per_km=260, max_route_h=48, available=few),
        ]  # fmt: skip
    return Project(
        name=f"{count} centers, {spare:.0%} spare{', waiting' * waiting}{', mixed fleet' * mixed_fleet}",
        origin=Origin(name="Berlin", lon=13.405, lat=52.52),
        ports=tuple(ports),
        centers=tuple(centers),
        air=Air(cost_per_km=2, cost_per_tkm=0),
        trucks=tuple(trucks),
        rules=Rules(allow_waiting=waiting),
        objective=WeightedObjective(),
    )
