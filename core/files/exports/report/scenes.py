"""Each drone scene from above, with its flights."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import shapely
from reportlab.platypus import Flowable, KeepTogether, PageBreak, Spacer

from core.evaluation import FlightResult
from core.evaluation.wording import amount, counted
from core.files.exports.handover import Handover
from core.files.exports.report.layout import (
    ALERT,
    FLIGHT,
    INK,
    MUTED,
    NAVY,
    SUBTITLE,
    WHITE,
    WIDTH,
    TextStyle,
    heading,
    note,
    page_title,
    paragraph,
)
from core.files.exports.report.pen import Pen, Picture, legend
from core.files.exports.report.profile import NO_FLY, PROFILE_HEIGHT, PROFILE_HEIGHT_ON_TERRAIN, draw_profile
from core.files.exports.report.route_map import LAND
from core.files.exports.report.sorties import sortie_table
from core.files.relief import shaded_relief
from core.geometry.arrays import Floats
from core.geometry.ground import height_grid
from core.geometry.shapes import footprint, has_floor, peak_reach_m, top_m
from core.model import Drone, Peak, Prism, Scene, Terrain

HILL_SHADES = ("#EAF0DD", "#DAE5C4", "#C6D6A8", "#B0C48D")
PASSABLE, BLOCKING, BLOCKING_HILL, PARTLY_CLOSED = "#CBD2D9", "#7C8894", "#879B68", "#B7791F"
TALLEST_PICTURE, NARROWEST_PICTURE, MOST_PROFILES, PADDING = 450, 100, 6, 12
MOST_LABELED_OBSTACLES, SMALLEST_LABELED_AREA = 60, 500
LOWEST_CONTOUR_SHARE, LOWEST_CONTOUR_M = 0.05, 0.1  # a peak has no edge, so its foot is drawn at this height
THIN_WALL_RADIUS = 0.3


def scene_pages(handover: Handover) -> Iterator[Flowable]:
    project, drone = handover.project, handover.project.drone
    for scene in project.scenes:
        flights = [result for result in handover.evaluation.flights if result.flight.scene == scene.id]
        users = counted(sum(center.scene == scene.id for center in project.centers), "center")
        used = f", used by {users}" * bool(project.centers)
        size = f"{amount(scene.width_m)} × {amount(scene.depth_m)} m"
        yield PageBreak()
        yield page_title(f"Drone scene: {scene.label}")
        yield paragraph(f"{size}, {counted(len(scene.obstacles), 'obstacle')}{used}", SUBTITLE, after=8)
        scale = min((WIDTH - 2 * PADDING) / scene.width_m, (TALLEST_PICTURE - 2 * PADDING) / scene.depth_m)
        width, height = (
            max(side * scale + 2 * PADDING, NARROWEST_PICTURE) for side in (scene.width_m, scene.depth_m)
        )
        picture = Picture(partial(_draw, scene, drone, flights, scale), height, width)
        picture.hAlign = "CENTER"
        yield picture
        yield legend(
            [
                ("box", NAVY, "Pad"),
                ("dot", FLIGHT, "Customer"),
                ("line", FLIGHT, "Flight"),
                ("box", PASSABLE, "Building"),
                ("box", BLOCKING, "Building, too high"),
                ("box", HILL_SHADES[1], "Hill"),
                ("box", BLOCKING_HILL, "Hill, too high"),
                ("box", NO_FLY, "No-fly zone"),
            ]
        )
        if any(map(has_floor, scene.obstacles)):
            yield legend([("line", PARTLY_CLOSED, "Edge of a zone that is closed only at some heights")])
        yield note(
            f"North is up. What is too high cannot be crossed with {drone.clearance_m:g} m of clearance "
            f"under the {drone.ceiling_m:g} m ceiling. A sortie is the way out, the drop and the way back. "
            f"Heights count from the ground. {' '.join(_conditions(scene))}"
        )
        yield Spacer(0, 4)
        yield sortie_table(scene, drone, flights)
        profile_height = PROFILE_HEIGHT_ON_TERRAIN if scene.terrain else PROFILE_HEIGHT
        for result in sorted(flights, key=lambda result: -result.length_m)[:MOST_PROFILES]:
            title = heading(f"Heights on the way to customer {result.flight.customer}")
            yield KeepTogether([title, Picture(partial(draw_profile, scene, drone, result), profile_height)])


def _conditions(scene: Scene) -> Iterator[str]:
    if scene.terrain:
        heights = height_grid(scene.terrain) + (scene.terrain.base_m or 0)
        level = "" if scene.terrain.base_m is None else " above sea level"
        yield f"The ground lies {heights.min():,.0f} to {heights.max():,.0f} m{level}."
    if scene.wind_m_s:
        bearing = round(math.degrees(math.atan2(-scene.wind[0], -scene.wind[1]))) % 360
        yield f"The wind is {scene.wind_m_s:.1f} m/s from {bearing}°."
    if scene.drones:
        yield f"The pad has {counted(scene.drones, 'drone')}, which leave as listed after unloading."
    if guessed := sum(isinstance(each, Prism) and each.height_guessed for each in scene.obstacles):
        yield f"The flights are planned on guessed heights for {counted(guessed, 'building')}."


def _draw_relief(pen: Pen, terrain: Terrain, scale: float, corner: Floats) -> None:
    """Each point of the grid is the middle of a pixel."""
    pixels, side = shaded_relief(height_grid(terrain), terrain.cell_m), terrain.cell_m * scale
    pen.image(pixels, corner[0] - side / 2, corner[1] - side / 2, side)


def _draw(scene: Scene, drone: Drone, flights: Sequence[FlightResult], scale: float, pen: Pen) -> None:
    picture, size = np.array([pen.width, pen.height]), np.array([scene.width_m, scene.depth_m])
    corner = (picture - size * scale) / 2
    pen.clip()
    ground = shapely.box(*corner, *(picture - corner))
    pen.area(ground, LAND)
    if scene.terrain:
        _draw_relief(pen, scene.terrain, scale, corner)
    _draw_obstacles(pen, scene, drone.ceiling_m - drone.clearance_m, scale, corner)
    pen.area(shapely.box(0, 0, *picture) - ground, WHITE)  # hides what reaches past the scene
    pen.area(ground, "", MUTED)
    for result in flights:
        track = np.array(result.flight.points)[:, :2] * scale + corner
        pen.line(track, WHITE, 2.8)
        pen.line(track, ALERT if result.faults else FLIGHT, 1.5, dashed=bool(result.faults))
    x, y = np.array(scene.pad[:2]) * scale + corner
    pen.box(x - 4, y - 4, 8, 8, NAVY, WHITE)
    pen.label(x, y, "Pad", gap=7, bold=True)
    for customer in scene.customers:
        x, y = np.array(customer.position[:2]) * scale + corner
        pen.dot(x, y, 3.5, FLIGHT)
        pen.label(x, y, customer.id, gap=6)
    pen.scale_bar(scale, "m", low=0)


def _draw_obstacles(pen: Pen, scene: Scene, highest_m: float, scale: float, corner: Floats) -> None:
    """`highest_m` is the most that a drone can pass over."""
    peaks = [obstacle for obstacle in scene.obstacles if isinstance(obstacle, Peak)]
    # Level by level rather than peak by peak, so that hills merge as contours do.
    for step, shade in enumerate((*HILL_SHADES, BLOCKING_HILL)):
        level_m = max(highest_m * max(step / len(HILL_SHADES), LOWEST_CONTOUR_SHARE), LOWEST_CONTOUR_M)
        for peak in (peak for peak in peaks if peak.height_m > level_m):
            x, y = np.array([peak.x, peak.y]) * scale + corner
            pen.dot(x, y, peak_reach_m(peak, level_m) * scale, shade, edge="")
    for solid in sorted((o for o in scene.obstacles if not isinstance(o, Peak)), key=top_m):
        shape = shapely.transform(footprint(solid), lambda points: points * scale + corner)
        if not shape.area:
            shape = shape.buffer(THIN_WALL_RADIUS)
        if has_floor(solid):
            pen.area(shape, "", PARTLY_CLOSED)
        elif solid.height_m is None:
            pen.area(shape, NO_FLY, ALERT)
        else:
            pen.area(shape, BLOCKING if solid.height_m > highest_m else PASSABLE)
    if len(scene.obstacles) <= MOST_LABELED_OBSTACLES:
        _label_heights(pen, scene, highest_m, scale, corner)


def _label_heights(pen: Pen, scene: Scene, highest_m: float, scale: float, corner: Floats) -> None:
    for obstacle in scene.obstacles:
        if isinstance(obstacle, Peak):
            middle, color = shapely.Point(obstacle.x, obstacle.y), INK
        elif has_floor(obstacle):
            continue
        elif obstacle.height_m is not None and footprint(obstacle).area * scale**2 > SMALLEST_LABELED_AREA:
            middle = footprint(obstacle).point_on_surface()
            color = WHITE if obstacle.height_m > highest_m else INK
        else:
            continue
        x, y = shapely.get_coordinates(middle)[0] * scale + corner
        pen.text(x, y - 2, f"{obstacle.height_m:,.0f} m", TextStyle(6.5, color), align=0.5)
