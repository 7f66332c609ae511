"""What lies under the pointer."""

from dataclasses import dataclass

import numpy as np
import shapely

from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.things import PEAK_BODY, drawn_height, marker_refs, middle
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.geometry.shapes import footprint, ground_track, obstacles_near, peak_height
from core.model import Cube, Peak, Prism, Scene
from core.model.memo import per_object

MARKER_REACH_PX = 12
THIN_REACH_PX = 3
PEAK_SAMPLES = 600


@dataclass(frozen=True)
class Hit:
    ref: Ref | None
    """None for the ground."""
    at: Floats


def pick(scene: Scene, ceiling_m: float, camera: Camera, pixel: Floats) -> Hit:
    """Markers are drawn on top, so they come first. A near miss finds a wall that is too thin to hit."""
    markers = marker_refs(scene)
    points = np.array(list(markers.values()))
    misses = np.nan_to_num(np.linalg.norm(camera.project(points) - pixel, axis=1), nan=np.inf)
    if misses[nearest := int(misses.argmin())] <= MARKER_REACH_PX:
        return Hit(list(markers)[nearest], points[nearest])
    exact = surface_hit(scene, ceiling_m, camera, pixel)
    return exact if exact.ref else surface_hit(scene, ceiling_m, camera, pixel, THIN_REACH_PX)


def surface_hit(scene: Scene, ceiling_m: float, camera: Camera, pixel: Floats, reach_px: float = 0) -> Hit:
    """The nearest obstacle along a pixel's ray. What stands inside a no-fly zone is picked through it."""
    origin, direction = camera.ray(pixel)
    ground = origin - direction * origin[2] / direction[2]
    reach_m, hits = reach_px * camera.meters_per_pixel, []

    def at_height(z: float) -> Floats:
        return np.asarray(ground + direction * min(z, origin[2]) / direction[2])

    track = ground_track([at_height(max(_tallest_m(scene), 2 * ceiling_m)), ground])
    for index in obstacles_near(scene, track, reach_m).tolist():
        obstacle = scene.obstacles[index]
        top = at_height(drawn_height(obstacle, ceiling_m))
        at = (
            _on_peak(obstacle, top, ground)
            if isinstance(obstacle, Peak)
            else _on_solid(obstacle, top, ground, reach_m)
        )
        if at is not None:
            hits.append((obstacle, Hit(Ref("obstacle", index, scene.id), at)))
    if not hits:
        return Hit(None, ground)
    hits.sort(key=lambda pair: -pair[1].at[2])  # the ray falls, so the highest hit is the nearest
    first, nearest = hits[0]
    if isinstance(first, Prism) and first.height_m is None:
        solid = next((hit for obstacle, hit in hits if obstacle.height_m is not None), nearest)
        return solid if footprint(first).intersects(shapely.Point(solid.at[:2])) else nearest
    return nearest


def inside_band(scene: Scene, camera: Camera, corner: Floats, opposite: Floats) -> list[Ref]:
    """The markers, and the obstacles with the middle of their base, in a rectangle on the screen."""
    places = marker_refs(scene)
    for index, obstacle in enumerate(scene.obstacles):
        x, y = middle([obstacle]) if isinstance(obstacle, Prism) else (obstacle.x, obstacle.y)
        places[Ref("obstacle", index, scene.id)] = (x, y, 0)
    pixels = camera.project(list(places.values()))
    inside = (pixels >= np.minimum(corner, opposite)) & (pixels <= np.maximum(corner, opposite))
    return [ref for ref, within in zip(places, inside, strict=True) if within.all()]


@per_object
def _tallest_m(scene: Scene) -> float:
    return max((obstacle.height_m or 0.0 for obstacle in scene.obstacles), default=0.0)


def _on_solid(solid: Cube | Prism, top: Floats, ground: Floats, reach_m: float) -> Floats | None:
    track, shape = ground_track([top, ground]), footprint(solid)
    inside = shapely.get_coordinates(track.intersection(shape.buffer(reach_m) if reach_m else shape))
    if not len(inside):
        return None
    share = np.linalg.norm(inside - top[:2], axis=1).min() / (track.length or 1)
    return np.asarray(top + share * (ground - top))


def _on_peak(peak: Peak, top: Floats, ground: Floats) -> Floats | None:
    points = np.linspace(top, ground, PEAK_SAMPLES)
    distance_m = np.hypot(points[:, 0] - peak.x, points[:, 1] - peak.y)
    under = points[
        (points[:, 2] <= peak_height(peak, distance_m)) & (distance_m <= PEAK_BODY * peak.radius_m)
    ]
    return under[0] if len(under) else None
