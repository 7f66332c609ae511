"""Dragging a stop to another place in the plan, which is the same on the map, in the list and in time."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QWidget

from cbelog_gui.document import plan_edits
from cbelog_gui.document.document import Document
from cbelog_gui.widgets.drop_marks import DropMarks, Line
from cbelog_gui.widgets.theme import colors
from core.editing.moves import Effect, effect_of_move, nearest_place
from core.evaluation.wording import counted

EDGE_PX, SCROLL_MS = 14, 90


class Stop(NamedTuple):
    center: str
    route: int | None = None
    """It tells the parts of a center apart."""


class Slot(NamedTuple):
    route: int
    place: int | None = None
    """Before which stop. None is where the detour is shortest."""


class NewRoute(NamedTuple):
    port: str


class HeldStop:
    """It says beside the pointer what letting go would do. The plan changes only then."""

    def __init__(self, view: QWidget, document: Document, stop: Stop, advice: str) -> None:
        self._document, self._stop, self._advice = document, stop, advice
        self._target: Slot | NewRoute | None = None
        self._lines = self._describe()
        self.marks = DropMarks(view)

    def hold_over(self, target: Slot | NewRoute | None, pointer: QPoint, frame: QRect | None = None) -> None:
        if target != self._target:
            self._target = target
            self._lines = self._describe()
        self.marks.show(self._lines, pointer, frame)

    def drop(self) -> bool:
        """Whether it was over a target."""
        document, (center, source), target = self._document, self._stop, self._target
        if isinstance(target, NewRoute):
            plan_edits.start_route(document, center, target.port, source)
        elif target:
            plan_edits.move_center(document, center, target.route, target.place, source)
        return target is not None

    def _describe(self) -> list[Line]:
        project, plan, theme = self._document.project, self._document.saved_plan, colors()
        (center, source), target = self._stop, self._target
        name = f"Center {project.center_by_id[center].label}"
        if isinstance(target, NewRoute):
            return [(f"{name} starts a new route from {project.port_by_id[target.port].label}", theme.text)]
        if target is None or plan is None:
            return [(name, theme.text), (self._advice, theme.muted)]
        route = plan.routes[target.route]
        place = nearest_place(project, route, center) if target.place is None else target.place
        if center in route.stops[max(0, place - 1) : place + 1] and source in (None, target.route):
            return [(f"{name} stays where it is", theme.muted)]
        earlier = project.center_by_id.get(route.stops[place - 1]) if place else None
        where = f"after {earlier.label}" if earlier else f"as stop {place + 1}"
        effect = effect_of_move(project, plan, center, target.route, place, source)
        return [(f"{name} to route {target.route + 1}, {where}", theme.text), *_effect_lines(effect)]


def _effect_lines(effect: Effect | None) -> list[Line]:
    if effect is None:
        return []
    theme, km, missed = colors(), round(effect.more_km), effect.more_missed
    lines = [(f"{abs(km):,} km {'less' if km < 0 else 'more'}", theme.good if km < 0 else theme.text)]
    if missed:
        stops = counted(abs(missed), "fewer stop" if missed > 0 else "more stop")
        lines.append((f"{stops} on time", theme.warning if missed > 0 else theme.good))
    return lines + [(fault.message, theme.bad) for fault in effect.new_faults[:2]]


class StopDragger(QObject):
    """Lets stops be dragged out of the first of some lists and into any, which scroll at their edges.

    `stop_at` takes a point in the first list. `slot_at` takes one on the screen, and gives a frame there.
    """

    def __init__(
        self,
        document: Document,
        lists: Sequence[QAbstractScrollArea],
        stop_at: Callable[[QPoint], Stop | None],
        slot_at: Callable[[QPoint], tuple[Slot, QRect] | None],
    ) -> None:
        super().__init__(lists[0])
        self._document, self._lists, self._stop_at, self._slot_at = document, lists, stop_at, slot_at
        self._pressed: Stop | None = None
        self._start = self._pointer = QPoint()
        self.held: HeldStop | None = None
        self._scrolling = QTimer(self, interval=SCROLL_MS)
        self._scrolling.timeout.connect(self._scroll)
        lists[0].installEventFilter(self)
        lists[0].viewport().installEventFilter(self)
        document.plan_changed.connect(self._let_go)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and self.held and event.key() == Qt.Key.Key_Escape:
            self._let_go()
            return True
        if not isinstance(event, QMouseEvent) or watched is self.parent():
            return False
        self._pointer, held = event.globalPosition().toPoint(), self.held
        if event.type() == QEvent.Type.MouseMove:
            return self._move()
        self._let_go()
        if event.type() == QEvent.Type.MouseButtonRelease:
            if held and event.button() == Qt.MouseButton.LeftButton:
                held.drop()
        elif event.buttons() == Qt.MouseButton.LeftButton and not event.modifiers():
            self._pressed, self._start = self._stop_at(event.position().toPoint()), self._pointer
        return False

    def _move(self) -> bool:
        if self._pressed is None or not plan_edits.can_shape(self._document):
            return False
        if (
            not self.held
            and (self._pointer - self._start).manhattanLength() >= QApplication.startDragDistance()
        ):
            advice = "Drop it on a route, or between two stops"
            self.held = HeldStop(self._lists[0], self._document, self._pressed, advice)
            self._scrolling.start()
        if self.held:
            slot, frame = self._slot_at(self._pointer) or (None, None)
            self.held.hold_over(slot, self._pointer, frame)
        return True

    def _scroll(self) -> None:
        for area in self._lists:
            at, bar = area.mapFromGlobal(self._pointer), area.verticalScrollBar()
            if area.rect().contains(at):
                way = (at.y() > area.height() - 2 * EDGE_PX) - (at.y() < 3 * EDGE_PX)  # past the header
                bar.setValue(bar.value() + way * bar.singleStep())
        self._move()

    def _let_go(self) -> None:
        if self.held:
            self.held.marks.remove()
        self._pressed = self.held = None
        self._scrolling.stop()


def on_screen(view: QWidget, top: int, height: int = 0) -> QRect:
    """A frame across a list, or with no height a line."""
    across = QRect(0, top - 2 * (not height), view.width(), height or 4).intersected(view.rect())
    return QRect(view.mapToGlobal(across.topLeft()), across.size())
