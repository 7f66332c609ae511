"""How smoothly the 3D view orbits a district: `python -m benchmarks.orbit`. It needs a display."""

import argparse
import statistics
import time
from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.scenes import district, with_customers
from benchmarks.terrain_scenes import AUTOPILOT, hill_town
from cbelog_gui.document import Document
from cbelog_gui.document.playback import playback_of
from cbelog_gui.panels.scene import ScenePanel
from cbelog_gui.widgets.theme import apply_theme
from core.model import Plan, Project
from core.optimize.flights.search import FlightSearch
from core.optimize.running.progress import Progress

FRAMES = 120
PIXELS_PER_FRAME = 4


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--buildings", type=int, default=2000)
    parser.add_argument("--flights", type=int, default=20)
    parser.add_argument("--terrain", action="store_true", help="on hills, in a wind, with three drones")
    parser.add_argument("--size", type=int, nargs=2, default=(1000, 700), metavar=("WIDTH", "HEIGHT"))
    arguments = parser.parse_args()

    drone = AUTOPILOT if arguments.terrain else Project().drone
    town = (
        hill_town(0, arguments.buildings).replace(drones=3)
        if arguments.terrain
        else district(0, arguments.buildings)
    )
    scene = with_customers(town, drone, arguments.flights, seed=0)
    project = Project(scenes=(scene,), drone=drone)
    search = FlightSearch(project, [scene.id], np.random.default_rng(0))
    search.search_geometrically()
    plan = Plan(flights=tuple(search.flights()))

    application = QApplication([])
    apply_theme("light")
    document = Document(project.with_plan(plan))
    panel = ScenePanel(document)
    panel.resize(*arguments.size)
    panel.show()
    QTest.qWaitForWindowExposed(panel)
    panel.picture()
    application.processEvents()
    if panel.notice.isVisible():
        raise SystemExit(panel.notice.text())
    view = panel.view
    size = f"{view.width()} x {view.height()} pixels"
    print(f"{arguments.buildings:,} buildings, {len(plan.flights)} flights, {size}")

    QTest.mousePress(view, Qt.MouseButton.RightButton, pos=QPoint(1, 100))
    report("Orbit", lambda frame: QTest.mouseMove(view, QPoint(PIXELS_PER_FRAME * (frame + 1), 100)))
    QTest.mouseRelease(view, Qt.MouseButton.RightButton)

    report("Fleet playing", lambda frame: playback_of(document).hold_at(frame / FRAMES))
    playback_of(document).end()

    steps = []
    for frame in range(FRAMES):
        search.step(frame / FRAMES)
        steps.append(Progress("Searching", plan=plan, flights=tuple(search.frames())))
    document.run_log.clear(running=True)
    panel.picture()
    report("Live swarm", lambda frame: document.run_log.extend([steps[frame]]))


def report(name: str, continue_search: Callable[[int], None]) -> None:
    """A frame lasts from the event that causes it until it is on the screen."""
    seconds = []
    for frame in range(FRAMES):
        start = time.perf_counter()
        continue_search(frame)
        QApplication.processEvents()
        seconds.append(time.perf_counter() - start)
    spread = f"median {1000 * statistics.median(seconds):.0f} ms, slowest {1000 * max(seconds):.0f} ms"
    print(f"{name}: {FRAMES / sum(seconds):.1f} frames a second ({spread})")


if __name__ == "__main__":
    main()
