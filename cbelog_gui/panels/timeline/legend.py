"""The timeline's legend, which names only what the plan has."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from cbelog_gui.panels.timeline.rows import brush_for
from cbelog_gui.widgets.deliveries import DELIVERIES, paint_delivery
from cbelog_gui.widgets.theme import colors
from core.evaluation import RouteResult
from core.files.palette import route_color

LINE_PX, MARGIN_PX, MARK_PX, SPACING_PX = 16, 6, 11, 9

Legend = dict[str, QPointF]
"""Each name, and the middle of its mark's left edge."""


def legend_for(results: Sequence[RouteResult], metrics: QFontMetrics, width: float) -> Legend:
    """In as many lines as the width needs."""
    legend, x, y = {}, MARGIN_PX, 2 + LINE_PX / 2
    for name in _entries(results):
        length = MARK_PX + 3 + metrics.horizontalAdvance(name)
        if x > MARGIN_PX and x + length > width:
            x, y = MARGIN_PX, y + LINE_PX
        legend[name] = QPointF(x, y)
        x += length + SPACING_PX
    return legend


def legend_height(legend: Legend) -> int:
    return round(max(at.y() for at in legend.values()) + LINE_PX / 2)


def paint_legend(painter: QPainter, legend: Legend) -> None:
    for name, at in legend.items():
        if name in (*DELIVERIES, "Delivered"):
            paint_delivery(painter, DELIVERIES.get(name, 1.0), at + QPointF(MARK_PX / 2, 0))
        else:
            height = 2 if name == "Closed" else 9
            box = QRectF(at.x(), at.y() - height / 2, MARK_PX, height)
            painter.fillRect(box, brush_for(name, route_color(0)))
        painter.setPen(QColor(colors().muted))
        painter.drawText(at + QPointF(MARK_PX + 3, painter.fontMetrics().capHeight() / 2), name)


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
        "Delivered": not has_windows,
    }
    return [name for name, is_shown in shown.items() if is_shown]
