"""Importing a benchmark instance as a new project."""

import argparse

from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files.instances import LEG_RULES, import_instance
from core.model import Project


def _register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument_group("instances").add_argument(
        "--legs", choices=list(LEG_RULES), help="their lengths: exact, rounded, or cut to one decimal"
    )


def _read(arguments: argparse.Namespace, _: Project) -> Imported:
    project, remarks, leg_remarks = import_instance(arguments.file, arguments.legs)
    summary = f"{counted(len(project.ports), 'port')} and {counted(len(project.centers), 'center')}"
    advice = "To choose, use --legs exact, rounded or tenths."
    return Imported(project, summary, [*remarks, *(f"{remark} {advice}" for remark in leg_remarks)])


SOURCE = Source(("instance",), _read, ("legs",), _register)
