"""Importing buildings as a new scene."""

import argparse
from functools import partial

from core.cli.common import positive_number
from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files.buildings import (
    DEFAULT_HEIGHT_M,
    HEIGHT_UNITS,
    LEVEL_HEIGHT_M,
    Buildings,
    HeightChoices,
    read_buildings,
)
from core.files.features import FileChoices, LayerNeededError, PositionError, UnknownCrsError
from core.model import InputError, Project

_FLAGS = (
    "into", "height_property", "height_unit", "default_height", "level_height", "crs", "swap_coordinates",
    "layer",
)  # fmt: skip
_HOW_TO_PICK = f"To pick the height, use --height-property NAME and --height-unit {'|'.join(HEIGHT_UNITS)}."


def _register(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("buildings", "--swap-coordinates goes with them too.").add_argument
    add("--height-property", metavar="NAME", help="the property that holds the height")
    add("--height-unit", choices=list(HEIGHT_UNITS), help="of the height (default: by its name, else m)")
    add_meters = partial(add, type=positive_number, metavar="M")
    add_meters("--default-height", help=f"where none is known (default: {DEFAULT_HEIGHT_M:g})")
    add_meters("--level-height", help=f"meters per level (default: {LEVEL_HEIGHT_M:g})")
    add("--crs", metavar="CRS", help="the file's coordinate system, such as EPSG:25833")
    add("--layer", metavar="NAME", help="the file to read in an archive of several")


def _read(arguments: argparse.Namespace, project: Project) -> Imported:
    heights = HeightChoices(
        arguments.default_height or DEFAULT_HEIGHT_M,
        arguments.level_height or LEVEL_HEIGHT_M,
        arguments.height_property,
        arguments.height_unit,
    )
    found = _buildings(arguments).with_heights(heights)
    scene = found.scene(found.free_id(project), project.drone)
    notices = [*found.notices(), *found.height_doubts]
    if found.height_doubts:
        notices.append(_HOW_TO_PICK)
    if found.heights_from("given") < found.count:
        notices.append("To change the assumed heights, use --default-height and --level-height.")
    if position_doubts := found.position_doubts(project):
        notices += [*position_doubts, "To read the positions otherwise, use --crs or --swap-coordinates."]
    size = f"{scene.width_m:,.0f} x {scene.depth_m:,.0f} m"
    summary = f'{counted(found.count, "building")} as the scene "{scene.id}" ({size})'
    return Imported(project.replace(scenes=(*project.scenes, scene)), summary, notices)


def _buildings(arguments: argparse.Namespace) -> Buildings:
    choices = FileChoices(arguments.crs, bool(arguments.swap_coordinates), arguments.layer)
    try:
        return read_buildings(arguments.file, choices)
    except LayerNeededError as error:
        raise InputError(f"{error} Use --layer NAME.") from None
    except UnknownCrsError as error:
        raise InputError(f"{error} Use --crs.") from None
    except PositionError as error:
        raise InputError(
            f"{error} To read the positions otherwise, use --crs or --swap-coordinates."
        ) from None


SOURCE = Source(("buildings",), _read, _FLAGS, _register)
