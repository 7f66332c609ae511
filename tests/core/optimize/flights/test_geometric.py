"""The geometric flights: legal, short, lean, and found whenever there is a way."""

import math
from functools import partial

import pytest
import shapely

from benchmarks import scenes
from benchmarks.flights import HARD_KINDS, LONG_KINDS
from core.evaluation.drones.bounds import excess_over_bound
from core.evaluation.drones.flights import fly
from core.geometry.clearance import path_length_m
from core.geometry.shapes import footprint
from core.model import Cube, Customer, Drone, Scene
from core.optimize.flights import geometric
from core.optimize.flights.tracks import Approximation


def checked_flights(search, scene, drone):
    flights = search.flights()
    assert flights
    for flight in flights:
        assert fly(scene, scene.customer(flight.customer), drone, flight).faults == ()
        assert flight.lower_bound_m <= path_length_m(flight.points)
    return flights


def one_customer(pad, position, obstacles=(), **size):
    customers = [Customer(id="A", position=position)]
    return Scene(id="s", pad=pad, customers=customers, obstacles=obstacles, **size)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", LONG_KINDS)
def test_flights_across_4_km_are_within_half_a_percent_of_the_bound(searched, kind, seed):
    scene = LONG_KINDS[kind](seed)
    [flight] = checked_flights(searched(scene), scene, Drone())
    assert excess_over_bound(scene, Drone(), flight) < 0.005


def test_so_are_those_of_the_example(searched, example):
    assert len(example.scenes) == 2
    for scene in example.scenes:
        [flight] = checked_flights(searched(scene, example.drone), scene, example.drone)
        assert excess_over_bound(scene, example.drone, flight) < 0.005


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("make", [scenes.rooftop, scenes.courtyard])
def test_the_bound_counts_the_climb_beside_a_customer(searched, make, seed):
    scene = make(seed)
    [flight] = checked_flights(searched(scene), scene, Drone())
    assert excess_over_bound(scene, Drone(), flight) < 0.03


@pytest.mark.parametrize("pitch_deg", [10, 45, 90])
@pytest.mark.parametrize("kind", HARD_KINDS)
def test_the_way_is_found_in_hard_scenes(searched, kind, pitch_deg):
    scene, drone = HARD_KINDS[kind](0), Drone(max_pitch_deg=pitch_deg)
    assert len(checked_flights(searched(scene, drone), scene, drone)) == 1


@pytest.mark.parametrize("kind", LONG_KINDS | HARD_KINDS)
def test_no_waypoint_can_be_dropped(searched, kind):
    scene = (LONG_KINDS | HARD_KINDS)[kind](1)
    [flight] = searched(scene).flights()
    assert len(flight.points) > 2
    for row in range(1, len(flight.points) - 1):
        without = flight.replace(points=flight.points[:row] + flight.points[row + 1 :])
        assert fly(scene, scene.customers[0], Drone(), without).faults


@pytest.mark.parametrize("gap_m", [10.5, 10.0, 9.99])
def test_a_slit_of_twice_the_clearance_is_passed(searched, gap_m):
    scene = scenes.slit(0, gap_m)
    assert len(checked_flights(searched(scene), scene, Drone())) == 1


def test_the_way_around_one_corner_has_the_length_that_geometry_gives(searched):
    wall = Cube(x=500, y=0, width_m=0.002, depth_m=800, height_m=300)
    [flight] = searched(one_customer((200, 0, 50), (800, 0, 50), [wall])).flights()
    shortest_m = 2 * (math.sqrt(500**2 - 5**2) + 5 * (math.atan2(400, 300) + math.asin(5 / 500)))
    assert shortest_m * 0.999 < flight.lower_bound_m <= shortest_m
    assert shortest_m <= path_length_m(flight.points) < shortest_m * 1.001


@pytest.mark.parametrize(("depth_m", "top_z"), [(20, 10), (4000, 85)])
def test_a_tower_is_gone_around_and_a_long_wall_is_flown_over(searched, depth_m, top_z):
    block = Cube(x=500, y=1000, width_m=20, depth_m=depth_m, height_m=80)
    [flight] = searched(one_customer((300, 1000, 10), (700, 1000, 10), [block])).flights()
    assert max(z for *_, z in flight.points) == pytest.approx(top_z, abs=0.01)


def test_a_climb_in_a_tight_scene_shuttles_across_all_of_it(searched):
    drone, scene = Drone(max_pitch_deg=5), one_customer((50, 1, 10), (50, 1, 110), width_m=100, depth_m=2)
    [flight] = checked_flights(searched(scene, drone), scene, drone)
    assert path_length_m(flight.points) == pytest.approx(100 / math.sin(math.radians(5)))
    assert len(flight.points) - 2 <= 1.5 * path_length_m(flight.points) / scene.width_m


def test_a_customer_at_the_pad_has_a_flight_of_no_length(searched):
    [flight] = searched(one_customer((9, 9, 9), (9, 9, 9))).flights()
    assert flight.points == ((9, 9, 9), (9, 9, 9))


@pytest.mark.parametrize("seed", range(2))
def test_exactly_the_customers_that_free_ground_leads_to_are_served(searched, seed):
    drone = Drone(ceiling_m=14, clearance_m=9)
    scene = scenes.with_customers(scenes.district(seed, 100, block_m=36), drone, 16, seed)
    yard = shapely.box(0, 0, scene.width_m, scene.depth_m)
    closed = shapely.union_all([footprint(one).buffer(drone.clearance_m) for one in scene.obstacles])
    open_ground = max(shapely.get_parts(yard - closed), key=shapely.area)
    joined = {one.id: one for one in scene.customers if open_ground.intersects(shapely.Point(one.position))}
    scene = scene.replace(pad=next(iter(joined.values())).position)
    search = searched(scene, drone)
    assert {flight.customer for flight in checked_flights(search, scene, drone)} == set(joined)
    assert {item.impossible for item in search.unserved()} == {True}


@pytest.mark.parametrize("make", [partial(scenes.scattered, count=150), scenes.low_district])
def test_a_search_that_is_short_of_work_still_gives_a_flight_and_a_true_bound(searched, monkeypatch, make):
    scene = make(1)
    [shortest] = searched(scene).flights()
    attempts = [(approximation, 1) for approximation, _ in geometric.ATTEMPTS[:2]] + [
        (Approximation(1.5, neighbors=20), 10**9)
    ]
    monkeypatch.setattr(geometric, "SHORTEST_WORK", 10_000)
    monkeypatch.setattr(geometric, "ATTEMPTS", attempts)
    [flight] = checked_flights(searched(scene), scene, Drone())
    assert flight.lower_bound_m <= path_length_m(shortest.points)


def test_a_scene_of_100_km_with_thousands_of_buildings(searched):
    drone = Drone(ceiling_m=30, endurance_s=20_000)
    scene = scenes.with_customers(scenes.district(0, 5000, block_m=1400), drone, 2, 0)
    flights = checked_flights(searched(scene, drone), scene, drone)
    assert len(flights) == 2
    assert max(excess_over_bound(scene, drone, flight) for flight in flights) < 0.005
