"""Terrain, zone floors, wind, the battery and the fleet, against sums done by hand."""

import math

import pytest
from pytest import approx

from benchmarks.fleet import best_of_all_s, even_share_s, random_jobs
from core.evaluation import evaluate
from core.evaluation.drones.bounds import scene_digest
from core.evaluation.drones.scheduling import best_duties, in_best_order, last_delivery_s
from core.evaluation.drones.sortie import flying_wh
from core.evaluation.outlook.customers import flight_problem
from core.evaluation.score import ideals
from core.model import (
    Battery,
    Center,
    Cube,
    Customer,
    Drone,
    Flight,
    InputError,
    Peak,
    Plan,
    Prism,
    Project,
    Scene,
    Terrain,
)
from core.model.drone_presets import PRESETS

BATTERY = Battery(wh=200, mass_kg=10, hover_s=1000, payload_kg=5)
CUSTOMER = Customer(id="A", position=(1000, 0, 40))
SCENE = Scene(id="s", width_m=1000, depth_m=1000, pad=(0, 0, 40), customers=[CUSTOMER])
STRAIGHT = [(0, 0, 40), (1000, 0, 40)]
SADDLE = Terrain(cell_m=1000, heights=[[0, 100], [100, 0]])
ZONE = [(400, -50), (600, -50), (600, 50), (400, 50)]


def judged(points, drone=None, **changes):
    project = Project(scenes=[SCENE.replace(**changes)], drone=drone or Drone(speed_m_s=10))
    [result] = evaluate(project, Plan(flights=[Flight(scene="s", customer="A", points=points)])).flights
    return result


def causes(points, drone=None, **changes):
    return [fault.cause for fault in judged(points, drone, **changes).faults]


def test_the_ground_is_tested_inside_a_cell_and_not_only_at_its_edges():
    corner = [CUSTOMER.replace(position=(1000, 1000, 40))]
    assert causes([(0, 0, 40), (1000, 1000, 40)], terrain=SADDLE, customers=corner) == [
        "goes 15 m below the ground clearance"
    ]


def test_the_ceiling_follows_a_valley():
    valley = Terrain(cell_m=500, heights=[[0, -100, 0]] * 3)
    assert causes(STRAIGHT, terrain=valley) == ["goes 20 m above the ceiling"]


def test_a_roof_is_flat_above_the_highest_ground_under_it():
    slope = Terrain(cell_m=1000, heights=[[0, 0], [100, 100]])
    house = Cube(x=500, y=100, width_m=20, depth_m=200, height_m=15)
    assert causes(STRAIGHT, terrain=slope, obstacles=[house]) == []
    assert causes(STRAIGHT, terrain=slope, obstacles=[house.replace(height_m=15.1)]) == [
        "is too close to cube 1"
    ]


def test_a_peak_is_added_to_the_ground():
    mound = Terrain(cell_m=500, heights=[[0, 20, 0]] * 3)
    peak = Peak(x=500, y=0, radius_m=50, height_m=15)
    assert causes(STRAIGHT, terrain=mound, obstacles=[peak]) == []
    assert causes(STRAIGHT, terrain=mound, obstacles=[peak.replace(height_m=15.1)]) == [
        "is too close to peak 1"
    ]


@pytest.mark.parametrize(
    ("heights", "legal"),
    [
        ({"floor_m": 45}, True),
        ({"floor_m": 44.9}, False),
        ({"floor_m": 10, "height_m": 35}, True),
        ({"floor_m": 10, "height_m": 35.1}, False),
    ],
)
def test_a_zone_may_be_passed_under_or_over(heights, legal):
    assert causes(STRAIGHT, obstacles=[Prism(outline=ZONE, **heights)]) == (
        [] if legal else ["is too close to zone 1"]
    )


def test_a_sortie_with_vertical_legs_a_wind_and_a_parcel():
    drone = Drone(speed_m_s=10, cruise_m=70, climb_m_s=3, descent_m_s=2, drop_s=20, battery=BATTERY)
    result = judged(
        [(0, 0, 70), (1000, 0, 70)], drone, wind=(2, 6), customers=[CUSTOMER.replace(parcel_kg=4.4)]
    )
    assert result.sortie.legs_out_s == approx((10, 100, 15))
    assert result.sortie.legs_back_s == approx((10, 1000 / 6, 15))
    assert (result.seconds, result.length_m, result.faults) == (approx(125), 1060, ())
    energy_wh = 0.2 * (1.2**3 * 145 + 25 + 1000 / 6) + (14.4 + 10) * 9.81 * 30 / 0.5 / 3600
    assert (result.sortie.energy_wh, result.sortie.charge_left) == approx((energy_wh, 1 - energy_wh / 200))


@pytest.mark.parametrize(
    ("drone", "cause"),
    [
        (
            Drone(speed_m_s=10, endurance_s=220, drop_s=30),
            "needs 10 s more than the endurance to fly out and back",
        ),
        (
            Drone(speed_m_s=10, battery=BATTERY.replace(payload_kg=0)),
            "carries 0.5 kg more than the drone's payload of 0 kg",
        ),
        (
            Drone(speed_m_s=10, battery=BATTERY.replace(mass_kg=1e6, reserve=0.85)),
            "needs 10 Wh more than the 30 Wh that the battery has above its reserve",
        ),
    ],
)
def test_what_a_sortie_may_not_need(drone, cause):
    assert causes(STRAIGHT, drone, customers=[CUSTOMER.replace(parcel_kg=0.5)]) == [cause]


def test_a_flight_keeps_to_its_cruise_height():
    assert causes([(0, 0, 40), (500, 0, 22), (1000, 0, 40)], Drone(cruise_m=30)) == [
        "goes 8 m below the cruise height"
    ]


