"""What the commands that search share."""

import argparse
import contextlib
import sys
from collections.abc import Callable, Iterator
from dataclasses import fields
from typing import Any

from core.cli.common import positive_number, status_line, stop_on_ctrl_c, whole_number
from core.editing.locks import DELETED_PARTS, lost_locks
from core.model import Plan, Project
from core.optimize.compiled.compiling import NOTICE
from core.optimize.running.settings import LIMITS, PAPER_POPULATION, Settings
from core.optimize.running.stopping import StopCheck

_HELP = {
    "iterations": "the iteration limit",
    "seed": "the same seed, iterations and threads give the same result",
    "threads": "default: all cores",
    "population": f"swarm size (default: {PAPER_POPULATION}; iscso-ls sizes its route swarm itself)",
    "waypoints": f"inner waypoints of a swarm's flights (default: {Settings.waypoints})",
}


def add_settings(parser: argparse.ArgumentParser, *names: str) -> None:
    for name in names:
        if name == "seconds":
            note = "the time limit of the search (default: to suit the project's size)"
            parser.add_argument("--seconds", type=positive_number, metavar="S", help=note)
        else:
            parser.add_argument(f"--{name}", type=whole_number(*LIMITS[name]), metavar="N", help=_HELP[name])


def settings_from(arguments: argparse.Namespace) -> Settings:
    given = {field.name: getattr(arguments, field.name, None) for field in fields(Settings)}
    return Settings(**{name: value for name, value in given.items() if value is not None})


@contextlib.contextmanager
def supervised(
    detail: Callable[[Any], str] = lambda _: "",
) -> Iterator[tuple[StopCheck, Callable[[Any], None]]]:
    """A stop check for Ctrl-C, and a function that shows any report with a `stage` and a `share`."""
    with status_line() as show, stop_on_ctrl_c() as should_stop:

        def on_progress(report: Any) -> None:
            if report.stage == NOTICE:
                print(f"{NOTICE}.", file=sys.stderr)
            else:
                show(
                    f"{report.stage}…"
                    if report.share is None
                    else f"{report.share:4.0%} {report.stage}{detail(report)}"
                )

        yield should_stop, on_progress


def print_lost_locks(project: Project, start: Plan | None, plan: Plan) -> None:
    """`start` is the plan that the search began from, if any."""
    if start is not None and (lost := lost_locks(start, plan)):
        print(f"{lost}, {DELETED_PARTS}.")
    if start is None and project.plans and (lost := lost_locks(project.plans[-1], plan)):
        print(f"{lost}. To keep locked routes, add --start {len(project.plans) - 1}.")
