"""Get real road distances and shapes, from the built-in highways or an OSRM server."""

import argparse
import sys
from collections.abc import Callable

from core.cli.common import DONE, INTERRUPTED, positive_number, status_line, stop_on_ctrl_c
from core.editing.highways import with_highway_shapes, with_highways
from core.editing.road_notices import Measured, Report
from core.evaluation.distance_source import distance_statement
from core.evaluation.wording import counted
from core.files.disk import check_writable
from core.files.osrm import RequestLimits, fetch_roads, fetch_shapes
from core.files.osrm.address import EXAMPLE_ADDRESS
from core.files.project_file import load, save
from core.model import MatrixDistances, Project

LONGEST_TIMEOUT_S = 86_400


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument(
        "--server",
        metavar="URL",
        help=f"such as {EXAMPLE_ADDRESS}; a profile and exclude are kept (default: the built-in highways)",
    )
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="the project to write")
    parser.add_argument(
        "--shapes-only", action="store_true", help="keep the distances; add the shapes that saved plans lack"
    )
    parser.add_argument(
        "--timeout",
        type=positive_number,
        default=RequestLimits.timeout_s,
        metavar="S",
        help="seconds to wait for each answer of a server (default: %(default)g)",
    )


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    check_writable(arguments.output)
    measured = measure_visibly(lambda report, should_stop: _measure(project, arguments, report, should_stop))
    if measured is None:
        return INTERRUPTED
    save(measured.project, arguments.output)
    held = ""
    if isinstance(matrix := measured.project.distances, MatrixDistances):
        sites, shapes = counted(len(matrix.km), "site"), counted(len(matrix.shapes), "road shape")
        held = f" with the distances between {sites} and {shapes}"
    print(f"Wrote {arguments.output}{held}.\n{distance_statement(measured.project)}")
    return DONE


def measure_visibly(measure: Callable[[Report, Callable[[], bool]], Measured | None]) -> Measured | None:
    """With progress, Ctrl-C and the notices on standard error."""
    with status_line() as show, stop_on_ctrl_c() as should_stop:
        measured = measure(lambda done, text: show(f"{done:4.0%} {text}"), should_stop)
    for line in ["cbelog: cancelled. Nothing was written."] if measured is None else measured.notices:
        print(line, file=sys.stderr)
    return measured


def _measure(
    project: Project, arguments: argparse.Namespace, report: Report, should_stop: Callable[[], bool]
) -> Measured | None:
    if arguments.server is None:
        return (with_highway_shapes if arguments.shapes_only else with_highways)(project, report, should_stop)
    limits = RequestLimits(timeout_s=min(arguments.timeout, LONGEST_TIMEOUT_S))
    fetch = fetch_shapes if arguments.shapes_only else fetch_roads
    return fetch(project, arguments.server, report, should_stop, limits)
