"""How quickly the window starts and answers: `python -m benchmarks.window`. It needs a display."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from benchmarks.common import print_table
from benchmarks.generated import europe, full_model
from benchmarks.scenes import district, with_customers
from core.files.project_file import save
from core.model import Project
from core.optimize.compiled.compiling import prepare_kernels
from core.optimize.running.settings import Settings
from core.optimize.solving import find_plan

CUSTOMERS = 20
# It uses only what every release has.
FIRST_PAINT = """
import os, sys, time
from PySide6.QtCore import QEvent, QEventLoop, QObject
from benchmarks.window_start import private_window

class Stopwatch(QObject):
    def eventFilter(self, view, event):
        if event.type() == QEvent.Type.Paint and window.document.project.centers:
            view.paintEvent(event)
            print(time.time() - float(sys.argv[1]), flush=True)
            os._exit(0)
        return False

window, stopwatch = private_window(), Stopwatch()
window.panels.map.view.installEventFilter(stopwatch)
QEventLoop().exec()
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--starts", type=int, default=5, help="launches to time (default: %(default)s)")
    parser.add_argument("--centers", type=int, default=5000)
    parser.add_argument("--buildings", type=int, default=2000)
    parser.add_argument("--beside", type=Path, help="only compare the start with that of another checkout")
    arguments = parser.parse_args()
    prepare_kernels()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if arguments.beside:
            _print_starts_beside(folder, arguments.starts, arguments.beside)
            return
        _print_starts(folder, arguments.starts)
        network = full_model(arguments.centers, spare=0.1, waiting=True, seed=1)
        _print_actions(folder, f"{arguments.centers:,} centers and their plan", "network", network)
        title = f"{arguments.centers:,} centers with EU drivers' hours and doors"
        _print_actions(folder, title, "edits", europe(arguments.centers, seed=1))
        scene = with_customers(district(0, arguments.buildings), Project().drone, CUSTOMERS, seed=0)
        title = f"{arguments.buildings:,} buildings and {CUSTOMERS} flights"
        _print_actions(folder, title, "district", Project(scenes=(scene,)))


def _print_starts(folder: Path, count: int) -> None:
    """Each launch presses Optimize once the scene is drawn, so that the kernels load during the run."""
    _cold, *launches = [
        _probe(folder, "-m", "benchmarks.window_start", str(time.time())) for _ in range(count + 1)
    ]
    rows = []
    for key, name, digits in (
        ("painted_s", "From process start until the window is painted (s)", 2),
        ("scene_s", "Until the 3D scene is drawn too (s)", 2),
        ("starting_ms", "Longest stall while the 3D view starts (ms)", 0),
        ("stall_ms", "Longest stall of the event loop during a run (ms)", 0),
        ("cpu_ms", "Most CPU time of the window's thread in one stall (ms)", 0),
    ):
        values = [launch[key] for launch in launches]
        rows.append((name, f"{statistics.median(values):.{digits}f}", f"{max(values):.{digits}f}"))
    print_table(f"The example, {count} warm starts", ("Measure", "Median", "Worst"), rows)


def _print_starts_beside(folder: Path, count: int, other: Path) -> None:
    """The two take turns, so that both meet the same machine."""

    def painted_s(checkout: Path) -> float:
        return float(_probe(folder, "-c", FIRST_PAINT, str(time.time()), checkout=checkout))

    _cold, *pairs = [(painted_s(Path()), painted_s(other)) for _ in range(count + 1)]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    row = (f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}")
    print_table(f"Until the map is painted, {count} warm starts", ("Here (s)", "Beside (s)", "Ratio"), [row])


def _print_actions(folder: Path, title: str, kind: str, project: Project) -> None:
    path = folder / f"{kind}.cbelog"
    save(project.with_plan(find_plan(project, Settings(seconds=5, seed=1))), path)
    rows = [
        (name, *(f"{value:,.0f}" for value in values))
        for name, values in _probe(folder, "-m", "benchmarks.window_actions", kind, str(path)).items()
    ]
    print_table(
        title, ("Action", "Median (ms)", "Worst (ms)", "Median CPU of the window's thread (ms)"), rows
    )


def _probe(folder: Path, *arguments: str, checkout: Path = Path()) -> Any:
    """Run a window that leaves the user's settings alone, and has bytecode as an installed program does."""
    environment = {"PYTHONPYCACHEPREFIX": str(folder / "bytecode")} | os.environ
    environment |= {"CBELOG_DATA": tempfile.mkdtemp(dir=folder), "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, *arguments]
    return json.loads(
        subprocess.run(command, env=environment, cwd=checkout, stdout=subprocess.PIPE, check=True).stdout
    )


if __name__ == "__main__":
    main()
