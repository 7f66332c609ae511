import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtTest import QTest

from cbelog_gui.shell.app import errors, launch
from cbelog_gui.shell.storage import choosing
from cbelog_gui.shell.storage.recovery import orphans
from core import InputError, load, save
from tests.gui.driver import Driver, settle

ROOT = Path(__file__).parents[3]


def rename(app, name="Mine"):
    app.document.edit("rename", app.project.replace(name=name))


@pytest.fixture
def path(example, tmp_path):
    save(example, path := tmp_path / "project.cbelog")
    return path


@pytest.mark.parametrize("command", ["new", "open", "example", "quit"])
def test_cancel_keeps_unsaved_work(app, command):
    rename(app)
    app.will("Cancel").command(command)
    assert app.project.name == "Mine"
    assert app.window.isVisible()
    assert app.window.isWindowModified()


def test_the_question_can_save_first(app, path):
    app.window.files.open(path)
    rename(app)
    app.will("Save", "Create").command("new")
    assert (load(path).name, app.project.name) == ("Mine", "Untitled")
    assert choosing.recent_projects() == [path]


def test_text_still_being_typed_is_saved(app, path):
    app.window.files.open(path)
    entry = app.panels.settings.view.entries["name"]
    app.focus(entry)
    entry.selectAll()
    QTest.keyClicks(entry, "Typed")
    app.keys("Ctrl+S")
    assert load(path).name == "Typed"


def test_a_file_changed_meanwhile_is_not_overwritten_in_silence(app, path, example):
    app.window.files.open(path)
    rename(app)
    save(example.replace(name="A colleague's"), path)
    app.will("Cancel").command("save")
    assert load(path).name == "A colleague's"
    app.will("Overwrite").command("save")
    app.command("save")
    assert load(path).name == "Mine"


def test_a_failed_save_is_told_and_keeps_the_work(app, path):
    app.window.files.open(path)
    rename(app)
    app.document.path = path.parent / "gone" / path.name
    app.will("Save", "OK").command("new")
    assert "was not saved" in app.messages[-1]
    assert app.project.name == "Mine"
    assert app.document.modified


def test_a_bad_file_is_explained_and_the_project_stays(app, path):
    path.write_text(path.read_text().replace('"demand_t"', '"demand"', 1))
    before = app.project
    app.will(path, "OK").command("open")
    assert 'did you mean "demand_t"' in app.messages[-1]
    assert app.project is before


def test_an_instances_remarks_are_shown_and_its_refusal_is_told(app, tmp_path):
    (tmp_path / "heavy.txt").write_text("2 1 1 1\n0 80\n1 3 4 0 700\n2 0 0 0 0\n")
    app.drop(tmp_path / "heavy.txt")
    assert "Node 1: its demand is over" in app.panels.banner.words.text() and app.panels.banner.isVisible()
    (tmp_path / "pickup.txt").write_text("NAME : pickup\nPICKUP_SECTION\n1 5\n")
    app.will("OK").drop(tmp_path / "pickup.txt")
    assert "PICKUP_SECTION" in app.messages[-1]


def test_the_parts_of_a_shapefile_dropped_together_are_imported_once(app, tmp_path, monkeypatch):
    imported = []
    monkeypatch.setattr(app.window.transfers, "import_buildings", imported.append)
    app.window.transfers.take_dropped(*(tmp_path / name for name in ("a.dbf", "a.shp", "a.prj", "b.kmz")))
    assert [path.name for path in imported] == ["a.shp", "b.kmz"]


def test_an_instance_opens_on_a_plane_and_is_never_saved_over(app, tmp_path):
    (instance := tmp_path / "p.txt").write_text("2 1 1 1\n0 80\n1 37 52 0 7 1 1 1\n2 20 20 0 0 0 0\n")
    app.drop(instance)
    assert app.map.camera.projection.on_plane
    assert app.document.path is None


def test_the_last_project_opens_at_the_next_launch(app, path, qtbot):
    app.window.files.open(path)
    tomorrow = Driver(qtbot)
    tomorrow.window.files.begin(None)
    assert tomorrow.document.path == path
    tomorrow.finish()


CRASH = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QCoreApplication, QTimer
from cbelog_gui.document import Document
from cbelog_gui.shell.storage.recovery import SafetyCopy
from core import load

application, document = QCoreApplication(), Document()
copy = SafetyCopy(document)
document.open(load(sys.argv[1]), Path(sys.argv[1]))
document.edit("rename", document.project.replace(name="Lost"))
timer = QTimer(interval=20, timeout=lambda: copy.path.exists() and os._exit(9))
timer.start()
application.exec()
"""


def test_work_is_offered_back_after_a_crash_but_not_that_of_an_open_window(app, path, qtbot):
    other = Driver(qtbot)
    other._watch.stop()
    rename(other, "Still open")
    other.window.files.safety_copy.write_now()
    assert subprocess.run([sys.executable, "-c", CRASH, path], cwd=ROOT, timeout=60).returncode == 9

    app.will("Cancel").window.files.begin(None)
    app.will("Recover").window.files.begin(None)
    assert ["unsaved changes to Lost" in message for message in app.messages] == [True, True]
    assert (app.project.name, app.document.path, app.document.modified) == ("Lost", path, True)
    assert not list(orphans())
    app.command("save")
    other.finish()
    qtbot.waitUntil(lambda: not list(app.window.files.safety_copy.path.parent.glob("*.cbelog")))


def test_an_unexpected_error_is_logged_shown_once_and_leaves_the_project_saveable(app, tmp_path, monkeypatch):
    for owner, name in ((sys, "excepthook"), (errors.threading, "excepthook")):
        monkeypatch.setattr(owner, name, getattr(owner, name))
    monkeypatch.setattr(errors._log, "handlers", [])
    monkeypatch.setattr(errors.faulthandler, "enable", lambda file: file.close())
    errors.catch_errors()
    app.will("OK", "OK", tmp_path / "safe.cbelog")
    for error in (KeyError("<b>boom"), KeyError("<b>boom"), InputError("too many")):
        sys.excepthook(type(error), error, None)
        settle()
    app.command("save")
    assert "<b>boom" in app.messages[0]
    assert app.messages[1].endswith("Too many.")
    assert "boom" in errors.log_path().read_text()
    assert load(tmp_path / "safe.cbelog") == app.project


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_a_missing_display_is_named(monkeypatch, capsys):
    assert launch.display_problem() is None
    for name in {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"} & set(os.environ):
        monkeypatch.delenv(name)
    assert launch.launch(None) == 2
    assert "no display" in capsys.readouterr().err


def test_the_second_example_says_that_it_is_invented_and_is_never_saved_over(app):
    app.command("example europe")
    assert "invented" in app.window.windowTitle()
    assert app.project.distances.source == "highways"
    assert app.document.evaluation.legal
    assert not app.document.evaluation.outdated
    assert app.document.path is None
