"""The one search that a window runs at a time."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from cbelog_gui.document import Document
from cbelog_gui.jobs.job import DELIVERY_MS, Control, Job

DELIVERY_MS_PER_CENTER = 0.25  # each report is judged and drawn, which takes longer for a large plan


class Runner(QObject):
    """Opening another project cancels the search, so that no result can land in the wrong one."""

    changed = Signal()
    reported = Signal(object)
    """The latest report, which has a `stage` and a `share`."""
    refused = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._job: Job | None = None
        document.opened.connect(self.cancel)

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def paused(self) -> bool:
        return self._job is not None and self._job.paused

    def can_plan(self) -> bool:
        """Whether there is anything to plan. If not, the user is told what is missing."""
        project = self._document.project
        missing = [noun for noun in ("ports", "centers", "trucks") if not getattr(project, noun)]
        if missing and (project.centers or not any(scene.customers for scene in project.scenes)):
            self._document.announced.emit(f"There is nothing to plan yet. Add {' and '.join(missing)} first.")
            return False
        return True

    def start(
        self,
        work: Callable[[Control], Any],
        on_reports: Callable[[list[Any]], None],
        on_result: Callable[[Any], None],
    ) -> None:
        if self.busy:
            return
        job = self._job = Job(
            work, round(DELIVERY_MS + DELIVERY_MS_PER_CENTER * len(self._document.project.centers))
        )
        job.progressed.connect(on_reports)
        job.progressed.connect(lambda reports: self.reported.emit(reports[-1]))
        job.succeeded.connect(on_result)
        job.refused.connect(self.refused)
        job.ended.connect(self._let_go)
        job.launch()
        self.changed.emit()

    def pause(self, paused: bool) -> None:
        if self._job:
            self._job.pause(paused)
            self.changed.emit()

    def stop(self) -> None:
        if self._job:
            self._job.stop()
            self.changed.emit()

    def cancel(self) -> None:
        if self._job:
            self._job.cancel()
            self._let_go()

    def _let_go(self) -> None:
        self._job = None
        self.changed.emit()
