"""How well a delivery meets its window, in the report's marks. Their shapes tell them apart too."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from cbelog_gui.widgets.painting import pen
from cbelog_gui.widgets.theme import colors
from core.files.palette import AMBER

DELIVERIES = {"On time": 1.0, "Early or late": 0.5, "Missed": 0.0}
"""Each name with a satisfaction that gets its mark."""


def paint_delivery(painter: QPainter, satisfaction: float, at: QPointF, radius: float = 3.5) -> None:
    theme = colors()
    color = theme.good if satisfaction == 1 else AMBER if satisfaction else theme.bad
    painter.setPen(pen(color, max(1.8, 0.45 * radius)))
    painter.setBrush(QColor(theme.base if 0 < satisfaction < 1 else color))
    box = QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius)
    if satisfaction:
        painter.drawEllipse(box)
    else:
        painter.drawRect(box)
