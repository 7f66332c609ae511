"""Putting off a view's building and its refresh until it is needed."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer, SignalInstance
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from cbelog_gui.widgets.boxes import column

W = TypeVar("W", bound=QWidget)
MANY_CENTERS = 1000  # with more, work that follows an edit is spread over several turns of the event loop


class Turns:
    """While `rationed`, one piece of work is done in a turn of the event loop, and input is heard between."""

    def __init__(self) -> None:
        self.rationed = False
        self._taken = False
        self._first: Callable[[], object] | None = None

    def begin(self, first: Callable[[], object]) -> None:
        """An edit has used this turn. The next goes to `first`, on which all the views depend."""
        self._first = None
        self.take()
        self._first = first if self.rationed else None

    def take(self) -> bool:
        """Whether work may be done now. If not, ask again in the next turn."""
        if not self.rationed or self._taken:
            return not self.rationed
        self._taken, first, self._first = True, self._first, None
        QTimer.singleShot(1, self._free)
        if first:
            first()
        return first is None

    def _free(self) -> None:
        self._taken = False


turns = Turns()


class Deferred(QWidget, Generic[W]):
    """Keeps the place of a view that is slow to import or to build, until it is shown or asked for."""

    def __init__(self, build: Callable[[], W], framed: Callable[[W], QWidget] = lambda view: view) -> None:
        super().__init__()
        self._build, self._framed = build, framed
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    @cached_property
    def view(self) -> W:
        view = self._build()
        column(frame := self._framed(view), on=self)
        frame.show()
        self.setFocusProxy(view)
        return view

    def showEvent(self, event: QShowEvent) -> None:
        _ = self.view


class Refresher(QObject):
    """Calls `refresh` once after any burst of signals, and only while the widget can be seen."""

    def __init__(self, widget: QWidget, refresh: Callable[[], None], *signals: SignalInstance) -> None:
        super().__init__(widget)
        self._widget, self._refresh, self._stale = widget, refresh, True
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._refresh_if_visible)
        widget.installEventFilter(self)
        for signal in signals:
            signal.connect(self.request)

    def request(self) -> None:
        self._stale = True
        self._timer.start()

    def flush(self) -> None:
        """Refresh now if that is due, seen or not."""
        if self._stale:
            self._stale = False
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self.flush()
        return False

    def _refresh_if_visible(self) -> None:
        if not self._stale or not self._widget.isVisible():
            return
        if turns.take():
            self.flush()
        else:
            self._timer.start()
