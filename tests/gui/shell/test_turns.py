"""A large project's views take turns after an edit, and end up showing what they would have at once."""

from cbelog_gui.document import plan_edits
from cbelog_gui.widgets.turns import turns


def test_every_view_catches_up(app, qtbot, monkeypatch):
    monkeypatch.setattr("cbelog_gui.shell.window.workspace.MANY_CENTERS", 10)
    app.focus(table := app.panels.centers)
    app.map.show_details()
    before, row = app.map.grab().toImage(), list(app.project.center_by_id).index("2")
    plan_edits.move_center(app.document, "2", 3)
    assert turns.rationed
    qtbot.waitUntil(lambda: table.items.index(row, 2).data() == "4" and app.map.is_painted)
    in_steps = app.map.grab().toImage()
    monkeypatch.setattr(turns, "rationed", False)
    app.map.repaint_content()
    assert before != in_steps == app.map.grab().toImage()


def test_a_search_that_waits_for_its_turn_still_runs(app, monkeypatch):
    monkeypatch.setattr("cbelog_gui.shell.window.workspace.MANY_CENTERS", 10)
    app.document.edit("rename", app.project.replace(name="Large"))
    app.panels.turn_to("data")
    app.optimize()
    app.qtbot.waitUntil(lambda: app.panels.task == "plan")
    assert app.document.plan.name == "Plan 1"
