"""The canvas for computers without OpenGL: the top view, painted as a map."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from cbelog_gui.panels.scene import land
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.render.meshes import areas
from cbelog_gui.panels.scene.render.picture import Stage, Stroke, Tint, contour_step_m
from cbelog_gui.panels.scene.things import is_zone
from cbelog_gui.widgets.theme import colors, translucent
from core.files.relief import shaded_relief
from core.geometry.ground import ground_z, height_grid
from core.geometry.shapes import peak_reach_m, top_m
from core.model import Cube, Peak, Prism, Terrain
from core.model.memo import per_object

DUSK = "#586058"
"""Dims the terrain for the dark theme."""


class FlatCanvas:
    def __init__(self) -> None:
        self._stage: Stage | None = None
        self._still = QImage()

    def prepare(self, stage: Stage) -> Iterator[None]:
        if stage != self._stage:
            self._stage, self._still = stage, _stage_image(stage)
            yield

    def draw(self, stage: Stage, tints: Sequence[Tint], strokes: Sequence[Stroke]) -> QImage:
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
        painter.setClipRect(QRectF(0, 0, *land.size_of(stage.scene)))
        _paint_ground(painter, stage)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not stage.moving)
        _paint_peaks(painter, stage)
        painter.setClipping(False)
        solids = [one for one in stage.scene.obstacles if not isinstance(one, Peak)]
        for solid in sorted(solids, key=lambda one: np.inf if is_zone(one) else top_m(one)):
            if is_zone(solid):
                painter.setPen(QPen(QColor(look.zone), 0))
                painter.setBrush(translucent(look.zone, 0.25))
            else:
                painter.setPen(QPen(translucent(look.edge, 0.6), 0))
                painter.setBrush(QColor(look.blocking if top_m(solid) > stage.passable_m else look.solid))
            painter.drawPath(_shape(solid))
    return image


def _paint_ground(painter: QPainter, stage: Stage) -> None:
    camera, size = stage.camera, (stage.scene.width_m, stage.scene.depth_m)
    painter.fillRect(QRectF(0, 0, *size), QColor(stage.look.ground))
    if stage.scene.terrain:
        _paint_terrain(painter, stage, stage.scene.terrain)
    low, high = (
        np.clip(camera.on_level(pixel), 0, size) for pixel in ((0, camera.height), (camera.width, 0))
    )
    painter.setPen(QPen(translucent(stage.look.grid, 0.22), 0))
    for step_m in (5 * camera.grid_m,) if stage.scene.terrain else (camera.grid_m, 5 * camera.grid_m):
        xs, ys = (np.arange(np.ceil(a / step_m) * step_m, b, step_m) for a, b in zip(low, high, strict=True))
        painter.drawLines(
            [QLineF(x, low[1], x, high[1]) for x in xs] + [QLineF(low[0], y, high[0], y) for y in ys]
        )


def _paint_terrain(painter: QPainter, stage: Stage, terrain: Terrain) -> None:
    """A pixel of the relief is centered on its point of the grid."""
    half_m = terrain.cell_m / 2
    area = QRectF(0, 0, terrain.width_m, terrain.depth_m).adjusted(-half_m, -half_m, half_m, half_m)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(area, _relief(terrain))
    if colors().dark:
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
        painter.fillRect(area, QColor(DUSK))
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceOver)
    if not stage.moving:
        painter.resetTransform()
        painter.drawImage(0, 0, _contours(stage, terrain))
    painter.restore()


@per_object
def _relief(terrain: Terrain) -> QImage:
    """With the south in its first row, as the painter's y runs north."""
    pixels = np.ascontiguousarray(shaded_relief(height_grid(terrain), terrain.cell_m)[::-1])
    rows, columns, _ = pixels.shape
    return QImage(pixels.data, columns, rows, 3 * columns, QImage.Format.Format_RGB888).copy()


def _contours(stage: Stage, terrain: Terrain) -> QImage:
    """The view's pixels at which the ground passes from one level to the next."""
    camera = stage.camera
    (west, north), step_m = camera.on_level((0, 0)), camera.meters_per_pixel
    x, y = west + np.arange(camera.width + 1) * step_m, north - np.arange(camera.height + 1) * step_m
    levels = (ground_z(stage.scene, x, y[:, None]) + (terrain.base_m or 0.0)) // contour_step_m(stage.scene)
    crossed = (levels[:-1, :-1] != levels[1:, :-1]) | (levels[:-1, :-1] != levels[:-1, 1:])
    pixels = crossed * np.uint32(translucent(stage.look.edge, 0.2).rgba())
    return QImage(pixels.data, camera.width, camera.height, QImage.Format.Format_ARGB32).copy()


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
