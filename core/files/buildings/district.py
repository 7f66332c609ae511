"""A file of buildings, read once and made into a scene for any default height."""

from dataclasses import dataclass, field
from pathlib import Path

import shapely

from core.evaluation.wording import amount, counted
from core.files.buildings.footprints import Footprints, read_footprints
from core.files.buildings.heights import HeightSource, check_heights
from core.files.buildings.layout import fitted, free_ground
from core.files.disk import PathLike, read_bytes
from core.files.json_text import parse_json
from core.files.sheets.sources.decoding import decode
from core.model import Drone, InputError, Point2, Prism, Project, Scene, unused_id

DEFAULT_HEIGHT_M = 20.0
LEVEL_HEIGHT_M = 3.0
MARGIN_M = 100.0
PAD_ROOM_M = 5.0
"""Beyond the drone's clearance."""
PAD_HEIGHT_M = 10.0
MAX_FILE_BYTES = 300_000_000


@dataclass(frozen=True)
class Buildings:
    """A building is a feature of the file. Each of its polygons becomes an obstacle."""

    name: str
    footprints: Footprints = field(repr=False)

    @property
    def count(self) -> int:
        return len(self.footprints.heights)

    @property
    def from_levels(self) -> int:
        return self.heights_from("levels")

    @property
    def missing_heights(self) -> int:
        return self.heights_from("default")

    @property
    def skipped(self) -> int:
        return self.footprints.skipped.total()

    @property
    def repaired(self) -> int:
        return self.footprints.repaired

    def heights_from(self, source: HeightSource) -> int:
        return sum(height.source == source for height in self.footprints.heights)

    def free_id(self, project: Project) -> str:
        """A scene id, from the file's name, that the project does not have."""
        return (
            unused_id(project.scene_by_id, f"{self.name}-") if self.name in project.scene_by_id else self.name
        )

    def scene(
        self,
        scene_id: str,
        drone: Drone,
        default_height_m: float = DEFAULT_HEIGHT_M,
        level_height_m: float = LEVEL_HEIGHT_M,
    ) -> Scene:
        """Anchored, sized to fit with a margin, with its pad on free ground and no customers yet."""
        check_heights(default_height_m, level_height_m)
        room_m = drone.clearance_m + PAD_ROOM_M
        anchor, polygons, size = fitted(self.footprints.polygons, max(MARGIN_M, 3 * room_m))
        heights = [height.resolved(default_height_m, level_height_m) for height in self.footprints.heights]
        return Scene.checked(
            id=scene_id,
            name=scene_id,
            width_m=size[0],
            depth_m=size[1],
            anchor=anchor,
            pad=(
                *free_ground(polygons, size, room_m),
                min(max(PAD_HEIGHT_M, drone.clearance_m), drone.ceiling_m),
            ),
            obstacles=[
                Prism.checked(
                    outline=_corners(polygon.exterior),
                    holes=[_corners(hole) for hole in polygon.interiors] or None,
                    height_m=heights[owner],
                )
                for polygon, owner in zip(polygons, self.footprints.owners, strict=True)
            ],
        )

    def notices(
        self, default_height_m: float = DEFAULT_HEIGHT_M, level_height_m: float = LEVEL_HEIGHT_M
    ) -> list[str]:
        """Everything that was assumed, repaired or left out."""
        default, found = f"the default height of {amount(default_height_m)} m", self.footprints
        notices = [
            f"No height is known for {self.missing_heights:,} of {counted(self.count, 'building')}, so "
            f"{default} was used. Check it before flying."
            if self.missing_heights
            else f"Every building has a height or levels, so {default} was not used."
        ]
        if self.from_levels:
            notices.append(
                f"For {counted(self.from_levels, 'building')}, the height comes from the number of levels, "
                f"at {amount(level_height_m)} m each."
            )
        if unreadable := [height.unreadable for height in found.heights if height.unreadable]:
            notices.append(
                f'{counted(len(unreadable), "height")} could not be used, such as "{unreadable[0]}".'
            )
        if self.repaired:
            notices.append(f"Repaired {counted(self.repaired, 'broken outline')}.")
        if self.skipped:
            notices.append(f"Skipped {_tally(found)}; only polygons become buildings.")
        if found.crs_name:
            notices.append(f"Positions were read as {found.crs_name}.")
        return notices


def read_buildings(path: PathLike, crs: str | None = None) -> Buildings:
    """Read GeoJSON. `crs`, such as "EPSG:25833", stands in for the coordinate system that the file names."""
    # Older GIS programs write names in the system's code page.
    text = decode(read_bytes(path, MAX_FILE_BYTES), str(path))[0]
    found = read_footprints(parse_json(text.encode("utf-8", "replace"), str(path)), str(path), crs)
    if not found.polygons:
        raise InputError(f"{path} has no polygons{f', only {_tally(found)}' if found.skipped else ''}.")
    return Buildings(Path(path).stem, found)


def _tally(found: Footprints) -> str:
    return ", ".join(counted(count, noun) for noun, count in found.skipped.most_common())


def _corners(ring: shapely.LinearRing) -> list[Point2]:
    return [(x, y) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]
