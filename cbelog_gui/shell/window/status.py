"""The status bar: the latest message, and the progress of a search."""

from typing import Any

from PySide6.QtWidgets import QProgressBar, QStatusBar

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.panels.results import ProofLabel
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.text import label
from core.optimize.running.progress import Progress

BAR_STEPS = 1000


class StatusBar(QStatusBar):
    """A hint under the pointer covers the latest message, which comes back when the hint goes."""

    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._runner, self._said = runner, ""
        self._report: Any = None
        self.stage, self.bar = label(), QProgressBar(textVisible=False)
        self.bar.setFixedSize(160, 12)
        self.bar.setAccessibleName("Progress")
        self.addPermanentWidget(ProofLabel(document))
        self.addPermanentWidget(self.stage)
        self.addPermanentWidget(self.bar)
        self.messageChanged.connect(self._bring_back)
        document.said.connect(self.say)
        document.opened.connect(lambda: self.say(""))
        document.changed.connect(lambda: self.say(""))
        runner.changed.connect(self._follow_runner)
        runner.reported.connect(self._keep_report)
        self._refresher = Refresher(self, self._show_report)
        self._follow_runner()

    def say(self, text: str) -> None:
        self._said = " ".join(text.split())
        self.showMessage(self._said)

    def _bring_back(self, shown: str) -> None:
        if self._said and not shown:
            self.showMessage(self._said)

    def _follow_runner(self) -> None:
        self.stage.setVisible(self._runner.busy)
        self.bar.setVisible(self._runner.busy)
        self.stage.setText("Paused" if self._runner.paused else "Working…")
        if not self._runner.busy:
            self._report = None
            self.bar.setRange(0, 0)
        elif not self._runner.paused:
            self.say("")

    def _keep_report(self, report: Any) -> None:
        self._report = report
        self._refresher.request()

    def _show_report(self) -> None:
        if (report := self._report) is None:
            return
        counting = isinstance(report, Progress) and report.iteration is not None
        if not self._runner.paused:
            self.stage.setText(
                report.stage
                + (f": iteration {report.iteration:,}, {report.seconds:.1f} s" if counting else "…")
            )
        # With updates on, setting the bar would paint the whole window there and then.
        self.bar.setUpdatesEnabled(False)
        self.bar.setRange(0, 0 if report.share is None else BAR_STEPS)
        self.bar.setValue(round(BAR_STEPS * (report.share or 0)))
        self.bar.setUpdatesEnabled(True)
