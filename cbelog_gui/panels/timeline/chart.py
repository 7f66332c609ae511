"""The timeline: a scrolling list of rows under a time axis."""

from bisect import bisect_right
from itertools import accumulate

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QFont,
    QFontMetrics,
    QHelpEvent,
    QImage,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QMenu, QToolTip

from cbelog_gui.document import Document
from cbelog_gui.document.route_menu import add_move_menu, fill_route_menu
from cbelog_gui.document.stop_drag import Slot, Stop, StopDragger, on_screen
from cbelog_gui.panels.timeline.details import bar_details, stop_details
from cbelog_gui.panels.timeline.legend import Legend, legend_for, legend_height, paint_legend
from cbelog_gui.panels.timeline.rows import BAR_PX, BAR_TOP_PX, LANE_PX, Axis, lane_top, paint_row, row_height
from cbelog_gui.widgets.actions import pop_up
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.painting import pen, round_step
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import Ref, RouteResult, StopResult
from core.evaluation.itinerary import hours_shown, main_time_zone
from core.evaluation.operations_wording import local_moment, local_text
from core.files.palette import route_color

NAMES_PX, TICKS_PX, RIGHT_PX, HOVER_PX = 118, 18, 30, 2
HOUR_STEPS = (0.25, 0.5, 1, 2, 3, 6, 12, 24, 48)
MOST_ZOOM, TALLEST_PICTURE_PX = 64.0, 12_000


