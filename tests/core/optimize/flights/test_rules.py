"""The compiled rules, held to `core.evaluation`."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.evaluation.drones.flights import fly
from core.evaluation.outlook.customers import delivery_problem
from core.geometry.clearance import path_length_m
from core.model import Cube, Customer, Drone, Flight, Peak, Prism, Project, Scene
from core.optimize.flights import WaypointProblem
from core.optimize.flights.course import Course
from core.optimize.flights.limits import lenient
from core.optimize.flights.rules import judge
from core.optimize.flights.survey import survey_scene
from tests.rough_scenes import rough_case
from tests.strategies import drones, obstacles


def verdicts(obstacles, drone, points):
    """Whether the kernel and the evaluation find a flight legal. They must agree on its length."""
    customer = Customer(id="A", position=points[-1])
    scene = Scene(id="s", width_m=1000, depth_m=1000, pad=points[0], obstacles=obstacles)
    constraints = lenient(Course(survey_scene(scene, drone), customer).constraints)
    lengths_m, _, violations = judge(constraints, np.array([points], float))
    result = fly(scene, customer, drone, Flight(scene="s", customer="A", points=points))
    assert lengths_m[0] == pytest.approx(path_length_m(points))
    return violations[0] == 0, not result.faults


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.lists(obstacles, max_size=6), drones, st.integers(0, 2**32))
def test_the_kernel_agrees_with_the_evaluation_to_within_the_tolerance(obstacles, drone, seed):
    rng = np.random.default_rng(seed)
    wary = drone.replace(clearance_m=drone.clearance_m + 0.02)
    for count in (2, 2, 2, 3, 4):
        points = rng.uniform((-10, -10, 0), (1010, 1010, 140), (count, 3)).tolist()
        compiled, evaluated = verdicts(obstacles, drone, points)
        assert evaluated or not compiled
        assert compiled or not verdicts(obstacles, wary, points)[1]


@pytest.mark.parametrize(
    "obstacle",
    [
        Cube(x=500, y=500, width_m=0.2, depth_m=300, height_m=60, rotation_deg=20),
        Peak(x=500, y=510, radius_m=80, height_m=70),
        Peak(x=500, y=503, radius_m=0.01, height_m=70),
        Prism(outline=[(400, 400), (600, 600), (600, 400), (400, 600)], height_m=40),
        Prism(outline=[(500, 400), (500, 500), (500, 600)], height_m=40),
    ],
    ids=["thin wall", "hill", "needle", "crossed outline", "flat outline"],
)
@pytest.mark.parametrize("rise_m", [0, 15, -15])
def test_the_lowest_leg_that_the_kernel_accepts_is_legal_and_grazes(obstacle, rise_m):
    def at(z):
        return verdicts([obstacle], Drone(), [(100, 500, z - rise_m), (900, 501, z + rise_m)])

    low, high = 20.0, 100.0
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (low, middle) if at(middle)[0] else (middle, high)
    assert at(high) == (True, True)
    assert at(high - 0.02) == (False, False)


def test_the_plain_encoding_reports_what_the_evaluation_finds(example):
    problem = WaypointProblem(example, list(example.scene_by_id), waypoints=2)
    keys = np.random.default_rng(0).random((200, problem.dimension))
    keys[:, 2::3] **= 4  # near the ceiling, so that some are legal
    out_s, _, violations = problem.assess(keys)
    assert 0 < (violations == 0).sum() < violations.size
    for row, index in np.ndindex(violations.shape):
        scene, customer = problem.customers[index]
        flight = Flight(
            scene=scene.id, customer=customer.id, points=problem.points(keys[row], index).tolist()
        )
        result = fly(scene, customer, example.drone, flight)
        assert result.seconds == pytest.approx(out_s[row, index])
        assert bool(result.faults) == (violations[row, index] > 0)


@pytest.mark.parametrize("seed", range(25))
def test_it_does_so_over_terrain_and_zones_in_wind_and_on_a_battery(seed):
    scene, drone = rough_case(seed, customers=1)
    [customer], problem = scene.customers, WaypointProblem(Project(scenes=(scene,), drone=drone), ["s"], 2)
    keys = np.random.default_rng(seed).uniform((0, 0.3, 0) * 2, (1, 0.7, 1) * 2, (12, 6))
    for row, (out_s, back_s, violation) in enumerate(np.squeeze(problem.assess(keys)).T):
        flight = Flight(scene="s", customer="0", points=problem.points(keys[row], 0).tolist())
        result = fly(scene, customer, drone, flight)
        assert (result.seconds, result.sortie.back_s) == pytest.approx((out_s, back_s))
        assert bool(result.faults) == (violation > 0 or bool(delivery_problem(scene, customer, drone)))


def test_a_scene_without_customers_has_no_keys():
    problem = WaypointProblem(Project(scenes=(Scene(id="s", pad=(1, 1, 10)),)), ["s"])
    assert problem.dimension == 0
    assert problem.assess(np.empty((3, 0)))[0].shape == (3, 0)
