import math

import pytest
from pytest import approx

from core.model import Cube, Peak, Prism
from tests.paper_case import BENT, DRONE, SCENE, WITH_DRONE, A, B, faults, flight, judged

STRAIGHT = flight()  # along y = 100 at a height of 20, with a clearance of 5


def causes(one, **changes):
    messages = faults(WITH_DRONE, flights=[one], **changes)
    return [message.removeprefix("The flight to customer c in S ") for message in messages]


def cube(**changes):
    return Cube(x=400, y=100, width_m=20, depth_m=20, height_m=50).replace(**changes)


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


def test_a_flights_figures():
    [result] = judged(WITH_DRONE, flights=[BENT]).flights
    assert (result.length_m, result.seconds, result.endurance_share) == (1000, 100, 0.2)
    assert result.detour_rate == approx(1000 / 600 - 1)


def test_a_flight_right_at_every_limit_is_legal():
    assert causes(flight((180, 100, 100), (275, 100, 5), (400, 0, 5))) == []
    assert causes(BENT, drone=DRONE.replace(endurance_s=200)) == []


@pytest.mark.parametrize(
    ("one", "cause"),
    [
        (flight((400, 100, 101)), "goes 1 m above the ceiling"),
        (flight((400, 100, 3)), "goes 2 m below the ground clearance"),
        (flight((400, -1, 20)), "leaves the scene"),
        (flight((1001, 100, 20)), "leaves the scene"),
        (flight((150, 100, 71)), "is steeper than 45° on leg 1"),
        (flight((700, 100, 30)), "is steeper than 45° on leg 2"),
        (STRAIGHT.replace(points=[(100, 101, 20), (700, 100, 20)]), "does not start at the pad"),
        (STRAIGHT.replace(points=[(100, 100, 20), (700, 100, 21)]), "does not end at the customer"),
    ],
)
def test_each_broken_rule_is_named(one, cause):
    assert causes(one) == [cause]


def test_the_endurance_covers_the_way_back():
    assert causes(BENT, drone=DRONE.replace(endurance_s=150)) == [
        "needs 50 s more than the endurance to fly out and back"
    ]


@pytest.mark.parametrize(
    ("clear", "too_close", "noun"),
    [
        (cube(height_m=15), cube(height_m=15.1), "cube"),
        (cube(y=115), cube(y=114.9), "cube"),
        (cube(y=119), cube(y=119, rotation_deg=45), "cube"),  # its corner then reaches 14.1 m
        (cube(width_m=0.2, height_m=15), cube(width_m=0.2, depth_m=200), "cube"),
        (
            Prism(outline=box(390, 0, 410, 200), height_m=15),
            Prism(outline=box(390, 0, 410, 200)),
            "no-fly zone",
        ),
        (
            Prism(outline=box(0, 0, 800, 200), holes=[box(95, 95, 705, 105)], height_m=50),
            Prism(outline=box(0, 0, 800, 200), holes=[box(95, 96, 705, 105)], height_m=50),
            "building",
        ),
        (
            Peak(x=400, y=100, radius_m=50, height_m=15),
            Peak(x=400, y=100, radius_m=50, height_m=15.1),
            "peak",
        ),
        # One radius plus the clearance from its top, a peak counts with 1/e of its height.
        (
            Peak(x=400, y=155, radius_m=50, height_m=15 * math.e),
            Peak(x=400, y=155, radius_m=50, height_m=15.1 * math.e),
            "peak",
        ),
    ],
)
def test_the_clearance_holds_between_waypoints(clear, too_close, noun):
    assert causes(STRAIGHT, scenes=[SCENE.replace(obstacles=[clear])]) == []
    assert causes(STRAIGHT, scenes=[SCENE.replace(obstacles=[clear, too_close])]) == [
        f"is too close to {noun} 2"
    ]


def test_a_climbing_leg_must_be_high_enough_where_the_clearance_begins():
    over_the_top = flight((400, 100, 80))  # at x = 385, 5 m before the cube, it is 77 m high
    assert causes(over_the_top, scenes=[SCENE.replace(obstacles=[cube(height_m=72)])]) == []
    assert causes(over_the_top, scenes=[SCENE.replace(obstacles=[cube(height_m=72.1)])]) != []


def test_each_customer_of_a_used_scene_has_one_flight():
    assert faults(WITH_DRONE) == ["Customer c in S has no flight"]
    assert faults(WITH_DRONE, flights=[BENT, STRAIGHT]) == ["Customer c in S has 2 flights"]


def test_an_unused_scene_needs_no_flight_but_has_its_flights_checked():
    assert faults(WITH_DRONE, centers=[A, B]) == []
    assert causes(flight((400, -1, 20)), centers=[A, B]) == ["leaves the scene"]
