"""Seeded plans and the search's speed, beside another checkout of this program."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import print_table
from benchmarks.generated import full_model
from core import Project, load, save
from core.geometry.roads import roads_of
from core.model import LegTable, MatrixDistances, Rules
from resources import EXAMPLE

# It runs in each checkout, so it uses only the public API. Equal iterations are equal numbers of moves.
RUNNER = """
import json, sys, time, core
core.solve(core.load(sys.argv[1]), iterations=1, threads=1)
for line in sys.stdin:
    path, algorithm, iterations = json.loads(line)
    project, start = core.load(path), time.process_time()
    plan = core.solve(project, algorithm=algorithm, iterations=iterations, seed=1, threads=1)
    routes = [[route.port, route.truck, route.stops] for route in plan.routes]
    print(json.dumps([time.process_time() - start, plan.totals.score, routes]), flush=True)
"""


def projects() -> dict[str, Project]:
    example, waiting = load(EXAMPLE), full_model(100, 0.15, True, 2)
    rows = np.arange(len(waiting.sites))
    km = roads_of(waiting).km(rows[:, None], rows) * np.random.default_rng(0).uniform(
        0.9, 1.2, (len(rows),) * 2
    )
    return {
        "The example's network": example.replace(
            scenes=(), plans=(), centers=[center.replace(scene=None) for center in example.centers]
        ),
        "No windows": waiting.replace(
            centers=[center.replace(acceptable_h=None, expected_h=None) for center in waiting.centers]
        ),
        "Waiting": waiting,
        "A mixed fleet": full_model(150, 0.08, True, 3, mixed_fleet=True),
        "Hard windows": waiting.replace(rules=Rules(hard_windows=True)),
        "A matrix": waiting.replace(distances=MatrixDistances(km=LegTable(km), hours=LegTable(km / 55))),
    }


def ask(runner: "subprocess.Popen[str]", *case: object) -> Any:
    assert runner.stdin and runner.stdout
    print(json.dumps(case), file=runner.stdin, flush=True)
    return json.loads(runner.stdout.readline())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other checkout")
    parser.add_argument("--iterations", type=int, default=15)
    parser.add_argument("--repeats", type=int, default=3, help="the quickest counts (default: %(default)s)")
    arguments = parser.parse_args()
    command, pipe, rows = [sys.executable, "-c", RUNNER, str(EXAMPLE)], subprocess.PIPE, []
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=Path(__file__).parents[1], stdin=pipe, stdout=pipe, text=True) as ours,
        subprocess.Popen(command, cwd=arguments.other, stdin=pipe, stdout=pipe, text=True) as theirs,
    ):
        for name, project in projects().items():
            save(project, path := str(Path(folder, "project.cbelog")))
            for algorithm in ("iscso-ls", "iscso"):
                runs = [
                    [ask(runner, path, algorithm, arguments.iterations) for runner in (ours, theirs)]
                    for _ in range(arguments.repeats)
                ]
                (new_s, new_score, new), (old_s, old_score, old) = map(min, zip(*runs, strict=True))
                same = "same" if new == old else "other"
                rows.append(
                    [name, algorithm, same, f"{new_score:.6f}", f"{old_score:.6f}", f"{old_s / new_s:.2f}"]
                )
    print_table(
        "Beside the other", ["Project", "Algorithm", "Routes", "Score", "Its score", "Speed ratio"], rows
    )


if __name__ == "__main__":
    main()
