"""Importing a benchmark instance as a new project."""

import argparse

from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files.instances import read_instance
from core.model import Project


def _read(arguments: argparse.Namespace, _: Project) -> Imported:
    project = read_instance(arguments.file)
    summary = f"{counted(len(project.ports), 'port')} and {counted(len(project.centers), 'center')}"
    return Imported(project, summary)


SOURCE = Source(("instance",), _read)
