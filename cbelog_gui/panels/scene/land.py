"""Standing on a scene's ground: where things are drawn, and where the pointer and the camera meet it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from cbelog_gui.panels.scene.camera import ELEVATIONS_DEG, Camera
from core.geometry.arrays import Bools, Floats
from core.geometry.ground import above_ground_m, ground_z, height_grid
from core.model import Scene, Terrain
from core.model.memo import per_object

PLINTH_SHARE = 0.015
"""Terrain is shown as a block, whose thinnest part is this share of the scene's length."""
MOST_STEPS_ACROSS = 160
MOST_STEPS_ALONG = 600
RAY_SAMPLES = 1024
REFINEMENTS = 2


@per_object
def _extremes(terrain: Terrain) -> tuple[float, float]:
    return float(height_grid(terrain).min()), float(height_grid(terrain).max())


def span(scene: Scene) -> tuple[float, float]:
    """The lowest and the highest ground."""
    return _extremes(scene.terrain) if scene.terrain else (0.0, 0.0)


def size_of(scene: Scene) -> Floats:
    return np.array([scene.width_m, scene.depth_m])


def contains(scene: Scene, points: Floats) -> Bools:
    return np.asarray(((points[..., :2] >= 0) & (points[..., :2] <= size_of(scene))).all(axis=-1))


def plinth_z(scene: Scene) -> float:
    return span(scene)[0] - PLINTH_SHARE * max(scene.width_m, scene.depth_m) if scene.terrain else 0.0


def on_ground(scene: Scene, places: ArrayLike, above_m: ArrayLike = 0.0) -> Floats:
    """The points at a height above the ground. Only the x and y of the places count."""
    x, y = np.moveaxis(np.asarray(places, dtype=float)[..., :2], -1, 0)
    return np.stack([x, y, ground_z(scene, x, y) + np.asarray(above_m, dtype=float)], axis=-1)


def draping_step_m(scene: Scene, length_m: ArrayLike) -> Floats:
    """How far apart the points of a line may be that is to follow the ground."""
    if scene.terrain is None:
        return np.asarray(np.add(length_m, 1.0))
    step_m = max(scene.width_m, scene.depth_m) / MOST_STEPS_ACROSS
    return np.asarray(np.maximum(step_m, np.divide(length_m, MOST_STEPS_ALONG)))


def draped(scene: Scene, path: ArrayLike, above_m: float = 0.0) -> Floats:
    """A path laid over the ground."""
    places = np.asarray(path, dtype=float)[:, :2]
    if scene.terrain and (line := shapely.LineString(places)).length:
        places = shapely.get_coordinates(shapely.segmentize(line, draping_step_m(scene, line.length)))
    return on_ground(scene, places, above_m)


def corners_of(scene: Scene) -> Floats:
    """Counterclockwise from the south-west."""
    return np.asarray(np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * size_of(scene))


def rim(scene: Scene, above_m: float = 0.0) -> Floats:
    return draped(scene, corners_of(scene)[[0, 1, 2, 3, 0]], above_m)


def hull(scene: Scene, ceiling_m: float) -> Floats:
    """Points that span the whole scene, from its base to its ceiling."""
    shares = np.linspace(0, 1, 13 if scene.terrain else 2)
    places = np.stack(np.meshgrid(shares, shares), axis=-1).reshape(-1, 2) * size_of(scene)
    base = np.column_stack([corners_of(scene), np.full(4, plinth_z(scene))])
    return np.concatenate([base, on_ground(scene, places, ceiling_m)])


def seen_at(scene: Scene, camera: Camera, pixel: ArrayLike, above_m: float = 0.0) -> Floats:
    """The point at a pixel that is so high above the ground. The terrain's edge goes on past the scene."""
    low, high = (z + above_m for z in span(scene))
    if (
        scene.terrain
        and (met := _met(scene, _within(scene, camera, pixel, (low, high)), above_m)) is not None
    ):
        return met
    return np.append(camera.on_level(pixel, low), low)


def _within(scene: Scene, camera: Camera, pixel: ArrayLike, heights: Sequence[float]) -> Floats:
    """The ends of the part of a ray that lies between two heights, and not far past the scene."""
    origin, direction = camera.ray(pixel)
    farthest = (math.dist(origin, (0, 0, heights[0])) + 2 * size_of(scene).sum()) / np.linalg.norm(direction)
    steps = (np.add(heights, (-1, 1)) - origin[2]) / (direction[2] or 1e-12)
    return np.asarray(origin + np.sort(steps).clip(0, farthest)[:, None] * direction)


def _met(scene: Scene, ends: Floats, above_m: float) -> Floats | None:
    """Where a line first dips into the ground. What is drawn of the ground comes before what is not."""
    for _ in range(1 + REFINEMENTS):
        points = np.linspace(ends[0], ends[1], RAY_SAMPLES)
        under = above_ground_m(scene, points) <= above_m
        if not len(dips := np.flatnonzero(~under[:-1] & under[1:])):
            return None
        first = dips[contains(scene, points[dips + 1]).argmax()]
        ends = points[first : first + 2]
    return np.asarray(ends[1])


def aimed_at_ground(scene: Scene, camera: Camera) -> Camera:
    """The same picture, but turning and zooming about the ground in its middle."""
    if scene.terrain is None and camera.z == 0:
        return camera
    return camera.aimed_at(seen_at(scene, camera, camera.middle))


def out_of_the_ground(scene: Scene, camera: Camera) -> Camera:
    """Tilted until it no longer looks from inside a hill."""
    while not camera.top and camera.elevation_deg < ELEVATIONS_DEG[1]:
        eye, _ = camera.ray(camera.middle)
        if not contains(scene, eye) or above_ground_m(scene, eye) > 2 * camera.near_m / camera.exaggeration:
            break
        camera = replace(camera, elevation_deg=min(camera.elevation_deg + 0.5, ELEVATIONS_DEG[1]))
    return camera
