"""Painting the ports, the centers and the origin, and their labels."""

import math
import statistics
from collections import defaultdict
from collections.abc import Collection, Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.widgets.deliveries import paint_delivery
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.stamps import Dots, Lettering, clear_image, label_for, stamp_all, stamp_dots
from cbelog_gui.widgets.maps.style import map_colors
from cbelog_gui.widgets.painting import pen, polygon
from cbelog_gui.widgets.theme import colors, icon, translucent
from core.evaluation import Ref
from core.geography.backdrop import whereabouts
from core.geometry.arrays import Bools, Floats
from core.geometry.labels import LabelRoom
from core.model import Origin, Port, Site

MANY_PLACES = 400  # with more than this in view, centers have no labels
MANY_PORTS = 12  # with fewer, a port gets its label even where that covers a center
MOST_LABELS_TRIED = 250
GAP_FOR_TOWN_NAMES_PX = 36  # where places lie closer, a nameless one shows only its id


class PlacesInView:
    def __init__(self, camera: MapCamera, drawing: Drawing, selection: Collection[Ref]) -> None:
        self._drawing, self._selection = drawing, selection
        pixels = camera.to_pixels(drawing.world)
        rows = self._rows = np.flatnonzero(camera.sees(pixels, 12))
        self._pixels, self._radii = pixels[rows], drawing.radii[rows]
        self._center_count = int(np.searchsorted(rows, len(drawing.project.centers)))
        self.crowded = len(rows) > MANY_PLACES
        self._roomy = not self.crowded and _usual_gap(pixels[rows]) >= GAP_FOR_TOWN_NAMES_PX

    def paint(self, painter: QPainter) -> Iterator[None]:
        drawing, theme, land = self._drawing, colors(), map_colors().land
        halos = {
            drawing.row.get(ref): color
            for refs, color in ((drawing.faulty, theme.bad), (self._selection, theme.accent))
            for ref in refs
            if ref
        }
        washes = {
            color: translucent(color, 0.22).name(QColor.NameFormat.HexArgb)
            for color in (theme.bad, theme.accent)
        }
        glows: Dots = defaultdict(list)
        dots: Dots = defaultdict(list)
        for index, (row, radius) in enumerate(zip(self._rows.tolist(), self._radii.tolist(), strict=True)):
            if row in halos:
                glows[radius + 4, washes[halos[row]], halos[row]].append(index)
            if index < self._center_count and row not in drawing.satisfactions:
                fill = drawing.fills[row]
                dots[radius, fill or theme.base, land if fill else theme.text].append(index)
        yield from stamp_dots(painter, glows, self._pixels)
        if drawing.moved:
            self._mark_moved(painter, drawing.is_moved[self._rows])
        yield from stamp_dots(painter, dots, self._pixels)
        for row, x, y, radius in self._spots(0) if drawing.satisfactions else ():
            if row in drawing.satisfactions:
                paint_delivery(painter, drawing.satisfactions[row], QPointF(x, y), max(2.5, radius - 1))
        for row, x, y, radius in self._spots(self._center_count):
            _paint_airport(painter, drawing.refs[row], QPointF(x, y), radius, _is_off(drawing.places[row]))

    def label(self, painter: QPainter, room: LabelRoom, with_towns: bool) -> Iterator[None]:
        """Each takes a free side of its place, or is left out. Ports choose first, then large centers."""
        refs, center_count = self._drawing.refs, len(self._drawing.project.centers)
        named = self._spots(self._center_count if self.crowded else 0)
        ports = [spot for spot in named if spot[0] >= center_count]
        centers = sorted(
            named[: len(named) - len(ports)], key=lambda s: (refs[s[0]] not in self._selection, -s[3])
        )
        room.reserve_around_all(self._pixels, self._radii)
        for row, x, y, radius in [*ports, *centers][:MOST_LABELS_TRIED]:
            is_center = row < center_count
            lettering = Lettering(colors().text, 0.88) if is_center else Lettering(colors().text, bold=True)
            for text in self._names(row, with_towns and self._roomy):
                label = label_for(painter, text, lettering)
                corner = room.name_site(x, y, radius + 2, text, label.size)
                if not corner and not is_center and len(ports) < MANY_PORTS:
                    corner = room.name_anyway(x, y, radius + 2, text, label.size)
                if corner:
                    label.stamp(painter, corner)
                    break
            yield

    def _spots(self, first: int) -> list[tuple[int, float, float, float]]:
        """From one on, each place's row, x, y and radius."""
        columns = self._rows, *self._pixels.T, self._radii
        return list(zip(*(column[first:].tolist() for column in columns), strict=True))

    def _mark_moved(self, painter: QPainter, is_moved: Bools) -> None:
        for radius in set(self._radii[is_moved].tolist()):
            reach = math.ceil(1.25 * (radius + 3)) + 2
            mark = clear_image(2 * reach, 2 * reach, painter.device().devicePixelRatioF())
            with QPainter(mark) as inner:
                inner.setRenderHint(QPainter.RenderHint.Antialiasing)
                paint_moved_mark(inner, QPointF(reach, reach), radius + 3)
            stamp_all(painter, mark, self._pixels[is_moved & (self._radii == radius)] - reach)

    def _names(self, row: int, with_town: bool) -> Iterator[str]:
        """The best first."""
        place, key = self._drawing.places[row], str(self._drawing.refs[row].key) or "Origin"
        if _is_off(place):
            yield f"{place.name or key} (off)"
        if with_town and not place.name and (town := whereabouts(place.lon, place.lat)):
            yield f"{key} · {town}"
        yield place.name or key


def _is_off(place: Site | Origin) -> bool:
    return isinstance(place, Port) and not place.in_use


def _usual_gap(pixels: Floats) -> float:
    """The median distance from a place to its nearest neighbor."""
    if len(pixels) < 2:
        return np.inf
    points = pixels @ (1, 1j)
    return float(statistics.median(np.partition(np.abs(points - points[:, None]), 1)[:, 1].tolist()))


def _paint_airport(painter: QPainter, ref: Ref, at: QPointF, radius: float, is_off: bool) -> None:
    theme = colors()
    box = QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius)
    painter.setPen(pen(map_colors().land))
    painter.setBrush(translucent(theme.text, 0.3 if is_off else 1))
    painter.drawRoundedRect(box, *(4, 4) if ref.kind == "port" else (radius, radius))
    glyph = icon("airplane-landing" if ref.kind == "port" else "airplane-takeoff", theme.base)
    glyph.paint(painter, box.adjusted(2, 2, -2, -2).toRect())


def paint_moved_mark(painter: QPainter, at: QPointF, radius: float) -> None:
    painter.setPen(pen(colors().text, 1.2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    corners = 1.25 * radius * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
    painter.drawPolygon(polygon(corners + np.array([at.x(), at.y()])))
