import pytest

import core
from core import InputError, Plan, Stopped, evaluate, model, solve
from core.evaluation.outlook.problems import foreseen_problems
from core.optimize.running.settings import ALGORITHMS, Settings
from core.optimize.solving import replan_scene
from tests.networks import line_project, random_network


def test_the_public_names_are_those_promised():
    promised = "Evaluation InputError Plan Progress Project Stopped __version__ evaluate load save solve"
    assert set(promised.split()) <= set(core.__all__) <= set(vars(core))


def test_the_example_reaches_the_best_known_score(example):
    evaluation = evaluate(example, solve(example, iterations=40, seed=1, threads=2))
    assert evaluation.legal
    assert evaluation.totals.score == pytest.approx(0.9638, abs=3e-4)


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_same_seed_iterations_and_threads_give_the_same_plan(example, algorithm, threads):
    project = example if algorithm != "iscso-ls" else random_network(5, 120)
    a, b, other = (
        solve(project, algorithm=algorithm, iterations=4, seed=s, threads=threads) for s in (7, 7, 8)
    )
    assert (a.routes, a.flights) == (b.routes, b.flights)
    assert a.routes != other.routes


@pytest.mark.parametrize("algorithm", ["iscso-ls", "iscso"])
def test_progress_reports_the_true_score_of_its_plan(example, algorithm):
    reports = []
    solve(example, algorithm=algorithm, iterations=30, seed=1, threads=1, on_progress=reports.append)
    scored = [report for report in reports if report.best_score is not None]
    assert len(scored) > 5
    for report in scored:
        assert evaluate(example, report.plan).totals.score == pytest.approx(report.best_score, abs=1e-6)
    assert [r.best_score for r in scored] == sorted((r.best_score for r in scored), reverse=True)


def test_a_stop_keeps_the_best_so_far(example):
    seen = []
    plan = solve(
        example,
        iterations=10**6,
        on_progress=seen.append,
        should_stop=lambda: bool(seen and seen[-1].iteration),
    )
    assert plan.made_by.stopped_early
    assert evaluate(example, plan).legal


def test_a_stop_before_there_is_a_plan_raises(example):
    with pytest.raises(Stopped):
        solve(example, should_stop=lambda: True)


@pytest.mark.parametrize("algorithm", ["iscso-ls", "scso"])
def test_locked_routes_stay_and_use_up_their_port(example, algorithm):
    table_5 = example.plans[0]
    start = table_5.replace(routes=[r.replace(locked=i in (1, 4)) for i, r in enumerate(table_5.routes)])
    plan = solve(example, algorithm=algorithm, iterations=10, seed=1, start=start)
    assert [route for route in plan.routes if route.locked] == [start.routes[1], start.routes[4]]
    assert evaluate(example, plan).legal
    assert plan.totals.score <= evaluate(example, table_5).totals.score


def test_continuing_mends_a_plan_that_names_deleted_and_lacks_new_centers(example):
    project = example.replace(centers=[*example.centers[1:], example.centers[0].replace(id="new")])
    assert evaluate(project, solve(project, iterations=5, seed=1, start=example.plans[0])).legal


def test_replanning_a_scene_changes_only_its_flights(example):
    hills, old = example.scenes[0], example.plans[0]
    x, y, _ = old.flights[0].points[1]
    cube = model.Cube(x=x, y=y, width_m=200, depth_m=200, height_m=300)
    project = example.replace(scenes=[hills.replace(obstacles=(*hills.obstacles, cube)), example.scenes[1]])
    assert not evaluate(project, old).legal
    plan = replan_scene(project, old, hills.id, Settings(seed=1))
    assert evaluate(project, plan).legal
    assert plan.routes == old.routes
    assert old.flights[1] in plan.flights


WINDOW = {"acceptable_h": (0, 2), "expected_h": (0, 2)}
TRUCK = model.Truck(id="T", capacity_t=4, speed_kmh=10)
NO_ROAD = model.MatrixDistances(km=[[0, 5, None], [5, 0, None], [5, 5, 0]], on_plane=True)


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (
            line_project([(5, 1), (5, 9)]),
            "its 9 t are heavier than any truck can carry (the largest takes 4 t)",
        ),
        (line_project([(5, 1), (5, 1)], distances=NO_ROAD), "no road leads there"),
        (
            line_project([(5, 1), (50, 1, WINDOW)], rules=model.Rules(hard_windows=True)),
            "it closes at 2 h, and the earliest delivery is at 5 h",
        ),
        (
            line_project([(5, 1), (50, 1)], trucks=[TRUCK.replace(max_route_h=8)]),
            "the quickest trip takes 10 h, and a truck may be out for 8 h",
        ),
        (
            line_project([(5, 1), (5, 3), (5, 1)], [model.Port(id="P", lon=0, lat=0, capacity_t=3.5)]),
            "the centers need 5 t and the ports take 3.5 t, 1.5 t too few",
        ),
        (
            line_project([(5, 1), (5, 3.5), (5, 1)], trucks=[TRUCK.replace(available={"P": 1})]),
            "the centers need 5.5 t and the trucks carry 4 t",
        ),
    ],
)
def test_a_center_left_out_has_its_reason_after_a_run_and_before(project, words):
    (item,) = solve(project, iterations=5, seed=1).unserved
    only_lacks_room = words.startswith("the centers need")
    assert (item.center, item.impossible) == ("b", not only_lacks_room)
    assert words in item.reason
    assert any(words in problem.message for problem in foreseen_problems(project))


def test_what_is_not_proven_is_not_called_impossible():
    project = line_project([(5, 2.5)] * 3, trucks=[TRUCK.replace(available={"P": 2})])
    (item,) = solve(project, iterations=5, seed=1).unserved
    assert not item.impossible
    assert "no truck is left" in item.reason
    assert "in the time given" in item.reason


@pytest.mark.parametrize("seed", [1, 2])
def test_full_ports_serve_as_many_centers_as_can_be(example, seed):
    ports = [port.replace(capacity_t=4) for port in example.ports]
    demands = sorted(center.demand_t for center in example.centers)
    most = max(count for count in range(43) if sum(demands[:count]) <= 16)
    assert (
        len(solve(example.replace(ports=ports, scenes=example.scenes), iterations=30, seed=seed).unserved)
        == 42 - most
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("centers", "km"), [([], 0), ([(5, 1)], 10), ([(0, 1)], 0), ([(5, 0), (5, 0)], 10), ([(0, 0)], 0)]
)
def test_edges(algorithm, centers, km):
    project = line_project(centers, objective=model.WeightedObjective())
    evaluation = evaluate(project, solve(project, algorithm=algorithm, iterations=3, seed=1))
    assert evaluation.legal
    assert evaluation.totals.truck_km == km


def test_a_route_crosses_the_date_line_the_short_way():
    port = model.Port(id="P", lon=179.9, lat=0)
    project = line_project([(-179.9, 1)], [port], distances=model.GreatCircleDistances(circuity=1))
    assert solve(project, iterations=2).totals.truck_km == pytest.approx(44.48, abs=0.01)


def test_an_empty_project_gives_an_empty_plan():
    assert solve(model.Project()).routes == Plan().routes


@pytest.mark.parametrize(
    "bad",
    [{"algorithm": "x"}, {"seconds": 0}, {"seconds": float("nan")}, {"iterations": 1.5}, {"threads": 0}],
)
def test_bad_settings_are_named(example, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        solve(example, **bad)
