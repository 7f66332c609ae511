"""What the benchmarks share: Markdown tables, and spreading one-thread runs over processes."""

import argparse
import multiprocessing
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

from core import Plan, Project, load, save
from core.optimize.compiled.compiling import prepare_kernels

Result = TypeVar("Result")

# It runs in another checkout, so it uses only the public API.
SOLVING = """
import sys, core
path, seconds, seed = sys.argv[1:]
project = core.load(path)
plan = core.solve(project, seconds=float(seconds), seed=int(seed), threads=1)
core.save(project.replace(plans=(plan,)), path)
"""


def print_table(title: str, heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (heads, ["---"] * len(heads), *rows)]
    print(f"### {title}\n", *lines, sep="\n", end="\n\n", flush=True)


def timed_parser(description: str | None, seeds: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--seconds", type=float, default=10, help="for each run (default: %(default)s)")
    parser.add_argument("--seeds", type=int, default=seeds, help="runs of each case (default: %(default)s)")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time; at most one for each core")
    return parser


def run_all(work: Callable[..., Result], cases: Sequence[tuple[Any, ...]], jobs: int) -> list[Result]:
    """`work(*case)` for each case, with the kernels loaded beforehand."""
    prepare_kernels()
    with ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _prepare) as pool:
        return list(pool.map(work, *zip(*cases, strict=True)))


def _prepare() -> None:
    """A process can be sent a function, but not a method of an object that holds a lock."""
    prepare_kernels()


def plan_by_checkout(checkout: Path, project: Project, seconds: float, seed: int) -> Plan:
    with tempfile.TemporaryDirectory() as folder:
        save(project, path := Path(folder, "project.cbelog"))
        command = [sys.executable, "-c", SOLVING, str(path), str(seconds), str(seed)]
        subprocess.run(command, cwd=checkout, env=os.environ | {"PYTHONPATH": "."}, check=True)
        return load(path).plans[0]
