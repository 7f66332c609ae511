"""The swarms, and how a search repeats, stops and compiles."""

import itertools
import subprocess
import sys

import numpy as np
import pytest

from benchmarks import scenes
from benchmarks.flights import HARD_KINDS, LONG_KINDS
from core.evaluation.drones.flights import fly
from core.geometry.clearance import path_length_m
from core.model import Drone, Flight
from core.optimize.flights import bands, bending, lattice, pace, rules, taut, visibility
from core.optimize.flights.chains import best_chain
from core.optimize.flights.course import Course, Draping
from core.optimize.flights.customer_search import STOPPED_EARLY
from core.optimize.flights.survey import survey_scene
from core.optimize.flights.swarm import ReversibleEncoding
from core.optimize.plain.waypoints import FlightEncoding
from tests.rough_scenes import rough_case

KERNELS = (
    bands._fill_bands,
    bending._try_moves,
    lattice._spread,
    pace._measure,
    rules._judge,
    taut.knot_count,
    visibility.continue_search,
)


@pytest.fixture(scope="module")
def town():
    return scenes.with_customers(scenes.district(0, 60, tallest_m=200), Drone(), 4, 0)


@pytest.mark.parametrize("kind", LONG_KINDS)
def test_the_swarm_alone_improves_and_becomes_legal(new_search, kind):
    scene = LONG_KINDS[kind](1)
    search, frames = new_search(scene), []
    for iteration in range(60):
        search.step(iteration / 60)
        frames += search.frames()

    legal_m = [frame.best_m for frame in itertools.dropwhile(lambda frame: not frame.legal, frames)]
    assert legal_m == sorted(legal_m, reverse=True)
    assert len(set(legal_m)) > 10
    assert frames[-1].trails.shape == (30, 8, 3)
    for frame in frames[::6]:
        drawn = Flight(scene=scene.id, customer="1", points=frame.best.tolist())
        result = fly(scene, scene.customers[0], Drone(), drawn)
        assert (not result.faults, result.length_m) == (frame.legal, pytest.approx(frame.best_m))
    [flight] = search.flights()
    assert flight.found_by == "swarm"


def test_the_swarm_is_not_told_the_geometric_flight(new_search, searched):
    alone = new_search(scenes.cup(0))
    for iteration in range(5):
        alone.step(iteration / 5)
    assert np.array_equal(alone.frames()[0].best, searched(scenes.cup(0), iterations=5).frames()[0].best)


def test_each_flight_names_the_search_that_gave_it(searched):
    finders = set()
    for scene in [scenes.mountains(0), scenes.mountains(1), scenes.switchbacks(0)]:
        [by_geometry], search = searched(scene).flights(), searched(scene, iterations=60)
        [flight], [frame] = search.flights(), search.frames()
        finders.add(flight.found_by)
        if flight.found_by == "swarm":
            assert set(flight.points) <= set(map(tuple, frame.best.tolist()))
            assert flight.lower_bound_m <= path_length_m(flight.points) < path_length_m(by_geometry.points)
        else:
            assert flight == by_geometry
    assert finders == {"swarm", "geometry"}


def draping_of(scene):
    return Draping(Course(survey_scene(scene, Drone()), scene.customers[0]), 6)


def test_a_chain_is_the_best_of_all_that_its_pool_allows():
    scene = scenes.short_hop(0)
    draping = draping_of(scene)
    others = np.random.default_rng(0).uniform((300, 300, 5), (800, 800, 120), (9, 3))
    pool = np.vstack([scene.pad, others, scene.customers[0].position])
    every = pool[[(0, *rows, -1) for rows in itertools.product(range(len(pool)), repeat=3)]]
    lengths_m, _, violations = draping.judge(every)
    least_m = lengths_m[violations == 0].min()
    for known_m in (np.inf, least_m):
        chain = best_chain(draping, pool, 3, known_m)
        assert len(chain) == 5
        assert path_length_m(chain) == pytest.approx(least_m)


def test_keys_can_be_read_back_from_a_flight():
    encoder = ReversibleEncoding(draping_of(scenes.cup(0)))
    keys = np.random.default_rng(0).random((1, 18))
    assert encoder.keys(encoder.waypoints(keys)[0]) == pytest.approx(keys[0])


def test_a_seed_gives_the_same_flights_on_any_threads(searched, town):
    one, three = (searched(town, iterations=3, threads=threads) for threads in (1, 3))
    assert len(one.flights()) == 4
    assert one.flights() == three.flights()
    assert len(one.frames()) == 4
    assert [frame.best_m for frame in one.frames()] == [frame.best_m for frame in three.frames()]


@pytest.mark.parametrize(("polls", "least_unserved"), [(0, 4), (3, 4), (20, 1), (45, 0), (90, 0)])
def test_a_stopped_search_returns_at_once_and_can_carry_on(new_search, town, polls, least_unserved):
    search, asked = new_search(town), itertools.count()
    search.search_geometrically(lambda: next(asked) >= polls)
    assert next(asked) == polls + 1
    assert len(search.flights()) + len(search.unserved()) == 4
    assert len(search.unserved()) >= least_unserved
    assert all(item.reason == STOPPED_EARLY and not item.impossible for item in search.unserved())
    search.search_geometrically()
    assert len(search.flights()) == 4


def test_warming_up_compiles_all_that_is_used_later(searched, town):
    for scene in [town, town.replace(obstacles=()), *(make(0) for make in HARD_KINDS.values())]:
        drone = Drone(speed_m_s=15, ceiling_m=120, clearance_m=5, max_pitch_deg=45)
        searched(scene, drone, iterations=1).flights()
        for waypoints in (1, 6):
            encoding = FlightEncoding(Course(survey_scene(scene, drone), scene.customers[0]), waypoints)
            encoding.judge(np.zeros((len(encoding.origin), 3), np.float32).T)
    for seed in range(4):
        searched(*rough_case(seed), iterations=1).flights()
    script = (
        f"from core.optimize.flights import warm_up; from {__name__} import KERNELS; warm_up(); "
        "print([kernel.signatures for kernel in KERNELS])"
    )
    assert all(kernel.signatures for kernel in KERNELS)
    warmed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert warmed.stdout.strip() == str([kernel.signatures for kernel in KERNELS])
