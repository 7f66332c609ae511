"""The timeline's legend, which names only what the plan has."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from cbelog_gui.panels.timeline.rows import brush_for
from cbelog_gui.widgets.deliveries import DELIVERIES, paint_delivery
from cbelog_gui.widgets.theme import colors
from core.evaluation import RouteResult
from core.files.palette import route_color

MIDDLE_PX, MARK_PX, SPACING_PX = 10, 11, 9


def paint_legend(painter: QPainter, results: Sequence[RouteResult]) -> None:
    metrics, x = painter.fontMetrics(), 6.0
    for name in _entries(results):
        if name in DELIVERIES:
            paint_delivery(painter, DELIVERIES[name], QPointF(x + MARK_PX / 2, MIDDLE_PX))
        else:
            height = 2 if name == "Closed" else 9
            box = QRectF(x, MIDDLE_PX - height / 2, MARK_PX, height)
            painter.fillRect(box, brush_for(name, route_color(0)))
        painter.setPen(QColor(colors().muted))
        painter.drawText(QPointF(x + MARK_PX + 3, MIDDLE_PX + metrics.capHeight() / 2), name)
        x += MARK_PX + 3 + metrics.horizontalAdvance(name) + SPACING_PX


def _entries(results: Sequence[RouteResult]) -> list[str]:
    centers = [stop.center for result in results for stop in result.stops]
    has_driver = any(result.truck.driver for result in results)
    has_windows = any(center.expected_h for center in centers)
    shown = {
        "Flight in": any(result.gateway.landed_h for result in results),
        "Handling": any(result.port.handling_h for result in results),
        "Driving": True,
        "Break": has_driver,
        "Rest": has_driver,
        "Waiting": True,
        "Unloading": True,
        "Drone": any(center.scene for center in centers),
        "Closed": any(center.open is not None for center in centers),
        **dict.fromkeys(("Expected", "Acceptable", *DELIVERIES), has_windows),
    }
    return [name for name, is_shown in shown.items() if is_shown]
