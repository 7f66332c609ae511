import itertools
from dataclasses import replace

import numpy as np
import pytest

from core import evaluate, model, solve
from core.evaluation.differences import exchange_rates, moves
from core.optimize.running.settings import ALGORITHMS, Settings
from core.optimize.studies.comparing import CURVE_SHARES, Entrant, Run, compare, outcome_text
from core.optimize.studies.improving import improve
from core.optimize.studies.pace import Pace
from core.optimize.studies.tradeoffs import find_tradeoffs, goals
from tests.networks import line_project, random_network


def assert_no_term_is_worse(before, after):
    assert after.satisfaction >= before.satisfaction - 1e-6
    assert all(getattr(after, term) <= getattr(before, term) * (1 + 1e-9) for term in model.COST_TERMS)


def test_table_5_is_improved_with_no_term_worse(example):
    result = improve(example, example.plans[0], Settings(iterations=40, seed=1, threads=2))
    assert result.found
    assert evaluate(example, result.plan).legal
    assert result.after.score < 1.05
    assert_no_term_is_worse(evaluate(example, example.plans[0]).totals, result.after)


@pytest.mark.parametrize("seed", range(12))
def test_improving_any_plan_makes_no_term_worse(seed):
    project = random_network(seed, 15)
    original = solve(project, algorithm="ba", iterations=1, seed=seed)
    result = improve(project, original, Settings(iterations=4, seed=1, threads=1))
    assert not evaluate(project, result.plan).broken_rules
    assert_no_term_is_worse(original.totals, result.plan.totals)
    assert result.found == (result.plan.totals.score < original.totals.score - 1e-9)


def test_a_best_plan_is_said_to_be_unimprovable():
    project = line_project([(5, 1), (9, 1)])
    best = solve(project, iterations=3)
    result = improve(project, best, Settings(iterations=3))
    assert not result.found
    assert result.plan.routes == best.routes


def test_no_tradeoff_beats_another(example):
    fronts = []
    plans = find_tradeoffs(example, Settings(seconds=2, seed=1), on_progress=fronts.append)
    assert len(plans) >= 3
    assert fronts[-1].plans == plans
    assert all(evaluate(example, plan).legal for plan in plans)
    assert not any((goals(a.totals) <= goals(b.totals)).all() for a, b in itertools.permutations(plans, 2))


def test_the_plain_algorithms_get_equal_evaluations(example):
    stages, settings = [], Settings(iterations=6, seed=3)
    compared = compare(example, settings, runs=4, on_progress=lambda each: stages.append(each.stage))
    entrants = {each.algorithm: each for each in compared}
    assert list(entrants) == list(ALGORITHMS)
    assert [each.evaluations for each in entrants.values()] == [None, 210, 210, 210, 210]
    assert entrants["csa"].runs[0].plan.made_by.iterations == 3
    assert [run.plan.made_by.seed for run in entrants["ba"].runs] == [3, 4, 5, 6]
    assert entrants["iscso-ls"].legal_share == 1
    assert entrants["iscso-ls"].curve()[0][-1] == pytest.approx(entrants["iscso-ls"].mean, abs=1e-3)
    assert entrants["ba"].p_values["iscso-ls"] < 0.05
    assert outcome_text(list(entrants.values())[::-1]).startswith(f"“{ALGORITHMS['iscso-ls']}” wins")
    twins = [entrants["iscso"], replace(entrants["iscso"], algorithm="scso")]
    assert " tie, " in outcome_text(twins)
    assert outcome_text([replace(entrants["ba"], runs=())]).startswith("No algorithm")
    assert (stages[-2].endswith(" left"), stages[-1]) == (True, "20 of 20 runs done")


def test_the_time_left_is_told_before_any_run_has_ended():
    pace = Pace(["slow", "quick"], runs=30, threads=2)
    assert pace.time_left() == ""
    pace.note("slow", 0, 10, 0.1)
    assert pace.time_left() == ", at least 25 min left"
    pace.note("quick", 0, 10, 0.5)
    assert (pace.time_left(), pace.share) == (", about 30 min left", pytest.approx(0.01))


