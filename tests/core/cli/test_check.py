import json

import pytest

from core import cli
from core.evaluation import stamped
from core.files.project_file import save
from core.model import Plan
from resources import EXAMPLE
from tests.paper_case import CASE, ROUTE, TRUCK


@pytest.fixture
def check(tmp_path, capsys):
    def run(project, *flags):
        save(project, tmp_path / "plan.cbelog")
        return cli.run(["check", str(tmp_path / "plan.cbelog"), *flags]), *capsys.readouterr()

    return run


def test_the_example_keeps_every_rule(capsys):
    assert cli.run(["check", str(EXAMPLE), "--plan", "0"]) == 0
    printed = capsys.readouterr().out
    assert "keeps every rule (9 routes, 2 flights)" in printed and "16,798.4 km" in printed


def test_the_last_plan_is_judged_unless_another_is_named(check):
    project = CASE.replace(plans=[Plan(routes=[ROUTE]), Plan(routes=[ROUTE.replace(stops=["A"])])])
    status, printed, _ = check(project, "--json")
    assert (status, json.loads(printed)["faults"]) == (1, ["Center B is not served"])
    status, printed, _ = check(project, "--json", "--plan", "0")
    assert (status, json.loads(printed)["totals"]["truck_km"]) == (0, 120)


def test_an_outdated_plan_says_why(check):
    saved = CASE.with_plan(stamped(CASE, Plan(routes=[ROUTE])))
    status, printed, _ = check(saved.replace(trucks=[TRUCK.replace(fixed_cost=0)]))
    assert status == 1 and "outdated" in printed and "Truck cost was 340" in printed


@pytest.mark.parametrize(("plans", "cause"), [([], "no saved plan"), ([Plan()], "There is no plan 3")])
def test_a_plan_that_is_not_there_is_bad_usage(check, plans, cause):
    status, printed, complaint = check(CASE.replace(plans=plans), "--plan", "3")
    assert (status, printed) == (2, "") and cause in complaint
