"""Tracing legs along the highways in the background. Until then, a leg is drawn straight."""

import time
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal

from cbelog_gui.jobs.job import Control, Job
from core.geography.courses import course
from core.model import Project
from core.model.distances import LonLat

BATCH_S = 0.5  # after which the map shows what there is

Leg = tuple[LonLat, LonLat]


class Tracer(QObject):
    traced = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.busy = False

    def trace(self, project: Project, legs: Sequence[Leg]) -> None:
        """While it is busy this does nothing: the map asks again when it is redrawn."""
        if legs and not self.busy:
            self.busy, job = True, Job(partial(_trace_some, project, legs))
            job.succeeded.connect(self._finish)
            job.launch()

    def _finish(self) -> None:
        self.busy = False
        self.traced.emit()


def _trace_some(project: Project, legs: Sequence[Leg], control: Control) -> None:
    deadline = time.monotonic() + BATCH_S
    for leg in legs:
        course(project, *leg)
        if control.should_stop() or time.monotonic() > deadline:
            return