class Timeline(QAbstractScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self._zoom, self._start_h, self._end_h = document, 1.0, 0.0, 1.0
        self._results: tuple[RouteResult, ...] = ()
        self._tops = [0]
        self._legend: Legend = {}
        self.head_px = TICKS_PX
        self._zone: str | None = None
        self.setFrameShape(self.Shape.NoFrame)
        self.setAccessibleName("Timeline")
        self.setStatusTip("Drag a stop to another route or place. Ctrl and the wheel zoom in on the hours.")
        self.dragger = StopDragger(document, [self], self._stop_at, self._slot_at)
        self._refresher = Refresher(self, self._refresh, document.plan_changed)
        document.selection_changed.connect(self._follow_selection)

    def picture(self) -> QImage:
        self._refresher.flush()
        self._fit_head(width := max(900, self.viewport().width()))
        height = min(TALLEST_PICTURE_PX, self.head_px + self._tops[-1])
        image = QImage(2 * width, 2 * height, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(2)
        with QPainter(image) as painter:
            self._paint(painter, QRectF(0, 0, width, height), (width - NAMES_PX - RIGHT_PX) / self._span_h)
        self._fit_head(self.viewport().width())
        return image

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            view = QRectF(self.viewport().rect()).translated(
                self.horizontalScrollBar().value(), self.verticalScrollBar().value()
            )
            self._paint(painter, view, self._px_per_h)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scroll_bars()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
            return
        hour = self._hour_at(event.position().x()) - self._start_h
        self._zoom = min(MOST_ZOOM, max(1.0, self._zoom * 1.3 ** (event.angleDelta().y() / 120)))
        self._fit_scroll_bars()
        self.horizontalScrollBar().setValue(round(hour * self._px_per_h + NAMES_PX - event.position().x()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        result, stop, _ = self._at(event.position())
        refs = [Ref("route", result.index)] if result else []
        self.document.select(refs + ([Ref("center", stop.center.id)] if stop else []))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        (result, stop, _), menu = self._at(event.pos().toPointF()), QMenu(self)
        if result and stop:
            add_move_menu(menu, self.document, stop.center.id, result.index)
        if menu.isEmpty():
            fill_route_menu(menu, self.document)
        pop_up(menu, event.globalPos())

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), self.details(event.pos().toPointF()), self)
            return True
        return super().viewportEvent(event)

    def details(self, at: QPointF) -> str:
        (result, stop, on_bar), project = self._at(at), self.document.project
        if result and stop:
            return stop_details(project, result, stop)
        reach_h = HOVER_PX / self._px_per_h
        return bar_details(project, result, self._hour_at(at.x()), reach_h) if result and on_bar else ""

    @property
    def _span_h(self) -> float:
        return self._end_h - self._start_h

    @property
    def _px_per_h(self) -> float:
        return max(1, self.viewport().width() - NAMES_PX - RIGHT_PX) * self._zoom / self._span_h

    def _hour_at(self, x: float) -> float:
        return self._start_h + (x - NAMES_PX + self.horizontalScrollBar().value()) / self._px_per_h

    def _at(self, at: QPointF) -> tuple[RouteResult | None, StopResult | None, bool]:
        y = at.y() - self.head_px + self.verticalScrollBar().value()
        row = bisect_right(self._tops, y) - 1
        if at.y() < self.head_px or row >= len(self._results):
            return None, None, False
        result, place = self._results[row], int((y - self._tops[row] - lane_top(0)) // LANE_PX)
        return result, result.stops[place] if 0 <= place < len(result.stops) else None, place < 0

    def _stop_at(self, at: QPoint) -> Stop | None:
        result, stop, _ = self._at(at.toPointF())
        return Stop(stop.center.id, result.index) if result and stop else None

    def _slot_at(self, pointer: QPoint) -> tuple[Slot, QRect] | None:
        """A route's bar stands for the whole route, and its lanes for the gaps between them."""
        view = self.viewport()
        result, _, on_bar = self._at((at := view.mapFromGlobal(pointer)).toPointF())
        if result is None or not view.rect().contains(at):
            return None
        shift = self.head_px - self.verticalScrollBar().value()
        top = self._tops[bisect_right(self._tops, at.y() - shift) - 1] + shift
        if on_bar:
            return Slot(result.index), on_screen(view, top, row_height(result))
        place = min(len(result.stops), round((at.y() - top - lane_top(0)) / LANE_PX))
        return Slot(result.index, place), on_screen(view, top + lane_top(place))

    def _refresh(self) -> None:
        self._results = self.document.evaluation.routes if self.document.evaluation else ()
        self._tops = [0, *accumulate(map(row_height, self._results))]
        self._zone = main_time_zone(self.document.project, self._results)
        self._start_h, self._end_h = hours_shown(self._results)
        self._fit_scroll_bars()

    def _small_font(self) -> QFont:
        small = QFont(self.font())
        small.setPointSizeF(0.85 * small.pointSizeF())
        return small

    def _fit_head(self, width: int) -> None:
        self._legend = legend_for(self._results, QFontMetrics(self._small_font()), width)
        self.head_px = legend_height(self._legend) + TICKS_PX

    def _fit_scroll_bars(self) -> None:
        self._fit_head(self.viewport().width())
        width, height = self.viewport().width() - NAMES_PX - RIGHT_PX, self.viewport().height() - self.head_px
        for bar, whole, page in (
            (self.horizontalScrollBar(), round(width * self._zoom), width),
            (self.verticalScrollBar(), self._tops[-1], height),
        ):
            bar.setRange(0, max(0, whole - page))
            bar.setPageStep(page)
            bar.setSingleStep(20)
        self.viewport().update()

    def _follow_selection(self) -> None:
        chosen, bar = self.document.selected("route"), self.verticalScrollBar()
        for row in [row for row, result in enumerate(self._results) if result.index in chosen][:1]:
            bar.setValue(min(self._tops[row], max(bar.value(), self._tops[row + 1] - bar.pageStep())))
        self.viewport().update()

    def _paint(self, painter: QPainter, view: QRectF, px_per_h: float) -> None:
        axis = Axis(NAMES_PX - view.left() - self._start_h * px_per_h, px_per_h, view.width())
        painter.setFont(self._small_font())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(QRectF(0, 0, view.width(), view.height()), QColor(colors().base))
        if not self._results:
            painter.setFont(self.font())
            painter.setPen(QColor(colors().muted))
            painter.drawText(
                view.translated(-view.topLeft()), Qt.AlignmentFlag.AlignCenter, "No truck routes yet."
            )
            return
        self._paint_head(painter, view, px_per_h)
        first, last = (
            bisect_right(self._tops, view.top()) - 1,
            bisect_right(self._tops, view.bottom() - self.head_px),
        )
        for result, top in zip(self._results[first:last], self._tops[first:], strict=False):
            painter.save()
            painter.setClipRect(QRectF(0, self.head_px, view.width(), view.height()))
            painter.translate(0, self.head_px + top - view.top())
            self._paint_name(painter, result, view.width())
            painter.setClipRect(
                QRectF(NAMES_PX, 0, view.width(), view.height()), Qt.ClipOperation.IntersectClip
            )
            paint_row(painter, self.document.project, result, axis)
            painter.restore()

    def _paint_name(self, painter: QPainter, result: RouteResult, width: float) -> None:
        height, metrics = row_height(result), painter.fontMetrics()
        if Ref("route", result.index) in self.document.selection:
            painter.fillRect(QRectF(0, 0, width, height), translucent(colors().accent, 0.16))
        painter.fillRect(QRectF(0, height - 1, width, 1), QColor(colors().line))
        painter.fillRect(QRectF(6, BAR_TOP_PX, BAR_PX, BAR_PX), QColor(route_color(result.index)))
        names = [(f"{result.index + 1}  {result.port.label}", BAR_TOP_PX, colors().text)]
        names += [(stop.center.label, lane_top(at), colors().muted) for at, stop in enumerate(result.stops)]
        for name, top, color in names:
            painter.setPen(QColor(colors().bad if result.faults and top == BAR_TOP_PX else color))
            name = metrics.elidedText(name, Qt.TextElideMode.ElideRight, NAMES_PX - 24)
            painter.drawText(QPointF(20, top + (LANE_PX + metrics.capHeight()) / 2), name)

    def _paint_head(self, painter: QPainter, view: QRectF, px_per_h: float) -> None:
        project, metrics = self.document.project, painter.fontMetrics()
        paint_legend(painter, self._legend)
        zone = (self._zone or "").rpartition("/")[2].replace("_", " ")
        painter.drawText(QPointF(6, self.head_px - 5), zone)
        least_h = (metrics.horizontalAdvance(self._tick_text(self._end_h)) + 24) / px_per_h
        step_h = next((step for step in HOUR_STEPS if step >= least_h), 24 * round_step(least_h / 8))
        at = local_moment(project, 0, self._zone)
        offset_h = -(at.hour + at.minute / 60) if at else 0.0  # ticks fall on round times of the day
        first = np.ceil((self._start_h + view.left() / px_per_h - offset_h) / step_h)
        for hour in (np.arange(first, first + view.width() / px_per_h / step_h) * step_h + offset_h).tolist():
            x, text = (
                round(NAMES_PX + (hour - self._start_h) * px_per_h - view.left()) + 0.5,
                self._tick_text(hour),
            )
            painter.setPen(pen(translucent(colors().muted, 0.18)))
            painter.drawLine(QLineF(x, self.head_px - 2, x, view.height()))
            painter.setPen(QColor(colors().muted))
            half = metrics.horizontalAdvance(text) / 2
            if x - half > 10 + metrics.horizontalAdvance(zone) and x + half <= view.width():
                painter.drawText(QPointF(x - half, self.head_px - 5), text)

    def _tick_text(self, hour: float) -> str:
        return local_text(self.document.project, hour, self._zone) if self._zone else f"{hour:,g} h"
