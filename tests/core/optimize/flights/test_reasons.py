"""Why there is no flight."""

import pytest

from benchmarks import scenes
from core.geometry.clearance import path_length_m
from core.model import Battery, Cube, Customer, Drone, Peak, Prism, Scene
from core.optimize.flights import geometric

OUTLINE = [(800, 0), (1200, 0), (1200, 400), (800, 400)]
YARD = [(900, 50), (1100, 50), (1100, 300), (900, 300)]


def scene_with(*obstacles, pad=(100, 100, 10), position=(1000, 100, 10)):
    return Scene(id="s", pad=pad, customers=[Customer(id="A", position=position)], obstacles=obstacles)


@pytest.mark.parametrize(
    ("scene", "reason"),
    [
        (scene_with(Prism(outline=OUTLINE)), "the customer is inside no-fly zone 1"),
        (scene_with(Peak(x=100, y=100, radius_m=50, height_m=40)), "the pad is inside peak 1"),
        (scene_with(position=(1000, 100, 150)), "the customer is 30 m above the ceiling"),
        (scene_with(pad=(100, 100, 0)), "the pad is on the ground; the clearance is 5 m"),
        (scene_with(position=(5000, 100, 10)), "the customer is outside the scene"),
        (scene_with(Prism(outline=OUTLINE, holes=[YARD])), "the way is walled off"),
        (scene_with(Prism(outline=OUTLINE, holes=[YARD], height_m=116)), "the way is walled off"),
        (scene_with(Cube(x=500, y=2000, width_m=0.2, depth_m=3995, height_m=200)), "the way is walled off"),
        (scenes.slit(0, gap_m=9.5), "the way is walled off"),
    ],
)
def test_a_proven_reason(searched, scene, reason):
    search = searched(scene, iterations=2)
    [unserved] = search.unserved()
    assert unserved.reason.startswith(reason)
    assert unserved.impossible
    assert search.flights() == []


def test_a_wall_that_leaves_just_the_clearance_under_the_ceiling_is_flown_over(searched):
    [flight] = searched(scene_with(Prism(outline=OUTLINE, holes=[YARD], height_m=115))).flights()
    assert max(z for *_, z in flight.points) == pytest.approx(120, abs=0.01)


@pytest.mark.parametrize(("gap_m", "verdicts"), [(9.5, [True]), (20, [])])
def test_a_wall_is_proven_even_when_the_search_runs_out_of_work(searched, monkeypatch, gap_m, verdicts):
    monkeypatch.setattr(geometric, "SHORTEST_WORK", 1)
    search = searched(scenes.slit(0, gap_m))
    assert [item.impossible for item in search.unserved()] == verdicts
    assert len(search.flights()) == 1 - len(verdicts)


def test_out_of_range_in_a_straight_line(searched):
    [unserved] = searched(scene_with(), Drone(endurance_s=100)).unserved()
    assert unserved.impossible
    assert unserved.reason == (
        "out of range by at least 150 m: no flight is shorter than 900 m, "
        "and 100 s of endurance allows 750 m each way"
    )


def test_out_of_range_by_the_detour(searched):
    [unserved] = searched(scenes.switchbacks(0), Drone(endurance_s=800)).unserved()
    assert unserved.impossible
    assert unserved.reason.startswith("out of range by at least 2,7")


def test_a_range_between_the_bound_and_the_best_flight_is_not_called_impossible(searched):
    scene = scenes.courtyard(0)
    [flight] = searched(scene).flights()
    drone = Drone(endurance_s=2 * (path_length_m(flight.points) - 0.5) / Drone().speed_m_s)
    [unserved] = searched(scene, drone).unserved()
    assert not unserved.impossible
    assert unserved.reason.startswith("out of range by 0.5 m: the shortest flight found is")


BATTERY = Battery(wh=100, mass_kg=10, hover_s=100, payload_kg=2, reserve=0.2)


def test_a_parcel_that_is_too_heavy(searched):
    scene = scene_with().replace(customers=[Customer(id="A", position=(200, 100, 10), parcel_kg=2.5)])
    [unserved] = searched(scene, Drone(battery=BATTERY)).unserved()
    assert (unserved.reason, unserved.impossible) == (
        "the parcel weighs 2.5 kg, and the drone carries 2 kg",
        True,
    )


def test_a_battery_that_is_too_small(searched):
    [unserved] = searched(scene_with(), Drone(battery=BATTERY)).unserved()
    assert unserved.impossible
    assert unserved.reason == (
        "any sortie needs at least 120 Wh, which is 40 Wh more than the 80 Wh that the battery has above "
        "its 20% reserve"
    )


def test_a_wind_that_takes_the_endurance(searched):
    scene, drone = scene_with().replace(wind=(12, 0)), Drone(endurance_s=300)
    [unserved] = searched(scene, drone).unserved()
    assert unserved.impossible
    assert (
        unserved.reason == "any sortie needs at least 333 s, which is 33 s more than the endurance of 300 s"
    )
