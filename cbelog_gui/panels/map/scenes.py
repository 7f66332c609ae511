"""Painting the anchored drone scenes in their places."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import shapely
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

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
from core.model.memo import per_object

if TYPE_CHECKING:
    from core.geometry.scene_plan import ScenePlan

LEAST_OUTLINE_PX, LEAST_DETAIL_PX, LEAST_AREA_PX = 14, 60, 1.5
PATH_UNIT = 1e-5  # about a meter, since Qt takes tiny paths for empty ones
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
    outline, hills, buildings, zones = _areas(plan)
    outline.paint(painter, local, translucent(accent, 0.06), accent)
    if not detailed:
        return
    hills.paint(painter, local, translucent(theme.hill, 0.55))
    buildings.paint(painter, local, translucent(theme.building, 0.85))
    zones.paint(painter, local, translucent(theme.zone, 0.18), theme.zone)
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


class _Areas:
    """Shapes as paths, each made when it is first seen. Qt fills many small paths faster than one large."""

    def __init__(self, shapes: list[shapely.Geometry]) -> None:
        self._shapes, self._boxes = shapes, shapely.bounds(np.array(shapes, object)).reshape(-1, 2, 2)
        self._paths: dict[int, QPainterPath] = {}

    def paint(self, painter: QPainter, camera: MapCamera, fill: QColor, edge: str = "") -> None:
        (low, high), window = self._boxes.swapaxes(0, 1), camera.window()
        seen = (low <= window[2:]).all(axis=1) & (high >= window[:2]).all(axis=1)
        seen &= (high - low).max(axis=1) * camera.scale >= LEAST_AREA_PX
        painter.save()
        painter.setTransform(camera.transform.scale(PATH_UNIT, PATH_UNIT))
        painter.setPen(QPen(QColor(edge), 0) if edge else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(fill)
        for index in np.flatnonzero(seen).tolist():
            painter.drawPath(self._paths.get(index) or self._path(index))
        painter.restore()

    def _path(self, index: int) -> QPainterPath:
        path = self._paths[index] = QPainterPath()
        for ring in shapely.get_rings(self._shapes[index]):
            path.addPolygon(polygon(shapely.get_coordinates(ring) / PATH_UNIT))
        return path


@per_object
def _areas(plan: "ScenePlan") -> tuple[_Areas, ...]:
    return tuple(map(_Areas, (plan.outline, plan.hills, plan.buildings, plan.zones)))
