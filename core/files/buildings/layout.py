"""Fitting a scene around buildings, and finding room for its pad."""

from collections.abc import Sequence

import numpy as np
import shapely

from core.geometry.arrays import Floats
from core.model import Anchor, InputError, Point2
from core.model.base import MAX_SCENE_M

PAD_SEARCH_M = 300.0
_REFINEMENTS = 5


def fitted(
    polygons: Sequence[shapely.Polygon], margin_m: float
) -> tuple[Anchor, list[shapely.Polygon], Point2]:
    """The anchor, the polygons in the scene's meters, and the scene's width and depth."""
    from core.geometry.anchoring import SceneFrame  # brings in pyproj, which is slow to import

    lon, lat = shapely.get_coordinates(polygons).T
    anchor = Anchor(lon=float((lon.min() + 180) % 360 - 180), lat=float(lat.min()))
    # North turns a little as the anchor moves, so one step does not land on the corner.
    for step in range(_REFINEMENTS + 1):
        frame = SceneFrame(anchor)
        points: Floats = np.column_stack(frame.to_scene(lon, lat))
        span = np.ptp(points, axis=0).max() + 2 * margin_m
        if not span <= MAX_SCENE_M:
            raise InputError(
                f"The buildings and their margin span {span / 1000:,.0f} km; the limit for a scene is "
                f"{MAX_SCENE_M // 1000} km. Cut the file down to one district."
            )
        west, south = (points.min(axis=0) - margin_m).tolist()
        if step == _REFINEMENTS or max(abs(west), abs(south)) < 1:
            break
        corner = frame.to_globe(west, south)
        anchor = Anchor(lon=round(corner[0], 8), lat=round(corner[1], 8))
    if points.min() < 0:
        raise InputError("The buildings are too close to a pole for a scene to be laid around them.")
    width, depth = (np.ceil((points.max(axis=0) + margin_m) / 10) * 10).tolist()
    return anchor, list(shapely.transform(polygons, lambda _: points.round(3))), (width, depth)


def free_ground(polygons: Sequence[shapely.Polygon], size: Point2, room_m: float) -> Point2:
    """The spot nearest the middle that has `room_m` all round and is not shut in a courtyard."""
    middle = shapely.Point(size[0] / 2, size[1] / 2)
    window = shapely.box(*middle.buffer(PAD_SEARCH_M).bounds).intersection(shapely.box(0, 0, *size))
    near = [polygons[i] for i in shapely.STRtree(polygons).query(window, "dwithin", 2 * room_m)]
    taken = shapely.union_all(shapely.buffer(shapely.make_valid(near), room_m)) if near else shapely.Polygon()
    streets = [
        part for part in shapely.get_parts(window.difference(taken)) if part.intersects(window.boundary)
    ]
    if not streets:
        return room_m, room_m  # in the margin
    x, y = shapely.shortest_line(max(streets, key=lambda part: part.area), middle).coords[0]
    return round(x, 1), round(y, 1)
