"""Flights over terrain, past zones, in wind and on a battery."""

import numpy as np
import pytest

import core
from benchmarks import terrain_scenes
from benchmarks.terrain import straight_track_s
from benchmarks.terrain_scenes import AUTOPILOT
from core.evaluation.drones.bounds import excess_over_bound
from core.evaluation.drones.flights import fly
from core.evaluation.drones.sortie import legs_s
from core.geometry.clearance import path_length_m
from core.geometry.ground import above_ground_m
from core.model import Battery, Center, Cube, Customer, Drone, Port, Prism, Project, Scene, Terrain
from core.optimize.flights import geometric
from tests.rough_scenes import TOLERANCE_M, deepest_intrusion_m, rough_case

LEVEL = Scene(id="s", pad=(500, 2000, 40), customers=[Customer(id="A", position=(1500, 2000, 40))])


def flown(search, scene, drone):
    [flight] = search.flights()
    result = fly(scene, scene.customers[0], drone, flight)
    assert result.faults == ()
    return result


def zone(half_depth_m, **heights):
    south, north = 2000 - half_depth_m, 2000 + half_depth_m
    return Prism(outline=[(900, south), (1100, south), (1100, north), (900, north)], **heights)


@pytest.mark.parametrize("seed", range(14))
def test_every_sample_of_every_flight_is_legal_and_no_flight_beats_its_bound(searched, seed):
    scene, drone = rough_case(seed, customers=2)
    search = searched(scene, drone, iterations=5)
    assert all(item.impossible for item in search.unserved())
    for flight in search.flights():
        assert deepest_intrusion_m(scene, drone, flight.points) <= TOLERANCE_M
        assert (flight.lower_bound_m or 0) <= path_length_m(flight.points)
        assert (flight.lower_bound_s or 0) <= legs_s(drone, scene.wind, np.diff(flight.points, axis=0)).sum()
        assert excess_over_bound(scene, drone, flight) is not None


def test_a_ridge_is_gone_around_by_a_slow_climber(searched):
    scene = terrain_scenes.ridge(0)
    result = flown(searched(scene, AUTOPILOT), scene, AUTOPILOT)
    assert result.seconds < 0.7 * straight_track_s(scene, AUTOPILOT)
    assert max(z for *_, z in result.flight.points) < 300
    assert excess_over_bound(scene, AUTOPILOT, result.flight) < 0.03


@pytest.mark.parametrize("drone", [AUTOPILOT, Drone(cruise_m=30)], ids=["slow climber", "no limit"])
def test_over_hills_no_flight_is_slower_than_the_straight_track(searched, drone):
    scene = terrain_scenes.hills(0, 500, wind_m_s=5)
    assert flown(searched(scene, drone), scene, drone).seconds <= straight_track_s(scene, drone)


def test_a_slope_that_is_steeper_than_the_pitch_limit_is_climbed_in_switchbacks(searched):
    terrain = Terrain(cell_m=500, heights=[[0, 0, 400, 400]] * 2)
    scene = Scene(
        id="s",
        width_m=1500,
        depth_m=500,
        terrain=terrain,
        pad=(400, 250, 5),
        customers=[Customer(id="A", position=(1100, 250, 5))],
    )
    drone = Drone(cruise_m=30, max_pitch_deg=15)
    result = flown(searched(scene, drone), scene, drone)
    assert deepest_intrusion_m(scene, drone, result.flight.points) <= TOLERANCE_M
    assert result.length_m == pytest.approx(50 + 100 + 400 / np.sin(np.radians(15)), rel=0.001)


@pytest.mark.parametrize(
    ("obstacle", "lowest_m", "highest_m", "sideways_m"),
    [
        (zone(1500, floor_m=30), 25, 40, 0),
        (zone(1500, floor_m=15, height_m=45), 40, 50, 0),
        (zone(1500, floor_m=40, height_m=90), 35, 40, 0),
        (zone(10, floor_m=12), 40, 40, 15),
    ],
    ids=["under", "over", "under what could be flown over", "around"],
)
def test_a_zone_is_passed_the_quickest_way(searched, obstacle, lowest_m, highest_m, sideways_m):
    scene = LEVEL.replace(obstacles=[obstacle])
    _, y, z = np.array(flown(searched(scene), scene, Drone()).flight.points).T
    assert (z.min(), z.max(), abs(y - 2000).max()) == pytest.approx((lowest_m, highest_m, sideways_m), abs=3)


