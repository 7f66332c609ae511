import itertools

import numpy as np
import pytest
from hypothesis import given, settings

from core import Plan, evaluate, model, solve
from core.evaluation.air import gateways_of
from core.evaluation.score import prices_of
from core.evaluation.trucks.routes import drive
from core.optimize.plain.split import Decoder
from core.optimize.routes.cats import SandCat
from core.optimize.routes.problem.search_problem import Network
from core.optimize.routes.swarm import Parts, RouteSwarm
from core.optimize.running.settings import ALGORITHMS
from core.optimize.running.stopping import Budget, never
from core.optimize.running.workers import Workers
from core.optimize.task import task_for
from tests import strategies
from tests.networks import best_by_brute_force, line_project, random_network


def network_of(project):
    task = task_for(project, Plan(), {})
    if not task.centers:
        pytest.skip("no center of this network can be served")
    return Network(project, task)


def price_of(network, routes):
    """What the plain evaluation says that the kernels' price should be."""
    project, served = network.project, [s for route in routes for s in route.stops]
    evaluation = evaluate(project, Plan(routes=routes))
    assert not evaluation.broken_rules
    # The kernels leave out what every plan pays: the nearest port's air terms, and full satisfaction.
    price, nearest = prices_of(project).per_unit, min(gateways_of(project).values(), key=lambda each: each.km)
    shared = sum(
        price["air_cost"] * nearest.cost(load, 1)
        + price["air_co2_kg"] * nearest.co2_kg(load)
        + price["satisfaction"]
        for load in (project.center_by_id[stop].load for stop in served)
    )
    return evaluation.totals.score - evaluate(project, Plan()).totals.score - shared


@pytest.mark.parametrize("seed", range(60))
def test_kernel_price_is_the_plain_score(seed):
    network, budget = network_of(random_network(seed, 14)), Budget(2, None)
    swarm = RouteSwarm(network, budget, np.random.default_rng(seed), Workers(), population=2)
    while not budget.spent():
        swarm.step()
        budget.iteration += 1
    assert swarm.best.price == pytest.approx(price_of(network, swarm.routes(swarm.best)), abs=1e-5)


@pytest.mark.parametrize("seed", range(40))
def test_decoder_price_is_the_plain_score(seed):
    network = network_of(random_network(seed, 14))
    decoder, flown_h = Decoder(network), np.zeros(network.problem.site_count)
    keys = np.random.default_rng(seed).random(2 * len(network.centers))
    (left_out, price), routes = decoder.decode(keys, flown_h), decoder.routes(keys, flown_h)
    assert left_out == len(network.centers) - sum(len(route.stops) for route in routes)
    assert price == pytest.approx(price_of(network, routes), abs=1e-5)


@pytest.mark.parametrize("seed", range(40))
def test_finds_the_optimum_of_a_tiny_network(seed):
    project = random_network(seed, 4, allow_waiting=False)
    evaluation = evaluate(project, solve(project, iterations=10, seed=1, threads=1))
    left_out, score = best_by_brute_force(project)
    assert not evaluation.broken_rules
    assert (len(evaluation.left_out), evaluation.totals.score) == (left_out, pytest.approx(score, abs=1e-6))


@pytest.mark.parametrize("seed", range(60))
def test_waits_are_the_best_and_no_longer_than_that(seed):
    """All times are whole hours, so a best schedule has whole waits."""
    rng, centers = np.random.default_rng(seed), []
    for km in (10, 20, 30):
        edges = (rng.integers(1, 5) + rng.integers(0, 3, 4).cumsum()).tolist()
        centers.append((km, 1, {"acceptable_h": edges[::3], "expected_h": edges[1:3]}))
    truck = model.Truck(id="T", capacity_t=4, speed_kmh=10, max_route_h=[None, 6, 7, 8][seed % 4])
    project = line_project(centers, trucks=[truck], rules=model.Rules(hard_windows=seed % 3 == 0))
    route = model.Route(port="P", truck="T", stops=("a", "b", "c"))
    all_waits = (waits for waits in itertools.product(range(10), repeat=3) if sum(waits) <= 10)
    results = [drive(project, route.replace(waits_h=waits), 0, {}) for waits in all_waits]
    if not (legal := [(round(-r.satisfaction, 9), sum(r.route.waits_h)) for r in results if not r.faults]):
        return

    cat = SandCat(network_of(project), rng)
    cat.build([route], np.zeros(3), never)
    (found,) = cat.routes(cat.state.kept)
    result = drive(project, found, 0, {})
    assert not result.faults
    assert (-result.satisfaction, sum(found.waits_h or ())) == pytest.approx(min(legal), abs=1e-6)


def test_does_not_wait_where_that_costs_two_others_their_windows():
    late, early = ({"acceptable_h": w, "expected_h": w} for w in ((9, 10), (0, 3)))
    project = line_project([(10, 1, late), (20, 1, early), (30, 1, early)])
    route = model.Route(port="P", truck="T", stops=("a", "b", "c"))
    cat = SandCat(network_of(project), np.random.default_rng(0))
    cat.build([route], np.zeros(3), never)
    assert cat.routes(cat.state.kept) == [route]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@settings(max_examples=25, derandomize=True, deadline=None)
@given(project=strategies.projects())
def test_no_plan_breaks_a_rule_and_whatever_is_left_out_has_a_reason(algorithm, project):
    plan = solve(project, algorithm=algorithm, iterations=2, seed=0, threads=1)
    evaluation = evaluate(project, plan)
    assert not evaluation.broken_rules
    assert not evaluation.outdated
    explained = {item.center or item.customer for item in plan.unserved if item.reason}
    assert {fault.about.key for fault in evaluation.left_out} <= explained


@pytest.mark.parametrize("part", ["swarm", "chaotic_start", "elite", "nonlinear_sensitivity"])
def test_each_part_of_the_swarm_changes_the_search(part):
    def course(parts):
        network, budget = network_of(random_network(3, 40)), Budget(8, None)
        swarm = RouteSwarm(network, budget, np.random.default_rng(0), Workers(), population=4, parts=parts)
        while not budget.spent():
            swarm.step()
            budget.iteration += 1
            yield swarm.mean_price

    assert list(course(Parts(**{part: False}))) != list(course(Parts()))
