"""Giving a scene its ground."""

import argparse

from core.cli.import_.scenes import chosen_scene
from core.cli.import_.source import Imported, Source
from core.files.features import UnknownCrsError
from core.files.scene_data import with_scene
from core.model import InputError, Project


def _register(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("terrain", "--crs and --height-unit m|ft go with it too.").add_argument
    add("--tile", action="append", metavar="FILE", help="a further file of the same terrain (repeatable)")
    add("--hole-height", type=float, metavar="M", help="above sea level, for places with no data")


def _read(arguments: argparse.Namespace, project: Project) -> Imported:
    from core.files.terrain import HolesError, TerrainChoices, read_terrain  # slow to import

    scene = chosen_scene(arguments, project)
    if arguments.height_unit not in (None, "m", "ft"):
        raise InputError("The --height-unit of terrain is m or ft.")
    choices = TerrainChoices(arguments.crs, arguments.height_unit, arguments.hole_height)
    try:
        ground = read_terrain([arguments.file, *(arguments.tile or ())], scene, choices)
    except UnknownCrsError as error:
        raise InputError(f"{error} Use --crs.") from None
    except HolesError as error:
        raise InputError(f"{error} Use --hole-height.") from None
    summary = f'the terrain of "{scene.label}" ({ground.summary})'
    return Imported(with_scene(project, ground.scene), summary, ground.notices)


SOURCE = Source(
    ("terrain",), _read, ("into", "scene", "crs", "height_unit", "tile", "hole_height"), _register
)
