import pytest

from cbelog_gui.document import plan_edits
from cbelog_gui.panels.results import ProofLabel
from tests.gui.driver import PATIENCE_MS
from tests.networks import line_project

pytestmark = pytest.mark.proving


def optimize_and_prove(app):
    app.optimize()
    app.qtbot.waitUntil(lambda: not app.document.proof.in_progress, timeout=PATIENCE_MS)


def test_a_run_ends_in_a_proof_that_follows_edits(app):
    document, label = app.document, app.window.findChild(ProofLabel)
    document.open(line_project([(5, 1), (9, 1), (14, 1)]))
    assert label.text() == ""
    optimize_and_prove(app)
    assert label.text() == "Proven best score"

    [route] = document.plan.routes
    apart = [route.replace(stops=[stop], waits_h=None) for stop in route.stops]
    plan_edits.replace_plan(document, "split", document.plan.replace(routes=apart, totals=None))
    assert label.text().startswith("Within ")
    assert "No plan can be more than" in label.toolTip()

    first, *others = app.project.centers
    document.edit("move", app.project.replace(centers=[first.replace(lon=1), *others]))
    assert label.text() == ""
    document.undo_stack.setIndex(1)
    assert label.text() == "Proven best score"


def test_the_proof_gives_way_to_a_search_and_to_new_data(app):
    app.optimize()
    assert app.document.proof.in_progress
    app.start_endless_search()
    assert not app.document.proof.in_progress
    app.command("stop")
    app.wait_for_the_search()
    app.document.open(line_project([(5, 1)]))
    assert (app.document.proof.in_progress, app.document.bound) == (False, None)
