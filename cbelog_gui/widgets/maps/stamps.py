"""Small pictures that are made once. Stamping one is far faster than drawing smooth text or circles."""

import functools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QGuiApplication, QImage, QPainter, QPainterPath, QPixmap

from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.style import map_colors
from cbelog_gui.widgets.painting import first_of, pen
from cbelog_gui.widgets.theme import colors, icon, translucent
from core.geometry.arrays import Floats
from core.geometry.labels import Corner, Size
from core.model.distances import LonLat

HALO_PX, PIN_PX = 2, 30
MARGIN_PX = 4  # for accents and the halo, which reach past a label's size
LONGEST_LABEL_PX, LONGEST_REMARK_PX = 180, 400

Dots = dict[tuple[float, str, str], list[int]]
"""By radius, fill and edge: which of some pixels have such a dot."""


class Lettering(NamedTuple):
    color: str
    size: float = 1.0
    """As a share of the usual."""
    bold: bool = False
    spacing_px: float = 0.0
    longest_px: float = LONGEST_LABEL_PX


class Label(NamedTuple):
    image: QImage
    size: Size

    def stamp(self, painter: QPainter, corner: Corner) -> None:
        painter.drawImage(round(corner[0]) - MARGIN_PX, round(corner[1]) - MARGIN_PX, self.image)


def label_for(painter: QPainter, text: str, lettering: Lettering) -> Label:
    """One line with a halo, to stay readable over roads and routes."""
    return _label(text, lettering, map_colors().land, painter.device().devicePixelRatioF())


def write(painter: QPainter, left: float, top: float, text: str) -> float:
    """A remark of the program's own. Returns its right edge."""
    label = label_for(painter, text, Lettering(colors().text, 0.9, longest_px=LONGEST_REMARK_PX))
    label.stamp(painter, (left, top))
    return left + label.size[0]


def stamp_dot(painter: QPainter, x: float, y: float, radius: float, fill: str, edge: str) -> None:
    """`fill` may be translucent, as #aarrggbb."""
    image = _dot(radius, fill, edge, painter.device().devicePixelRatioF())
    painter.drawImage(QPointF(x - radius - 1, y - radius - 1), image)


def stamp_dots(painter: QPainter, dots: Dots, pixels: Floats) -> Iterator[None]:
    ratio = painter.device().devicePixelRatioF()
    for look, indexes in dots.items():
        stamp_all(painter, _dot(*look, ratio), pixels[indexes] - look[0] - 1)
        yield


def stamp_all(painter: QPainter, square: QImage, corners: Floats) -> None:
    """In one call, since a call from Python costs more than a stamp."""
    pixmap, ratio = QPixmap.fromImage(square), square.devicePixelRatio()
    pixmap.setDevicePixelRatio(1)
    side, fragments = pixmap.width(), np.empty((len(corners), 10))
    fragments[:, :2] = corners + side / ratio / 2
    fragments[:, 2:] = 0, 0, side, side, 1 / ratio, 1 / ratio, 0, 1  # source, scale, rotation and opacity
    if len(fragments):
        painter.drawPixmapFragments(first_of(fragments, QPainter.PixmapFragment), len(fragments), pixmap)


def paint_pin(painter: QPainter, camera: MapCamera, position: LonLat) -> None:
    pixel = camera.to_pixels(camera.projection.to_world(position))
    if camera.sees(pixel, PIN_PX):
        x, y = map(round, pixel.tolist())
        icon("map-marker", colors().bad).paint(
            painter, QRect(x - PIN_PX // 2, y - PIN_PX + 3, PIN_PX, PIN_PX)
        )


def clear_image(width: float, height: float, pixel_ratio: float) -> QImage:
    sides = math.ceil(width * pixel_ratio), math.ceil(height * pixel_ratio)
    image = QImage(*sides, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(pixel_ratio)
    image.fill(0)
    return image


@functools.lru_cache(maxsize=2048)
def _label(text: str, lettering: Lettering, halo: str, pixel_ratio: float) -> Label:
    font = QGuiApplication.font()
    font.setPointSizeF(lettering.size * font.pointSizeF())
    font.setBold(lettering.bold)
    if lettering.spacing_px:
        font.setLetterSpacing(font.SpacingType.AbsoluteSpacing, lettering.spacing_px)
    metrics = QFontMetricsF(font)
    text = metrics.elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, lettering.longest_px)
    width, height = metrics.horizontalAdvance(text) + 2, round(metrics.capHeight()) + 6
    image = clear_image(width + 2 * MARGIN_PX, height + 2 * MARGIN_PX, pixel_ratio)
    baseline, outline = QPointF(MARGIN_PX + 1, MARGIN_PX + height - 3), QPainterPath()
    outline.addText(baseline, font, text)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.strokePath(outline, pen(translucent(halo, 0.85), 1.5 * HALO_PX))
        painter.setFont(font)
        painter.setPen(QColor(lettering.color))
        painter.drawText(baseline, text)
    return Label(image, (width, height))


@functools.lru_cache(maxsize=1024)
def _dot(radius: float, fill: str, edge: str, pixel_ratio: float) -> QImage:
    image = clear_image(2 * radius + 2, 2 * radius + 2, pixel_ratio)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(edge, 1.2))
        painter.setBrush(QColor(fill))
        painter.drawEllipse(QPointF(radius + 1, radius + 1), radius, radius)
    return image
