"""A new scene on a terrain file, for a place that has no buildings to start from."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from core.files.disk import PathLike
from core.files.terrain.opening import open_raster
from core.files.terrain.raster import TerrainChoices
from core.files.terrain.sampling import Overlay
from core.geometry.anchoring import SceneFrame, anchor_for_pad
from core.model import Anchor, InputError, Project, Scene, unused_id

USUAL_SIDE_M, SHARE_OF_FILE = 4000, 0.9


class Square(NamedTuple):
    """By its middle."""

    lon: float
    lat: float
    side_m: float


def square_in(path: PathLike, choices: TerrainChoices) -> Square:
    """In the file's middle, and small enough for it to cover."""
    try:
        raster = open_raster(Path(path))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    *corners, (lon, lat) = Overlay(raster, SceneFrame(Anchor(lon=0, lat=0)), choices).landmarks()
    frame = SceneFrame(Anchor.checked(lon=round(float(lon), 5), lat=round(float(lat), 5)))
    room_m = 2 * SHARE_OF_FILE * np.abs([frame.to_scene(*corner) for corner in corners]).min()
    return Square(round(float(lon), 5), round(float(lat), 5), float(min(USUAL_SIDE_M, math.floor(room_m))))


def scene_on(square: Square, path: PathLike, project: Project) -> Scene:
    """Named after the file, with its pad in the middle and no ground yet."""
    name, side_m = Path(path).name.partition(".")[0] or "Terrain", square.side_m
    name = unused_id(project.scene_by_id, f"{name}-") if name in project.scene_by_id else name
    pad = side_m / 2, side_m / 2, project.drone.clearance_m
    scene = Scene.checked(id=name, name=name, width_m=side_m, depth_m=side_m, pad=pad)
    return scene.replace(anchor=anchor_for_pad(scene, square.lon, square.lat))
