"""A scene from above, with the ground or the zones that an import would give it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from cbelog_gui.widgets.theme import LIGHT, colors
from core.files.relief import shaded_relief
from core.geometry.arrays import Bools
from core.geometry.ground import height_grid
from core.model import Prism, Scene

SHARE_OF_VIEW, MARK_PX = 0.92, 4
FILL_ALPHA, HIGH_FILL_ALPHA = 90, 30


class ShownZone(NamedTuple):
    prism: Prism
    closed: bool
    selected: bool


class ScenePreview(QWidget):
    def __init__(self, scene: Scene, margin_m: float = 0.0) -> None:
        super().__init__()
        self.setMinimumSize(300, 300)
        self._margin_m = margin_m
        self._zones: Sequence[ShownZone] = ()
        self.show_ground(scene)

    def show_ground(self, scene: Scene, holes: Bools | None = None) -> None:
        self._scene, self._relief = scene, QImage()
        if scene.terrain:
            pixels = np.ascontiguousarray(
                shaded_relief(height_grid(scene.terrain), scene.terrain.cell_m)[::-1]
            )
            if holes is not None:
                pixels[holes] = QColor(LIGHT.warning).toTuple()[:3]  # type: ignore[index]
            rows, columns, _ = pixels.shape
            self._relief = QImage(
                pixels.tobytes(), columns, rows, 3 * columns, QImage.Format.Format_RGB888
            ).copy()
        self.update()

    def show_zones(self, zones: Sequence[ShownZone]) -> None:
        self._zones = sorted(zones, key=lambda zone: zone.selected)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, area = self._scene, QRectF(0, 0, self._scene.width_m, self._scene.depth_m)
        sides = (area.width() + 2 * self._margin_m, area.height() + 2 * self._margin_m)
        scale = SHARE_OF_VIEW * min(self.width() / sides[0], self.height() / sides[1])
        to_view = QTransform().translate(self.width() / 2, self.height() / 2).scale(scale, -scale)
        to_view.translate(-area.center().x(), -area.center().y())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colors().base))
            painter.setRenderHints(
                QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform
            )
            painter.setTransform(to_view)
            # The ground is light in either theme, so what lies on it takes the light theme's colors.
            painter.fillRect(area, QColor(LIGHT.window))
            if scene.terrain:
                cell_m = scene.terrain.cell_m
                painter.drawImage(area, self._relief, QRectF(QPointF(0.5, 0.5), area.size() / cell_m))
            for zone in self._zones:
                _draw_zone(painter, zone)
            painter.resetTransform()
            painter.setPen(QColor(colors().muted))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(to_view.mapRect(area))
            self._draw_places(painter, to_view)

    def _draw_places(self, painter: QPainter, to_view: QTransform) -> None:
        painter.setPen(QColor(LIGHT.base))
        painter.setBrush(QColor(LIGHT.accent))
        for customer in self._scene.customers:
            painter.drawEllipse(to_view.map(QPointF(*customer.position[:2])), MARK_PX, MARK_PX)
        pad = to_view.map(QPointF(*self._scene.pad[:2]))
        painter.setBrush(QColor(LIGHT.text))
        painter.drawRect(QRectF(pad.x() - MARK_PX, pad.y() - MARK_PX, 2 * MARK_PX, 2 * MARK_PX))
        painter.setPen(QColor(LIGHT.text))
        painter.drawText(pad + QPointF(2 * MARK_PX, MARK_PX), "Pad")


def _draw_zone(painter: QPainter, zone: ShownZone) -> None:
    path = QPainterPath()
    for ring in (zone.prism.outline, *(zone.prism.holes or ())):
        path.addPolygon(QPolygonF([QPointF(*corner) for corner in (*ring, ring[0])]))
    color = QColor(LIGHT.bad if zone.closed else LIGHT.muted)
    pen = QPen(QColor(colors().accent) if zone.selected else color, 3 if zone.selected else 1)
    pen.setCosmetic(True)
    pen.setStyle(Qt.PenStyle.SolidLine if zone.closed else Qt.PenStyle.DashLine)
    color.setAlpha(0 if not zone.closed else FILL_ALPHA if zone.prism.floor_m is None else HIGH_FILL_ALPHA)
    painter.setPen(pen)
    painter.setBrush(color)
    painter.drawPath(path)
