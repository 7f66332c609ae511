"""Export a saved plan as a workbook, CSV files, a report, a map file or drone missions."""

import argparse
import contextlib
import sys
from pathlib import Path

from core.cli.common import DONE, FAULTY_PLAN, saved_plan
from core.evaluation.wording import counted
from core.files.exports import AUTOPILOTS, EXPORTS, NOTES_NAME, export
from core.files.project_file import load
from core.model import InputError


def register(parser: argparse.ArgumentParser) -> None:
    kinds = ", ".join(f"{name} ({kind.label})" for name, kind in EXPORTS.items())
    folders = ", ".join(name for name, kind in EXPORTS.items() if kind.is_folder)
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument("--to", required=True, choices=EXPORTS, metavar="KIND", help=kinds)
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help=f"a file; for {folders}, a folder"
    )
    parser.add_argument("--plan", type=int, metavar="INDEX", help="counted from 0 (default: the last)")
    usual = ", ".join(f"{kind.autopilot} for {name}" for name, kind in EXPORTS.items() if kind.autopilot)
    parser.add_argument("--autopilot", choices=AUTOPILOTS, help=f"that flies the missions (default: {usual})")
    parser.add_argument("--notes", action="store_true", help=f"write {NOTES_NAME} beside the missions")


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    with contextlib.suppress(OSError):
        if Path(arguments.output).samefile(arguments.file):
            raise InputError(f"Cannot export to {arguments.output}: that is the project itself.")
    plan = saved_plan(project, arguments.plan)
    exported = export(
        project, plan, arguments.to, arguments.output, arguments.autopilot, notes=arguments.notes
    )
    count = f"{counted(len(exported.files), 'file')} to " if EXPORTS[arguments.to].is_folder else ""
    print(f"Wrote {count}{arguments.output}" + f", with {NOTES_NAME}" * arguments.notes)
    for notice in exported.notices:
        print(notice, file=sys.stderr)
    return FAULTY_PLAN if exported.faulty else DONE
