"""Small aids for widgets that paint themselves."""

import math
from typing import Any

import numpy as np
import shiboken6
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from cbelog_gui.widgets.theme import colors, translucent
from core.files.palette import AMBER
from core.geometry.arrays import Floats

DOUBLE_BYTES = 8


def polygon(points: Floats) -> QPolygonF:
    made = QPolygonF()
    if len(points):
        made.resize(len(points))
        memory: Any = shiboken6.VoidPtr(made.data(), 2 * len(points) * DOUBLE_BYTES, True)  # type: ignore[call-arg, arg-type]
        np.frombuffer(memory).reshape(-1, 2)[:] = points
    return made


def paint_segments(painter: QPainter, segments: Floats) -> None:
    """By segment, end and axis."""
    if len(segments):
        lines = np.ascontiguousarray(segments, float)
        painter.drawLines(first_of(lines, QLineF), len(lines))


def first_of(rows: Floats, kind: type) -> Any:
    """The rows as the C array that Qt paints many things from. `rows` must outlive it."""
    return shiboken6.wrapInstance(rows.__array_interface__["data"][0], kind)


def pen(color: str | QColor, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    return QPen(QColor(color), width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def paint_focus_frame(painter: QPainter, widget: QWidget) -> None:
    """Shows which view the keys go to."""
    if widget.hasFocus():
        painter.setPen(pen(translucent(colors().accent, 0.7)))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(widget.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5))


def round_step(most: float) -> float:
    """The largest of 1, 2, 5, 10, 20 and so on that is no more than `most`."""
    power = 10.0 ** math.floor(math.log10(most))
    return max(factor * power for factor in (0.5, 1, 2, 5) if factor * power <= most)


def grade_color(goodness: float) -> str:
    """From red at 0 through amber to green at 1."""
    stops = np.array([QColor(color).getRgb() for color in (colors().bad, AMBER, colors().good)])
    return QColor(*(round(np.interp(goodness, (0, 0.5, 1), channel)) for channel in stops.T)).name()
