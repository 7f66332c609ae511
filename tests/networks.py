"""Small seeded networks that use every option of the route search, and brute force to judge it by."""

import itertools
from datetime import datetime

import numpy as np
import pytest

from core import evaluate, model
from core.evaluation.trucks.routes import drive
from core.optimize.routes.problem.network import Network
from core.optimize.routes.swarm import Parts, RouteSwarm
from core.optimize.running.context import RunContext
from core.optimize.task import task_for


def random_network(seed, count, **rules):
    """On a plane of 100 km, with limits tight enough to bind."""
    rng = np.random.default_rng(seed)

    def maybe(value, chance=0.5):
        return value if rng.random() < chance else None

    def place():
        return {"lon": rng.uniform(0, 40), "lat": rng.uniform(0, 40)}

    ports = [
        model.Port(
            id=f"P{n}", capacity_t=maybe(rng.uniform(0.4, 1.2) * count), handling_h=rng.random(), **place()
        )
        for n in range(rng.integers(1, 4))
    ]
    centers = []
    for number in range(count):
        edges = maybe((rng.uniform(0, 4) + rng.uniform(0, 2, 4).cumsum() - 1).tolist(), 0.8)
        windows = {"acceptable_h": edges[::3], "expected_h": edges[1:3]} if edges else {}
        demand_t, unload_h = rng.uniform(0.1, 2), rng.uniform(0, 0.5)
        centers.append(
            model.Center(id=str(number), demand_t=demand_t, unload_h=unload_h, **windows, **place())
        )
    trucks = [
        model.Truck(
            id=f"T{number}", capacity_t=rng.uniform(2, 7), speed_kmh=rng.uniform(20, 50),
            cost_per_km=rng.uniform(1, 5), fixed_cost=rng.uniform(0, 60), co2_g_per_km=rng.uniform(0, 300),
            max_route_h=maybe(rng.uniform(2, 7)),
            available=maybe({port.id: int(rng.integers(0, 2 + count // 4)) for port in ports}),
        )
        for number in range(rng.integers(1, 3))
    ]  # fmt: skip
    size = len(ports) + count
    km = np.where(rng.random((size, size)) < 0.15, np.nan, rng.uniform(3, 40, (size, size)))
    hours = maybe(km / rng.uniform(20, 50, km.shape))
    matrix = maybe(model.MatrixDistances(km=km, hours=hours, on_plane=True), 0.35)
    flags = {name: bool(rng.random() < 0.5) for name in ("return_to_port", "allow_waiting", "hard_windows")}
    return model.Project(
        origin=maybe(model.Origin(lon=20, lat=20), 0.3),
        air=model.Air(speed_kmh=3000, cost_per_km=0.01, cost_per_tkm=0.02, co2_g_per_tkm=5),
        ports=ports,
        centers=centers,
        trucks=trucks,
        rules=model.Rules(**flags | rules),
        distances=matrix or model.PlaneDistances(),
        objective=maybe(model.WeightedObjective()) or model.MoneyObjective(dissatisfaction_cost=120),
    )


ZONES = ("Europe/Berlin", "Europe/London", "America/New_York", "Australia/Lord_Howe", None)
# Each is shortly before the clocks change in some of the zones.
DEPARTURES = (datetime(2027, 3, 27, 18), datetime(2027, 10, 30, 20), datetime(2027, 3, 13, 23))


def with_operations(project, seed):
    """With some of drivers' hours, doors, volumes, oversize loads and services, scaled so that they bind."""
    rng = np.random.default_rng([seed, 1])

    def maybe(value, chance=0.5):
        return value if rng.random() < chance else None

    def with_door(site, chance):
        start, days = rng.integers(24), rng.permutation(7)[: rng.integers(4, 8)] + 1
        span = {
            "days": days.tolist(),
            "from": f"{start}:30",
            "to": f"{(start + rng.integers(4, 20)) % 24}:00",
        }
        return site.replace(open=maybe([span], chance), time_zone=ZONES[rng.integers(len(ZONES))])

    def driver():
        limits = {"break_after_h": maybe(rng.uniform(0.3, 1.5), 0.8), "break_h": rng.uniform(0.1, 0.5)}
        limits |= {"shift_drive_h": maybe(rng.uniform(1, 3)), "shift_h": maybe(rng.uniform(1.5, 4))}
        limits |= {"rest_h": rng.uniform(1, 4), "route_drive_h": maybe(rng.uniform(3, 8))}
        return model.Driver(**limits, work_is_break=bool(rng.random() < 0.3))

    def service(number, port):
        rates = [
            (0, 0.05),
            (rng.uniform(1000, 4000), 0.03),
            (rng.uniform(5000, 9000), rng.uniform(0.01, 0.03)),
        ]
        return model.Service(
            id=f"S{number}", port=port.id, rates=rates, minimum=rng.uniform(0, 90),
            departure_h=rng.uniform(0, 2),
            surcharge_per_kg=rng.uniform(0, 0.01), capacity_t=maybe(rng.uniform(5, 15), 0.3),
        )  # fmt: skip

    door_chance, bulk, has_services = rng.choice([0, 0.3, 0.9]), rng.integers(2), rng.random() < 0.5
    centers = [
        with_door(center, door_chance).replace(
            volume_m3=bulk * rng.uniform(0, 12),
            pallets=float(bulk * rng.integers(4)),
            demand_t=center.demand_t * (maybe(9, 0.05) or 1),
        )
        for center in project.centers
    ]
    trucks = [
        truck.replace(
            driver=maybe(driver(), 0.7),
            cost_per_h=maybe(rng.uniform(0, 40)) or 0.0,
            capacity_m3=maybe(rng.uniform(12, 40)),
            capacity_pallets=maybe(float(rng.integers(3, 9))),
            max_route_h=truck.max_route_h and 2 * truck.max_route_h,
        )
        for truck in project.trucks
    ]
    return project.replace(
        departure=model.Departure(at=DEPARTURES[seed % len(DEPARTURES)], time_zone="Europe/Berlin"),
        origin=model.Origin(lon=20, lat=20) if has_services else project.origin,
        ports=[with_door(port, door_chance / 2) for port in project.ports],
        centers=centers,
        trucks=trucks,
        services=[service(*pair) for pair in enumerate([*project.ports, project.ports[0]]) if has_services],
        rules=project.rules.replace(split_oversize=True),
    )


def best_by_brute_force(project):
    """The least (centers left out, score) over every plan without waits."""
    legal = {}
    for size in range(1, len(project.centers) + 1):
        for stops, port, truck in itertools.product(
            itertools.permutations(project.center_by_id, size), project.port_by_id, project.truck_by_id
        ):
            route = model.Route(port=port, truck=truck, stops=stops)
            if not drive(project, route, 0, {}).faults:
                score, key = (
                    evaluate(project, model.Plan(routes=[route])).totals.score,
                    (frozenset(stops), port, truck),
                )
                legal[key] = min(legal.get(key, (np.inf,)), (score, route), key=lambda pair: pair[0])

    def plans(left):
        if not left:
            yield []
            return
        yield from plans(left - {min(left)})
        for (stops, _, _), (_, route) in legal.items():
            if min(left) in stops and stops <= left:
                yield from ([route, *rest] for rest in plans(left - stops))

    results = (evaluate(project, model.Plan(routes=routes)) for routes in plans(set(project.center_by_id)))
    return min((len(each.left_out), each.totals.score) for each in results if not each.broken_rules)


def line_project(centers, ports=None, trucks=None, **changes):
    """One port at 0, and centers given as (km east of it, tonnes, further fields)."""
    return model.Project(
        ports=ports or [model.Port(id="P", lon=0, lat=0)],
        centers=[
            model.Center(
                id=chr(ord("a") + number), lon=km, lat=0, demand_t=tonnes, **(rest[0] if rest else {})
            )
            for number, (km, tonnes, *rest) in enumerate(centers)
        ],
        trucks=trucks or [model.Truck(id="T", capacity_t=4, speed_kmh=10)],
        **{"distances": model.PlaneDistances()} | changes,
    )


SCENE = model.Scene(id="S", pad=(0, 0, 10), customers=[model.Customer(id="c", position=(3600, 0, 10))])
FLIGHT = model.Flight(scene="S", customer="c", points=[SCENE.pad, SCENE.customers[0].position])
DRONE_H = {"S": 0.5}


def with_drones(project):
    """Every other center has a flight of half an hour."""
    centers = [center.replace(scene="S" if n % 2 else None) for n, center in enumerate(project.centers)]
    return project.replace(centers=centers, scenes=[SCENE], drone=model.Drone(speed_m_s=2, endurance_s=4000))


def swarm_steps(network, settings, **parts):
    run = RunContext.alone(settings)
    swarm = RouteSwarm(network, run, parts=Parts(**parts))
    while not run.budget.spent():
        swarm.step()
        run.budget.iteration += 1
        yield swarm


def network_of(project, drone_h=None):
    task = task_for(project, model.Plan(), drone_h or {})
    if not task.orders:
        pytest.skip("no center of this network can be served")
    return Network(project, task)
