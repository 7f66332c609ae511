"""A file of buildings, read once and made into a scene for any choice of heights."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import shapely

from core.evaluation.wording import amount, counted
from core.files.buildings import doubts
from core.files.buildings.airspace import refuse_zones
from core.files.buildings.footprints import Footprint, Footprints, footprints_of
from core.files.buildings.heights import DRAWING, HEIGHT_UNITS, Height, HeightChoices, HeightSource, height_of
from core.files.buildings.layout import fitted, free_ground
from core.files.buildings.properties import BUILDING_WORDS, is_tagged_building, spelling_of
from core.files.disk import PathLike
from core.files.features import FeatureFile, FileChoices, PositionError, read_features
from core.model import Drone, InputError, Point2, Prism, Project, Scene, unused_id
from core.model.base import MAX_OBSTACLES

MARGIN_M = 100.0
PAD_ROOM_M = 5.0
"""Beyond the drone's clearance."""
PAD_HEIGHT_M = 10.0
MOST_AREAS_SHARE = 0.1


@dataclass(frozen=True)
class Buildings:
    name: str
    file: FeatureFile = field(repr=False)
    footprints: Footprints = field(repr=False)
    choices: HeightChoices = field(default_factory=HeightChoices)

    @property
    def count(self) -> int:
        return len(self.footprints.buildings)

    @cached_property
    def heights(self) -> list[Height]:
        return [height_of(each.properties, each.drawn_m, self.choices) for each in self.footprints.buildings]

    @cached_property
    def pickable(self) -> list[str]:
        """The properties that hold numbers."""
        return sorted(doubts.numeric_properties(self.footprints.buildings), key=str.casefold)

    def heights_from(self, source: HeightSource) -> int:
        return sum(height.source == source for height in self.heights)

    def with_heights(self, choices: HeightChoices) -> "Buildings":
        if choices.key is None or choices.key == self.choices.key or choices.key in self.pickable:
            return replace(self, choices=choices)
        for key in self.pickable:
            if spelling_of(key) == spelling_of(choices.key):
                return replace(self, choices=replace(choices, key=key))
        others = f"These do: {', '.join(self.pickable)}" if self.pickable else "No property does"
        raise InputError(f'No building has a number in a property "{choices.key}". {others}.')

    def free_id(self, project: Project) -> str:
        """A scene id, from the file's name, that the project does not have."""
        return (
            unused_id(project.scene_by_id, f"{self.name}-") if self.name in project.scene_by_id else self.name
        )

    def scene(self, scene_id: str, drone: Drone) -> Scene:
        """Anchored, sized to fit with a margin, with its pad on free ground and no customers yet."""
        room_m, buildings = drone.clearance_m + PAD_ROOM_M, self.footprints.buildings
        on_globe = [polygon for building in buildings for polygon in building.polygons]
        try:
            anchor, polygons, size = fitted(on_globe, max(MARGIN_M, 3 * room_m))
        except InputError as error:
            raise InputError(" ".join([str(error), *doubts.stray_doubts(buildings)])) from None
        heights = [
            height for each, height in zip(buildings, self.heights, strict=True) for _ in each.polygons
        ]
        return Scene.checked(
            id=scene_id,
            name=scene_id,
            width_m=size[0],
            depth_m=size[1],
            anchor=anchor,
            true_anchor=anchor,
            pad=(
                *free_ground(polygons, size, room_m),
                min(max(PAD_HEIGHT_M, drone.clearance_m), drone.ceiling_m),
            ),
            obstacles=[
                Prism.checked(
                    outline=_corners(polygon.exterior),
                    holes=[_corners(hole) for hole in polygon.interiors] or None,
                    height_m=height.meters,
                    height_guessed=height.source == "default",
                )
                for polygon, height in zip(polygons, heights, strict=True)
            ],
        )

    @cached_property
    def height_doubts(self) -> list[str]:
        buildings = self.footprints.buildings
        return [
            *doubts.height_candidates(buildings, self.heights),
            *doubts.height_doubts(buildings, self.heights, self.file.in_feet),
        ]

    def position_doubts(self, project: Project) -> list[str]:
        buildings = self.footprints.buildings
        return [
            *doubts.place_doubts(buildings, project),
            *doubts.stray_doubts(buildings),
            *doubts.size_doubts(buildings),
        ]

    def notices(self) -> list[str]:
        """Everything that was assumed, repaired or left out."""
        found = self.footprints
        notices = list(self._height_notices())
        if found.repaired:
            notices.append(f"Repaired {counted(found.repaired, 'broken outline')}.")
        if found.skipped:
            notices.append(f"Skipped {_tally(found)}; only polygons become buildings.")
        if found.too_large:
            areas = counted(len(found.too_large), "area")
            notices.append(f"Left out {areas}: {_too_large(found.too_large[0])}")
        return [*notices, *self.file.notices]

    def _height_notices(self) -> Iterator[str]:
        default = f"the default height of {amount(self.choices.default_m)} m"
        if missing := self.heights_from("default"):
            yield (
                f"No height is known for {missing:,} of {counted(self.count, 'building')}, so {default} was "
                "used. Check it before flying."
            )
        else:
            yield f"Every building has a height or levels, so {default} was not used."
        readings = (each.reading for each in self.heights if each.reading and each.source == "given")
        for (key, unit), count in Counter((each.key, each.unit) for each in readings).most_common():
            origin = (
                "its 3D shape" if key == DRAWING else f'"{key}", in {HEIGHT_UNITS.get(unit or "m", unit)}'
            )
            yield f"For {counted(count, 'building')}, the height comes from {origin}."
        if from_levels := self.heights_from("levels"):
            yield (
                f"For {counted(from_levels, 'building')}, the height comes from the number of levels, "
                f"at {amount(self.choices.level_m)} m each."
            )
        if raised := sum(height.raised for height in self.heights):
            yield f"For {counted(raised, 'raised part')} with no top, the height is added to the base."
        if unreadable := [height.unreadable for height in self.heights if height.unreadable]:
            yield f'{counted(len(unreadable), "height")} could not be used, such as "{unreadable[0]}".'


