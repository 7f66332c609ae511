"""From an outline and its limits to a prism of the scene."""

import math
from dataclasses import dataclass

import shapely

from core.evaluation.wording import amount
from core.files.zones.limits import End, Layer, without
from core.files.zones.outlines import corners
from core.geometry.ground import highest_ground
from core.model import Drone, Prism, Scene

HIGHEST_FLOOR_M = 20_000.0


@dataclass(frozen=True)
class Volume:
    prism: Prism
    doubts: tuple[str, ...]


def volume_of(polygon: shapely.Polygon, layer: Layer, name: str, scene: Scene, drone: Drone) -> Volume:
    (floor_m, floor_doubt), (top_m, top_doubt) = (
        _above_ground(layer, end, polygon, scene) for end in ("lower", "upper")
    )
    floor_m = min(max(math.floor(100 * (floor_m or 0) + 1e-6) / 100, 0.0), HIGHEST_FLOOR_M)
    # A top that the drone cannot clear is left off, so that the zone can be fenced.
    if top_m is not None:
        top_m = max(math.ceil(100 * top_m - 1e-6) / 100, 0.0)
        top_m = top_m if top_m + drone.clearance_m <= drone.ceiling_m else None
    if top_m is not None and top_m <= floor_m:
        floor_m = 0.0
    prism = Prism.checked(
        name=name,
        outline=corners(polygon.exterior),
        holes=[corners(hole) for hole in polygon.interiors] or None,
        height_m=top_m,
        floor_m=floor_m if floor_m or top_m is not None else None,
    )
    return Volume(prism, (*layer.doubts, *filter(None, (floor_doubt, top_doubt))))


def heights_text(prism: Prism) -> str:
    floor = f"{amount(prism.floor_m)} m" if prism.floor_m else "the ground"
    if prism.height_m is not None:
        return f"from {floor} to {amount(prism.height_m)} m"
    return f"from {floor} up" if prism.floor_m else "at all heights"


def _above_ground(layer: Layer, end: End, polygon: shapely.Polygon, scene: Scene) -> tuple[float | None, str]:
    """Above the highest ground: a prism's top counts from there, and a floor is lowest there."""
    limit = layer.lower if end == "lower" else layer.upper
    if limit is None or not limit.above_sea:
        return limit.meters if limit else None, ""
    if scene.terrain is None or scene.terrain.base_m is None:
        return None, (
            f"its {end} limit is {limit.meters:,.0f} m above sea level, and the scene has no terrain to "
            f"measure that by, so it {without(end)}"
        )
    return limit.meters - scene.terrain.base_m - float(highest_ground(scene, [polygon])[0]), ""
