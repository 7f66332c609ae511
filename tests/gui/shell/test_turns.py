"""A large project's views take turns after an edit, and end up showing what they would have at once."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, QRect

from cbelog_gui.document import plan_edits
from cbelog_gui.widgets.turns import turns


@pytest.fixture
def rationed(app, monkeypatch):
    monkeypatch.setattr("cbelog_gui.shell.window.workspace.MANY_CENTERS", 10)
    app.document.edit("rename", app.project.replace(name="Large"))


def test_every_view_catches_up(app, qtbot, monkeypatch, rationed):
    app.focus(table := app.panels.centers)
    app.map.show_details()
    qtbot.waitUntil(lambda: not turns.busy)
    before, row = app.map.grab().toImage(), list(app.project.center_by_id).index("2")
    plan_edits.move_center(app.document, "2", 3)
    assert turns.rationed
    qtbot.waitUntil(lambda: table.items.index(row, 2).data() == "4" and app.map.is_painted)
    in_steps = app.map.grab().toImage()
    monkeypatch.setattr(turns, "rationed", False)
    app.map.repaint_content()
    assert before != in_steps == app.map.grab().toImage()


def test_a_search_that_waits_for_its_turn_still_runs(app, rationed):
    app.panels.turn_to("data")
    app.optimize()
    app.qtbot.waitUntil(lambda: app.panels.task == "plan")
    assert app.document.plan.name == "Plan 1"


def test_an_edit_repaints_all_that_it_changed_in_a_table(app, qtbot, rationed):
    app.focus(table := app.panels.centers)
    qtbot.waitUntil(lambda: not turns.busy)
    view, pictures = table.grid.viewport(), set()
    for edit in (
        lambda: table.grid.enter((3, 4), "1.5"),
        lambda: plan_edits.move_center(app.document, "2", 3),
    ):
        edit()
        qtbot.waitUntil(lambda: not turns.busy)
        qtbot.wait(20)
        area = QRect(view.mapTo(app.window, QPoint()), view.size())
        on_screen = view.screen().grabWindow(app.window.winId(), *area.getRect()).toImage()
        assert on_screen == app.window.grab(area).toImage().convertToFormat(on_screen.format())
        pictures.add(bytes(on_screen.constBits()))
    assert len(pictures) == 2


def test_the_scene_and_its_slow_cells_catch_up(app, qtbot, rationed):
    app.panels.turn_to("drones")
    view, scene, model = app.panels.scene.view, app.document.scene, app.panels.flights.table.model()
    view.picture()
    before = view.grab().toImage()
    app.document.edit_scene("clear", scene.replace(obstacles=scene.obstacles[1:]))
    assert not view.is_painted
    qtbot.waitUntil(lambda: view.is_painted and not turns.busy)
    in_steps = view.grab().toImage()
    view.picture()
    assert before != in_steps == view.grab().toImage()
    [clearance] = (place for place, column in enumerate(model.columns) if column.is_slow)
    qtbot.waitUntil(lambda: model.index(0, clearance).data() != "")


def test_a_small_project_takes_turns_only_during_a_run(app):
    app.command("optimize")
    assert turns.rationed
    app.wait_for_the_search()
    assert not turns.rationed


def test_the_first_window_leaves_the_slow_libraries_for_later(tmp_path):
    code = (
        "import sys, os; from cbelog_gui.shell.app import launch; "
        "kept = launch.make_application(), launch.open_window(None); "
        "print(*sys.modules, flush=True); os._exit(0)"
    )
    environment = os.environ | {"XDG_CONFIG_HOME": str(tmp_path)}
    root = Path(__file__).parents[3]
    loaded = subprocess.check_output(
        [sys.executable, "-c", code], cwd=root, env=environment, text=True
    ).split()
    assert "cbelog_gui.panels.map" in loaded
    assert not {"pyqtgraph", "qtpy", "OpenGL", "numba", "scipy.spatial", "http.client"} & set(loaded)
