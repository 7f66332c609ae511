import math

import numpy as np
import pytest

from core.evaluation.drones.bounds import excess_over_bound, scene_digest
from core.geometry.gaps import least_clearance_m
from core.geometry.hovering import hover_problem
from core.geometry.profile import height_profile
from core.model import Cube, Customer, Drone, Flight, Peak, Prism, Scene

WALL = Cube(x=300, y=100, width_m=0.2, depth_m=100, height_m=40)
SCENE = Scene(
    id="s",
    pad=(0, 100, 70),
    customers=[Customer(id="A", position=(1000, 100, 70))],
    obstacles=[
        WALL,
        Peak(x=700, y=100, radius_m=50, height_m=60),
        Prism(outline=[(0, 500), (100, 500), (100, 600), (0, 600)]),
    ],
)
STRAIGHT = (SCENE.pad, SCENE.customers[0].position)


def test_the_profile_shows_a_thin_wall_and_a_summit_at_their_full_height():
    profile = height_profile(SCENE, STRAIGHT, 5)
    on_wall = profile.along_m[profile.surface_z == 40]
    assert (on_wall.min(), on_wall.max()) == pytest.approx((299.9, 300.1))
    assert profile.along_m[profile.safe_z == 45].min() == pytest.approx(294.9, abs=0.02)
    assert (profile.surface_z.max(), profile.safe_z.max()) == pytest.approx((60, 65))
    assert (profile.flight_z == 70).all()


def test_the_profile_runs_forward_through_a_vertical_leg_and_a_no_fly_zone():
    profile = height_profile(SCENE, [(50, 400, 10), (50, 400, 50), (50, 700, 50)], 5)
    assert (np.diff(profile.along_m) >= 0).all()
    assert profile.along_m[-1] == 300
    assert np.interp([50, 250], profile.along_m, profile.surface_z).tolist() == [0, 0]
    assert profile.surface_z.max() == math.inf


@pytest.mark.parametrize(
    ("points", "clearance_m"),
    [
        (STRAIGHT, 10),
        ([(200, 157, 20), (400, 157, 20)], 7),
        ([(200, 100, 43), (400, 100, 43)], 3),
        ([(200, 100, 30), (400, 100, 30)], 0),
        ([(2000, 2000, 12), (3000, 2000, 90)], 12),
    ],
)
def test_the_least_clearance(points, clearance_m):
    assert least_clearance_m(SCENE, points) == pytest.approx(clearance_m, abs=0.001)


@pytest.mark.parametrize(
    ("point", "problem"),
    [
        ((300, 100, 45), None),
        ((300, 100, 20), "is inside cube 1"),
        ((300, 100, 42), "is only 2 m from cube 1; the clearance is 5 m"),
        ((700, 100, 20), "is inside peak 2"),
        ((50, 550, 100), "is inside no-fly zone 3"),
        ((2000, 2000, 2), "is only 2 m above the ground; the clearance is 5 m"),
        ((2000, 2000, -3), "is 3 m below the ground; the clearance is 5 m"),
        ((2000, 2000, 120.5), "is 0.5 m above the ceiling"),
        ((-1, 0, 50), "is outside the scene"),
    ],
)
def test_why_a_drone_cannot_hover(point, problem):
    assert hover_problem(SCENE, point, Drone()) == problem


def test_a_bound_counts_only_while_what_it_rests_on_is_unchanged():
    digest = scene_digest(SCENE, Drone())
    flight = Flight(scene="s", customer="A", points=STRAIGHT, lower_bound_m=800, planned_for=digest)
    assert excess_over_bound(SCENE.replace(name="Renamed"), Drone(speed_m_s=9), flight) == 0.25
    assert excess_over_bound(SCENE.replace(obstacles=[WALL]), Drone(), flight) is None
    assert excess_over_bound(SCENE, Drone(ceiling_m=200), flight) is None
    moved = SCENE.replace(customers=[Customer(id="A", position=(900, 100, 70))])
    assert excess_over_bound(moved, Drone(), flight) is None