def test_a_stopped_comparison_keeps_its_finished_runs(example):
    seen = []
    settings = Settings(iterations=2, threads=1)
    entrants = compare(example, settings, 30, lambda: bool(seen and len(seen[-1].entrants) == 2), seen.append)
    assert [len(each.runs) for each in entrants] == [1, 1]


def test_moves_ignore_the_order_of_routes_and_stops(example):
    old = example.plans[0]
    first, second, *rest = old.routes
    routes = [
        *rest,
        second.replace(stops=second.stops[::-1] + first.stops[:1]),
        first.replace(stops=first.stops[1:]),
    ]
    assert [move.center for move in moves(old, old.replace(routes=routes))] == [first.stops[0]]


def test_exchange_rates(example):
    cheap = {"cost": 0, "co2_kg": 500, "satisfaction": 0}
    dear = {"cost": 1000, "co2_kg": 0, "satisfaction": 4}
    assert exchange_rates(example, dear, cheap) == [
        "2,000 CNY per tonne of CO2e saved",
        "250 CNY per point of satisfaction",
    ]


def test_the_best_score_is_improved_on_its_totals_and_the_disagreement_is_told(example):
    best, steps = solve(example, iterations=20, seed=1, threads=1), []
    settings = Settings(iterations=40, seed=1, threads=1)
    result = improve(example, best, settings, on_progress=steps.append, by_totals=True)
    assert evaluate(example, result.plan).legal
    assert result.after.cost < best.totals.cost - 1000
    course = [goals(step.plan.totals) for step in steps if step.plan]
    assert all((b <= a + 1e-4).all() for a, b in itertools.pairwise([goals(best.totals), *course]))
    assert ("yet scores worse" in result.news) == (result.after.score > best.totals.score)


@pytest.mark.parametrize("seed", range(8))
def test_improving_any_plans_totals_makes_none_worse(seed):
    project = random_network(seed, 15)
    original = solve(project, algorithm="ba", iterations=1, seed=seed)
    result = improve(project, original, Settings(iterations=4, seed=1, threads=1), by_totals=True)
    evaluation, gains = evaluate(project, result.plan), goals(original.totals) - goals(result.after)
    assert not evaluation.broken_rules
    assert len(evaluation.left_out) <= len(evaluate(project, original).left_out)
    assert (gains > -1e-4).all()
    assert result.found == (gains > 1e-6).any()


def test_no_tradeoff_is_offered_that_the_current_plan_beats(example):
    start = solve(example, iterations=20, seed=1, threads=1)
    plans = find_tradeoffs(example, Settings(seconds=0.3, seed=1, threads=1), start)
    others = [plan for plan in plans if plan.routes != start.routes]
    assert plans
    assert not any((goals(start.totals) <= goals(plan.totals)).all() for plan in others)


@pytest.mark.parametrize("algorithm", list(ALGORITHMS)[1:])
def test_the_swarms_mean_is_never_below_the_best(example, algorithm):
    steps, trucks_only = (
        [],
        example.replace(centers=[c.replace(scene=None) for c in example.centers], scenes=[]),
    )
    solve(trucks_only, algorithm=algorithm, iterations=20, seed=1, threads=1, on_progress=steps.append)
    pairs = [(step.best_score, step.mean_score) for step in steps if step.mean_score is not None]
    assert pairs
    assert all(mean >= best - 1e-9 for best, mean in pairs)


def test_a_run_that_becomes_legal_late_does_not_lift_the_curve(example):
    plan = example.plans[0]
    early, late = 2 - CURVE_SHARES, np.where(CURVE_SHARES < 0.5, np.nan, 9 - CURVE_SHARES)
    runs = [Run(plan, evaluate(example, plan), 1, curve) for curve in (early, late)]
    runs.append(Run(model.Plan(), evaluate(example, model.Plan()), 1, early * np.nan))
    mean, deviation = Entrant("csa", 1, tuple(runs)).curve()
    assert np.array_equal(np.isnan(mean), np.isnan(late))
    assert np.nanmax(np.diff(mean)) < 0
    assert (mean[-1], deviation[-1]) == (4.5, 3.5)