def test_the_way_down_from_the_cruise_height_may_not_pass_through_a_building():
    house, drone = Cube(x=1000, y=0, width_m=20, depth_m=20, height_m=50), Drone(cruise_m=70)
    assert causes([(0, 0, 70), (1000, 0, 70)], drone, obstacles=[house]) == ["is too close to cube 1"]
    assert (
        flight_problem(SCENE.replace(obstacles=[house]), CUSTOMER, drone) == "the customer is inside cube 1"
    )


def test_a_zone_can_leave_no_room_to_climb():
    scene = SCENE.replace(obstacles=[Prism(outline=[(900, -50), (1100, -50), (1000, 90)], floor_m=50)])
    assert flight_problem(scene, CUSTOMER, Drone()) is None
    assert flight_problem(scene, CUSTOMER, Drone(cruise_m=60)) == (
        "the customer has no room to climb to the cruise height of 60 m below zone 1"
    )


def test_the_ideal_is_the_straight_line_between_the_hover_points():
    center = Center(id="c", lon=0, lat=0, demand_t=1, scene="s")
    project = Project(
        centers=[center], scenes=[SCENE.replace(terrain=SADDLE, wind=(5, 0))], drone=Drone(cruise_m=90)
    )
    assert ideals(project)["flight_s"] == approx(math.hypot(1000, 100) / 15)


def fleet(drones, *slots):
    customers = [Customer(id=str(x), position=(x, 0, 40)) for x in (1000, 500, 200)]
    project = Project(
        scenes=[SCENE.replace(customers=customers, drones=drones)], drone=Drone(speed_m_s=10, turnaround_s=60)
    )
    flights = [
        Flight(
            scene="s",
            customer=customer.id,
            points=[SCENE.pad, customer.position],
            drone=drone,
            start_s=start_s,
        )
        for customer, (drone, start_s) in zip(customers, slots, strict=True)
    ]
    return project, flights


def test_a_drone_must_exist_and_be_ready():
    project, flights = fleet(2, (0, 0), (0, 250), (2, 0))
    evaluation = evaluate(project, Plan(flights=flights))
    assert [fault.cause for fault in evaluation.faults] == [
        "uses drone 3, but the pad has only 2",
        "leaves 10 s before drone 1 is ready",
    ]
    assert evaluation.last_delivery_s == {"s": 300}


@pytest.mark.parametrize(
    ("drones", "slots"),
    [
        (1, [(0, 260), (0, 100), (0, 0)]),
        (2, [(0, 0), (1, 100), (1, 0)]),
        (5, [(0, 0), (1, 0), (2, 0)]),
        (None, [(0, 0)] * 3),
    ],
)
def test_the_best_order(drones, slots):
    project, flights = fleet(drones, (3, 7), (3, 7), (3, 7))
    ordered = in_best_order(project, flights)
    assert [(flight.drone, flight.start_s) for flight in ordered] == slots
    assert evaluate(project, Plan(flights=ordered)).faults == ()


@pytest.mark.parametrize(("sorties", "drones"), [(5, 1), (6, 2), (6, 3), (6, 4)])
def test_no_order_of_a_few_sorties_is_better(sorties, drones):
    for seed in range(5):
        jobs = random_jobs(seed, sorties)
        assert last_delivery_s(jobs, best_duties(jobs, drones)) == approx(best_of_all_s(jobs, drones))


@pytest.mark.parametrize(("sorties", "drones"), [(30, 4), (1000, 20)])
def test_many_sorties_are_shared_out_evenly(sorties, drones):
    jobs = random_jobs(0, sorties)
    duties = best_duties(jobs, drones)
    assert sorted(job for duty in duties for job in duty) == list(range(sorties))
    assert last_delivery_s(jobs, duties) < 1.01 * even_share_s(jobs, drones)


def test_the_first_releases_bounds_still_hold_and_new_keys_end_them(example):
    scene, drone = example.scenes[0], example.drone
    assert scene_digest(scene, drone) == "0105fb628c2e5872"
    others = [
        scene_digest(scene.replace(wind=(1, 0)), drone),
        scene_digest(scene.replace(terrain=SADDLE.replace(cell_m=4000)), drone),
        scene_digest(scene, drone.replace(cruise_m=30)),
        scene_digest(scene, drone.replace(climb_m_s=3)),
    ]
    assert len({*others, scene_digest(scene, drone)}) == 5


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: Project().replace(scenes=[SCENE.replace(wind=(12, 9))]),
            r'wind in scene "s" \(15 m/s\) must be slower than the drone \(15',
        ),
        (
            lambda: SCENE.replace(terrain=SADDLE.replace(cell_m=900)),
            r"terrain \(900 x 900 m\) does not cover the scene \(1000 x",
        ),
        (lambda: SADDLE.replace(heights=[[0, 0], [0, 0, 0]]), r"heights\[1\] has 3 values"),
        (lambda: Drone().replace(cruise_m=130), r"ceiling \(120 m\) is below the cruise height \(130 m\)"),
        (lambda: BATTERY.replace(reserve=20), "reserve: must be below 1, not 20"),
    ],
)
def test_a_bad_value_is_named(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_the_flycart_preset_hovers_about_as_long_with_its_load_as_its_maker_says():
    drone = PRESETS[0].applied_to(Drone(cruise_m=30, battery=BATTERY.replace(reserve=0.3)))
    assert (drone.cruise_m, drone.battery.reserve, drone.battery.payload_kg) == (30, 0.3, 30)
    assert drone.battery.wh / flying_wh(drone.battery, 30, 60, 0) == approx(18, rel=0.1)
