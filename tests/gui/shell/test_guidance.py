"""The window says what happened, and leads on."""

import pytest

from cbelog_gui.document import network_edits
from cbelog_gui.shell.actions.remedies import remedy_for_misses
from core import evaluate
from core.editing.sites import with_sites
from core.evaluation.itinerary import hours_shown
from core.files.osrm import fetch_roads
from core.model import Center, Plan, Route, new_project
from core.optimize.running.stopping import never
from core.optimize.studies.improving import Improvement
from tests.gui.driver import push
from tests.road_servers import Request, scripted_server, town
from tests.sheet_samples import TOWN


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
    assert app.panels.scene_numbers.view.scene_form.isVisible()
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


def test_the_first_place_is_the_port_and_a_missed_window_can_be_forbidden(app):
    app.new_project()
    windows = {"Mill": (10.0, 51.5, (1, 6)), "Dairy": (10.1, 51.5, (100, 101))}
    centers = [
        Center(id=id_, lon=lon, lat=lat, demand_t=1, acceptable_h=hours, expected_h=hours)
        for id_, (lon, lat, hours) in windows.items()
    ]
    cheap_misses = app.project.objective.replace(dissatisfaction_cost=1)
    app.document.edit("import", with_sites(app.project.replace(objective=cheap_misses), centers=centers))
    app.search_the_map("SZX")
    assert not app.project.ports
    app.search_the_map("Kassel")
    assert [port.name for port in app.project.ports] == ["Kassel"]
    app.optimize()
    assert "1 stop misses its window" in app.panels.banner.words.text()
    assert not app.window.commands["export qgc"].isEnabled()
    push(app.panels.banner, "Keep every window")
    app.wait_for_the_search()
    assert (app.document.evaluation.legal, app.document.evaluation.on_time) == (True, 2)

    # The trucks leave on different days, and the timeline starts with the first.
    assert hours_shown(app.document.evaluation.routes)[0] == 0
    [late] = [route for route in app.document.evaluation.routes if route.departure_h > 90]
    assert hours_shown([late])[0] == pytest.approx(late.departure_h, abs=0.5)


def test_windows_that_close_before_the_goods_land_can_move_to_the_next_day():
    project = TOWN.replace(ports=[TOWN.ports[0].replace(handling_h=11)], objective=new_project().objective)
    plan = Plan(routes=[Route(port="P", truck=project.trucks[0].id, stops=["A", "B", "C"])])
    remedy = remedy_for_misses(project, evaluate(project, plan))
    assert remedy.news.startswith("2 windows close before the goods are ready, on Mon 02 Mar 17:00.")
    assert [center.expected_h for center in remedy.change(project).centers] == [(28, 30), (32, 34), (12, 14)]
