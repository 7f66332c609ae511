"""Fetch real road distances, times and shapes from an OSRM server."""

import argparse
import sys

from core.cli.common import DONE, INTERRUPTED, positive_number, status_line, stop_on_ctrl_c
from core.evaluation.wording import counted
from core.files.disk import check_writable
from core.files.osrm import RequestLimits, fetch_roads, fetch_shapes
from core.files.osrm.address import EXAMPLE_ADDRESS
from core.files.project_file import load, save
from core.model import MatrixDistances

LONGEST_TIMEOUT_S = 86_400


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument(
        "--server",
        required=True,
        metavar="URL",
        help=f"such as {EXAMPLE_ADDRESS}; a profile and exclude are kept",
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
        help="seconds to wait for each answer (default: %(default)g)",
    )


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    check_writable(arguments.output)
    fetch = fetch_shapes if arguments.shapes_only else fetch_roads
    limits = RequestLimits(timeout_s=min(arguments.timeout, LONGEST_TIMEOUT_S))
    with status_line() as show, stop_on_ctrl_c() as should_stop:
        fetched = fetch(
            project, arguments.server, lambda done, text: show(f"{done:4.0%} {text}"), should_stop, limits
        )
    if fetched is None:
        print("cbelog: cancelled. Nothing was written.", file=sys.stderr)
        return INTERRUPTED
    save(fetched.project, arguments.output)
    matrix = fetched.project.distances
    assert isinstance(matrix, MatrixDistances)
    sites, shapes = counted(len(matrix.km), "site"), counted(len(matrix.shapes), "road shape")
    print(f"Wrote {arguments.output} with the distances between {sites} and {shapes}.")
    for notice in fetched.notices:
        print(notice, file=sys.stderr)
    return DONE
