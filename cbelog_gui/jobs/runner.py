"""The one search that a window runs at a time."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from cbelog_gui.document import Document
from cbelog_gui.jobs.job import DELIVERY_MS, Control, Job
from cbelog_gui.widgets.turns import turns
from core.evaluation.differences import moves
from core.model import Plan

DELIVERY_MS_PER_CENTER = 0.25  # each report is judged and drawn, which takes longer for a large plan
HEAD_START_MS = 150  # for the window to lay a large project out, before the search competes for the GIL
MOST_JUDGED_AT_ONCE = 300  # centers; a larger plan would stall the window's thread
PORT_HINT = " A port is where trucks start: find its town or airport in the map's search box."


class Runner(QObject):
    """Opening another project cancels the search, so that no result can land in the wrong one."""

    changed = Signal()
    started = Signal()
    succeeded = Signal()
    """The result has been handed over."""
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
            advice = f"Add {' and '.join(missing)} first.{PORT_HINT * ('ports' in missing)}"
            if project.scenes and not project.sites:
                advice = "Add customers to the drone scene first: click in it, press U, and click for each."
            self._document.announced.emit(f"There is nothing to plan yet. {advice}")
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
        project, evaluations = self._document.project, self._document.evaluations
        before = self._document.saved_plan

        def foresee(news: Any) -> None:
            """Of a plan, or a report that has one."""
            if isinstance(plan := getattr(news, "plan", news), Plan):
                evaluations.foresee(project, plan)
                if before and news is plan:
                    moves(before, plan)  # it is remembered

        count = len(project.centers)
        delivery_ms = round(DELIVERY_MS + DELIVERY_MS_PER_CENTER * count)
        job = self._job = Job(work, delivery_ms, foresee if count > MOST_JUDGED_AT_ONCE else None)
        job.progressed.connect(on_reports)
        job.progressed.connect(lambda reports: self.reported.emit(reports[-1]))
        job.succeeded.connect(on_result)
        job.succeeded.connect(self.succeeded)
        job.refused.connect(self.refused)
        job.ended.connect(self._let_go)
        job.launch(HEAD_START_MS * turns.rationed)
        self.started.emit()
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
