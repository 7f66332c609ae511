"""Importing buildings as a new scene."""

import argparse

from core.cli.common import positive_number
from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files import buildings
from core.model import InputError, Project


def _register(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("buildings").add_argument
    default, level = buildings.DEFAULT_HEIGHT_M, buildings.LEVEL_HEIGHT_M
    add(
        "--default-height",
        type=positive_number,
        metavar="M",
        help=f"where none is known (default: {default:g})",
    )
    add("--level-height", type=positive_number, metavar="M", help=f"meters per level (default: {level:g})")
    add("--crs", metavar="CRS", help="the file's coordinate system, such as EPSG:25833")


def _read(arguments: argparse.Namespace, project: Project) -> Imported:
    try:
        found = buildings.read_buildings(arguments.file, arguments.crs)
    except buildings.UnknownCrsError as error:
        raise InputError(f"{error} Use --crs.") from None
    heights = (
        arguments.default_height or buildings.DEFAULT_HEIGHT_M,
        arguments.level_height or buildings.LEVEL_HEIGHT_M,
    )
    scene = found.scene(found.free_id(project), project.drone, *heights)
    notices = found.notices(*heights)
    if found.missing_heights or found.from_levels:
        notices.append("To change these heights, use --default-height and --level-height.")
    size = f"{scene.width_m:,.0f} x {scene.depth_m:,.0f} m"
    summary = f'{counted(found.count, "building")} as the scene "{scene.id}" ({size})'
    return Imported(project.replace(scenes=(*project.scenes, scene)), summary, notices)


SOURCE = Source(("buildings",), _read, ("into", "default_height", "level_height", "crs"), _register)
