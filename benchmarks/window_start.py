"""One launch and one run on the example, timed from inside. `benchmarks.window` runs this."""

import json
import os
import sys
import time
from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QEventLoop, QObject, QSettings, Qt, QTimer
from PySide6.QtWidgets import QWidget

from cbelog_gui.shell.app.launch import make_application, open_window

if TYPE_CHECKING:
    from cbelog_gui.shell.window.main_window import MainWindow

TICK_MS = 2


class Paints(QObject):
    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self.count = 0
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint:
            self.count += 1
        return False


def private_window() -> "MainWindow":
    make_application()
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, os.environ["CBELOG_DATA"])
    return open_window(None)


def longest_stall(act: Callable[[], object], done: Callable[[], bool]) -> tuple[float, float]:
    """The longest time between two turns of the event loop, in ms: by the clock, and in its thread's CPU."""
    loop, timer = QEventLoop(), QTimer(interval=TICK_MS, timerType=Qt.TimerType.PreciseTimer)
    ticks = [(time.perf_counter(), time.thread_time())]

    def tick() -> None:
        ticks.append((time.perf_counter(), time.thread_time()))
        if done():
            loop.quit()

    timer.timeout.connect(tick)
    act()
    QTimer.singleShot(0, timer.start)
    loop.exec()
    timer.stop()
    clock, cpu = zip(*ticks, strict=True)
    return _longest_gap_ms(clock), _longest_gap_ms(cpu)


def _longest_gap_ms(seconds: tuple[float, ...]) -> float:
    return 1000 * max(later - earlier for earlier, later in pairwise(seconds))


def is_idle(window: "MainWindow") -> bool:
    """A run is over when its plan has been drawn."""
    from cbelog_gui.widgets.turns import turns

    return not window.runner.busy and not turns.busy


def leave_with(figures: object) -> None:
    """At once, since Qt aborts if the proof that follows a run is still going at exit."""
    print(json.dumps(figures), flush=True)
    os._exit(0)


def main(started: float) -> None:
    window = private_window()
    maps = Paints(window.panels.map.view)
    longest_stall(window.show, lambda: maps.count > 0)
    painted_s = time.time() - started
    starting_ms, _ = longest_stall(window.show, lambda: window.panels.scene.view.is_painted)
    scene_s = time.time() - started
    stall_ms, cpu_ms = longest_stall(window.commands["optimize"].trigger, lambda: is_idle(window))
    start = {"painted_s": painted_s, "scene_s": scene_s, "starting_ms": starting_ms}
    leave_with(start | {"stall_ms": stall_ms, "cpu_ms": cpu_ms})


if __name__ == "__main__":
    main(float(sys.argv[1]))
