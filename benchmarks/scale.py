"""How the work grows with the project, and with threads; and the first compile. For Linux and macOS."""

import contextlib
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.common import print_table, run_all
from benchmarks.generated import full_model
from core import Plan, Progress, Project, Stopped, evaluate, load, save, solve
from core.optimize.routes.problem.network import Network
from core.optimize.routes.swarm import RouteSwarm
from core.optimize.running.context import threaded
from core.optimize.running.settings import Settings
from core.optimize.task import task_for

SIZES = (200, 2000, 10_000)
THREAD_SIZES, THREAD_SEEDS, TWO_THREADS_S, ONE_THREAD_S = (1000, 3000), 3, 10, 17
STOPS_AFTER_S = (0.05, 0.3, 1.0, 4.0)
MAXRSS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10  # macOS counts bytes, and Linux kilobytes


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def stop_delay_s(project: Project, after_s: float) -> float:
    """From the request until `solve` has returned."""
    asked = time.perf_counter() + after_s
    with contextlib.suppress(Stopped):
        solve(project, seconds=60, should_stop=lambda: time.perf_counter() > asked)
    return time.perf_counter() - asked


def first_legal_plan(project: Project) -> tuple[Plan, float]:
    """With the seconds that it took."""
    legal_at: list[float] = []

    def watch(progress: Progress) -> None:
        if progress.best_score is not None:
            legal_at.append(time.perf_counter())

    start = time.perf_counter()
    plan = solve(project, seconds=60, on_progress=watch, should_stop=lambda: bool(legal_at))
    assert evaluate(project, plan).legal
    return plan, legal_at[0] - start


def measure(count: int) -> list[str]:
    project = full_model(count, spare=0.1, waiting=True, seed=count)
    plan, legal_s = first_legal_plan(project)
    with tempfile.TemporaryDirectory() as folder:
        path, solved = Path(folder, "project.cbelog"), project.with_plan(plan)
        times = [seconds_for(lambda: save(solved, path)), seconds_for(lambda: load(path))]
    times += [seconds_for(lambda: evaluate(solved, plan)), legal_s]
    times.append(max(stop_delay_s(project, after_s) for after_s in STOPS_AFTER_S))
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / MAXRSS_PER_MB
    return [f"{count:,}", *(f"{each:.3f}" for each in times), f"{peak_mb:.0f}"]


def score_after(project: Project, seconds: float, threads: int, seed: int) -> float:
    return evaluate(project, solve(project, seconds=seconds, seed=seed, threads=threads)).totals.score


def threads_row(count: int) -> list[str]:
    project, means = full_model(count, spare=0.1, waiting=True, seed=count), []
    for seconds, threads in ((TWO_THREADS_S, 2), (TWO_THREADS_S, 1), (ONE_THREAD_S, 1)):
        cases = [(project, seconds, threads, seed) for seed in range(THREAD_SEEDS)]
        means.append(statistics.mean(run_all(score_after, cases, 1)))
    return [f"{count:,}", *(f"{mean:.4f}" for mean in means)]


def moves_per_second(project: Project, threads: int) -> float:
    network = Network(project, task_for(project, Plan(), {}))
    with threaded(Settings(seconds=10, seed=0, threads=threads)) as run:
        swarm = RouteSwarm(network, run)
        while not run.budget.spent():
            swarm.step()
    return swarm.steps / run.budget.elapsed_s


def compile_seconds() -> list[float]:
    """Starting with an empty cache, then with the one that this filled."""
    command = [sys.executable, "-c", "from core.optimize.compiled.compiling import *; prepare_kernels()"]
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"CBELOG_CACHE": cache}
        return [seconds_for(lambda: subprocess.run(command, env=environment, check=True)) for _ in range(2)]


def main() -> None:
    heads = [
        "Centers",
        "Save, s",
        "Load, s",
        "Evaluate, s",
        "First legal plan, s",
        "Slowest stop, s",
        "Peak MB",
    ]
    print_table("Size", heads, [run_all(measure, [(count,)], 1)[0] for count in SIZES])
    heads = ["Centers", f"Two, {TWO_THREADS_S} s", f"One, {TWO_THREADS_S} s", f"One, {ONE_THREAD_S} s"]
    print_table("Threads: mean score", heads, map(threads_row, THREAD_SIZES))
    print_table(
        "Getting the kernels ready, s", ["First time", "Later"], [[f"{s:.1f}" for s in compile_seconds()]]
    )


if __name__ == "__main__":
    main()
