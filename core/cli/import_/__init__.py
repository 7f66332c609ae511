"""Bring in centers, ports, a matrix, routes, buildings, terrain, zones or a benchmark instance."""

import argparse
import os
from functools import partial
from pathlib import Path

from core.cli.common import DONE, INTERRUPTED
from core.cli.import_ import buildings, instance, scenes, sheet, terrain, zones
from core.cli.import_.source import Source
from core.cli.roads import measure_visibly
from core.editing.highways import with_new_legs
from core.files.disk import check_writable
from core.files.project_file import load, save
from core.files.sheets import write_template
from core.model import InputError, Project

SOURCES: tuple[Source, ...] = (sheet.SOURCE, buildings.SOURCE, terrain.SOURCE, zones.SOURCE, instance.SOURCE)


def register(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", nargs="?", help="a sheet, a map file or an instance")
    add("--as", dest="kind", required=True, choices=[kind for source in SOURCES for kind in source.kinds])
    add("--into", metavar="PROJECT", help="the project to start from (default: a new one)")
    add("-o", "--output", required=True, metavar="OUT", help="the project to write")
    add("--dry-run", action="store_true", help="say what would be added, changed and removed; write nothing")
    scenes.register(parser)
    for source in SOURCES:
        source.register(parser)


def run(arguments: argparse.Namespace) -> int:
    source = next(source for source in SOURCES if arguments.kind in source.kinds)
    _check_flags(arguments, source)
    _check_paths(arguments)
    project = load(arguments.into) if arguments.into else Project()
    if arguments.template:
        write_template(arguments.output, arguments.kind, project)
        print(f"Wrote {arguments.output}.")
        return DONE
    imported = source.read(arguments, project)
    if not arguments.dry_run:
        if (measured := measure_visibly(partial(with_new_legs, imported.project))) is None:
            return INTERRUPTED
        save(measured.project, arguments.output)
    verb = "Would import" if arguments.dry_run else "Imported"
    print(f"{verb} {imported.summary} into {arguments.output}.", *imported.notices, sep="\n")
    return imported.status


def _check_flags(arguments: argparse.Namespace, chosen: Source) -> None:
    for name in (name for source in SOURCES for name in source.flags):
        if getattr(arguments, name) is not None and name not in chosen.flags:
            raise InputError(f"--{name.replace('_', '-')} does not go with --as {arguments.kind}.")


def _check_paths(arguments: argparse.Namespace) -> None:
    if bool(arguments.file) == bool(arguments.template):
        raise InputError("Give either a FILE to import, or --template.")
    if arguments.template and arguments.dry_run:
        raise InputError("--dry-run does not go with --template.")
    check_writable(arguments.output)
    output = Path(arguments.output)
    if arguments.template and os.path.lexists(output):  # it may have been filled in since
        raise InputError(f"{output} exists already. Give the template another name.")
    if arguments.file and os.path.realpath(arguments.file) == os.path.realpath(output):
        raise InputError(f"{output} is the file to import. Give the project another name.")
