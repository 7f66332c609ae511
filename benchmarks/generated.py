"""Seeded projects that use the whole model."""

from datetime import datetime
from typing import NamedTuple

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.model import (
    Air,
    Center,
    Departure,
    MoneyObjective,
    Origin,
    Port,
    Project,
    Rules,
    Service,
    Truck,
    WeightedObjective,
)
from core.model.distances import USUAL_CIRCUITY
from core.model.hours import DRIVER_PRESETS, OpenSpan

SOUTH_WEST, NORTH_EAST = (104, 23), (121, 39)  # eastern China
TOWNS, TOWN_SPREAD_DEG = 8, 0.9
TRUCKS_READY_H, USUAL_SPEED_KMH = 12, 60
EUROPE = (0, 44), (22, 53)
AIRPORTS = {"LGG": (5.44, 50.64), "BUD": (19.26, 47.44), "MXP": (8.72, 45.63)}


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


def europe(count: int, seed: int, truck_t: float = 5.5, cards: bool = False) -> Project:
    """EU hours, business-day doors, volumes and pallets. The goods land on a Monday, due that week."""
    rng = np.random.default_rng(seed)
    door = (OpenSpan.checked(days=range(1, 6), from_="08:00", to="17:00"),)
    centers = []
    for number, (lon, lat) in enumerate(rng.uniform(*EUROPE, (count, 2)), 1):
        tonnes, due_h = round(rng.uniform(0.4, 1.1), 2), float(rng.choice((50, 74, 98)))
        center = Center(
            id=str(number), lon=lon, lat=lat, demand_t=tonnes, volume_m3=tonnes * rng.uniform(4, 8),
            pallets=float(rng.integers(1, 4)), unload_h=0.5, expected_h=(0, due_h), acceptable_h=(0, 122),
            open=door,
        )  # fmt: skip
        centers.append(center)
    truck = Truck(
        id="Truck", capacity_t=truck_t, capacity_m3=7 * truck_t, capacity_pallets=round(3 * truck_t),
        speed_kmh=72, cost_per_km=0.62, cost_per_h=29, fixed_cost=130, driver=DRIVER_PRESETS["EU"],
    )  # fmt: skip
    return Project(
        name=f"{count} centers in Europe",
        departure=Departure(at=datetime(2027, 3, 7, 16), time_zone="Europe/Brussels"),
        origin=Origin(name="Shenzhen", lon=113.811, lat=22.639),
        ports=tuple(Port(id=code, lon=lon, lat=lat, handling_h=5) for code, (lon, lat) in AIRPORTS.items()),
        centers=tuple(centers),
        air=Air(cost_per_km=0, cost_per_tkm=0),
        services=tuple(_rate_card(rng, code, count) for code in AIRPORTS) if cards else (),
        trucks=(truck,),
        rules=Rules(allow_waiting=True),
        objective=MoneyObjective(carbon_price_per_t=0, dissatisfaction_cost=300),
    )


def _rate_card(rng: np.random.Generator, port: str, count: int) -> Service:
    """Its breaks lie where a third and two thirds of the goods would reach them."""
    rate = rng.uniform(4.3, 4.9)
    rates = ((0, rate), (250 * count, rate * rng.uniform(0.85, 0.95)), (500 * count, rate * 0.8))
    return Service(id=port, port=port, rates=rates, minimum=150)


def without_road_rules(project: Project) -> Project:
    """With no driver's rule, door, volume, pallet or cost per hour."""
    unruled = {"driver": None, "cost_per_h": 0.0, "capacity_m3": None, "capacity_pallets": None}
    return project.replace(
        centers=[center.replace(open=None, volume_m3=0.0, pallets=0.0) for center in project.centers],
        trucks=[truck.replace(**unruled) for truck in project.trucks],
    )
