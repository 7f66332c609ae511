from collections import Counter

from PySide6.QtGui import QAction
from PySide6.QtTest import QTest

from cbelog_gui.jobs import wait_for_all_jobs
from tests.gui.driver import settle
from tests.gui.scene import gestures


def test_pause_holds_the_search_and_stop_keeps_the_best(app):
    app.start_endless_search()
    app.command("pause")
    QTest.qWait(800)
    steps = len(app.document.run_log.steps)
    QTest.qWait(700)
    assert len(app.document.run_log.steps) == steps
    app.command("stop")
    app.wait_for_the_search()
    assert app.document.saved_plan.made_by.stopped_early
    assert app.document.evaluation.legal


def test_a_plan_made_before_an_edit_arrives_as_outdated(app):
    app.start_endless_search()
    app.click_map(app.at("center", "3"))
    app.keys("Del", "Ctrl+Z", "Ctrl+Y")
    app.command("stop")
    app.wait_for_the_search()
    assert "3" not in app.project.center_by_id
    assert (app.document.plan.name, app.document.evaluation.status) == ("Plan 1", "Outdated")


def test_no_plan_lands_in_another_project(app):
    app.start_endless_search()
    app.new_project()
    assert wait_for_all_jobs()
    settle()
    assert (app.project.plans, app.document.plan, app.document.run_log.steps) == ((), None, [])
    assert app.window.commands["optimize"].isEnabled()


def test_quitting_during_a_paused_run_does_not_hang(app):
    app.start_endless_search()
    app.command("pause")
    app.command("quit")
    assert not app.window.isVisible()
    assert wait_for_all_jobs()


def test_the_slider_replays_a_run(app):
    app.optimize()
    slider, final = app.panels.convergence.slider, app.document.plan
    app.focus(slider)
    app.keys("Home")
    assert app.document.frames
    assert app.document.evaluation.totals.score > final.totals.score
    app.keys("End")
    assert (app.document.plan, app.document.frames) == (final, ())


def test_replanning_a_scene_keeps_the_routes_and_plots_the_flights(app):
    scene, before = app.panels.scene, app.document.plan
    x, y, _ = before.flights[0].points[1]
    gestures.draw_cube(scene, (x - 150, y - 150), (x + 150, y + 150), 200)
    gestures.push(scene, "replan")
    app.wait_for_the_search()
    assert app.document.evaluation.legal
    assert app.document.plan.routes == before.routes
    assert app.panels.convergence.best.getData()[1][-1] > 5000 / app.project.drone.speed_m_s
    assert not app.panels.convergence.subject.isVisible()


def test_no_two_commands_of_the_window_share_a_shortcut(app):
    actions = [each for each in app.window.findChildren(QAction) if each.parent() is app.window]
    keys = Counter(key.toString() for action in actions for key in action.shortcuts())
    local = {
        key.toString() for a in app.window.findChildren(QAction) if a not in actions for key in a.shortcuts()
    }
    assert max(keys.values()) == 1
    assert not local & keys.keys()


def test_the_window_fits_a_small_screen(app):
    assert app.window.minimumSizeHint().width() <= 1200
    assert app.window.minimumSizeHint().height() <= 690
