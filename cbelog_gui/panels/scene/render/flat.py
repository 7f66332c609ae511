"""The canvas for computers without OpenGL: the top view, painted as a map."""

from collections.abc import Sequence

import numpy as np
import shapely
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.render.meshes import areas
from cbelog_gui.panels.scene.render.picture import Stage, Stroke, Tint
from cbelog_gui.widgets.theme import translucent
from core.geometry.shapes import peak_reach_m
from core.model import Cube, Peak, Prism
from core.model.memo import per_object


class FlatCanvas:
    def __init__(self) -> None:
        self._stage: Stage | None = None
        self._still = QImage()

    def draw(self, stage: Stage, tints: Sequence[Tint], strokes: Sequence[Stroke]) -> QImage:
        if stage != self._stage:
            self._stage, self._still = stage, _stage_image(stage)
        image = self._still.copy()
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(_from_meters(stage.camera))
            for tint in tints:
                for obstacle in tint.obstacles:
                    if not isinstance(obstacle, Peak):
                        painter.fillPath(_shape(obstacle), translucent(tint.color, tint.opacity))
            painter.resetTransform()
            for stroke in strokes:
                pen = QPen(translucent(stroke.color, stroke.opacity), stroke.width)
                pen.setStyle(Qt.PenStyle.DashLine if stroke.dashed else Qt.PenStyle.SolidLine)
                pen.setCapStyle(Qt.PenCapStyle.RoundCap)
                painter.setPen(pen)
                ends = stage.camera.project(stroke.segments).reshape(-1, 4)
                painter.drawLines([QLineF(*line) for line in ends.tolist()])
        return image


def _stage_image(stage: Stage) -> QImage:
    image, look = QImage(*stage.pixels, QImage.Format.Format_RGB32), stage.look
    image.setDevicePixelRatio(stage.pixel_ratio)
    image.fill(QColor(look.backdrop))
    with QPainter(image) as painter:
        painter.setTransform(_from_meters(stage.camera))
        _paint_ground(painter, stage)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not stage.moving)
        _paint_peaks(painter, stage)
        solids = [one for one in stage.scene.obstacles if not isinstance(one, Peak)]
        for solid in sorted(solids, key=lambda one: np.inf if one.height_m is None else one.height_m):
            if solid.height_m is None:
                painter.setPen(QPen(QColor(look.zone), 0))
                painter.setBrush(translucent(look.zone, 0.25))
            else:
                painter.setPen(QPen(translucent(look.edge, 0.6), 0))
                painter.setBrush(QColor(look.blocking if solid.height_m > stage.passable_m else look.solid))
            painter.drawPath(_shape(solid))
    return image


def _paint_ground(painter: QPainter, stage: Stage) -> None:
    camera, size = stage.camera, (stage.scene.width_m, stage.scene.depth_m)
    painter.fillRect(QRectF(0, 0, *size), QColor(stage.look.ground))
    low, high = (
        np.clip(camera.on_level(pixel), 0, size) for pixel in ((0, camera.height), (camera.width, 0))
    )
    painter.setPen(QPen(translucent(stage.look.grid, 0.22), 0))
    for step_m in (camera.grid_m, 5 * camera.grid_m):
        xs, ys = (np.arange(np.ceil(a / step_m) * step_m, b, step_m) for a, b in zip(low, high, strict=True))
        painter.drawLines(
            [QLineF(x, low[1], x, high[1]) for x in xs] + [QLineF(low[0], y, high[0], y) for y in ys]
        )


def _paint_peaks(painter: QPainter, stage: Stage) -> None:
    """Band by band from the lowest, so that where peaks overlap the higher one shows."""
    ramp = np.array([QColor(color).getRgbF() for color in stage.look.relief])
    painter.setPen(Qt.PenStyle.NoPen)
    for level_m in (stage.contour_m / 4, *np.arange(stage.contour_m, stage.relief_m, stage.contour_m)):
        stops = np.linspace(0, stage.relief_m, len(ramp))
        painter.setBrush(QColor.fromRgbF(*(float(np.interp(level_m, stops, channel)) for channel in ramp.T)))
        for peak in stage.peaks:
            reach_m = peak_reach_m(peak, float(level_m))
            painter.drawEllipse(QPointF(peak.x, peak.y), reach_m, reach_m)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for peak in stage.peaks:
        blocked_m = peak_reach_m(peak, max(stage.passable_m, 0.01))
        painter.setPen(QPen(QColor(stage.look.edge if blocked_m else stage.look.relief[1]), 0))
        painter.drawEllipse(QPointF(peak.x, peak.y), blocked_m or peak.radius_m, blocked_m or peak.radius_m)


def _from_meters(camera: Camera) -> QTransform:
    scale, (x, y) = 1 / camera.meters_per_pixel, camera.project((0, 0, 0)).tolist()
    return QTransform(scale, 0, 0, -scale, x, y)


@per_object
def _shape(solid: Cube | Prism) -> QPainterPath:
    path = QPainterPath()
    for ring in shapely.get_rings(shapely.get_parts(areas([solid]))):
        path.addPolygon(QPolygonF([QPointF(x, y) for x, y in ring.coords]))
    return path
