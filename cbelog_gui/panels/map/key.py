"""The key to the map's colors and marks, above the scale bar."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.panels.map.places import paint_moved_mark
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.margins import MARGIN_PX, scale_bar_box
from cbelog_gui.widgets.maps.stamps import write
from cbelog_gui.widgets.painting import satisfaction_color
from core.evaluation.wording import counted

SWATCH_PX, SWATCHES, LINE_PX, WIDTH_PX = 12, 5, 17, 230


def key_box(camera: MapCamera, drawing: Drawing, by_satisfaction: bool) -> QRectF:
    height = LINE_PX * (by_satisfaction + bool(drawing.moved))
    return QRectF(0, scale_bar_box(camera).top() - height, WIDTH_PX, height)


def paint_key(painter: QPainter, camera: MapCamera, drawing: Drawing, by_satisfaction: bool) -> None:
    top = scale_bar_box(camera).top() - LINE_PX
    if by_satisfaction:
        left = write(painter, MARGIN_PX, top, "Satisfaction 0%") + 4
        for step in range(SWATCHES):
            color = QColor(satisfaction_color(step / (SWATCHES - 1)))
            painter.fillRect(QRectF(left + step * SWATCH_PX, top + 3, SWATCH_PX, 9), color)
        write(painter, left + SWATCHES * SWATCH_PX + 4, top, "100%")
        top -= LINE_PX
    if drawing.moved:
        paint_moved_mark(painter, QPointF(MARGIN_PX + 6, top + 7), 5)
        write(painter, MARGIN_PX + 16, top, f"{counted(len(drawing.moved), 'center')} changed port or route")
