"""One piece of work on a QThread, with progress, pause, stop and cancel."""

import contextlib
import os
import sys
import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QDeadlineTimer, QThread, QTimer, Signal

from core.model import InputError
from core.optimize.running.stopping import Stopped

DELIVERY_MS = 100
NICENESS = 5

_alive: set["Job"] = set()  # Qt aborts if a running thread is collected


class Control:
    """The worker's side of a job."""

    def __init__(self) -> None:
        self.reports: deque[Any] = deque()
        self.stop, self.go = threading.Event(), threading.Event()
        self.go.set()

    def report(self, progress: Any) -> None:
        self.reports.append(progress)

    def should_stop(self) -> bool:
        """Blocks while the job is paused."""
        self.go.wait()
        return self.stop.is_set()


class Job(QThread):
    """Its signals are emitted on the window's thread, and never after `cancel`."""

    progressed = Signal(list)
    """The reports since the last time, about ten times a second."""
    succeeded = Signal(object)
    refused = Signal(str)
    """The work raised `InputError`. Any other error is raised again on the window's thread."""
    ended = Signal()
    """Comes last, whatever the outcome."""

    def __init__(
        self,
        work: Callable[[Control], Any],
        delivery_ms: int = DELIVERY_MS,
        prepare: Callable[[Any], None] | None = None,
    ) -> None:
        """`prepare` gets the result, and each delivery's last report, on another thread first."""
        super().__init__()
        self._prepare = prepare
        self._preparing = 0  # how many reports wait for it
        self._work, self._control = work, Control()
        self._result: Any = None
        self._error: Exception | None = None
        self._cancelled = False
        self._timer = QTimer(self, interval=delivery_ms)
        self._timer.timeout.connect(self._prepare_reports if prepare else self._deliver_reports)
        self.finished.connect(self._deliver_outcome)

    @property
    def paused(self) -> bool:
        return not self._control.go.is_set()

    def launch(self, after_ms: int = 0) -> None:
        _alive.add(self)
        if after_ms:
            QTimer.singleShot(after_ms, self, self.launch)
            return
        self._timer.start()
        self.start(QThread.Priority.LowPriority)

    def pause(self, paused: bool) -> None:
        if paused and not self._control.stop.is_set():
            self._control.go.clear()
        else:
            self._control.go.set()

    def stop(self) -> None:
        """Ask the work to end early with what it has."""
        self._control.stop.set()
        self._control.go.set()

    def cancel(self) -> None:
        """Stop, and drop whatever comes of it."""
        self._cancelled = True
        self.stop()

    def run(self) -> None:
        _yield_to_the_window()
        try:
            self._result = self._work(self._control)
            if self._prepare and not self._cancelled:
                self._prepare(self._result)
        except Exception as error:
            self._error = error

    def _prepare_reports(self) -> None:
        if self._prepare and not self._preparing and (count := len(self._control.reports)):
            prepare, last, self._preparing = self._prepare, self._control.reports[count - 1], count
            helper = Job(lambda _: prepare(last))
            helper.ended.connect(self._deliver_prepared)
            helper.launch()

    def _deliver_prepared(self) -> None:
        count, self._preparing = self._preparing, 0
        self._deliver_reports(count)

    def _deliver_reports(self, most: int = sys.maxsize) -> None:
        reports = [self._control.reports.popleft() for _ in range(min(most, len(self._control.reports)))]
        if reports and not self._cancelled:
            self.progressed.emit(reports)

    def _deliver_outcome(self) -> None:
        self._timer.stop()
        self.wait()
        self._deliver_reports()
        try:
            if self._cancelled or isinstance(self._error, Stopped):
                return
            if self._error is None:
                self.succeeded.emit(self._result)
            elif isinstance(self._error, InputError):
                self.refused.emit(str(self._error))
            else:
                raise self._error
        finally:
            if not self._cancelled:
                self.ended.emit()
            _alive.discard(self)
            self.deleteLater()


def _yield_to_the_window() -> None:
    """Linux ignores Qt's priorities. There, niceness is a thread's own, and passes to those it starts."""
    if sys.platform == "linux":
        with contextlib.suppress(OSError):
            os.nice(NICENESS)


def wait_for_all_jobs(timeout_ms: int = 5000) -> bool:
    """Cancel every job. Returns whether all of them ended in time."""
    for job in _alive:
        job.cancel()
    deadline = QDeadlineTimer(timeout_ms)
    return all(job.wait(deadline) for job in list(_alive))
