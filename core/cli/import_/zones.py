"""Adding airspace zones to a scene."""

import argparse
from collections.abc import Iterator, Sequence

from core.cli.import_.scenes import chosen_scene
from core.cli.import_.source import Imported, Source
from core.evaluation.wording import counted
from core.files.features import FileChoices, LayerNeededError, UnknownCrsError
from core.files.scene_data import with_scene
from core.files.zones import Zone, read_zones
from core.model import InputError, Project


def _register(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(
        "zones", "A ZONE is an identifier, a name, or # and a number. --crs and --layer go with them too."
    ).add_argument
    add("--open", action="append", metavar="ZONE", help="leave a zone out, so that drones may fly there")
    add("--close", action="append", metavar="ZONE", help="close a zone that only informs")


def _read(arguments: argparse.Namespace, project: Project) -> Imported:
    scene = chosen_scene(arguments, project)
    choices = FileChoices(arguments.crs, bool(arguments.swap_coordinates), arguments.layer)
    try:
        found = read_zones(arguments.file, scene, project.drone, choices)
    except (UnknownCrsError, LayerNeededError) as error:
        raise InputError(
            f"{error} Use --{'crs' if isinstance(error, UnknownCrsError) else 'layer'}."
        ) from None
    opened, shut = (
        {_named(found.zones, name) for name in names or ()} for names in (arguments.open, arguments.close)
    )
    closed = (found.usually_closed - opened) | shut
    notices = [line for zone in found.zones for line in _lines(zone, zone.number in closed)]
    notices += [*found.covered_places(closed), *found.notices]
    summary = f'{counted(len(closed), "zone")} for "{scene.label}"'
    return Imported(with_scene(project, found.scene_with(closed)), summary, notices)


def _named(zones: Sequence[Zone], name: str) -> int:
    matches = [
        zone
        for zone in zones
        if name
        in (f"#{zone.number}", zone.identifier, zone.name, zone.name.removesuffix(f" ({zone.identifier})"))
    ]
    if len(matches) != 1:
        choices = ", ".join(f"#{zone.number} {zone.name}" for zone in matches or zones) or "none"
        raise InputError(
            f'"{name}" names {counted(len(matches), "zone")} near the scene. Choose from: {choices}.'
        )
    return matches[0].number


def _lines(zone: Zone, closed: bool) -> Iterator[str]:
    state = f"closed {zone.heights}" if closed else "left open"
    yield f"#{zone.number} {zone.name}{f', {zone.kind}' if zone.kind else ''}: {state}."
    if zone.question:
        other = "To fly there, add --open" if closed else "To close it, add --close"
        yield f'  Yours to decide: it {zone.question}. {other} "#{zone.number}".'
    yield from (f"  In doubt: {doubt}." for doubt in zone.doubts if closed)


SOURCE = Source(
    ("zones",), _read, ("into", "scene", "crs", "swap_coordinates", "layer", "open", "close"), _register
)
