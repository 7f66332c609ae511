"""Using the main window as a person does: mouse, keyboard, and answers to its dialogs."""

from collections import deque

import PySide6
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMessageBox, QToolButton

from cbelog_gui.shell.window.main_window import MainWindow
from cbelog_gui.widgets.turns import turns
from core.evaluation import Ref
from core.optimize.running.settings import Settings

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
PATIENCE_MS = 60_000


def settle():
    for _ in range(3):
        QApplication.processEvents()


def push(parent, text):
    settle()
    buttons = parent.findChildren(QAbstractButton)
    [button] = [each for each in buttons if each.text().replace("&", "") == text and each.isVisible()]
    QTest.mouseClick(button, LEFT)


class Driver:
    def __init__(self, qtbot):
        self.qtbot, self.window = qtbot, MainWindow()
        self.document, self.panels, self.map = (
            self.window.document,
            self.window.panels,
            self.window.panels.map.view,
        )
        self.document.search_settings = Settings(iterations=4, seed=1, threads=2)
        self.answers, self.messages, self.unexpected, self._answered = deque(), [], [], []
        self._watch = QTimer(interval=10, timeout=self._look_for_a_dialog)
        self._watch.start()
        self.window.resize(1366, 738)
        self.window.show()
        QTest.qWaitForWindowExposed(self.window)
        self.focus(self.map)

    @property
    def project(self):
        return self.document.project

    @property
    def status(self):
        return self.window.statusBar().currentMessage()

    def finish(self):
        self.answers.clear()
        self.document.studies.clear()
        self.document.undo_stack.setClean()
        self.window.close()
        self._watch.stop()
        self.window.deleteLater()

    def will(self, *answers):
        """For the next dialogs: a button's text, a path to choose, or a function of the dialog."""
        self.answers += answers
        return self

    def focus(self, widget):
        self.panels.show(widget, focus=True)
        self.window.activateWindow()
        self.qtbot.waitUntil(lambda: QApplication.focusWidget() is not None)
        widget.setFocus()
        settle()

    def keys(self, *sequences):
        for sequence in sequences:
            self.focus(QApplication.focusWidget() or self.window.focusWidget() or self.map)
            combination = QKeySequence(sequence)[0]
            QTest.keyClick(QApplication.focusWidget(), combination.key(), combination.keyboardModifiers())
            settle()

    def command(self, key):
        """Through the toolbar if it is there."""
        action = self.window.commands[key]
        assert action.isEnabled()
        buttons = [each for each in self.window.findChildren(QToolButton) if each.defaultAction() is action]
        QTest.mouseClick(buttons[0], LEFT) if buttons else action.trigger()
        settle()

    def new_project(self):
        """With what the page suggests."""
        self.will("Create").command("new")

    def type_into(self, entry, text):
        self.focus(entry)
        entry.selectAll()
        QTest.keyClicks(entry, text)
        self.keys("Return")

    def wait_for_the_search(self):
        self.qtbot.waitUntil(lambda: not self.window.runner.busy and not turns.busy, timeout=PATIENCE_MS)
        settle()

    def optimize(self):
        self.command("optimize")
        self.wait_for_the_search()

    def start_endless_search(self):
        self.document.search_settings = Settings(iterations=10**6, seed=1, threads=2)
        self.command("optimize")
        self.qtbot.waitUntil(lambda: len(self.document.run_log.steps) > 1, timeout=PATIENCE_MS)

    def at(self, kind, key=""):
        return self.map.pixel_of(Ref(kind, key)).toPoint()

    def click_map(self, at, button=LEFT, keys=PLAIN):
        QTest.mouseClick(self.map, button, keys, at)
        settle()

    def search_the_map(self, text):
        """Takes the first thing that is found."""
        self.focus(self.map)
        self.keys("A")
        QApplication.focusWidget().insert(text)  # QTest types only Latin letters
        QTest.keyClick(self.panels.map.search, Qt.Key.Key_Return)
        settle()

    def drag(self, start, end, keys=PLAIN, release=True):
        QTest.mousePress(self.map, LEFT, keys, start)
        for at in ((start + end) / 2, end):
            QTest.mouseMove(self.map, at)
            self.map.repaint()
        if release:
            QTest.mouseRelease(self.map, LEFT, keys, end)
        settle()

    def drop(self, path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path))])
        details = Qt.DropAction.CopyAction, data, LEFT, PLAIN
        place = QPointF if PySide6.__version_info__ >= (6, 12) else QPoint
        QApplication.sendEvent(self.window, QDragEnterEvent(place(300, 300), *details))
        QApplication.sendEvent(self.window, QDropEvent(QPointF(300, 300), *details))
        settle()

    def _look_for_a_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog and dialog not in self._answered and type(dialog).__name__ != "_Waiting":
            self._answered.append(dialog)
            QTimer.singleShot(0, lambda: self._answer(dialog))  # an answer may open a further dialog

    def _answer(self, dialog):
        if isinstance(dialog, QMessageBox):
            self.messages.append(dialog.text())
        try:
            if not self.answers:
                self.unexpected.append(
                    self.messages[-1] if isinstance(dialog, QMessageBox) else dialog.windowTitle()
                )
            elif callable(answer := self.answers.popleft()):
                answer(dialog)
            elif isinstance(dialog, QFileDialog):
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                dialog.accept()
            else:
                push(dialog, answer)
        finally:
            self._answered.remove(dialog)
            if dialog.isVisible():
                dialog.close()
