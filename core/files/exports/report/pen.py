"""Drawing on a page, in points from the lower left corner of a picture."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from reportlab.platypus import Flowable

from core.files.exports.report.fonts import font_stretches, one_line, text_width
from core.files.exports.report.layout import (
    CAPTION,
    INK,
    NOTE,
    PANEL,
    SMALL,
    WHITE,
    WIDTH,
    TextStyle,
    parsed_color,
)
from core.geometry.arrays import Floats

LABEL_SIZE, WIDEST_LABEL = 7, 110
DASHES = [3, 2.5]
ROUND_JOIN = 1
CARD_GAP, CARD_PADDING = 8, 9
SMALLEST_FIGURE, LARGEST_FIGURE = 6.0, 15.0


class Pen:
    def __init__(self, canvas: Any, width: float, height: float) -> None:
        self._canvas, self.width, self.height = canvas, width, height
        self._taken: list[tuple[float, float, float, float]] = []

    def text(
        self,
        x: float,
        y: float,
        text: str,
        style: TextStyle = SMALL,
        *,
        align: float = 0,
        room: float = math.inf,
    ) -> None:
        """`align` is the share of the text that lies left of x. Text wider than `room` is shortened."""
        text = _shortened(text, style, room)
        line = self._canvas.beginText(x - align * text_width(text, style.size, style.bold), y)
        line.setFillColor(parsed_color(style.color))
        for font, stretch in font_stretches(text, style.bold):
            line.setFont(font, style.size)
            line.textOut(stretch)
        self._canvas.drawText(line)

    def box(self, x: float, y: float, width: float, height: float, fill: str = "", edge: str = "") -> None:
        self._canvas.rect(x, y, width, height, **self._ink(fill, edge))

    def dot(self, x: float, y: float, radius: float, fill: str, edge: str = WHITE) -> None:
        self._canvas.circle(x, y, radius, **self._ink(fill, edge))

    def line(
        self,
        points: Floats | Sequence[tuple[float, float]],
        color: str,
        width: float = 0.5,
        dashed: bool = False,
    ) -> None:
        self._canvas.setLineJoin(ROUND_JOIN)
        self._canvas.setDash(DASHES if dashed else [])
        self._canvas.drawPath(self._path([np.asarray(points)], close=False), **self._ink("", color, width))
        self._canvas.setDash([])

    def area(self, shape: shapely.Geometry, fill: str, edge: str = "") -> None:
        polygons = shapely.get_parts(shapely.get_parts(shape))  # a collection may hold multipolygons
        if len(rings := shapely.get_rings(polygons)):
            path = self._path(map(shapely.get_coordinates, rings), close=True)
            self._canvas.drawPath(path, **self._ink(fill, edge, 0.4))

    def clip(self) -> None:
        outline = self._canvas.beginPath()
        outline.rect(0, 0, self.width, self.height)
        self._canvas.clipPath(outline, stroke=0)

    def reserve(self, x: float, y: float, radius: float) -> None:
        """Keep labels off a marker."""
        self._taken.append((x - radius, y - radius, x + radius, y + radius))

    def label(self, x: float, y: float, text: str, gap: float = 5, bold: bool = False) -> None:
        """Name a marker on whichever side has room. With none, it goes unnamed, unless it is bold."""
        style = TextStyle(LABEL_SIZE, bold=bold)
        width = text_width(_shortened(text, style, WIDEST_LABEL), LABEL_SIZE, bold)
        beside, middle = y - LABEL_SIZE / 2, x - width / 2
        corners = [
            (x + gap, beside),
            (x - gap - width, beside),
            (middle, y + gap),
            (middle, y - gap - LABEL_SIZE),
        ]
        boxes = [(left, low, left + width, low + LABEL_SIZE) for left, low in corners]
        box = next((box for box in boxes if self._is_free(*box)), boxes[0] if bold else None)
        if box is None:
            return
        self._taken.append(box)
        left, low, _, _ = box
        self._canvas.saveState()
        self._canvas.setFillColor(parsed_color(WHITE), alpha=0.75)
        self._canvas.roundRect(left - 1, low - 1, width + 2, LABEL_SIZE + 1.5, 1.5, stroke=0, fill=1)
        self._canvas.restoreState()
        self.text(left, low + 1, text, style, room=WIDEST_LABEL)

    def scale_bar(self, points_per_unit: float, unit: str, low: float = 10) -> None:
        length = round_step(self.width / 10 / points_per_unit)
        end = 12 + length * points_per_unit
        self.line([(12, low + 4), (12, low + 1), (end, low + 1), (end, low + 4)], INK, 0.7)
        self.text(end + 4, low, f"{length:,g} {unit}", TextStyle(LABEL_SIZE))

    def _is_free(self, left: float, low: float, right: float, high: float) -> bool:
        inside = min(left, low, self.width - right, self.height - high) >= 0
        return inside and not any(
            left < x1 and x0 < right and low < y1 and y0 < high for x0, y0, x1, y1 in self._taken
        )

    def _ink(self, fill: str, edge: str, width: float = 0.6) -> dict[str, bool]:
        if fill:
            self._canvas.setFillColor(parsed_color(fill))
        if edge:
            self._canvas.setStrokeColor(parsed_color(edge))
            self._canvas.setLineWidth(width)
        return {"fill": bool(fill), "stroke": bool(edge)}

    def _path(self, lines: Iterable[Floats], close: bool) -> Any:
        path = self._canvas.beginPath()
        for line in lines:
            first, *others = line.round(2).tolist()
            path.moveTo(*first)
            for point in others:
                path.lineTo(*point)
            if close:
                path.close()
        return path


class Picture(Flowable):  # type: ignore[misc]
    """A drawing that flows with the text."""

    def __init__(self, paint: Callable[[Pen], None], height: float, width: float = WIDTH) -> None:
        super().__init__()
        self._paint, self.width, self.height = paint, width, height

    def draw(self) -> None:
        self._paint(Pen(self.canv, self.width, self.height))


def cards(figures: Sequence[tuple[str, str, str]]) -> Picture:
    """A row of headline figures, each a label, a value and a remark."""

    def paint(pen: Pen) -> None:
        width = (pen.width + CARD_GAP) / len(figures) - CARD_GAP
        room = width - 2 * CARD_PADDING
        for place, (label, value, remark) in enumerate(figures):
            left = place * (width + CARD_GAP)
            fitting_size = 0.99 * room / max(text_width(value, 1, bold=True), 1)  # rounding must not cut it
            figure = TextStyle(max(SMALLEST_FIGURE, min(LARGEST_FIGURE, fitting_size)), bold=True)
            pen.box(left, 8, width, 56, PANEL)
            pen.text(left + CARD_PADDING, 50, label, NOTE, room=room)
            pen.text(left + CARD_PADDING, 31, value, figure, room=room)
            pen.text(left + CARD_PADDING, 17, remark, CAPTION, room=room)

    return Picture(paint, 64)


def legend(entries: Sequence[tuple[str, str, str]]) -> Picture:
    """An entry is a mark ("box", "dot", "ring", "line" or "dashes"), a color and a name."""

    def paint(pen: Pen) -> None:
        x = 0.0
        for mark, color, name in entries:
            if mark in ("dot", "ring"):
                pen.dot(x + 7, 7.5, 3, color if mark == "dot" else WHITE, color)
            elif mark in ("line", "dashes"):
                pen.line([(x, 7.5), (x + 10, 7.5)], color, 1.3, dashed=mark == "dashes")
            else:
                pen.box(x + 3, 4, 7, 7, color)
            pen.text(x + 14, 5, name, CAPTION)
            x += 23 + text_width(name, CAPTION.size)

    return Picture(paint, 19)


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next((factor * power for factor in (1, 2, 5) if factor * power >= least), 10 * power)


def _shortened(text: str, style: TextStyle, room: float) -> str:
    text = one_line(text)
    while len(text) > 1 and (width := text_width(text, style.size, style.bold)) > room:
        text = text[: min(len(text) - 2, int(len(text) * room / width))] + "…"
    return text
