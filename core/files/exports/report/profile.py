"""A flight from the side: its height, the ground and roofs beneath it, and the zones and ceiling above."""

import math

import numpy as np
import shapely

from core.evaluation import FlightResult
from core.files.exports.report.layout import ALERT, FINE_PRINT, FLIGHT, MUTED, NAVY, RULE
from core.files.exports.report.pen import Pen, round_step
from core.geometry.arrays import Floats
from core.geometry.profile import Profile, height_profile
from core.model import Drone, Scene

PROFILE_HEIGHT, PROFILE_HEIGHT_ON_TERRAIN = 105, 150
LEFT, BOTTOM, INSET = 34, 14, 14  # the margins; `INSET` is at the top and the right
MOST_HEIGHT_TICKS, MOST_DISTANCE_TICKS = 4, 8
GROUND, NO_FLY = "#DAE5C4", "#F3C1BC"
GROUND_SHOWN = 0.05
"""The share of the picture's height that lies under the lowest terrain."""


class _Axes:
    def __init__(self, pen: Pen, length_m: float, low_z: float, high_z: float) -> None:
        self.length_m, self.low_z, self.high_z = length_m, low_z, high_z
        self._scale = np.array([pen.width - LEFT - INSET, pen.height - BOTTOM - INSET]) / (
            length_m,
            high_z - low_z,
        )

    def line(self, along_m: Floats, z: Floats) -> Floats:
        places = np.column_stack([along_m, z.clip(self.low_z, self.high_z) - self.low_z])
        return np.asarray(places * self._scale + (LEFT, BOTTOM))

    def band(self, along_m: Floats, lower_z: Floats, upper_z: Floats) -> shapely.Polygon:
        return shapely.Polygon([*self.line(along_m, upper_z), *self.line(along_m, lower_z)[::-1]])


def draw_profile(scene: Scene, drone: Drone, result: FlightResult, pen: Pen) -> None:
    profile = height_profile(scene, result.sortie.path, drone.clearance_m)
    along_m, ground_z, ceiling_z = profile.along_m, profile.ground_z, profile.ground_z + drone.ceiling_m
    low_z, high_z = float(ground_z.min()), float(max(ceiling_z.max(), profile.flight_z.max()))
    low_z -= GROUND_SHOWN * (high_z - low_z) if scene.terrain else 0
    axes = _Axes(pen, max(float(along_m[-1]), 1.0), low_z, high_z)
    base_m = scene.terrain.base_m if scene.terrain else None
    _draw_scales(pen, axes, base_m)

    _draw_zones(pen, axes, profile)
    pen.area(axes.band(along_m, ground_z, profile.surface_z), RULE, MUTED)
    if scene.terrain:
        pen.area(axes.band(along_m, np.full_like(along_m, low_z), ground_z), GROUND, MUTED)
    pen.line(axes.line(along_m, ceiling_z), MUTED, dashed=True)
    ceiling = f"Ceiling, {drone.ceiling_m:g} m{' above the ground (dashed)' if scene.terrain else ''}"
    pen.text(pen.width - INSET, pen.height - INSET + 3, ceiling, FINE_PRINT, align=1)
    track = axes.line(along_m, profile.flight_z)
    pen.line(track, ALERT if result.faults else FLIGHT, 1.5, dashed=bool(result.faults))
    pen.box(track[0, 0] - 3, track[0, 1] - 3, 6, 6, NAVY)
    pen.dot(track[-1, 0], track[-1, 1], 3.5, FLIGHT)


def _draw_scales(pen: Pen, axes: _Axes, base_m: float | None) -> None:
    if base_m is not None:
        pen.text(0, pen.height - INSET + 5, "Above sea level", FINE_PRINT)
    shift_m, step_m = base_m or 0.0, round_step((axes.high_z - axes.low_z) / MOST_HEIGHT_TICKS)
    first_m = math.ceil((axes.low_z + shift_m) / step_m) * step_m
    for height_m in np.arange(first_m, axes.high_z + shift_m, step_m).tolist():
        level = axes.line(np.array([0, axes.length_m]), np.full(2, height_m - shift_m))
        pen.line(level, RULE, 0.4)
        pen.text(LEFT - 5, level[0, 1] - 2.5, f"{height_m:,g} m", FINE_PRINT, align=1)
    distances_m = np.arange(0, axes.length_m, round_step(axes.length_m / MOST_DISTANCE_TICKS))
    for distance_m, (x, _) in zip(distances_m, axes.line(distances_m, 0 * distances_m), strict=True):
        pen.text(x, 3, f"{distance_m:,g} m", FINE_PRINT, align=0.5)


def _draw_zones(pen: Pen, axes: _Axes, profile: Profile) -> None:
    under = np.flatnonzero(~np.isnan(profile.zone_floor_z))
    for run in np.split(under, np.flatnonzero(np.diff(under) > 1) + 1):
        if len(run) > 1:
            pen.area(
                axes.band(profile.along_m[run], profile.zone_floor_z[run], profile.zone_top_z[run]), NO_FLY
            )
