"""The ground under everything: coasts and borders, or a grid on a plane."""

import functools
import math

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from cbelog_gui.panels.map.camera import MapCamera, mercator
from cbelog_gui.widgets.painting import polygon, round_step
from cbelog_gui.widgets.theme import colors, translucent
from core.geometry.arrays import Floats
from core.geometry.basemap import land_rings

# Closer in, the outlines are too coarse to trust: a harbor would seem to lie at sea.
FINEST_KM_PER_PIXEL = 0.12
GRID_PX = 110


@functools.cache
def _rings() -> tuple[list[QPolygonF], Floats]:
    """Each ring, and its left, bottom, right and top."""
    rings = [mercator(ring) for ring in land_rings()]
    return [polygon(ring) for ring in rings], np.array(
        [(*ring.min(axis=0), *ring.max(axis=0)) for ring in rings]
    )


def paint_ground(painter: QPainter, camera: MapCamera) -> None:
    whole = QRectF(0, 0, camera.width, camera.height)
    (left, top), (right, bottom) = camera.to_world(whole.topLeft()), camera.to_world(whole.bottomRight())
    if camera.projection.on_plane or camera.km_per_pixel < FINEST_KM_PER_PIXEL:
        painter.fillRect(whole, QColor(colors().land))
        _paint_grid(painter, camera, left, top)
        return
    painter.fillRect(whole, QColor(colors().sea))
    painter.save()
    painter.setPen(QPen(QColor(colors().border), 0))
    painter.setBrush(QColor(colors().land))
    polygons, boxes = _rings()
    large = (boxes[:, 2:] - boxes[:, :2]).max(axis=1) * camera.scale > 2
    for turn in range(math.floor(left / 360 - 0.5), math.ceil(right / 360 + 0.5)):
        shift = 360 * turn
        seen = (boxes[:, :2] <= (right - shift, top)).all(axis=1) & (
            boxes[:, 2:] >= (left - shift, bottom)
        ).all(axis=1)
        painter.setTransform(camera.transform.translate(shift, 0))
        for index in np.flatnonzero(seen & large).tolist():
            painter.drawPolygon(polygons[index])
    painter.restore()


def _paint_grid(painter: QPainter, camera: MapCamera, left: float, top: float) -> None:
    step = round_step(GRID_PX / camera.scale)
    x, y = camera.to_pixels(np.array([left // step * step, (top // step + 1) * step]))
    painter.setPen(QPen(translucent(colors().border, 0.3), 0))
    for at in np.arange(x, camera.width, step * camera.scale).round() + 0.5:
        painter.drawLine(QLineF(QPointF(at, 0), QPointF(at, camera.height)))
    for at in np.arange(y, camera.height, step * camera.scale).round() + 0.5:
        painter.drawLine(QLineF(QPointF(0, at), QPointF(camera.width, at)))
