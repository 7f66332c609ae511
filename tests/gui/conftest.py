import gc

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings, Qt

from cbelog_gui.document import Document
from cbelog_gui.jobs import wait_for_all_jobs
from cbelog_gui.jobs.prover import Prover
from cbelog_gui.panels.scene.render.canvases import opengl
from cbelog_gui.shell.app.launch import speed_up_imports
from cbelog_gui.widgets.theme import apply_theme
from cbelog_gui.widgets.turns import turns
from tests.gui.driver import Driver

speed_up_imports()
QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)


@pytest.fixture(scope="module", autouse=True)
def freeze_leftovers():
    """What earlier tests left for good need not be walked after each of these."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def clean_application(qapp, tmp_path, monkeypatch):
    """Each test has its own settings and data folder, and may leave no thread behind."""
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    qapp.setOrganizationName("cbelog")
    monkeypatch.setenv("CBELOG_DATA", str(tmp_path / "data"))
    apply_theme("light")
    gc.disable()  # as in the program: a collection on a worker's thread is not safe
    yield
    assert wait_for_all_jobs()
    # No event loop is running, so windows would pile up and slow every later test.
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()


@pytest.fixture
def document(example):
    return Document(example)


@pytest.fixture
def app(qtbot, clean_application, monkeypatch, request):
    """The main window on the example. Every dialog must be expected, and every expected one must come.

    To save time, the 3D view starts only when its `picture` is asked for, a run reports less often, and
    only tests marked `proving` have its plan proven afterward.
    """
    monkeypatch.setattr(opengl, "then", lambda *_: None)
    monkeypatch.setattr("cbelog_gui.jobs.runner.DELIVERY_MS", 300)
    if not request.node.get_closest_marker("proving"):
        monkeypatch.setattr(Prover, "_start", lambda _: None)
    driver = Driver(qtbot)
    yield driver
    unanswered = list(driver.answers)
    driver.finish()
    turns.rationed = False
    assert (driver.unexpected, unanswered) == ([], [])
