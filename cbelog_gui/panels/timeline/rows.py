"""One truck's row: its spans of time, and each center's windows behind its delivery."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from cbelog_gui.widgets.painting import pen, satisfaction_color
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import RouteResult, StopResult
from core.evaluation.wording import ACTIVITY_NAMES
from core.files.palette import route_color

BAR_PX, LANE_PX, MOST_LANES, GAP_PX = 9, 11, 8, 4
ACTIVITIES = ("Flight in", "Handling", "Driving", "Waiting", "Unloading", "Drone", "Expected", "Acceptable")


@dataclass(frozen=True)
class Span:
    activity: str
    start_h: float
    end_h: float


def spans_of(result: RouteResult) -> Iterator[Span]:
    yield Span("Flight in", 0, result.gateway.landed_h)
    yield Span("Handling", result.gateway.landed_h, result.gateway.ready_h)
    for activity in result.activities:
        yield Span(ACTIVITY_NAMES[activity.kind], activity.start_h, activity.end_h)


def brush_for(activity: str, color: str) -> QBrush:
    theme = colors()
    if activity in ("Waiting", "Break", "Rest"):
        return QBrush(QColor(color), Qt.BrushStyle.BDiagPattern)
    fills = {
        "Flight in": translucent(theme.muted, 0.3),
        "Handling": translucent(theme.muted, 0.75),
        "Driving": QColor(color),
        "Unloading": QColor(theme.text),
        "Drone": QColor(theme.bad),
        "Expected": translucent(theme.good, 0.38),
        "Acceptable": translucent(theme.good, 0.13),
    }
    return QBrush(fills[activity])


def row_height(result: RouteResult) -> int:
    return 2 * GAP_PX + BAR_PX + LANE_PX * min(MOST_LANES, len(result.stops))


def lane_top(place: int) -> int:
    """Each stop has a lane below the truck's bar. A long route uses them in turn."""
    return GAP_PX + BAR_PX + 1 + LANE_PX * (place % MOST_LANES)


def paint_row(painter: QPainter, result: RouteResult, x_of: Callable[[float], float]) -> None:
    def fill(activity: str, start_h: float, end_h: float, top: float, height: float) -> None:
        if end_h > start_h:
            box = QRectF(x_of(start_h), top, max(1.0, x_of(end_h) - x_of(start_h)), height)
            painter.fillRect(box, brush_for(activity, route_color(result.index)))

    for span in spans_of(result):
        fill(span.activity, span.start_h, span.end_h, GAP_PX, BAR_PX)
    for place, stop in enumerate(result.stops):
        for name, window in (("Acceptable", stop.center.acceptable_h), ("Expected", stop.center.expected_h)):
            if window:
                fill(name, *window, lane_top(place), LANE_PX - 1)
    for place, stop in enumerate(result.stops):
        middle = lane_top(place) + (LANE_PX - 1) / 2
        painter.setPen(pen(translucent(colors().text, 0.3)))
        painter.drawLine(QLineF(x_of(stop.unloaded_h), GAP_PX + BAR_PX, x_of(stop.unloaded_h), middle))
        _paint_delivery(painter, stop, QPointF(x_of(stop.delivery_h), middle))
        fill("Drone", stop.unloaded_h, stop.delivery_h, GAP_PX - 2, 4)


def _paint_delivery(painter: QPainter, stop: StopResult, at: QPointF) -> None:
    painter.setPen(pen(colors().text, 0.8))
    painter.setBrush(QColor(satisfaction_color(stop.satisfaction)))
    painter.drawEllipse(at, 3.5, 3.5)
    name = painter.fontMetrics().elidedText(stop.center.label, Qt.TextElideMode.ElideRight, 110)
    painter.drawText(at + QPointF(6, painter.fontMetrics().capHeight() / 2), name)
