"""Everyday actions on a large project, timed from inside. `benchmarks.window` runs this.

An action's time is the longest that the window does not answer, from its event until all has been redrawn.
A large project is redrawn in steps, between which the window answers.
"""

import statistics
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QScrollBar

from benchmarks.window_start import is_idle, leave_with, longest_stall, private_window
from cbelog_gui.document import plan_edits
from cbelog_gui.shell.window.main_window import MainWindow
from cbelog_gui.widgets.turns import turns
from core.evaluation import Ref
from core.optimize.compiled.compiling import prepare_kernels
from core.optimize.running.settings import Settings

REPEATS, SETTLE_S, RUN_S = 5, 0.4, 8
EXTRA_TURNS = 10
EDITS = ("Move", "Drag", "Edit", "Undo")
LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton

Actions = Iterator[tuple[str, Callable[[int], object]]]
"""Each has a name, and gets the number of its repeat."""


def map_actions(window: MainWindow) -> Actions:
    view, centers = window.panels.map.view, window.document.project.centers

    def at(number: int) -> QPoint:
        return view.pixel_of(Ref("center", centers[number].id)).toPoint()

    def drag(button: Qt.MouseButton, start: QPoint) -> None:
        QTest.mousePress(view, button, pos=start)
        QTest.mouseMove(view, start + QPoint(12, 8))
        QTest.mouseRelease(view, button, pos=start + QPoint(12, 8))

    yield "Hover on the map", lambda number: QTest.mouseMove(view, at(number))
    yield "Pan", lambda _: drag(RIGHT, QPoint(20, 20))
    yield "Zoom", view.zoom
    view.fit()
    yield "Select a center", lambda number: QTest.mouseClick(view, LEFT, pos=at(number))
    yield "Move a stop to another route", partial(_move_stop, window)
    yield "Undo that move", lambda _: window.commands["undo"].trigger()
    view.use("move")
    yield "Drag a center", lambda number: drag(LEFT, at(number))
    yield "Undo that drag", lambda _: window.commands["undo"].trigger()


def _move_stop(window: MainWindow, number: int) -> None:
    plan_edits.move_center(window.document, window.document.project.centers[number].id, number)


def table_actions(window: MainWindow) -> Actions:
    panels, table = window.panels, window.panels.centers

    def scroll(bar: QScrollBar, _: int) -> None:
        bar.triggerAction(QScrollBar.SliderAction.SliderPageStepAdd)

    panels.show(table)
    yield "Scroll the centers", partial(scroll, table.grid.verticalScrollBar())
    yield "Sort them", lambda number: table.grid.sortByColumn(2 + number, Qt.SortOrder.AscendingOrder)
    yield "Filter them", lambda number: table.filter.setText("" if number % 2 else str(number + 1))
    table.filter.clear()
    yield "Edit a cell", lambda number: table.grid.enter((number, 4), "0.123")
    yield "Undo that edit", lambda _: window.commands["undo"].trigger()
    yield "Select all, or none", lambda n: table.grid.clearSelection() if n % 2 else table.grid.selectAll()
    window.document.select([])
    panels.show(panels.routes)
    yield "Scroll the routes", partial(scroll, panels.routes.table.verticalScrollBar())
    yield "Select a route", panels.routes.table.selectRow
    panels.show(panels.timeline)
    yield "Scroll the timeline", partial(scroll, panels.timeline.verticalScrollBar())
    panels.show(panels.routes)
    window.document.select([])


def scene_actions(window: MainWindow) -> Actions:
    document, view = window.document, window.panels.scene.view
    scene_id = document.project.scenes[0].id
    yield "Hover", lambda number: QTest.mouseMove(view, view.rect().center() + QPoint(9 * number, 0))
    yield "Select a building", lambda number: document.select([Ref("obstacle", number, scene_id)])
    yield "Move it", lambda number: QTest.keyClick(view, Qt.Key.Key_Up if number % 2 else Qt.Key.Key_Right)
    yield (
        "Delete it, or undo",
        lambda n: (document.undo_stack.undo if n % 2 else window.panels.scene.delete_selected)(),
    )


def settled(act: Callable[[], object]) -> tuple[float, float]:
    end = time.perf_counter() + SETTLE_S
    extra = iter(range(EXTRA_TURNS))  # a slow action must not use up the time in which its sequels come
    return longest_stall(
        act, lambda: time.perf_counter() > end and not turns.busy and next(extra, None) is None
    )


def until_redrawn(window: MainWindow, number: int) -> tuple[float, float]:
    """From a cell's edit until the map, which comes last, shows it."""
    view, start = window.panels.map.view, (time.perf_counter(), time.thread_time())
    longest_stall(lambda: window.panels.centers.grid.enter((number, 4), "0.234"), lambda: view.is_painted)
    spent = 1000 * (time.perf_counter() - start[0]), 1000 * (time.thread_time() - start[1])
    settled(window.update)
    return spent


def main(kind: str, path: Path) -> None:
    prepare_kernels()
    window, stalls = private_window(), {}
    settled(window.show)
    window.files.open(path)
    settled(window.update)
    for group in (scene_actions,) if kind == "district" else (map_actions, table_actions):
        for name, act in group(window):
            if kind == "edits" and not name.startswith(EDITS):
                continue
            settled(window.update)
            stalls[name] = [settled(partial(act, number)) for number in range(REPEATS)]
    if kind != "district":
        window.panels.show(window.panels.centers)
        settled(window.update)
        stalls["A cell's edit, until all is redrawn"] = [until_redrawn(window, n) for n in range(REPEATS)]
    window.document.search_settings = Settings(seconds=RUN_S, seed=1)
    stalls["A whole run"] = [longest_stall(window.commands["optimize"].trigger, lambda: is_idle(window))]
    leave_with({name: _summary(*zip(*pairs, strict=True)) for name, pairs in stalls.items()})


def _summary(clock_ms: tuple[float, ...], cpu_ms: tuple[float, ...]) -> tuple[float, ...]:
    return statistics.median(clock_ms), max(clock_ms), statistics.median(cpu_ms)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
