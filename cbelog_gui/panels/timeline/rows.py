"""One truck's row: its activities, and for each stop a lane with its windows, its door and its delivery."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from cbelog_gui.widgets.deliveries import paint_delivery
from cbelog_gui.widgets.painting import pen
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import RouteResult
from core.evaluation.itinerary import steps_of
from core.evaluation.operations_wording import local_moment
from core.evaluation.trucks.doors import open_spans
from core.evaluation.wording import ACTIVITY_NAMES
from core.files.palette import route_color
from core.model import Project, Site

BAR_PX, LANE_PX, BAR_TOP_PX, GAP_PX = 11, 12, 4, 4
OFF_SCREEN_PX = 200
NARROWEST_DAY_PX = 4  # below it, opening hours would be a blur


class Span(NamedTuple):
    activity: str
    start_h: float
    end_h: float


class Axis(NamedTuple):
    zero_x: float
    px_per_h: float
    width: float

    def x_of(self, hour: float) -> float:
        return min(self.width + OFF_SCREEN_PX, max(-OFF_SCREEN_PX, self.zero_x + hour * self.px_per_h))

    @property
    def hours(self) -> tuple[float, float]:
        return -self.zero_x / self.px_per_h, (self.width - self.zero_x) / self.px_per_h


def air_spans(result: RouteResult) -> Iterator[Span]:
    yield Span("Flight in", result.gateway.take_off_h, result.gateway.landed_h)
    yield Span("Handling", result.gateway.landed_h, result.gateway.ready_h)


def brush_for(activity: str, color: str) -> QBrush:
    theme = colors()
    if activity == "Waiting":
        return QBrush(QColor(color), Qt.BrushStyle.BDiagPattern)
    fills = {
        "Flight in": translucent(theme.muted, 0.3),
        "Handling": translucent(theme.muted, 0.75),
        "Driving": QColor(color),
        "Break": translucent(color, 0.45),
        "Rest": translucent(color, 0.2),
        "Unloading": QColor(theme.text),
        "Drone": QColor(theme.accent),
        "Expected": translucent(theme.good, 0.38),
        "Acceptable": translucent(theme.good, 0.13),
        "Closed": QColor(theme.muted),
    }
    return QBrush(fills[activity])


def row_height(result: RouteResult) -> int:
    return lane_top(len(result.stops)) + GAP_PX


def lane_top(place: int) -> int:
    return BAR_TOP_PX + BAR_PX + 2 + LANE_PX * place


def paint_row(painter: QPainter, project: Project, result: RouteResult, axis: Axis) -> None:
    def fill(activity: str, start_h: float, end_h: float, top: float, height: float) -> None:
        if end_h > start_h:
            left = axis.x_of(start_h)
            box = QRectF(left, top, max(1.0, axis.x_of(end_h) - left), height)
            painter.fillRect(box, brush_for(activity, route_color(result.index)))

    for span in air_spans(result):
        fill(*span, BAR_TOP_PX, BAR_PX)
    for activity in result.activities:
        fill(ACTIVITY_NAMES[activity.kind], activity.start_h, activity.end_h, BAR_TOP_PX, BAR_PX)
    for place, stop in enumerate(result.stops):
        middle = lane_top(place) + (LANE_PX - 1) / 2
        for name, window in (("Acceptable", stop.center.acceptable_h), ("Expected", stop.center.expected_h)):
            if window:
                fill(name, *window, lane_top(place), LANE_PX - 1)
        for closed in _closed_spans(project, stop.center, axis):
            fill(*closed, middle - 1, 2)
        fill("Drone", stop.unloaded_h, stop.delivery_h, BAR_TOP_PX - 2, 4)
    for place, stop in enumerate(result.stops):
        middle, x = lane_top(place) + (LANE_PX - 1) / 2, axis.x_of(stop.unloaded_h)
        painter.setPen(pen(translucent(colors().text, 0.3)))
        painter.drawLine(QLineF(x, BAR_TOP_PX + BAR_PX, x, middle))
        paint_delivery(painter, stop.satisfaction, QPointF(axis.x_of(stop.delivery_h), middle))
    if result.truck.driver:
        _label_pauses(painter, project, result, axis)


def _closed_spans(project: Project, site: Site, axis: Axis) -> Iterator[Span]:
    if site.open is not None and 24 * axis.px_per_h >= NARROWEST_DAY_PX:
        first_h, last_h = axis.hours
        spans = [(first_h, first_h), *open_spans(project, site, first_h, last_h), (last_h, last_h)]
        yield from (Span("Closed", closes, opens) for (_, closes), (opens, _) in pairwise(spans))


def _label_pauses(painter: QPainter, project: Project, result: RouteResult, axis: Axis) -> None:
    """With as much of its name and local time as fits into each."""
    metrics = painter.fontMetrics()
    painter.setPen(QColor(colors().text))
    for step in (step for step in steps_of(project, result) if step.activity.kind in ("break", "rest")):
        kind, _, start_h, end_h = step.activity
        left, texts = axis.x_of(start_h) + 2, [ACTIVITY_NAMES[kind]]
        start, end = (local_moment(project, hour, step.time_zone) for hour in (start_h, end_h))
        if start and end:
            texts = [f"{texts[0]} {start:%H:%M}–{end:%H:%M}", f"{start:%H:%M}–{end:%H:%M}", f"{start:%H:%M}"]
        room = axis.x_of(end_h) - left - 1
        text = next((text for text in texts if metrics.horizontalAdvance(text) <= room), "")
        painter.drawText(QPointF(left, BAR_TOP_PX + (BAR_PX + metrics.capHeight()) / 2), text)
