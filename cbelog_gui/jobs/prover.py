"""Proving how good a plan is, in the background after each search."""

from functools import partial

from PySide6.QtCore import QObject

from cbelog_gui.document import Document
from cbelog_gui.jobs.job import Job
from cbelog_gui.jobs.runner import Runner
from core.evaluation.reuse import has_same_data
from core.optimize.bounding.proving import find_bound
from core.optimize.running.settings import all_cores

DELIVERY_MS = 500
DELAY_MS_PER_CENTER = 0.3  # the new plan is drawn first, with the GIL to itself


class Prover(QObject):
    """It gives way to the next search, and gives up when the data change."""

    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__(document)
        self._document, self._project = document, document.project
        self._job: Job | None = None
        runner.started.connect(self._cancel)
        runner.succeeded.connect(self._start)
        document.changed.connect(self._cancel_if_outdated)

    def _start(self) -> None:
        document, known = self._document, self._document.bound
        project, plan = document.project, document.saved_plan
        if plan is None or not project.centers or not document.evaluation_of(plan).legal:
            return
        if known and known.optimal:
            return
        prove = partial(find_bound, project, plan, threads=max(1, all_cores() - 1))  # the user is at work
        job = Job(
            lambda control: prove(should_stop=control.should_stop, on_bound=control.report), DELIVERY_MS
        )
        job.progressed.connect(lambda bounds: document.proof.offer(project, plan, bounds[-1]))
        job.ended.connect(self._let_go)
        self._project, self._job = project, job
        document.proof.set_in_progress(True)
        job.launch(round(DELAY_MS_PER_CENTER * len(project.centers)))

    def _cancel_if_outdated(self) -> None:
        if self._job and not has_same_data(self._project, self._document.project):
            self._cancel()

    def _cancel(self) -> None:
        if self._job:
            self._job.cancel()
            self._let_go()

    def _let_go(self) -> None:
        self._job = None
        self._document.proof.set_in_progress(False)
