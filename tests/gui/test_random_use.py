"""Seeded random use of the whole window. For a long run, set CBELOG_RANDOM_STEPS and CBELOG_RANDOM_SEEDS."""

import os
import random
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QLineEdit,
    QMenu,
    QTabBar,
)

from core import InputError, load
from core.files.project_file import parse_project, project_bytes
from core.optimize.running.settings import Settings
from resources import EUROPE_EXAMPLE, EXAMPLE
from tests.gui.driver import LEFT, PLAIN, settle

STEPS = int(os.environ.get("CBELOG_RANDOM_STEPS", 60))
SEEDS = int(os.environ.get("CBELOG_RANDOM_SEEDS", 2))
PROJECTS = [Path(__file__).parents[1] / "data" / "version-2.cbelog", EXAMPLE, EUROPE_EXAMPLE]
TEXTS = [
    "",
    "0",
    "1",
    "-3",
    "2,5",
    "40",
    "1e12",
    "nan",
    "x",
    '=1+1 <b>"&',
    "../x",
    "1\t2\n3\t4",
    "2027-01-01 08:00",
]
KEYS = ["Delete", "Escape", "Return", "Left", "Up", "Down", "Right", "Home", "End", "Space", "Insert"]
KEYS += [*"CBKPRLVMNUZADFGHJS", "F2", "F11"]
LEFT_OUT = {"quit", "first steps", "about"}


class RandomUser:
    def __init__(self, app, seed):
        self.app, self.random = app, random.Random(seed)

    def one(self, kind, parent=None):
        found = [w for w in (parent or self.app.window).findChildren(kind) if w.isVisible() and w.isEnabled()]
        return self.random.choice(found) if found else None

    def point(self, widget):
        if widget is self.app.map and widget.drawing.refs and self.random.random() < 0.7:
            return widget.pixel_of(self.random.choice(widget.drawing.refs)).toPoint()
        return QPoint(
            self.random.randint(1, max(1, widget.width())), self.random.randint(1, max(1, widget.height()))
        )

    def use_the_mouse(self):
        area = self.one(QAbstractScrollArea)
        widget = self.random.choice(
            [self.app.map, self.app.panels.scene.view, area.viewport() if area else self.app.map]
        )
        start, end = self.point(widget), self.point(widget)
        button = self.random.choice([LEFT, LEFT, LEFT, Qt.MouseButton.RightButton])
        keys = self.random.choice([PLAIN, PLAIN, PLAIN, Qt.KeyboardModifier.ShiftModifier])
        if not widget.isVisible():
            return
        widget.setFocus()
        if (kind := self.random.random()) < 0.5:
            (QTest.mouseClick if kind < 0.42 else QTest.mouseDClick)(widget, button, keys, start)
            return
        QTest.mousePress(widget, button, keys, start)
        QTest.mouseMove(widget, end)
        if kind > 0.9:
            self.run_a_command()
        QTest.mouseRelease(widget, button, keys, end)

    def press_a_key(self):
        QTest.keyClick(
            self.app.window.focusWidget() or self.app.map, getattr(Qt.Key, f"Key_{self.random.choice(KEYS)}")
        )

    def type_or_paste(self):
        QApplication.clipboard().setText(self.random.choice(TEXTS))
        if self.random.random() < 0.5 and (entry := self.one(QLineEdit)):
            entry.setText(QApplication.clipboard().text())
            QTest.keyClick(entry, Qt.Key.Key_Return)
        else:
            self.random.choice(
                [self.app.panels.centers, self.app.panels.ports, self.app.panels.trucks]
            ).grid.paste()

    def use_a_control(self):
        control = self.one(self.random.choice([QTabBar, QTabBar, QComboBox, QAbstractButton]))
        if isinstance(control, QTabBar):
            control.setCurrentIndex(self.random.randrange(control.count()))
        elif isinstance(control, QComboBox):
            QTest.keyClick(control, self.random.choice([Qt.Key.Key_Up, Qt.Key.Key_Down]))
        elif control and not (hasattr(control, "menu") and control.menu()):
            control.click()

    def run_a_command(self):
        commands = self.app.window.commands
        skipped = [
            action
            for key, action in commands.items()
            if key in LEFT_OUT or key.startswith(("export", "templ"))
        ]
        actions = [
            a
            for a in self.app.window.findChildren(QAction)
            if a.isEnabled() and a.text() and a not in skipped
        ]
        self.random.choice([each for each in actions if each.parent().isWidgetType()]).trigger()

    def answer(self, dialog):
        self.app.will(self.answer)
        buttons = [
            each for each in dialog.findChildren(QAbstractButton) if each.text() in ("&Discard", "OK", "&OK")
        ]
        if buttons and (buttons[0].text() != "&Discard" or self.random.random() < 0.15):
            buttons[0].click()

    def step(self):
        acts = [self.use_the_mouse] * 4 + [
            self.press_a_key,
            self.type_or_paste,
            self.use_a_control,
            self.run_a_command,
        ] * 2
        self.random.choice(acts)()
        settle()
        while popup := QApplication.activePopupWidget():
            choices = (
                [a for a in popup.findChildren(QAction) if a.isEnabled()] if isinstance(popup, QMenu) else []
            )
            popup.close()
            if choices:
                self.random.choice(choices).trigger()
        self.app.document.search_settings = Settings(seconds=0.3, iterations=3, threads=2)


@pytest.mark.proving
@pytest.mark.qt_no_exception_capture
@pytest.mark.parametrize("seed", range(SEEDS))
def test_any_use_raises_nothing_and_undoes_to_the_start(app, seed, monkeypatch):
    def note(kind, error, trace):
        errors.extend([] if isinstance(error, InputError) else [error])

    app.document.open(load(PROJECTS[seed % len(PROJECTS)]))
    errors, starts, user = [], [app.project], RandomUser(app, seed)
    monkeypatch.setattr("sys.excepthook", note)
    app.document.opened.connect(lambda: starts.append(app.project))
    app.panels.scene.picture()
    app.panels.algorithms.runs.setValue(1)
    app.will(user.answer)
    for _ in range(STEPS):
        user.step()
        if errors:
            raise errors[0]
    app.window.runner.cancel()
    app.answers.clear()
    assert parse_project(project_bytes(app.project), "saved") == app.project
    app.document.undo_stack.setIndex(0)
    assert app.project == starts[-1]
