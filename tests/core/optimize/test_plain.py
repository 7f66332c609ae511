"""The four plain algorithms' encoding, and their swarms for a whole plan."""

import numpy as np
import pytest

from benchmarks import scenes
from core import evaluate, solve
from core.evaluation.drones.flights import fly
from core.evaluation.outlook.customers import delivery_problem
from core.model import Customer, Drone, Flight, Project, Scene
from core.optimize.flights.course import Course
from core.optimize.flights.survey import survey_scene
from core.optimize.plain.waypoints import FlightEncoding
from core.optimize.running.settings import Settings
from core.optimize.solving import find_plan
from tests.rough_scenes import rough_case

EASTWARD = Scene(id="s", pad=(500, 2000, 10), customers=[Customer(id="A", position=(1380, 2000, 10))])


def course_of(scene, drone):
    return Course(survey_scene(scene, drone), scene.customers[0])


def test_the_origin_is_the_straight_line_at_the_ceiling():
    encoding = FlightEncoding(course_of(EASTWARD, Drone()), 3)
    assert encoding.points(encoding.origin)[1:-1].tolist() == [[x, 2000, 120] for x in (720, 940, 1160)]


def test_one_key_pulls_the_whole_line_aside():
    encoding = FlightEncoding(course_of(EASTWARD, Drone()), 3)
    keys = encoding.origin.copy()
    keys[1] = 1
    assert encoding.points(keys)[:, 1] - 2000 == pytest.approx([0, 150, 100, 50, 0])


@pytest.mark.parametrize("seed", range(25))
def test_the_swarms_are_told_what_the_evaluation_finds(seed):
    scene, drone = rough_case(seed, customers=1) if seed % 5 else (scenes.scattered(seed, 25), Drone())
    [customer], course = scene.customers, course_of(scene, drone)
    encoding, keys = FlightEncoding(course, 2), np.random.default_rng(seed).random((12, 6))
    for row, out_m, back_m, violation in zip(keys, *encoding.judge(keys), strict=True):
        flight = Flight(scene=scene.id, customer=customer.id, points=encoding.points(row).tolist())
        result = fly(scene, customer, drone, flight)
        seconds = np.array([out_m, back_m]) / drone.speed_m_s + course.vertical_s
        assert (result.seconds, result.sortie.back_s) == pytest.approx(seconds)
        assert bool(result.faults) == (violation > 0 or bool(delivery_problem(scene, customer, drone)))


def test_a_flight_is_no_worse_for_being_one_of_many():
    scene = scenes.with_customers(scenes.scattered(0, 25), Drone(), 12, seed=0)
    project = Project(scenes=(scene, Scene(id="empty", pad=(1, 1, 10))))
    flights = evaluate(project, solve(project, algorithm="iscso", seed=0)).flights
    assert len(flights) >= 11
    assert np.median([flight.detour_rate for flight in flights]) < 0.15


def test_the_mean_is_never_below_the_best(example):
    reports = []
    solve(example, algorithm="scso", iterations=20, seed=0, on_progress=reports.append)
    scored = [report for report in reports if report.best_score is not None]
    assert scored
    assert all(report.mean_score >= report.best_score for report in scored)


@pytest.mark.parametrize(("algorithm", "same"), [("iscso", False), ("ba", True)])
def test_a_random_origin_changes_only_the_sand_cats(example, algorithm, same):
    usual, moved = (
        find_plan(example, Settings(algorithm, iterations=5, seed=0, random_origin=flag))
        for flag in (False, True)
    )
    assert (usual.routes == moved.routes) == same
