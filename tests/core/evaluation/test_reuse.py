"""Judging a plan again after an edit gives just what judging it afresh gives."""

import pytest

from core import evaluate, load
from core.editing.sites import with_sites
from core.evaluation.plans import reevaluate
from resources import EUROPE_EXAMPLE, EXAMPLE


def with_center(**changes):
    return lambda p: with_sites(p, centers=[*p.centers[:7], p.centers[7].replace(**changes), *p.centers[8:]])


EDITS = {
    "demand": with_center(demand_t=30.0),
    "name": with_center(name="Other"),
    "position": with_center(lat=40.0),
    "delete": lambda p: with_sites(p, centers=p.centers[1:]),
    "add": lambda p: with_sites(p, centers=[p.centers[3].replace(id="new"), *p.centers]),
    "port": lambda p: with_sites(p, ports=[p.ports[0].replace(handling_h=9.0), *p.ports[1:]]),
    "truck": lambda p: p.replace(trucks=[truck.replace(speed_kmh=31.0) for truck in p.trucks]),
    "rule": lambda p: p.replace(rules=p.rules.replace(hard_windows=True, return_to_port=False)),
    "drone": lambda p: p.replace(drone=p.drone.replace(speed_m_s=9.0)),
    "routes": lambda p: p.replace(plans=[p.plans[0].replace(routes=p.plans[0].routes[1:])]),
}


@pytest.fixture(scope="module", params=[EXAMPLE, EUROPE_EXAMPLE], ids=["china", "europe"])
def judged(request):
    project = load(request.param)
    return reevaluate(project, project.plans[0], None)


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_and_its_undo_are_judged_as_from_scratch(judged, edit):
    project = EDITS[edit](judged.project)
    edited = reevaluate(project, project.plans[0], judged)
    assert edited.evaluation == evaluate(project, project.plans[0])
    assert reevaluate(judged.project, judged.plan, edited).evaluation == judged.evaluation


def test_only_the_route_of_an_edited_center_is_driven_again(judged):
    again = reevaluate(EDITS["demand"](judged.project), judged.plan, judged).evaluation
    assert sum(new is not old for new, old in zip(again.routes, judged.evaluation.routes, strict=True)) == 1
