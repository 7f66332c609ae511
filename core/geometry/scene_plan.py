"""An anchored scene from above, in the flat world of the maps."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.anchoring import SceneFrame
from core.geometry.arrays import Floats
from core.geometry.globe import wrap_longitude
from core.geometry.mercator import mercator
from core.geometry.shapes import footprint
from core.model import Anchor, Peak, Prism, Scene
from core.model.memo import per_object


@dataclass(frozen=True)
class ScenePlan:
    """Positions are taken from the anchor's, so a scene on the date line stays whole."""

    outline: list[shapely.Geometry]
    hills: list[shapely.Geometry]
    buildings: list[shapely.Geometry]
    zones: list[shapely.Geometry]
    pad: Floats
    customers: Floats


def from_anchor(anchor: Anchor, meters: ArrayLike) -> Floats:
    x, y = np.asarray(meters, dtype=float).T[:2]
    lon, lat = SceneFrame(anchor).to_globe(x, y)
    return mercator(np.column_stack([wrap_longitude(lon, anchor.lon), lat])) - mercator(
        (anchor.lon, anchor.lat)
    )


@per_object
def scene_plan(scene: Scene) -> ScenePlan:
    anchor = scene.anchor
    assert anchor is not None
    outline = shapely.box(0, 0, scene.width_m, scene.depth_m)
    hills, buildings, zones = [], [], []
    for obstacle in scene.obstacles:
        if isinstance(obstacle, Peak):
            hills.append(shapely.Point(obstacle.x, obstacle.y).buffer(obstacle.radius_m))
        elif isinstance(obstacle, Prism) and obstacle.is_zone:
            zones.append(footprint(obstacle))
        else:
            buildings.append(footprint(obstacle))

    def placed(shapes: list[shapely.Geometry]) -> list[shapely.Geometry]:
        parts = shapely.get_parts(shapely.get_parts(shapely.intersection(shapes, outline))) if shapes else []
        areas = [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]
        return list(shapely.transform(areas, lambda meters: from_anchor(anchor, meters))) if areas else []

    pad, *customers = from_anchor(anchor, [scene.pad, *(customer.position for customer in scene.customers)])
    return ScenePlan(
        placed([outline]),
        placed(hills),
        placed(buildings),
        placed(zones),
        pad,
        np.reshape(customers, (-1, 2)),
    )
