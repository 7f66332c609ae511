"""The zones of a file that lie near a scene, and the scene with some of them closed."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import shapely

from core.evaluation.wording import amount, counted, listed
from core.files.disk import PathLike
from core.files.features import Feature, FileChoices, read_features
from core.files.scene_data import with_real_data
from core.files.zones import describing
from core.files.zones.limits import layer_of
from core.files.zones.outlines import NEAR_M, Surroundings, area_rings, radius_doubts
from core.files.zones.volumes import Volume, heights_text, volume_of
from core.geometry.shapes import footprint
from core.model import Drone, InputError, Prism, Scene

THIN_ZONE_M = 0.5


@dataclass(frozen=True)
class Zone:
    number: int
    """Its place in the file, from 1."""
    identifier: str
    name: str
    kind: str
    prisms: tuple[Prism, ...]
    times: str
    """When it applies. Empty for always."""
    informs: bool
    doubts: tuple[str, ...]

    @property
    def heights(self) -> str:
        return "; ".join(dict.fromkeys(map(heights_text, self.prisms)))

    @property
    def question(self) -> str:
        """Why the user must decide whether it is closed. Empty if there is no such reason."""
        return "only informs" if self.informs else f"applies only {self.times}" if self.times else ""


@dataclass(frozen=True)
class NearbyZones:
    scene: Scene
    zones: tuple[Zone, ...]
    notices: tuple[str, ...]

    @property
    def usually_closed(self) -> set[int]:
        return {zone.number for zone in self.zones if not zone.informs}

    def scene_with(self, closed: Collection[int]) -> Scene:
        """What an earlier import of these zones brought is replaced."""
        again = {(prism.name, prism.outline) for zone in self.zones for prism in zone.prisms}
        kept = [
            each
            for each in self.scene.obstacles
            if not (isinstance(each, Prism) and (each.name, each.outline) in again)
        ]
        added = [prism for zone in self.zones if zone.number in closed for prism in zone.prisms]
        changed = self.scene.replace(obstacles=[*kept, *added])
        return with_real_data(changed) if added else changed

    def covered_places(self, closed: Collection[int]) -> Iterator[str]:
        """Names the zones that close the ground at the pad or a customer."""
        places = {"the pad": self.scene.pad}
        places |= {f"customer {each.id}": each.position for each in self.scene.customers}
        spots = shapely.points([place[:2] for place in places.values()])
        for zone in (zone for zone in self.zones if zone.number in closed):
            area = shapely.union_all([footprint(prism) for prism in zone.prisms if not prism.floor_m])
            if under := [name for name, hit in zip(places, area.intersects(spots), strict=True) if hit]:
                yield f"{zone.name} covers {listed(under)}, where no drone can then fly."


def read_zones(path: PathLike, scene: Scene, drone: Drone, choices: FileChoices | None = None) -> NearbyZones:
    around, file = Surroundings(scene), read_features(path, choices or FileChoices())
    zones, shapeless, with_area = [], [], 0
    for feature in file.features:
        name = describing.name_of(feature) or f"{Path(path).stem} {feature.number}"
        areas = [area_rings(shape, feature.properties) for shape in feature.shapes]
        with_area += any(areas)
        if volumes := list(_volumes(feature, name, around, scene, drone)):
            zones.append(_zone(feature, name, volumes))
        elif not any(areas):
            shapeless.append(name)
    if not with_area:
        raise InputError(f"{path} has no zones: no polygon, and no point with a radius.")
    notices = list(file.notices)
    if far := with_area - len(zones):
        notices.append(f"Left out {counted(far, 'zone')} more than {amount(NEAR_M)} m from the scene.")
    if shapeless:
        notices.append(
            f"Left out {counted(len(shapeless), 'feature')} with neither an outline nor a radius: "
            f"{listed(shapeless)}. Draw any that is near the scene as a no-fly zone."
        )
    return NearbyZones(scene, tuple(zones), tuple(notices))


def _volumes(
    feature: Feature, name: str, around: Surroundings, scene: Scene, drone: Drone
) -> Iterator[Volume]:
    for shape in feature.shapes:
        rings = area_rings(shape, feature.properties)
        if rings is None or (near := around.part_of(rings)).is_empty:
            continue
        layer = layer_of(shape, feature.properties)
        for part in shapely.get_parts(shapely.get_parts(near)):
            polygon = part if part.area else part.buffer(THIN_ZONE_M, quad_segs=1)
            volume = volume_of(polygon, layer, name, scene, drone)
            yield Volume(volume.prism, (*volume.doubts, *radius_doubts(shape)))


def _zone(feature: Feature, name: str, volumes: list[Volume]) -> Zone:
    return Zone(
        number=feature.number,
        identifier=describing.identifier_of(feature),
        name=name,
        kind=describing.kind_of(feature),
        prisms=tuple(volume.prism for volume in volumes),
        times=describing.times_of(feature),
        informs=describing.only_informs(feature),
        doubts=tuple(dict.fromkeys(doubt for volume in volumes for doubt in volume.doubts)),
    )
