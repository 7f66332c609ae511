"""Collecting garbage when nobody is waiting.

Left to itself, Python walks every object whenever it likes, which stalls the window for over 100 ms once
numba is loaded. It may also do so on a worker's thread, where destroying a widget is a crash.
"""

import gc

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner

YOUNG_EVERY_MS = 100
YOUNG = 1  # the oldest of the generations that are quick to walk


class GarbageCollector(QObject):
    """Old objects are walked only when a project is opened or the user turns to another program."""

    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__(document)
        self._runner = runner
        timer = QTimer(self, interval=YOUNG_EVERY_MS)
        timer.timeout.connect(self._collect_young)
        timer.start()
        document.opened.connect(self._collect_all)
        if isinstance(application := QGuiApplication.instance(), QGuiApplication):
            application.applicationStateChanged.connect(self._follow_attention)

    def _collect_young(self) -> None:
        if gc.get_count()[0] > gc.get_threshold()[0]:
            gc.collect(YOUNG)

    def _collect_all(self) -> None:
        gc.collect()

    def _follow_attention(self, state: Qt.ApplicationState) -> None:
        if state != Qt.ApplicationState.ApplicationActive and not self._runner.busy:
            self._collect_all()
