"""The small flat shapes that are painted over the scene."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QImage, QPainter, QPen

from cbelog_gui.widgets.maps.stamps import clear_image
from cbelog_gui.widgets.theme import Colors, colors, icon, translucent

PADDING_PX = 5
GLYPH_SHARE = 0.78
CENTER = Qt.AlignmentFlag.AlignCenter


def point(pixel: ArrayLike) -> QPointF:
    return QPointF(*np.asarray(pixel, dtype=float).tolist())


def disc(painter: QPainter, at: QPointF, radius: float, fill: str, rim: str) -> None:
    painter.setPen(QPen(QColor(rim), 1.5))
    painter.setBrush(QColor(fill))
    painter.drawEllipse(at, radius, radius)


def glyph_in_disc(painter: QPainter, at: QPointF, radius: float, name: str, ink: str) -> None:
    half = round(radius * GLYPH_SHARE)
    area = QRect(-half, -half, 2 * half, 2 * half)
    painter.save()
    painter.translate(at)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawPixmap(area, icon(name, ink).pixmap(area.size(), painter.device().devicePixelRatio()))
    painter.restore()


def tag_box(painter: QPainter, text: str) -> QRectF:
    return _box(painter.fontMetrics(), text)


def _box(metrics: QFontMetrics, text: str) -> QRectF:
    return QRectF(0, 0, metrics.horizontalAdvance(text) + 2 * PADDING_PX, metrics.height() + 3)


def backing(painter: QPainter, box: QRectF, fill: QColor | None = None) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill or translucent(colors().base, 0.84))
    painter.drawRoundedRect(box, 4, 4)


def tag(painter: QPainter, box: QRectF, text: str, ink: str, fill: QColor | None = None) -> None:
    backing(painter, box, fill)
    write(painter, box, text, ink)


def name_tag(painter: QPainter, text: str, longest_px: float) -> QImage:
    """Kept, since stamping is faster than writing in every frame."""
    return _name_tag(
        text, longest_px, painter.font().toString(), colors(), painter.device().devicePixelRatioF()
    )


@lru_cache(maxsize=512)
def _name_tag(text: str, longest_px: float, description: str, theme: Colors, pixel_ratio: float) -> QImage:
    (font := QFont()).fromString(description)
    metrics = QFontMetrics(font)
    text = metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, int(longest_px))
    box = _box(metrics, text)
    image = clear_image(box.width(), box.height(), pixel_ratio)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(font)
        tag(painter, box, text, theme.text)
    return image


def write(painter: QPainter, box: QRectF, text: str, ink: str, align: Qt.AlignmentFlag = CENTER) -> None:
    painter.setPen(QColor(ink))
    painter.drawText(box, align | Qt.TextFlag.TextSingleLine, text)


def shortened(painter: QPainter, text: str, width_px: float) -> str:
    return painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, int(width_px))
