import itertools

import numpy as np
import pytest
from hypothesis import given, settings

from core import Plan, evaluate, model, solve
from core.evaluation.air import gateways_of
from core.evaluation.score import prices_of
from core.evaluation.trucks.routes import drive
from core.optimize.orders import Order
from core.optimize.plain.split import Decoder
from core.optimize.routes.cats import SandCat
from core.optimize.routes.problem.network import Network
from core.optimize.running.settings import ALGORITHMS, Settings
from core.optimize.running.stopping import never
from core.optimize.task import Task
from tests import strategies
from tests.networks import (
    DRONE_H,
    FLIGHT,
    best_by_brute_force,
    line_project,
    network_of,
    random_network,
    swarm_steps,
    with_drones,
)


def price_of(network, routes):
    """What the plain evaluation says that the kernels' price should be."""
    project, served = network.project, [s for route in routes for s in route.stops]
    evaluation = evaluate(project, Plan(routes=routes, flights=[FLIGHT]))
    assert not evaluation.broken_rules
    # The kernels leave out what every plan pays: the nearest port's air terms, and full satisfaction.
    price, nearest = prices_of(project).per_unit, min(gateways_of(project).values(), key=lambda each: each.km)
    shared = sum(
        price["air_cost"] * nearest.cost(load, 1)
        + price["air_co2_kg"] * nearest.co2_kg(load)
        + price["satisfaction"]
        for load in (project.center_by_id[stop].load for stop in served)
    )
    return evaluation.totals.score - evaluate(project, Plan(flights=[FLIGHT])).totals.score - shared


@pytest.mark.parametrize("seed", range(40))
def test_kernel_price_is_the_plain_score(seed):
    network = network_of(with_drones(random_network(seed, 14)), DRONE_H)
    *_, swarm = swarm_steps(network, Settings(iterations=2, seed=seed, population=2))
    assert swarm.best.price == pytest.approx(price_of(network, swarm.routes(swarm.best)), abs=1e-5)


@pytest.mark.parametrize("seed", range(40))
def test_decoder_price_is_the_plain_score(seed):
    network = network_of(with_drones(random_network(seed, 14)), DRONE_H)
    decoder = Decoder(network)
    keys = np.random.default_rng(seed).random(2 * len(network.orders))
    (left_out, price), routes = decoder.decode(keys), decoder.routes(keys)
    assert left_out == len(network.orders) - sum(len(route.stops) for route in routes)
    assert price == pytest.approx(price_of(network, routes), abs=1e-5)


@pytest.mark.parametrize("seed", range(14))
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
    legal = [(round(-r.satisfaction, 9), sum(r.route.waits_h)) for r in results if not r.faults]

    cat = SandCat(Network(project, Task([*map(Order, project.centers)], prices_of(project))), rng)
    cat.build(cat.network.courses([route]), np.zeros(3), never)
    assert bool(cat.state.kept.violation.any()) == (not legal)
    (found,) = cat.routes(cat.state.kept)
    result = drive(project, found, 0, {})
    assert bool(result.faults) == (not legal)
    assert not legal or (-result.satisfaction, sum(found.waits_h or ())) == pytest.approx(
        min(legal), abs=1e-6
    )


def test_does_not_wait_where_that_costs_two_others_their_windows():
    late, early = ({"acceptable_h": w, "expected_h": w} for w in ((9, 10), (0, 3)))
    project = line_project([(10, 1, late), (20, 1, early), (30, 1, early)])
    route = model.Route(port="P", truck="T", stops=("a", "b", "c"))
    cat = SandCat(network_of(project), np.random.default_rng(0))
    cat.build(cat.network.courses([route]), np.zeros(3), never)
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
def test_each_part_of_the_swarm_changes_the_course_but_not_the_kind_of_result(part):
    network, settings = network_of(random_network(3, 40)), Settings(iterations=8, seed=0, population=4)

    def course(**parts):
        prices = [(swarm.mean_price, swarm.best.price) for swarm in swarm_steps(network, settings, **parts)]
        return prices, prices[-1][1]

    (whole, best), (without, best_without) = course(), course(**{part: False})
    assert whole == course()[0]
    assert without != whole
    assert best_without == pytest.approx(best, rel=0.1)
