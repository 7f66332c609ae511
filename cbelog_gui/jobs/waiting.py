"""Work that the user waits for, such as opening a file."""

from collections.abc import Callable
from typing import Any, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QWidget

from cbelog_gui.jobs.job import Control, Job
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.text import label
from core.model import InputError

QUIET_MS = 300  # quick work needs no dialog

Result = TypeVar("Result")


def run_with_progress(
    parent: QWidget, title: str, work: Callable[[Control], Result], *, can_cancel: bool = True
) -> Result | None:
    """The work's result, or None if it was cancelled. An `InputError` from the work is raised here.

    The work may report `(share done, text)`. The window keeps painting, but takes no input meanwhile.
    """
    job, dialog, loop = Job(work), _Waiting(parent, title, can_cancel), QEventLoop()
    outcome: dict[str, Any] = {}
    job.succeeded.connect(lambda result: outcome.update(result=result))
    job.refused.connect(lambda message: outcome.update(refusal=message))
    job.progressed.connect(dialog.show_progress)
    job.ended.connect(lambda: outcome.update(ended=True))
    job.ended.connect(loop.quit)
    job.ended.connect(dialog.accept)
    job.launch()
    QTimer.singleShot(QUIET_MS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if "ended" not in outcome:
        dialog.exec()
    if "ended" not in outcome:
        job.cancel()
    dialog.deleteLater()
    if "refusal" in outcome:
        raise InputError(outcome["refusal"])
    return outcome.get("result")


class _Waiting(QDialog):
    def __init__(self, parent: QWidget, title: str, can_cancel: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setWindowModality(Qt.WindowModality.WindowModal)
        self.setMinimumWidth(380)
        self._can_cancel = can_cancel
        self._text, self._bar = label(f"{title}…", wrap=True), QProgressBar(minimum=0, maximum=0)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        column(self._text, self._bar, buttons, on=self, margin=14, spacing=10)
        buttons.setVisible(can_cancel)

    def show_progress(self, reports: list[tuple[float, str]]) -> None:
        share, text = reports[-1]
        self._bar.setMaximum(100)
        self._bar.setValue(round(100 * share))
        self._text.setText(text)

    def reject(self) -> None:
        if self._can_cancel:
            super().reject()
