"""A flight from the side: its height, and the ground, hills and roofs beneath it."""

import numpy as np
import shapely

from core.evaluation import FlightResult
from core.files.exports.report.layout import ALERT, FINE_PRINT, FLIGHT, MUTED, NAVY, RULE
from core.files.exports.report.pen import Pen, round_step
from core.geometry.profile import height_profile
from core.model import Drone, Scene

PROFILE_HEIGHT = 105
LEFT, BOTTOM, INSET = 34, 14, 14  # the margins; `INSET` is at the top and the right
MOST_HEIGHT_TICKS, MOST_DISTANCE_TICKS = 4, 8


def draw_profile(scene: Scene, drone: Drone, result: FlightResult, pen: Pen) -> None:
    profile = height_profile(scene, result.flight.points, drone.clearance_m)
    along_m, z = profile.along_m, profile.flight_z
    length_m, top_m = max(float(along_m[-1]), 1.0), max(drone.ceiling_m, float(z.max()))
    scale = np.array([(pen.width - LEFT - INSET) / length_m, (pen.height - BOTTOM - INSET) / top_m])
    right = pen.width - INSET

    for height_m in np.arange(0, top_m, round_step(top_m / MOST_HEIGHT_TICKS)).tolist():
        level = BOTTOM + height_m * scale[1]
        pen.line([(LEFT, level), (right, level)], RULE, 0.4)
        pen.text(LEFT - 5, level - 2.5, f"{height_m:,g} m", FINE_PRINT, align=1)
    for distance_m in np.arange(0, length_m, round_step(length_m / MOST_DISTANCE_TICKS)).tolist():
        pen.text(LEFT + distance_m * scale[0], 3, f"{distance_m:,g} m", FINE_PRINT, align=0.5)

    surface = np.column_stack([along_m, profile.surface_z.clip(max=top_m)])
    outline = np.array([(0, 0), *surface, (along_m[-1], 0)]) * scale + (LEFT, BOTTOM)
    pen.area(shapely.Polygon(outline), RULE, MUTED)

    ceiling = BOTTOM + drone.ceiling_m * scale[1]
    pen.line([(LEFT, ceiling), (right, ceiling)], MUTED, dashed=True)
    pen.text(right, ceiling + 3, f"Ceiling, {drone.ceiling_m:g} m", FINE_PRINT, align=1)
    track = np.column_stack([along_m, z.clip(min=0)]) * scale + (LEFT, BOTTOM)
    pen.line(track, ALERT if result.faults else FLIGHT, 1.5, dashed=bool(result.faults))
    pen.box(track[0, 0] - 3, track[0, 1] - 3, 6, 6, NAVY)
    pen.dot(track[-1, 0], track[-1, 1], 3.5, FLIGHT)
