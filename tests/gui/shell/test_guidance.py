"""The window says what happened, and leads on."""

from cbelog_gui.document import network_edits
from core.files.osrm import fetch_roads
from core.optimize.running.stopping import never
from core.optimize.studies.improving import Improvement
from tests.road_servers import Request, scripted_server, town


def test_an_improvement_that_finds_nothing_is_announced_until_the_next_edit(app, monkeypatch):
    plan, totals, banner = app.document.plan, app.document.evaluation.totals, app.panels.banner
    nothing = Improvement(plan=plan, before=totals, after=totals, found=False, news="No better plan.")
    monkeypatch.setattr("cbelog_gui.shell.actions.runs.improve", lambda *_: nothing)
    app.command("improve")
    app.wait_for_the_search()
    assert banner.isVisible()
    assert "No better plan" in banner.words.text()
    app.document.edit("rename", app.project.replace(name="Other"))
    assert not banner.isVisible()


def test_missions_without_an_anchor_lead_to_it(app, tmp_path):
    app.document.open(app.project.replace(scenes=[each.replace(anchor=None) for each in app.project.scenes]))
    app.will("Set the anchor").command("export qgc")
    assert "Hills, Town" in app.messages[0]
    assert app.panels.scene_numbers.scene_form.isVisible()
    assert "Anchor Hills" in app.panels.banner.words.text()

    scene = app.document.scene
    app.document.edit_scene("anchor", scene.replace(anchor={"lon": 117, "lat": 39}))
    (folder := tmp_path / "missions").mkdir()
    app.will("Export the others", folder, "OK").command("export qgc")
    assert len(list(folder.glob("*.plan"))) == 1


def test_a_new_plan_on_fetched_roads_says_how_to_trace_its_legs(app):
    project = town((1, 3), (4, 5))
    with scripted_server(Request.answer) as server:
        app.document.open(fetch_roads(project, server.url, lambda *_: None, never).project)
    network_edits.add(app.document, "center", project.centers[0].replace(id="new", lon=10.03))
    app.optimize()
    assert "Fetch road distances" in app.panels.banner.words.text()
