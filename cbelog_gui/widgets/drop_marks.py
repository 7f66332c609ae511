"""What is shown over a window during a drag: a note beside the pointer, and a frame where it would land."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import QFrame, QLabel, QWidget

from cbelog_gui.widgets.theme import colors

OFFSET_PX = 16
Line = tuple[str, str]
"""A text and its color."""


class DropMarks:
    """Places are given on the screen, since a drag may leave the view in which it began."""

    def __init__(self, view: QWidget) -> None:
        self._window, theme = view.window(), colors()
        self._frame, self.note = QFrame(self._window), QLabel(self._window)
        self._frame.setStyleSheet(f"border: 2px solid {theme.accent}")
        self.note.setStyleSheet(
            f"background: {theme.base}; border: 1px solid {theme.line}; border-radius: 4px; padding: 3px 5px"
        )
        for mark in (self._frame, self.note):
            mark.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def show(self, lines: Sequence[Line], pointer: QPoint, frame: QRect | None = None) -> None:
        window, note = self._window, self.note
        if frame is not None:
            self._frame.setGeometry(QRect(window.mapFromGlobal(frame.topLeft()), frame.size()))
        self._frame.setVisible(frame is not None)
        note.setText("<br>".join(f"<font color='{ink}'>{html.escape(text)}</font>" for text, ink in lines))
        note.adjustSize()
        at = window.mapFromGlobal(pointer)
        below = at.y() + OFFSET_PX
        note.move(
            max(0, min(at.x() + OFFSET_PX, window.width() - note.width())),
            below if below + note.height() <= window.height() else at.y() - OFFSET_PX - note.height(),
        )
        note.show()

    def remove(self) -> None:
        for mark in (self._frame, self.note):
            mark.hide()
            mark.deleteLater()
