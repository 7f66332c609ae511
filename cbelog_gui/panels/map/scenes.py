"""Painting the anchored drone scenes in their places."""

from dataclasses import replace

import numpy as np
import shapely
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath

from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.stamps import Lettering, label_for, stamp_dot
from cbelog_gui.widgets.maps.style import map_colors
from cbelog_gui.widgets.painting import pen, polygon
from cbelog_gui.widgets.theme import colors, icon, translucent
from core.geometry.arrays import Floats
from core.geometry.labels import LabelRoom
from core.geometry.lines import cut_to
from core.model import Scene

LEAST_OUTLINE_PX, LEAST_DETAIL_PX = 14, 60
BADGE_PX, CUSTOMER_PX, PAD_PX = 13, 3.5, 8


def paint_scenes(painter: QPainter, camera: MapCamera, drawing: Drawing) -> None:
    for scene, corners in _in_view(camera, drawing):
        if (width_px := np.ptp(corners, axis=0).max()) >= LEAST_OUTLINE_PX:
            _paint_scene(painter, camera, drawing, scene, width_px >= LEAST_DETAIL_PX)


def label_scenes(painter: QPainter, camera: MapCamera, drawing: Drawing, room: LabelRoom) -> None:
    """A scene that is too small to see gets a badge."""
    for scene, corners in _in_view(camera, drawing):
        (x, y), width_px = corners.mean(axis=0).tolist(), np.ptp(corners, axis=0).max()
        if width_px >= LEAST_DETAIL_PX:
            label = label_for(painter, scene.label, Lettering(colors().accent, bold=True))
            left, top = corners.min(axis=0).tolist()
            if corner := room.name_site(left, top - label.size[1], 0, scene.label, label.size):
                label.stamp(painter, corner)
        elif corner := room.name_site(x, y, max(8, width_px / 2 + 2), "", (BADGE_PX, BADGE_PX)):
            box = QRect(round(corner[0]), round(corner[1]), BADGE_PX, BADGE_PX)
            icon("quadcopter", colors().accent).paint(painter, box)


def _in_view(camera: MapCamera, drawing: Drawing) -> list[tuple[Scene, Floats]]:
    """With the pixels of two opposite corners."""
    placed = [
        (drawing.project.scene_by_id[id_], camera.to_pixels(box)) for id_, box in drawing.scene_boxes.items()
    ]
    size = (camera.width, camera.height)
    return [
        (scene, px) for scene, px in placed if (px.max(axis=0) >= 0).all() and (px.min(axis=0) <= size).all()
    ]


def _paint_scene(
    painter: QPainter, camera: MapCamera, drawing: Drawing, scene: Scene, detailed: bool
) -> None:
    from core.geometry.scene_plan import from_anchor, scene_plan  # pyproj would slow the first window down

    assert scene.anchor is not None
    plan, theme, accent = scene_plan(scene), map_colors(), colors().accent
    x, y = drawing.scene_boxes[scene.id][0].tolist()
    local = replace(camera, x=camera.x - x, y=camera.y - y)
    _paint_areas(painter, local, plan.outline, translucent(accent, 0.06), accent)
    if not detailed:
        return
    _paint_areas(painter, local, plan.hills, translucent(theme.hill, 0.55))
    _paint_areas(painter, local, plan.buildings, translucent(theme.building, 0.85))
    _paint_areas(painter, local, plan.zones, translucent(theme.zone, 0.18), theme.zone)
    flights = [one for one in (drawing.plan.flights if drawing.plan else ()) if one.scene == scene.id]
    tracks = [
        shapely.LineString(from_anchor(scene.anchor, one.points)) for one in flights if len(one.points) > 1
    ]
    painter.setPen(pen(accent, 1.5))
    for _, line in cut_to(local.window(4), tracks):
        painter.drawPolyline(polygon(local.to_pixels(line)))
    for x, y in local.to_pixels(plan.customers).tolist():
        stamp_dot(painter, x, y, CUSTOMER_PX, colors().base, accent)
    x, y = local.to_pixels(plan.pad).round().tolist()
    stamp_dot(painter, x, y, PAD_PX + 1, accent, colors().base)
    box = QRect(int(x) - PAD_PX, int(y) - PAD_PX, 2 * PAD_PX, 2 * PAD_PX).adjusted(2, 2, -2, -2)
    icon("quadcopter", colors().on_accent).paint(painter, box)


def _paint_areas(
    painter: QPainter, camera: MapCamera, shapes: list[shapely.Geometry], fill: QColor, edge: str = ""
) -> None:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for _, ring in cut_to(camera.window(4), shapes):
        path.addPolygon(polygon(camera.to_pixels(ring)))
    painter.fillPath(path, fill)
    if edge:
        painter.strokePath(path, pen(edge))
