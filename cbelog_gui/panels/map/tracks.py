"""Painting the air legs and the routes."""

import functools
import math
from collections.abc import Collection, Iterator

import numpy as np
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from cbelog_gui.panels.map.drawing import Drawing, Track
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.style import map_colors
from cbelog_gui.widgets.painting import paint_segments, pen, polygon
from cbelog_gui.widgets.theme import colors, icon, translucent
from core.evaluation import Ref
from core.files.palette import MapColors, route_color
from core.geometry.arrays import Floats
from core.geometry.labels import LabelRoom
from core.geometry.lines import arrows, cut_to, points_along, reach_along

MOST_BOLD_ROUTES = 40
THIN_PX, USUAL_PX, BOLD_PX = 1.0, 2.2, 3.6
FAINT = 0.3
BLEED_PX = 8
PLANES_AT = (0.5, 0.38, 0.62, 0.26, 0.74)  # along the legs, which often run side by side
PLANE_PX, SHORTEST_PLANE_LEG_PX = 16, 120


def paint_air_legs(painter: QPainter, camera: MapCamera, drawing: Drawing) -> None:
    """Dashed great circles, each with a plane that points the way."""
    for index, world in cut_to(camera.window(BLEED_PX), drawing.air_lines):
        line = camera.to_pixels(world)
        painter.setPen(pen(translucent(colors().muted, 0.75), 1, Qt.PenStyle.DashLine))
        painter.drawPolyline(polygon(line))
        if (reached := reach_along(line))[-1] >= SHORTEST_PLANE_LEG_PX:
            at = PLANES_AT[index % len(PLANES_AT)] * reached[-1]
            (x, y), (next_x, next_y) = points_along(line, reached, at + np.arange(2.0)).tolist()
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.translate(x, y)
            painter.rotate(
                math.degrees(math.atan2(next_y - y, next_x - x)) + 45
            )  # the icon points north-east
            icon("airplane", colors().muted).paint(
                painter, QRect(-PLANE_PX // 2, -PLANE_PX // 2, PLANE_PX, PLANE_PX)
            )
            painter.restore()


def paint_tracks(
    painter: QPainter, camera: MapCamera, drawing: Drawing, selection: Collection[Ref], room: LabelRoom | None
) -> Iterator[None]:
    """Without `room` the map is crowded: lines are thin, have no arrows, and labels do not avoid them."""
    chosen, broken = (
        {int(ref.key) for ref in refs if ref and ref.kind == "route"} for refs in (selection, drawing.faulty)
    )
    pieces: dict[int, list[Floats]] = {}
    plain: dict[str, list[Floats]] = {}
    for index, world in cut_to(camera.window(BLEED_PX), drawing.lines_at(camera.scale)):
        if room or index in broken or index in chosen:
            pieces.setdefault(index, []).append(camera.to_pixels(world))
        else:
            plain.setdefault(route_color(index), []).append(world)
    for color, lines in plain.items():
        yield
        painter.setPen(_line_pen(color, FAINT if chosen else 1.0, THIN_PX, map_colors()))
        paint_segments(painter, _segments(camera, lines))
    for index in sorted(pieces, key=chosen.__contains__):
        yield
        bold = index in chosen and len(chosen) <= MOST_BOLD_ROUTES
        width, faded = (
            BOLD_PX if bold else USUAL_PX if room else THIN_PX,
            bool(chosen) and index not in chosen,
        )
        stroke = _line_pen(route_color(index), FAINT if faded else 1.0, width, map_colors())
        for line in pieces[index]:
            if index in broken:
                _stroke(painter, line, _line_pen(colors().bad, FAINT, width + 6, map_colors()))
            _stroke(painter, line, stroke)
            if room:
                room.avoid(line)
        if width > THIN_PX:
            _paint_arrows(painter, camera, drawing.tracks[index], stroke.color(), 3.4 + width)


def _segments(camera: MapCamera, lines: list[Floats]) -> Floats:
    """Of all the lines together, in pixels."""
    points = camera.to_pixels(np.concatenate(lines))
    gaps = np.cumsum([len(line) for line in lines[:-1]], dtype=int) - 1
    return np.delete(np.stack([points[:-1], points[1:]], axis=1), gaps, axis=0)


def _stroke(painter: QPainter, line: Floats, stroke: QPen) -> None:
    """Qt paints separate wide segments many times faster than a polyline that crosses itself."""
    painter.setPen(stroke)
    if stroke.widthF() <= THIN_PX:
        painter.drawPolyline(polygon(line))
    else:
        paint_segments(painter, np.stack([line[:-1], line[1:]], axis=1))


@functools.lru_cache(maxsize=256)
def _line_pen(color: str, strength: float, width: float, ground: MapColors) -> QPen:
    return QPen(QColor(ground.faded(color, strength)), width, c=Qt.PenCapStyle.SquareCap)


def _paint_arrows(painter: QPainter, camera: MapCamera, track: Track, color: QColor, size: float) -> None:
    darts = arrows(camera.to_pixels(track.world), track.sites, size)
    painter.setPen(pen(map_colors().land))
    painter.setBrush(color)
    for dart in darts[camera.sees(darts[:, 0], BLEED_PX)]:
        painter.drawPolygon(polygon(dart))