def test_a_building_that_fills_the_room_under_a_zone_is_gone_around(searched):
    house = Cube(x=1000, y=2000, width_m=40, depth_m=100, height_m=38)
    scene = LEVEL.replace(obstacles=[zone(2100, floor_m=45), house])
    assert 1000 < flown(searched(scene), scene, Drone()).length_m < 1010


def test_a_wall_is_crossed_where_the_ground_is_high_enough(searched):
    """Its top is flat, so it is under the ceiling only on the hill."""
    wall = Cube(x=1000, y=2000, width_m=10, depth_m=4100, height_m=60)
    scene = LEVEL.replace(obstacles=[wall], terrain=Terrain(cell_m=4000, heights=[[0, 0], [200, 200]]))
    points = np.array(flown(searched(scene), scene, Drone()).flight.points)
    assert points[:, 1].max() == pytest.approx(2900, abs=15)
    assert above_ground_m(scene, points).max() <= 120.01


def test_the_wind_decides_the_side_on_which_a_zone_is_passed(searched):
    """The north side is the shorter, but its long leg runs across the wind."""
    scene = LEVEL.replace(obstacles=[Prism(outline=[(600, 2300), (1000, 1600), (1001, 1600)])])
    by_wind = {
        wind: np.array(searched(scene.replace(wind=wind)).flights()[0].points)[:, 1].max()
        for wind in [(0, 0), (9, 9), (-9, 9)]
    }
    assert {north > 2200 for north in by_wind.values()} == {True, False}


def test_a_flight_that_fits_the_battery_is_found_where_the_quickest_does_not(searched):
    scene = LEVEL.replace(obstacles=[Cube(x=1000, y=2000, width_m=20, depth_m=240, height_m=110)])
    battery = Battery(wh=500, mass_kg=20, hover_s=3000, payload_kg=1, reserve=0)
    quickest = flown(searched(scene, Drone(battery=battery)), scene, Drone(battery=battery))
    drone = Drone(battery=battery.replace(reserve=1 - 0.9 * quickest.sortie.energy_wh / battery.wh))
    frugal = flown(searched(scene, drone), scene, drone)
    assert max(z for *_, z in quickest.flight.points) == pytest.approx(115, abs=0.1)
    assert quickest.seconds < frugal.seconds < 1.03 * quickest.seconds
    assert frugal.sortie.charge_left >= drone.battery.reserve


def test_a_bound_holds_against_a_longer_search(searched, monkeypatch):
    scene = terrain_scenes.hills(1, 900, wind_m_s=6)
    best = flown(searched(scene, AUTOPILOT), scene, AUTOPILOT).flight
    monkeypatch.setattr(geometric, "MOST_BEND_TRIALS", 0)
    [rough] = searched(scene, AUTOPILOT).flights()
    assert rough.points != best.points
    assert rough.lower_bound_s < legs_s(AUTOPILOT, scene.wind, np.diff(best.points, axis=0)).sum()


@pytest.mark.parametrize("algorithm", ["iscso-ls", "iscso", "scso", "ba", "csa"])
def test_every_algorithm_flies_over_hills_and_takes_turns_on_the_pad(algorithm):
    places = [(1500, 400, 5), (900, 1600, 5), (2000, 2000, 5)]
    customers = [Customer(id=str(number), position=place) for number, place in enumerate(places)]
    scene = terrain_scenes.hills(0, 300, wind_m_s=4).replace(customers=customers, drones=2)
    project = Project(
        ports=[Port(id="P", lon=0, lat=0)],
        centers=[Center(id="C", lon=1, lat=0, demand_t=1, scene=scene.id)],
        scenes=[scene],
        drone=AUTOPILOT,
    )
    plan = core.solve(project, algorithm=algorithm, iterations=30, seed=0, threads=1)
    assert core.evaluate(project, plan).faults == ()
    assert sorted(flight.start_s > 0 for flight in plan.flights) == [False, False, True]
