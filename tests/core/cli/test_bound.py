import json

import pytest

from core import Plan, cli, model, save
from tests.networks import line_project, with_drones

PROJECT = line_project([(10, 1), (20, 1)])


def plan_of(*routes):
    return Plan(routes=[model.Route(port="P", truck="T", stops=list(stops)) for stops in routes])


@pytest.fixture
def run(tmp_path, capsys):
    def run(project, *flags):
        save(project, tmp_path / "project.cbelog")
        return cli.run(["bound", str(tmp_path / "project.cbelog"), *flags]), capsys.readouterr()

    return run


@pytest.mark.parametrize(("routes", "optimal"), [(["ab"], True), (["a", "b"], False), (["a"], False)])
def test_the_json_has_the_bound_and_whether_the_last_plan_reaches_it(run, routes, optimal):
    status, printed = run(PROJECT.with_plan(plan_of("ba")).with_plan(plan_of(*routes)), "--json")
    found = json.loads(printed.out)
    assert (status, found["optimal"]) == (0, optimal)
    assert found["lower_bound"] == pytest.approx(40 * 4.5 + 30 * 0.106 * 0.1, rel=1e-5)


def test_it_answers_in_a_sentence(run):
    project = PROJECT.with_plan(plan_of("ab")).with_plan(plan_of("a", "b"))
    assert run(project)[1].out.startswith("No plan can be more than 33.3% cheaper")
    assert run(project, "--plan", "0")[1].out.startswith("Proven best")
    assert run(PROJECT)[1].out.startswith("No legal plan can score below 180 CNY")


def test_flights_need_a_plan(run):
    status, printed = run(with_drones(PROJECT))
    assert status == 2
    assert "no saved plan" in printed.err
