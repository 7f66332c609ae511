"""The no-fly zones near a flight, as fences. A fence has no height, so it fits no other obstacle."""

from collections.abc import Iterator

import numpy as np
import shapely

from core.files.exports.missions.course import Course
from core.files.exports.missions.items import DEGREE_DECIMALS, Fence
from core.geometry.shapes import footprint, ground_track, obstacles_near
from core.model import Prism

NEAR_M = 500.0
FLAT_ZONE_MARGIN_M = 0.05
COARSENING_SHARES = (0.05, 0.1, 0.2)
"""Of the clearance. A coarser outline may reach about twice as far toward the flight."""


def zones_near(course: Course) -> dict[int, Prism]:
    indexes = obstacles_near(course.scene, ground_track(course.points), NEAR_M).tolist()
    near = {index: course.scene.obstacles[index] for index in indexes}
    return {index: each for index, each in near.items() if isinstance(each, Prism) and each.is_zone}


def can_be_fenced(zone: Prism) -> bool:
    return zone.height_m is None and not zone.floor_m


def fences_for(course: Course, most_corners: int) -> tuple[Fence, ...]:
    """Outlines with too many corners are made coarser, and never smaller, if that makes them fit."""
    shapes = [_with_area(footprint(zone)) for zone in zones_near(course).values() if can_be_fenced(zone)]
    for polygons in _ever_coarser(shapes, course):
        if sum(len(polygon.exterior.coords) - 1 for polygon in polygons) <= most_corners:
            return tuple(_on_globe(course, polygon) for polygon in polygons)
    return tuple(_on_globe(course, polygon) for polygon in _without_holes(shapes, course))


def _ever_coarser(shapes: list[shapely.Geometry], course: Course) -> Iterator[list[shapely.Polygon]]:
    yield _without_holes(shapes, course)
    whole, track = shapely.union_all(shapes), ground_track(course.points)
    for share in COARSENING_SHARES:
        step_m = share * course.drone.clearance_m
        coarse = whole.buffer(1.01 * step_m, join_style="mitre", mitre_limit=2).simplify(step_m)
        if coarse.covers(whole) and coarse.distance(track) >= course.drone.clearance_m / 2:
            yield _without_holes([coarse], course)


def _with_area(shape: shapely.Geometry) -> shapely.Geometry:
    if isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
        return shape
    return shape.buffer(FLAT_ZONE_MARGIN_M, cap_style="square", join_style="mitre")


def _without_holes(shapes: list[shapely.Geometry], course: Course) -> list[shapely.Polygon]:
    """A fence has no holes. Around one that the flight lies in, the zone is cut into triangles."""
    track, polygons = ground_track(course.points), list[shapely.Polygon]()
    for part in shapely.get_parts(np.array(shapes, dtype=object)):
        filled = shapely.Polygon(part.exterior)
        polygons += (
            shapely.constrained_delaunay_triangles(part).geoms if filled.intersects(track) else [filled]
        )
    return polygons


def _on_globe(course: Course, polygon: shapely.Polygon) -> Fence:
    x, y = np.array(shapely.orient_polygons(polygon, exterior_cw=True).exterior.coords[:-1]).T
    lon, lat = course.frame.to_globe(x, y)
    return tuple(map(tuple, np.column_stack([lat, lon]).round(DEGREE_DECIMALS).tolist()))
