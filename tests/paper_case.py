"""A network small enough to work out on paper.

    B (30, 40)         P to A is 30 km, A to B 40 km, and B back to P 50 km.
    |                  Trucks drive at 10 km/h, so those legs take 3, 4 and 5 hours.
P - A (30, 0)          Handling takes 1 h, and each unloading half an hour.
"""

from core.evaluation import evaluate
from core.model import (
    Center,
    Customer,
    Drone,
    Flight,
    Plan,
    PlaneDistances,
    Port,
    Project,
    Route,
    Scene,
    Truck,
)

PORT = Port(id="P", lon=0, lat=0, handling_h=1)
A = Center(id="A", lon=30, lat=0, demand_t=1, unload_h=0.5)
B = Center(id="B", lon=30, lat=40, demand_t=2, unload_h=0.5)
TRUCK = Truck(
    id="T", capacity_t=4, speed_kmh=10, cost_per_km=2, fixed_cost=100, co2_g_per_tkm=100, co2_g_per_km=50
)
DRONE = Drone(speed_m_s=10, endurance_s=1000, max_pitch_deg=45, ceiling_m=100, clearance_m=5, cost_per_h=36)
CASE = Project(ports=[PORT], centers=[A, B], trucks=[TRUCK], drone=DRONE, distances=PlaneDistances())
ROUTE = Route(port="P", truck="T", stops=["A", "B"])

# The customer is 600 m from the pad. The bent flight has two legs of 500 m, and takes 100 s.
SCENE = Scene(
    id="S",
    width_m=1000,
    depth_m=1000,
    pad=(100, 100, 20),
    customers=[Customer(id="c", position=(700, 100, 20))],
)


def flight(*waypoints):
    return Flight(scene="S", customer="c", points=[SCENE.pad, *waypoints, SCENE.customers[0].position])


BENT = flight((400, 500, 20))
WITH_DRONE = CASE.replace(scenes=[SCENE], centers=[A.replace(scene="S"), B])


def judged(project=CASE, routes=(ROUTE,), flights=(), **changes):
    return evaluate(project.replace(**changes), Plan(routes=routes, flights=flights))


def faults(*arguments, **changes):
    return [fault.message for fault in judged(*arguments, **changes).faults]
