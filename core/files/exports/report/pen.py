"""Drawing on a page, in points from the lower left corner of a picture."""

import functools
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from core.files.exports.report.fonts import font_stretches, one_line, text_width
from core.files.exports.report.layout import (
    CAPTION,
    INK,
    MUTED,
    NOTE,
    PANEL,
    SMALL,
    WHITE,
    WIDTH,
    TextStyle,
    parsed_color,
)
from core.geometry.arrays import Floats
from core.geometry.labels import LabelRoom, Size

LABEL_SIZE, WIDEST_LABEL, LABEL_CELL = 7, 110, 1.0
CREDIT = TextStyle(5.5, MUTED)
DASHES = [3, 2.5]
ROUND_JOIN = ROUND_CAP = 1
CARD_GAP, CARD_PADDING = 8, 9
SMALLEST_FIGURE, LARGEST_FIGURE = 6.0, 15.0


class Pen:
    def __init__(self, canvas: Any, width: float, height: float) -> None:
        self._canvas, self.width, self.height = canvas, width, height

    @functools.cached_property
    def room(self) -> LabelRoom:
        return LabelRoom(self.width, self.height, LABEL_CELL)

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
        self._ink("", color, width)
        self._canvas.addLiteral(f"{_operators(np.asarray(points))}S")
        self._canvas.setDash([])

    def area(self, shape: shapely.Geometry, fill: str, edge: str = "") -> None:
        polygons = shapely.get_parts(shapely.get_parts(shape))  # a collection may hold multipolygons
        self.rings(map(shapely.get_coordinates, shapely.get_rings(polygons)), fill, edge)

    def rings(self, rings: Iterable[Floats], fill: str, edge: str = "") -> None:
        """Filled together, by the even-odd rule."""
        if path := "".join(f"{_operators(ring)}h " for ring in rings):
            self._ink(fill, edge, 0.4)
            self._canvas.addLiteral(path + ("B*" if fill and edge else "f*" if fill else "S"))

    def segments(self, segments: Floats, color: str, width: float) -> None:
        """By segment, end and axis."""
        if len(segments):
            self._ink("", color, width)
            path = "%.1f %.1f m %.1f %.1f l " * len(segments) % tuple(segments.ravel().tolist())
            self._canvas.addLiteral(f"q {ROUND_CAP} J {path}S Q")

    def image(self, pixels: NDArray[np.uint8], x: float, y: float, pixel_side: float) -> None:
        """Rows of red, green and blue, from the top."""
        height, width = np.multiply(pixels.shape[:2], pixel_side)
        self._canvas.drawImage(ImageReader(Image.fromarray(pixels)), x, y, width, height)

    def clip(self) -> None:
        outline = self._canvas.beginPath()
        outline.rect(0, 0, self.width, self.height)
        self._canvas.clipPath(outline, stroke=0)

    def reserve(self, x: float, y: float, radius: float) -> None:
        """Keep labels off a marker."""
        self.room.reserve_around(x, y, radius)

    def label(self, x: float, y: float, text: str, gap: float = 5, bold: bool = False) -> bool:
        """Name a marker on whichever side has room. With none, it goes unnamed, unless it is bold."""
        style = TextStyle(LABEL_SIZE, bold=bold)
        size = width, _ = label_size(_shortened(text, style, WIDEST_LABEL), style)
        corner = self.room.name_site(x, y, gap, text, size)
        if corner is None and bold:
            corner = self.room.name_anyway(x, y, gap, text, size)
        if corner is None:
            return False
        left, low = corner
        self._canvas.saveState()
        self._canvas.setFillColor(parsed_color(WHITE), alpha=0.75)
        self._canvas.roundRect(left - 1, low - 1, width + 2, LABEL_SIZE + 1.5, 1.5, stroke=0, fill=1)
        self._canvas.restoreState()
        self.text(left, low + 1, text, style, room=WIDEST_LABEL)
        return True

    def scale_bar(self, points_per_unit: float, unit: str, low: float = 10) -> None:
        length = round_step(self.width / 10 / points_per_unit)
        end = 12 + length * points_per_unit
        self.line([(12, low + 4), (12, low + 1), (end, low + 1), (end, low + 4)], INK, 0.7)
        self.text(end + 4, low, f"{length:,g} {unit}", TextStyle(LABEL_SIZE))

    def credit(self, text: str) -> None:
        """In the lower right corner."""
        width, height = label_size(text, CREDIT)
        self.box(self.width - width - 6, 0, width + 6, height + 3, WHITE)
        self.text(self.width - 3, 2.5, text, CREDIT, align=1)

    def _ink(self, fill: str, edge: str, width: float = 0.6) -> dict[str, bool]:
        if fill:
            self._canvas.setFillColor(parsed_color(fill))
        if edge:
            self._canvas.setStrokeColor(parsed_color(edge))
            self._canvas.setLineWidth(width)
        return {"fill": bool(fill), "stroke": bool(edge)}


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


def label_size(text: str, style: TextStyle) -> Size:
    return text_width(text, style.size, style.bold), style.size


def _operators(line: Floats) -> str:
    """A path in PDF's own words. ReportLab's paths take ten times as long, and a map has many points."""
    return ("%.2f %.2f m " + "%.2f %.2f l " * (len(line) - 1)) % tuple(line.ravel().tolist())


def _shortened(text: str, style: TextStyle, room: float) -> str:
    text = one_line(text)
    while len(text) > 1 and (width := text_width(text, style.size, style.bold)) > room:
        text = text[: min(len(text) - 2, int(len(text) * room / width))] + "…"
    return text
