"""Flying drones along the flights, faster than life."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QObject, QVariantAnimation, Signal

from core.evaluation import FlightResult
from core.geometry.arrays import Floats

DURATION_MS = 8000


class Playback(QVariantAnimation):
    """All drones leave at once, and the longest flight takes the whole time."""

    switched = Signal()
    """Unlike `stateChanged`, it stays silent while the window is being taken apart."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setDuration(DURATION_MS)
        self.setStartValue(0.0)
        self.setEndValue(1.0)
        self.finished.connect(self.switched)

    def play(self, on: bool) -> None:
        (self.start if on else self.stop)()
        self.switched.emit()

    @property
    def playing(self) -> bool:
        return self.state() != QVariantAnimation.State.Stopped

    def places(self, results: Sequence[FlightResult]) -> list[Floats]:
        if not self.playing or not results:
            return []
        flown_m = self.currentValue() * max(result.length_m for result in results)
        return [_along(np.array(result.flight.points), flown_m) for result in results]

    def clock(self, results: Sequence[FlightResult]) -> str:
        if not self.playing or not results:
            return ""
        seconds = max(result.seconds for result in results)
        return f"{self.currentValue() * seconds:,.0f} s of {seconds:,.0f} s"


def _along(points: Floats, flown_m: float) -> Floats:
    marks_m = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    return np.array([np.interp(flown_m, marks_m, column) for column in points.T])
