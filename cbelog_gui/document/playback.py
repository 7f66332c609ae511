"""The clock by which a scene's sorties are played, faster than life."""

from collections.abc import Iterable

from PySide6.QtCore import QVariantAnimation, Signal

from cbelog_gui.document.document import Document
from core.evaluation import FlightResult

DURATION_MS = 16_000
State = QVariantAnimation.State


def last_return_s(results: Iterable[FlightResult]) -> float:
    return max((result.flight.start_s + result.sortie.whole_s for result in results), default=0.0)


def clock_text(seconds: float) -> str:
    """Such as "7:05" or "1:07:05"."""
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{rest:02}"


class Playback(QVariantAnimation):
    """It runs from the first take-off to the last return."""

    switched = Signal()
    """Unlike `stateChanged`, it stays silent while the window is being taken apart."""
    moved = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        document.scene_changed.connect(self.end)
        self.setDuration(DURATION_MS)
        self.setStartValue(0.0)
        self.setEndValue(1.0)
        self.finished.connect(self.switched)
        self.switched.connect(self.moved)
        self.valueChanged.connect(self.moved)

    @property
    def playing(self) -> bool:
        return self.state() == State.Running

    def play(self, on: bool) -> None:
        """Switched off, it holds the drones where they are."""
        if on:
            (self.resume if self.state() == State.Paused else self.start)()
        elif self.playing:
            self.pause()
        self.switched.emit()

    def hold_at(self, share: float) -> None:
        if self.state() == State.Stopped:
            self.start()
        self.play(False)
        self.setCurrentTime(min(max(round(share * DURATION_MS), 0), DURATION_MS - 1))

    def end(self) -> None:
        if self.state() != State.Stopped:
            self.stop()
            self.switched.emit()

    def seconds(self, results: Iterable[FlightResult]) -> float | None:
        """The time that is shown, from the end of unloading. None unless it is playing or held."""
        end_s = 0.0 if self.state() == State.Stopped else last_return_s(results)
        return float(self.currentValue()) * end_s if end_s else None


def playback_of(document: Document) -> Playback:
    """The scene view and the timeline of sorties share it."""
    return document.findChild(Playback) or Playback(document)
