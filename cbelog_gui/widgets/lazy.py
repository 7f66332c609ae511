"""Putting off a view's building and its refresh until it is needed."""

from collections.abc import Callable
from functools import cached_property
from typing import Generic, TypeVar

from PySide6.QtCore import QEvent, QObject, QTimer, SignalInstance
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.turns import turns

W = TypeVar("W", bound=QWidget)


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

    def build(self) -> None:
        _ = self.view

    def showEvent(self, event: QShowEvent) -> None:
        self.build()


class Refresher(QObject):
    """Calls `refresh` once after any burst of signals, and only while the widget can be seen."""

    def __init__(self, widget: QWidget, refresh: Callable[[], None], *signals: SignalInstance) -> None:
        super().__init__(widget)
        self._widget, self._refresh, self._stale = widget, refresh, True
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._flush_if_visible)
        widget.installEventFilter(self)
        for signal in signals:
            signal.connect(self.request)

    def request(self) -> None:
        self._stale = True
        turns.ask(self, self._flush_if_visible) if turns.rationed else self._timer.start()

    def flush(self) -> None:
        """Refresh now if that is due, seen or not."""
        if self._stale:
            self._stale = False
            self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and self._stale:
            self.request() if turns.rationed else self.flush()
        return False

    def _flush_if_visible(self) -> None:
        if self._widget.isVisible():
            self.flush()