def read_buildings(path: PathLike, choices: FileChoices | None = None) -> Buildings:
    """Read GeoJSON, KML, KMZ or a shapefile, zipped or not. Airspace zones are refused."""
    file = read_features(path, choices or FileChoices(), BUILDING_WORDS)
    refuse_zones(file, str(path))
    if (
        count := sum(any(s.kind == "polygon" for s in each.shapes) for each in file.features)
    ) <= MAX_OBSTACLES:
        found = footprints_of(file.features)
        count = sum(len(building.polygons) for building in found.buildings)
    if count > MAX_OBSTACLES:
        raise InputError(f"{path} has {count:,} polygons; the limit is {MAX_OBSTACLES:,} in a scene.")
    if areas := _areas_rather_than_buildings(found):
        raise PositionError(
            f"{path} holds airspace zones or other areas, or is in another coordinate system: "
            f"{_too_large(areas[0])}"
        )
    if not found.buildings:
        only = f", only {_tally(found)}" if found.skipped else ""
        raise InputError(" ".join([f"{path} has no polygons{only}.", *file.notices]))
    return Buildings(Path(path).stem.removesuffix(".shp"), replace(file, features=[]), found)


def _tally(found: Footprints) -> str:
    return ", ".join(counted(count, noun) for noun, count in found.skipped.most_common())


def _areas_rather_than_buildings(found: Footprints) -> list[Footprint]:
    """Zones may have no label. They then show as many huge outlines with no height."""
    large = (each for each in found.buildings if each.area_m2 > doubts.LARGEST_USUAL_M2)
    bare = [each for each in large if not height_of(each.properties, each.drawn_m, HeightChoices()).reading]
    areas = [*found.too_large, *(each for each in bare if not is_tagged_building(each.properties))]
    return areas if len(areas) > MOST_AREAS_SHARE * (len(found.buildings) + len(found.too_large)) else []


def _too_large(area: Footprint) -> str:
    return f"{area.label} covers {area.area_m2 / 1e6:,.2f} km², too much for a building."


def _corners(ring: shapely.LinearRing) -> list[Point2]:
    return [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]
