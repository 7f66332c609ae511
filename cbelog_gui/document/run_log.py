"""The iterations of the latest run, to watch as they come and to replay afterward."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from core.model import Plan
from core.optimize.running.frames import FlightFrame
from core.optimize.running.progress import Progress

MOST_STEPS = 600


class RunLog(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.steps: list[Progress] = []
        self.running = False
        self.position: int | None = None
        """The step being replayed."""

    @property
    def current(self) -> Progress | None:
        if self.position is not None:
            return self.steps[self.position]
        return self.steps[-1] if self.running and self.steps else None

    @property
    def plan(self) -> Plan | None:
        return self.current.plan if self.current else None

    @property
    def frames(self) -> tuple[FlightFrame, ...]:
        return self.current.flights if self.current else ()

    def clear(self, running: bool = False) -> None:
        self.steps, self.position, self.running = [], None, running
        self.changed.emit()

    def extend(self, steps: Iterable[Progress]) -> None:
        self.steps += steps
        if len(self.steps) > MOST_STEPS:  # a long run keeps its whole course, in less detail
            self.steps, self.position = [*self.steps[:-1:2], self.steps[-1]], None
        self.changed.emit()

    def finish(self) -> None:
        self.running, self.position = False, None
        self.changed.emit()

    def replay(self, position: int | None) -> None:
        """Show one step, or with None the present."""
        if position != self.position:
            self.position = position
            self.changed.emit()
