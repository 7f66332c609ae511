"""The compiled rules, held to `core.evaluation`."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.evaluation.drones.flights import fly
from core.geometry.clearance import path_length_m
from core.model import Cube, Customer, Drone, Flight, Peak, Prism, Scene
from core.optimize.flights.course import Course
from core.optimize.flights.limits import lenient
from core.optimize.flights.rules import judge
from core.optimize.flights.survey import survey_scene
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
