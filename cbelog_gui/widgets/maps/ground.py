"""The built-in ground: land, water, borders and highways, or a grid where they would say nothing."""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QRegion

from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.painting import paint_segments, polygon, round_step
from cbelog_gui.widgets.theme import translucent
from core.files.palette import MapColors
from core.geography.backdrop import highways_in
from core.geometry.basemap import CLOSEST_SCALE, Layer, level_for, outlines

SQUARE_PX = 256
BLEED_PX = 4  # shapes are cut this far outside a square, so that no cut edge shows
MOST_SQUARES_KEPT = 160
GRID_PX = 110


@dataclass(frozen=True)
class GroundLook:
    colors: MapColors
    pixel_ratio: float
    detailed: bool
    """Whether the large data files have been read."""
    highways: bool


SquareKey = tuple[int, int, float, GroundLook]
"""Its column and row, the scale, and the look."""


def is_bare(camera: MapCamera) -> bool:
    return camera.projection.on_plane or camera.scale > CLOSEST_SCALE


def paint_ground(painter: QPainter, camera: MapCamera, look: GroundLook, hidden: QRegion) -> None:
    """It is painted in squares, which are kept, so that panning paints only what comes into view."""
    if is_bare(camera):
        _paint_grid(painter, camera, look.colors)
    for key, corner in _squares_in_view(camera, look, hidden):
        painter.drawImage(corner, square_of(*key))


def prepare_ground(camera: MapCamera, look: GroundLook, hidden: QRegion) -> Iterator[None]:
    """Paints ahead what `paint_ground` will need, and yields after each square."""
    for key, _ in _squares_in_view(camera, look, hidden):
        square_of(*key)
        yield


def _squares_in_view(
    camera: MapCamera, look: GroundLook, hidden: QRegion
) -> Iterator[tuple[SquareKey, QPointF]]:
    if is_bare(camera):
        return
    left, top = ((camera.to_pixels(np.zeros(2)) * look.pixel_ratio).round() / look.pixel_ratio).tolist()
    seen = QRegion(0, 0, camera.width, camera.height) - hidden
    for column in range(math.floor(-left / SQUARE_PX), math.ceil((camera.width - left) / SQUARE_PX)):
        for row in range(math.floor(-top / SQUARE_PX), math.ceil((camera.height - top) / SQUARE_PX)):
            square = QRectF(left + column * SQUARE_PX, top + row * SQUARE_PX, SQUARE_PX, SQUARE_PX)
            if seen.intersects(square.toAlignedRect()):
                yield (column, row, camera.scale, look), square.topLeft()


@functools.lru_cache(maxsize=MOST_SQUARES_KEPT)
def square_of(column: int, row: int, scale: float, look: GroundLook) -> QImage:
    x, y = (column + 0.5) * SQUARE_PX / scale, -(row + 0.5) * SQUARE_PX / scale
    camera, side = (
        MapCamera(x=x, y=y, scale=scale, width=SQUARE_PX, height=SQUARE_PX),
        SQUARE_PX * look.pixel_ratio,
    )
    window, level = camera.window(BLEED_PX), level_for(scale) if look.detailed else 0
    image = QImage(math.ceil(side), math.ceil(side), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(look.pixel_ratio)
    image.fill(QColor(look.colors.sea))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        fills: dict[Layer, str] = {"land": look.colors.land, "lakes": look.colors.sea}
        for layer, color in fills.items():
            area = QPainterPath()
            for ring in outlines(layer, level, window):
                area.addPolygon(polygon(camera.to_pixels(ring)))
            painter.fillPath(area, QColor(color))
        for roads in highways_in(window, scale) if look.detailed and look.highways else ():
            painter.setPen(QPen(QColor(look.colors.highway(roads.trunk, roads.strength)), roads.width_px))
            paint_segments(painter, camera.to_pixels(roads.segments))
        painter.setPen(QPen(QColor(look.colors.border), 1, j=Qt.PenJoinStyle.BevelJoin))
        for line in outlines("borders", level, window):
            painter.drawPolyline(polygon(camera.to_pixels(line)))
    return image


def _paint_grid(painter: QPainter, camera: MapCamera, colors: MapColors) -> None:
    window, step = camera.window(), round_step(GRID_PX / camera.scale)
    x, y = camera.to_pixels(np.array([window.left // step * step, (window.top // step + 1) * step]))
    painter.fillRect(QRectF(0, 0, camera.width, camera.height), QColor(colors.land))
    painter.setPen(QPen(translucent(colors.border, 0.2), 0))
    for at in np.arange(x, camera.width, step * camera.scale).round() + 0.5:
        painter.drawLine(QLineF(at, 0, at, camera.height))
    for at in np.arange(y, camera.height, step * camera.scale).round() + 0.5:
        painter.drawLine(QLineF(0, at, camera.width, at))
