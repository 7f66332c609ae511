"""The search under drivers' hours, doors, volumes and rate cards."""

import numpy as np
import pytest

from core import Plan, evaluate, model, solve
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.scheduling.routes import with_best_times
from core.optimize.plain.split import Decoder
from core.optimize.running.settings import ALGORITHMS, Settings
from core.optimize.studies.fitting import fit_in
from tests.networks import (
    DRONE_H,
    FLIGHT,
    line_project,
    network_of,
    random_network,
    swarm_steps,
    with_drones,
    with_operations,
)


def operations(seed, count=10, **rules):
    return with_operations(random_network(seed, count, **rules), seed)


def offsets(network, priced_routes):
    """The plain score less the kernels' price, which may lack only what all plans with those stops pay."""
    found = {}
    for price, routes in priced_routes:
        evaluation = evaluate(network.project, Plan(routes=routes, flights=[FLIGHT]))
        assert not evaluation.broken_rules
        served = sorted((stop, route.share(n)) for route in routes for n, stop in enumerate(route.stops))
        found.setdefault(tuple(served), []).append(evaluation.totals.score - price)
    return found.values()


@pytest.mark.parametrize("seed", range(48))
def test_search_and_decoder_prices_differ_from_the_plain_score_by_one_constant(seed):
    network = network_of(with_drones(operations(seed)), DRONE_H)
    priced, decoder = [], Decoder(network)
    for swarm in swarm_steps(network, Settings(iterations=1, seed=seed, population=3)):
        priced += [(cat.state.best.price, swarm.routes(cat.state.best)) for cat in swarm.cats]
    for keys in np.random.default_rng(seed).random((8, 2 * len(network.orders))):
        priced.append((decoder.decode(keys)[1], decoder.routes(keys)))
    for same_stops in offsets(network, priced):
        assert same_stops == pytest.approx([same_stops[0]] * len(same_stops), abs=1e-4)


@pytest.mark.parametrize("seed", range(20))
def test_no_plan_breaks_a_rule_and_whatever_is_left_out_has_a_reason(seed):
    project, algorithm = operations(100 + seed), list(ALGORITHMS)[seed % len(ALGORITHMS)]
    plan = solve(project, algorithm=algorithm, iterations=2, seed=0, threads=1)
    evaluation = evaluate(project, plan)
    assert not evaluation.broken_rules
    assert {fault.about.key for fault in evaluation.left_out} <= {u.center for u in plan.unserved if u.reason}


@pytest.mark.parametrize("seed", range(20))
def test_a_route_timed_by_hand_is_as_good_as_the_searchs(seed):
    project = operations(200 + seed)
    plan = solve(project, iterations=1, seed=0, threads=1)
    again = [with_best_times(project, route, drone_hours(project, ())) for route in plan.routes]
    by_hand = evaluate(project, plan.replace(routes=again))
    assert not by_hand.broken_rules
    assert by_hand.totals.score == pytest.approx(evaluate(project, plan).totals.score, abs=1e-5)


@pytest.mark.parametrize("seed", range(16))
def test_locked_first_stops_keep_their_places_and_times(seed):
    project = operations(300 + seed, 12)
    first = solve(project, algorithm="scso", iterations=2, seed=0)
    begun = first.replace(routes=[r.replace(locked_stops=(len(r.stops) + 1) // 2) for r in first.routes])

    def beginnings(plan):
        results = evaluate(project, plan).routes
        return sorted(
            (result.port.id, stop.center.id, round(stop.delivery_h, 6))
            for result in results
            for stop in result.stops[: result.route.locked_stops]
        )

    plan = solve(project, start=begun, iterations=2, seed=0, threads=1)
    before, after = evaluate(project, begun), evaluate(project, plan)
    assert beginnings(plan) == beginnings(begun)
    assert not after.broken_rules
    assert (len(after.left_out), after.totals.score) <= (len(before.left_out), before.totals.score + 1e-9)


def test_enough_load_moves_at_once_to_reach_a_cheaper_break():
    """Each center is cheapest by its own port, until all of them fly together."""
    ports = [model.Port(id="near", lon=0, lat=0), model.Port(id="far", lon=-20, lat=0)]
    services = [
        model.Service(id="flat", port="near", rates=[(0, 3)]),
        model.Service(id="bulk", port="far", rates=[(0, 9), (1000, 2)]),
    ]
    project = line_project(
        [(km, 0.05) for km in range(1, 21)],
        ports,
        [model.Truck(id="T", capacity_t=0.1, cost_per_km=0.1)],
        origin=model.Origin(lon=0, lat=50),
        services=services,
        objective=model.MoneyObjective(),
    )
    start = Plan(
        routes=[model.Route(port="near", truck="T", service="flat", stops=[c]) for c in project.center_by_id]
    )
    plan = solve(project, start=start, iterations=10, seed=0, threads=1)
    assert {route.service for route in plan.routes} == {"bulk"}


@pytest.mark.parametrize(("tonnes", "shares"), [(8, [0.5, 0.5]), (10, [0.2, 0.4, 0.4])])
def test_an_oversize_load_comes_in_the_fewest_parts(tonnes, shares):
    project = line_project([(10, tonnes)], rules=model.Rules(split_oversize=True))
    plan = solve(project, iterations=1, seed=0, threads=1)
    assert sorted(route.share(0) for route in plan.routes) == pytest.approx(shares)


def test_a_center_that_the_hours_rule_out_is_named_with_its_numbers():
    truck = model.Truck(id="T", capacity_t=4, speed_kmh=10, driver=model.Driver(route_drive_h=5))
    plan = solve(line_project([(10, 1), (40, 1)], trucks=[truck]), iterations=1, seed=0, threads=1)
    ((center, reason),) = [(item.center, item.reason) for item in plan.unserved]
    assert center == "b"
    assert "8 h" in reason
    assert "5 h" in reason


def test_new_orders_are_fitted_in_without_moving_the_others():
    whole = line_project([(km, 1) for km in (10, 50, 20, 60, 30, 55)])
    routes = [model.Route(port="P", truck="T", stops=stops) for stops in (("b", "a"), ("c", "d"))]
    plan = fit_in(whole, Plan(routes=routes), Settings(seed=0, threads=1))
    assert not evaluate(whole, plan).left_out
    assert [[stop for stop in route.stops if stop in "abcd"] for route in plan.routes] == [
        ["b", "a"],
        ["c", "d"],
    ]


def test_a_new_order_with_no_room_moves_one_neighbor():
    trucks = [model.Truck(id="T", capacity_t=4, available={"P": 2})]
    whole = line_project([(10, 2), (20, 1), (30, 3), (21, 2)], trucks=trucks)
    routes = [model.Route(port="P", truck="T", stops=stops) for stops in (("a", "b"), ("c",))]
    plan = fit_in(whole, Plan(routes=routes), Settings(seed=0, threads=1))
    assert [set(route.stops) for route in plan.routes] == [{"a", "d"}, {"b", "c"}]
