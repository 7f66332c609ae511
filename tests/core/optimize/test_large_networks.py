"""What the search does only for a large network, tried on small ones."""

import numpy as np
import pytest

from core import Plan, evaluate, model, solve
from core.optimize.routes import territories
from core.optimize.routes.cats import SandCat
from core.optimize.routes.problem import leg_tables
from core.optimize.routes.savings import savings_courses
from core.optimize.running.settings import Settings
from core.optimize.running.stopping import never
from tests.networks import line_project, network_of, random_network, swarm_steps, with_operations


@pytest.fixture
def small_territories(monkeypatch):
    for name, size in (("USUAL_STOPS", 15), ("FEWEST_STOPS", 5), ("FEWEST_ROUTES", 1)):
        monkeypatch.setattr(territories, name, size)


@pytest.mark.parametrize("seed", range(16))
def test_territories_keep_to_the_trucks_and_the_ports_room(seed, small_territories):
    project = random_network(seed, 50)
    network = network_of(with_operations(project, seed).replace(services=()) if seed % 3 == 0 else project)
    for swarm in swarm_steps(network, Settings(iterations=6, seed=seed)):
        if swarm.best is None:
            continue
        evaluation = evaluate(network.project, Plan(routes=swarm.routes(swarm.best)))
        assert not evaluation.broken_rules
        visits = sum(len(result.stops) for result in evaluation.routes)
        assert visits + swarm.best.unserved_count == len(network.orders)
    assert swarm.best is not None


def test_territories_on_two_threads_give_one_plan_for_one_seed(small_territories):
    project = line_project([(km, 1) for km in np.random.default_rng(0).uniform(-99, 99, 60)])
    first, second = (solve(project, iterations=5, seed=3, threads=2) for _ in range(2))
    assert first.routes == second.routes
    assert evaluate(project, first).legal


@pytest.mark.parametrize("returns", [True, False])
@pytest.mark.parametrize(
    "distances", [model.PlaneDistances(), model.PlaneDistances(rounded=True), model.GreatCircleDistances()]
)
def test_legs_that_are_worked_out_equal_those_in_tables(monkeypatch, distances, returns):
    rng = np.random.default_rng(0)
    places = rng.uniform(0, 1, (12, 2)) * rng.choice([0.5, 30], (12, 1))
    project = line_project([], distances=distances, rules=model.Rules(return_to_port=returns)).replace(
        centers=[model.Center(id=str(n), lon=x, lat=y, demand_t=1) for n, (x, y) in enumerate(places)]
    )
    routes = solve(project, iterations=1, seed=0, threads=1).routes

    def price():
        cat = SandCat(network_of(project), rng)
        cat.build(cat.network.courses(routes), np.zeros(12), never)
        return bool(cat.network.problem.legs.km), cat.state.kept.price

    was_tabled, tabled = price()
    monkeypatch.setattr(leg_tables, "MOST_TABLED_SITES", 0)
    assert was_tabled
    assert price() == (False, pytest.approx(tabled, rel=1e-9))


def test_savings_fill_trucks_from_the_far_ends():
    network = network_of(line_project([(km, 2) for km in (10, 20, 30, -10, -20)]))
    found = {frozenset(network.route(course).stops) for course in savings_courses(network)[0]}
    assert found == {frozenset("bc"), frozenset("a"), frozenset("de")}


def test_a_cat_takes_the_better_side_of_each_region():
    network = network_of(line_project([(km, 2) for km in (10, 20, 30, 40, -10, -20, -30, -40)]))

    def cat_with(*routes):
        cat = SandCat(network, np.random.default_rng(0))
        courses = network.courses([model.Route(port="P", truck="T", stops=tuple(stops)) for stops in routes])
        cat.build(courses, np.zeros(8), never)
        return cat

    good_east, good_west = cat_with("ab", "cd", "eg", "fh"), cat_with("ad", "bc", "ef", "gh")
    good_east.learn_from(good_west.state.kept)
    found = good_east.routes(good_east.state.best)
    assert {"".join(sorted(route.stops)) for route in found} == {"ab", "cd", "ef", "gh"}
