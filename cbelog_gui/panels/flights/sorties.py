"""The sorties of the current scene on a timeline, with a row for each drone."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from cbelog_gui.document import Document
from cbelog_gui.document.playback import clock_text, last_return_s, playback_of
from cbelog_gui.panels.flights.rows import Row
from cbelog_gui.widgets.painting import pen
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import FlightResult

AXIS_PX, NAMES_PX, END_PX = 20, 72, 24
LANE_PX = (20, 44)
"""The least and the most."""
TICK_ROOM_PX = 64
TICKS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400)
PHASES = ("Out", "Drop", "Back", "Turnaround")
Align = Qt.AlignmentFlag


def phase_colors() -> list[QColor]:
    theme = colors()
    return [
        QColor(theme.accent),
        QColor(theme.good),
        translucent(theme.accent, 0.35),
        translucent(theme.muted, 0.25),
    ]


@dataclass(frozen=True)
class Bar:
    row: Row
    result: FlightResult
    lane: int

    @property
    def phases_s(self) -> tuple[float, ...]:
        sortie = self.result.sortie
        return sortie.out_s, sortie.drop_s, sortie.back_s, self.row.drone.turnaround_s

    @property
    def tooltip(self) -> str:
        result, left = self.result, self.result.sortie.charge_left
        moments = result.flight.start_s, result.delivery_s, last_return_s([result])
        times = "Leaves {}, arrives {}, back {}".format(*map(clock_text, moments))
        charge = "" if left is None else f"Charge left: {left:.0%}"
        return tooltip(times, charge, self.row.problem, title=f"Customer {self.row.customer.id}")


class SortieChart(QWidget):
    """A click on a sortie selects its customer. A drag moves the drones in the 3D view."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._playback = document, playback_of(document)
        self.bars: list[Bar] = []
        self.lanes: list[str] = []
        self._end_s = 1.0
        self.setAccessibleName("Sorties")
        self._playback.moved.connect(self.update)

    def show_rows(self, rows: Sequence[Row]) -> None:
        flown = [(row, row.result) for row in rows if row.result]
        numbers = [
            result.flight.drone if row.scene.drones else own for own, (row, result) in enumerate(flown)
        ]
        lane_of = {number: lane for lane, number in enumerate(sorted(set(numbers)))}
        self.lanes = [f"Drone {number + 1}" for number in lane_of]
        self.bars = [Bar(*one, lane_of[number]) for one, number in zip(flown, numbers, strict=True)]
        self._end_s = last_return_s(bar.result for bar in self.bars) or 1.0
        self.setMinimumHeight(AXIS_PX + LANE_PX[0] * len(self.lanes))
        self.update()

    def box_of(self, bar: Bar) -> QRectF:
        lane, start_s = self._lane(bar.lane), bar.result.flight.start_s
        left, right = self._x(start_s), self._x(start_s + bar.result.sortie.whole_s)
        return QRectF(left, lane.top() + 0.15 * lane.height(), max(right - left, 2), 0.7 * lane.height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colors().base))
            if not self.bars:
                painter.setPen(QColor(colors().muted))
                painter.drawText(
                    self.rect(), Align.AlignCenter, "This scene has no flights yet. Press Replan."
                )
                return
            self._paint_axes(painter)
            chosen = set(self._document.selection)
            for bar in sorted(self.bars, key=lambda bar: bar.result.flight.start_s):
                self._paint_bar(painter, bar, bar.row.ref in chosen)
            if (now_s := self._playback.seconds(bar.result for bar in self.bars)) is not None:
                painter.setPen(pen(colors().text, 2))
                painter.drawLine(QLineF(self._x(now_s), AXIS_PX - 4, self._x(now_s), self.height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if bar := self._bar_at(event.position()):
            self._document.select([bar.row.ref])
        else:
            self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.bars and event.buttons() & Qt.MouseButton.LeftButton:
            self._playback.hold_at((event.position().x() - NAMES_PX) / (self._x(self._end_s) - NAMES_PX))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            bar = self._bar_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), bar.tooltip if bar else "", self)
            return True
        return super().event(event)

    def _x(self, seconds: float) -> float:
        return NAMES_PX + seconds / self._end_s * max(self.width() - NAMES_PX - END_PX, 1)

    def _lane(self, lane: int) -> QRectF:
        height = min((self.height() - AXIS_PX) // len(self.lanes), LANE_PX[1])
        return QRectF(0, AXIS_PX + lane * height, self.width(), height)

    def _bar_at(self, point: QPointF) -> Bar | None:
        return next((bar for bar in self.bars if self.box_of(bar).contains(point)), None)

    def _paint_axes(self, painter: QPainter) -> None:
        painter.setPen(QColor(colors().text))
        for lane, name in enumerate(self.lanes):
            if lane % 2 == 0:
                painter.fillRect(self._lane(lane), QColor(colors().stripe))
            painter.drawText(self._lane(lane).translated(6, 0), Align.AlignVCenter, name)
        roomy = (step for step in TICKS_S if self._x(step) - NAMES_PX >= TICK_ROOM_PX)
        for seconds in range(0, int(self._end_s) + 1, next(roomy, int(self._end_s) + 1)):
            x = self._x(seconds)
            painter.setPen(QColor(colors().line))
            painter.drawLine(QLineF(x, AXIS_PX - 3, x, self._lane(len(self.lanes)).top()))
            painter.setPen(QColor(colors().muted))
            area = QRectF(x - TICK_ROOM_PX / 2, 0, TICK_ROOM_PX, AXIS_PX - 2)
            painter.drawText(area, Align.AlignCenter, clock_text(seconds))

    def _paint_bar(self, painter: QPainter, bar: Bar, selected: bool) -> None:
        theme, box, start_s, fills = colors(), self.box_of(bar), bar.result.flight.start_s, phase_colors()
        if bar.row.problem:
            fills[0], fills[2] = QColor(theme.bad), translucent(theme.bad, 0.35)
        parts = []
        for seconds, fill in zip(bar.phases_s, fills, strict=True):
            left, right = (self._x(min(moment, self._end_s)) for moment in (start_s, start_s + seconds))
            start_s += seconds
            parts.append(QRectF(left, box.top(), right - left, box.height()))
            painter.fillRect(parts[-1], fill)
        name = painter.fontMetrics().elidedText(
            bar.row.customer.id, Qt.TextElideMode.ElideRight, int(parts[0].width())
        )
        painter.setPen(QColor(theme.on_accent))
        painter.drawText(parts[0], Align.AlignCenter | Qt.TextFlag.TextSingleLine, name)
        if selected:
            painter.setPen(pen(theme.text, 2))
            painter.drawRect(box)
