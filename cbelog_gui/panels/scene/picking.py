"""What lies under the pointer."""

from dataclasses import dataclass

import numpy as np
import shapely

from cbelog_gui.panels.scene import land
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.extents import zone_reach_m
from cbelog_gui.panels.scene.things import PEAK_BODY, is_zone, marker_refs, middle
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.geometry.ground import above_ground_m
from core.geometry.shapes import distances_to, footprint, ground_track, obstacles_near, peak_height, tops_z
from core.model import Cube, Peak, Prism, Scene

MARKER_REACH_PX = 12
THIN_REACH_PX = 3
SAMPLES = 600


@dataclass(frozen=True)
class Hit:
    ref: Ref | None
    """None for the ground."""
    at: Floats


def marker_points(scene: Scene) -> dict[Ref, Floats]:
    """In the scene's frame."""
    markers = marker_refs(scene)
    positions = np.array(list(markers.values()))
    return dict(zip(markers, land.on_ground(scene, positions, positions[:, 2]), strict=True))


def pick(scene: Scene, ceiling_m: float, camera: Camera, pixel: Floats) -> Hit:
    """Markers are drawn on top, so they come first. A near miss finds a wall that is too thin to hit."""
    markers = marker_points(scene)
    points = np.array(list(markers.values()))
    misses = np.nan_to_num(np.linalg.norm(camera.project(points) - pixel, axis=1), nan=np.inf)
    if misses[nearest := int(misses.argmin())] <= MARKER_REACH_PX:
        return Hit(list(markers)[nearest], points[nearest])
    exact = surface_hit(scene, ceiling_m, camera, pixel)
    return exact if exact.ref else surface_hit(scene, ceiling_m, camera, pixel, THIN_REACH_PX)


def surface_hit(scene: Scene, ceiling_m: float, camera: Camera, pixel: Floats, reach_px: float = 0) -> Hit:
    """The nearest obstacle along a pixel's ray. What stands inside a zone is picked through it."""
    eye, ground = camera.ray(pixel)[0], land.seen_at(scene, camera, pixel)
    reach_m, hits = reach_px * camera.meters_per_pixel, []
    for index in obstacles_near(scene, ground_track([eye, ground]), reach_m).tolist():
        obstacle, top = scene.obstacles[index], float(tops_z(scene)[index])
        if isinstance(obstacle, Peak):
            at = _on_peak(scene, obstacle, _below(eye, ground, land.span(scene)[1] + obstacle.height_m))
        elif is_zone(obstacle):
            drawn_m = zone_reach_m(obstacle, ceiling_m)
            ends = _below(eye, ground, min(top, land.span(scene)[1] + drawn_m))
            at = _on_zone(scene, obstacle, ends, drawn_m, reach_m)
        else:
            at = _on_solid(obstacle, _below(eye, ground, top), reach_m)
        if at is not None:
            hits.append((obstacle, Hit(Ref("obstacle", index, scene.id), at)))
    if not hits:
        return Hit(None, ground)
    hits.sort(key=lambda pair: float(np.linalg.norm(pair[1].at - eye)))
    first, nearest = hits[0]
    if is_zone(first):
        solid = next((hit for obstacle, hit in hits if not is_zone(obstacle)), nearest)
        return solid if footprint(first).intersects(shapely.Point(solid.at[:2])) else nearest
    return nearest


def inside_band(scene: Scene, camera: Camera, corner: Floats, opposite: Floats) -> list[Ref]:
    """The markers, and the obstacles with the middle of their base, in a rectangle on the screen."""
    places = marker_points(scene)
    middles = [middle([one]) if isinstance(one, Prism) else (one.x, one.y) for one in scene.obstacles]
    for index, foot in enumerate(land.on_ground(scene, np.array(middles).reshape(-1, 2))):
        places[Ref("obstacle", index, scene.id)] = foot
    pixels = camera.project(list(places.values()))
    inside = (pixels >= np.minimum(corner, opposite)) & (pixels <= np.maximum(corner, opposite))
    return [ref for ref, within in zip(places, inside, strict=True) if within.all()]


def _below(start: Floats, end: Floats, z: float) -> Floats:
    """The ends of the part of a line that is not above a height. There are none if all of it is."""
    if min(start[2], end[2]) > z:
        return np.empty((0, 3))
    level = start + (end - start) * (z - start[2]) / ((end[2] - start[2]) or 1)
    return np.array([level if point[2] > z else point for point in (start, end)])


def _on_solid(solid: Cube | Prism, ends: Floats, reach_m: float) -> Floats | None:
    if not len(ends):
        return None
    track = ground_track(ends)
    if not len(inside := shapely.get_coordinates(track.intersection(_widened(solid, reach_m)))):
        return None
    share = np.linalg.norm(inside - ends[0, :2], axis=1).min() / (track.length or 1)
    return np.asarray(ends[0] + share * (ends[1] - ends[0]))


def _on_zone(scene: Scene, zone: Prism, ends: Floats, drawn_m: float, reach_m: float) -> Floats | None:
    points = _sampled(ends)
    above_m = above_ground_m(scene, points)
    within = shapely.intersects_xy(_widened(zone, reach_m), points[:, :2])
    return next(iter(points[within & (above_m >= (zone.floor_m or 0.0)) & (above_m <= drawn_m)]), None)


def _on_peak(scene: Scene, peak: Peak, ends: Floats) -> Floats | None:
    points = _sampled(ends)
    distance_m = distances_to(peak, points)
    within = (distance_m <= PEAK_BODY * peak.radius_m) & land.contains(scene, points)
    return next(iter(points[within & (above_ground_m(scene, points) <= peak_height(peak, distance_m))]), None)


def _sampled(ends: Floats) -> Floats:
    return np.linspace(ends[0], ends[1], SAMPLES) if len(ends) else ends


def _widened(solid: Cube | Prism, reach_m: float) -> shapely.Geometry:
    return footprint(solid).buffer(reach_m) if reach_m else footprint(solid)
