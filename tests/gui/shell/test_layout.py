"""Each task gives its main view the room, and the views follow the work."""

import pytest

from core.evaluation import Ref
from core.model import Project
from tests.gui.driver import settle


def shown(app):
    return {name for name, view in app.panels.views.items() if view.isVisible()}


def share(app, view):
    widget, room = app.panels.views[view], app.panels.tiling
    return widget.width() * widget.height() / (room.width() * room.height())


def test_each_task_gives_most_of_a_small_screen_to_its_main_view(app):
    size = app.window.size()
    for number, view in enumerate(("map", "inputs", "map", "scene", "studies"), 1):
        app.keys(f"Ctrl+{number}")
        assert share(app, view) > 0.5, view
        assert app.window.size() == size


@pytest.mark.parametrize("panel", ["map", "timeline", "centers", "scene"])
def test_one_key_enlarges_the_view_in_use_and_gives_the_room_back(app, panel):
    app.focus(getattr(app.panels, panel))
    before = shown(app)
    app.keys("F11")
    [view] = shown(app)
    assert getattr(app.panels, panel).isVisible()
    assert share(app, view) > 0.99
    app.keys("F11")
    assert shown(app) == before


def test_a_run_is_watched_with_map_scene_and_convergence_and_ends_on_the_plan(app):
    assert shown(app) == {"map", "scene"}
    app.command("task data")
    app.start_endless_search()
    assert shown(app) == {"map", "scene", "convergence"}
    app.command("stop")
    app.wait_for_the_search()
    assert shown(app) == {"map", "results"}
    assert app.window.commands["task plan"].isChecked()


def test_an_empty_project_starts_on_its_centers_and_keeps_no_room_for_drones(app):
    app.panels.show(app.panels.trucks)
    app.panels.show(app.panels.algorithms)
    app.document.open(Project())
    assert app.panels.centers.isVisible()
    app.command("task overview")
    assert shown(app) == {"map", "results"}


def test_a_problem_leads_to_a_center_without_hiding_the_list(app):
    app.panels.show(app.panels.problems)
    app.document.reveal(Ref("center", "7"))
    assert app.panels.problems.isVisible()
    app.document.reveal(Ref("truck", app.project.trucks[0].id))
    assert app.panels.trucks.isVisible()


def test_dragged_sizes_are_kept_for_their_task_until_a_reset(app):
    app.command("task data")
    usual = app.panels.inputs.width()
    app.panels.tiling.moveSplitter(usual - 200, 2)
    app.command("task plan")
    app.command("task data")
    assert app.panels.inputs.width() == pytest.approx(usual - 200, abs=5)
    app.command("reset layout")
    settle()
    assert app.panels.inputs.width() == usual
