"""The bound against every plan of tiny projects, and against the search on larger ones."""

import itertools
import math

import pytest

from core import InputError, Plan, Stopped, bound, evaluate, model, solve
from core.optimize.bounding import generation, stages
from core.optimize.bounding.pricing import Effort
from core.optimize.bounding.proving import find_bound
from core.optimize.bounding.result import Bound, Method, bound_text
from tests.enumeration import best_plan
from tests.networks import FLIGHT, line_project, random_network, with_drones, with_operations

# With no legal plan to aim at, nothing holds a wrong bound down.
FLIGHTS_ONLY = Plan(flights=[FLIGHT])


def roomy(project):
    """So that most projects have a legal plan."""
    ports = [port.replace(capacity_t=port.capacity_t and 2 * port.capacity_t) for port in project.ports]
    return with_drones(project.replace(ports=ports))


def with_oversize_load(project):
    first, *others = project.centers
    tonnes = 1.3 * max(truck.capacity_t for truck in project.trucks)
    return project.replace(centers=[first.replace(demand_t=tonnes), *others])


def both(project):
    """The bound, and the score of the best plan."""
    best = best_plan(project, [FLIGHT])
    return bound(project, FLIGHTS_ONLY).lower_bound, evaluate(
        project, best
    ).totals.score if best else math.inf


@pytest.mark.parametrize("seed", range(20))
def test_without_waiting_the_bound_is_the_best_score(seed):
    lower_bound, best = both(with_drones(random_network(seed, 4, allow_waiting=False)))
    assert lower_bound <= best
    assert lower_bound == pytest.approx(best, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("seed", range(20, 32))
def test_no_plan_with_waits_beats_it(seed):
    lower_bound, best = both(roomy(random_network(seed, 4, allow_waiting=True)))
    assert lower_bound <= best


@pytest.mark.parametrize("seed", range(40, 64))
def test_no_plan_with_drivers_doors_volumes_and_services_beats_it(seed):
    lower_bound, best = both(
        roomy(with_operations(random_network(seed, 3, hard_windows=seed % 4 == 0), seed))
    )
    assert lower_bound <= best


@pytest.mark.parametrize("seed", range(70, 82))
def test_no_plan_with_a_load_in_parts_beats_it(seed):
    project = with_operations(random_network(seed, 2, hard_windows=False), seed)
    lower_bound, best = both(roomy(with_oversize_load(project)))
    assert lower_bound <= best


def test_rate_cards_and_volumes_are_priced_exactly():
    ports = [model.Port(id="near", lon=0, lat=0), model.Port(id="far", lon=-20, lat=0)]
    services = [
        model.Service(id="flat", port="near", rates=[(0, 3)], minimum=900, capacity_t=0.5),
        model.Service(id="bulk", port="far", rates=[(0, 9), (1000, 2)], surcharge_per_kg=0.1),
        model.Service(id="off", port="near", rates=[(0, 0.1)], in_use=False),
    ]
    centers = [(5, 0.2, {"volume_m3": 4}), (9, 0.3), (14, 0.25, {"volume_m3": 3}), (3, 0.1)]
    truck = model.Truck(id="T", capacity_t=1, capacity_m3=5, cost_per_h=30)
    origin = model.Origin(lon=0, lat=50)
    lower_bound, best = both(
        with_drones(line_project(centers, ports, [truck], origin=origin, services=services))
    )
    assert lower_bound == pytest.approx(best, rel=1e-6)


def test_a_detour_may_be_shorter_than_the_direct_road():
    km = [[0, 1, 90], [90, 0, 1], [1, 90, 0]]
    project = line_project([(1, 1), (2, 1)], distances=model.MatrixDistances(km=km, on_plane=True))
    heard = []
    plan = best_plan(project)
    assert find_bound(project, Plan(), on_bound=heard.append).lower_bound == pytest.approx(
        evaluate(project, plan).totals.score
    )
    assert heard[0].method is Method.SHARES
    assert bound(project, plan).optimal


@pytest.mark.parametrize("seed", range(100, 106))
@pytest.mark.parametrize("cramped", [False, True])
def test_no_plan_of_the_search_beats_it_even_when_labels_run_out(seed, cramped, monkeypatch):
    if cramped:
        monkeypatch.setattr(generation, "FIRST_EXACT", Effort(labels=30))
        monkeypatch.setattr(generation, "MOST_LABELS", 30)
        monkeypatch.setattr(stages, "MOST_LISTED_CENTERS", 0)
    project = random_network(seed, 12, hard_windows=False)
    project = with_operations(project, seed) if seed % 2 else project
    trucks = [truck.replace(available=None, max_route_h=None) for truck in project.trucks]
    project = project.replace(trucks=trucks, ports=[port.replace(capacity_t=None) for port in project.ports])
    evaluation = evaluate(project, solve(project, iterations=5, seed=0, threads=1))
    assert evaluation.legal
    assert bound(project, Plan(), seconds=1).lower_bound <= evaluation.totals.score


def test_the_papers_best_known_plan_is_the_best(example):
    table_5 = example.plans[0]
    found = bound(example, table_5, seconds=600)
    assert found.lower_bound == pytest.approx(0.9638, abs=2e-4)
    assert not found.optimal
    assert found.gap == pytest.approx(0.2978, abs=3e-4)


def test_a_project_with_no_legal_plan_is_told_so():
    project = line_project([(5, 3), (6, 3)], [model.Port(id="P", lon=0, lat=0, capacity_t=5)])
    found = bound(project, Plan())
    assert (found.lower_bound, found.score, found.optimal) == (math.inf, None, False)
    assert bound_text(project, found).startswith("No plan can serve")


def test_an_empty_project_is_at_its_best():
    assert bound(model.Project(), Plan()).optimal


@pytest.mark.parametrize("checks", [0, 30, 100, 300])
def test_stopping_leaves_a_true_bound_or_none(example, checks):
    bound(model.Project(), Plan())
    asked = itertools.count()
    try:
        found = bound(example, example.plans[0], should_stop=lambda: next(asked) >= checks)
    except Stopped:
        assert not checks
    else:
        assert found.lower_bound < 0.9640


def test_the_time_limit_must_be_a_time(example):
    with pytest.raises(InputError, match="seconds"):
        bound(example, example.plans[0], seconds=0)


def test_the_sentence_rounds_the_gap_up():
    text = bound_text(model.Project(), Bound(987.99, 1000, Method.ROUTES, 1))
    assert text.startswith("No plan can be more than 1.3% cheaper")


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_a_port_that_is_switched_off_does_not_lower_it(seed):
    project = roomy(random_network(seed, 4, allow_waiting=False))
    first = project.centers[0]
    ideal = model.Port(id="ideal", lon=first.lon, lat=first.lat, in_use=False)
    project = project.replace(ports=[*project.ports, ideal], distances=model.PlaneDistances())
    lower_bound, best = both(project)
    assert best < math.inf
    assert lower_bound == pytest.approx(best, rel=1e-5, abs=1e-5)
