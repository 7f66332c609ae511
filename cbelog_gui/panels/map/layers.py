"""Painting routes, places and their labels."""

import functools
from collections.abc import Collection, Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPainterPath, QPen

from cbelog_gui.panels.map.camera import MapCamera
from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.widgets.painting import pen, polygon
from cbelog_gui.widgets.theme import colors, icon, translucent
from core.evaluation import Ref
from core.files.palette import route_color
from core.geometry.arrays import Bools, Floats

MANY_PLACES = 400  # with more places than this in view, lines are thin and have no arrows
MANY_PORTS = 12  # with fewer, a port gets its label even where that covers something
MOST_BOLD_ROUTES = 40
SHORTEST_ARROW_LEG_PX = 34
MOST_LABELS_TRIED = 250
LONGEST_LABEL_PX = 130
CELL_PX = 3


def paint_network(painter: QPainter, camera: MapCamera, drawing: Drawing, selection: Collection[Ref]) -> None:
    pixels = camera.to_pixels(drawing.world)
    rows = np.flatnonzero(camera.sees(pixels, 12)).tolist()
    painter.setPen(pen(translucent(colors().muted, 0.7), 1, Qt.PenStyle.DashLine))
    for leg in drawing.air_legs:
        painter.drawPolyline(polygon(camera.to_pixels(leg)))
    _paint_tracks(painter, camera, drawing, selection, len(rows) > MANY_PLACES)
    _paint_places(painter, drawing, pixels, rows, selection)
    _paint_labels(painter, camera, drawing, pixels, rows, selection)


def _paint_tracks(
    painter: QPainter, camera: MapCamera, drawing: Drawing, selection: Collection[Ref], crowded: bool
) -> None:
    chosen, broken = (
        {int(ref.key) for ref in refs if ref and ref.kind == "route"} for refs in (selection, drawing.faulty)
    )
    transform, view = camera.transform, QRectF(0, 0, camera.width, camera.height)
    for index in sorted(range(len(drawing.tracks)), key=chosen.__contains__):
        track, bold = drawing.tracks[index], index in chosen and len(chosen) <= MOST_BOLD_ROUTES
        line, width = transform.map(track.line), 3.2 if bold else 1.0 if crowded else 1.8
        if len(track.world) < 2 or not line.boundingRect().adjusted(-1, -1, 1, 1).intersects(view):
            continue
        if index in broken:
            painter.setPen(_line_pen(colors().bad, 0.3, width + 6))
            painter.drawPolyline(line)
        stroke = _line_pen(route_color(index), 0.25 if chosen and index not in chosen else 1.0, width)
        painter.setPen(stroke)
        painter.drawPolyline(line)
        if width > 1:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(stroke.color())
            for arrow in _arrows(camera.to_pixels(track.world), track.sites, 2.6 + width):
                painter.drawPolygon(polygon(arrow))


@functools.lru_cache(maxsize=256)
def _line_pen(color: str, opacity: float, width: float) -> QPen:
    return pen(translucent(color, opacity), width)


def _arrows(pixels: Floats, sites: list[int], size: float) -> Iterator[Floats]:
    """One on each leg that has room, short of its middle so that out and back do not overlap."""
    spans = np.diff(pixels, axis=0)
    lengths = np.hypot(*spans.T)
    reached = np.concatenate([[0], lengths.cumsum()])
    for start, end in zip(reached[sites[:-1]], reached[sites[1:]], strict=True):
        if end - start >= SHORTEST_ARROW_LEG_PX:
            at = 0.6 * start + 0.4 * end
            segment = int(reached.searchsorted(at)) - 1
            ahead = spans[segment] / lengths[segment]
            middle, side = pixels[segment] + ahead * (at - reached[segment]), ahead[::-1] * (1, -1)
            yield middle + size * np.array([ahead, 0.75 * side - ahead, -0.5 * ahead, -0.75 * side - ahead])


def _paint_places(
    painter: QPainter, drawing: Drawing, pixels: Floats, rows: list[int], selection: Collection[Ref]
) -> None:
    theme, ratio, center_count = colors(), painter.device().devicePixelRatioF(), len(drawing.project.centers)
    halos = {
        drawing.row.get(ref): color
        for refs, color in ((drawing.faulty, theme.bad), (selection, theme.accent))
        for ref in refs
        if ref
    }
    moved = {drawing.row.get(ref) for ref in drawing.moved}
    for row, (x, y), radius in zip(rows, pixels[rows].tolist(), drawing.radii[rows].tolist(), strict=True):
        if halo := halos.get(row):
            painter.drawImage(
                QPointF(x - radius - 5, y - radius - 5), _dot(halo, 0.22, halo, 1.6, radius + 4, ratio)
            )
        if row in moved:
            paint_moved_mark(painter, QPointF(x, y), radius + 3)
        if row < center_count:
            fill = drawing.fills[row]
            dot = _dot(fill or theme.base, 1.0, theme.land if fill else theme.text, 1.0, radius, ratio)
            painter.drawImage(QPointF(x - radius - 1, y - radius - 1), dot)
        else:
            _paint_airport(painter, drawing.refs[row], QPointF(x, y), radius)


def _paint_airport(painter: QPainter, ref: Ref, at: QPointF, radius: float) -> None:
    theme = colors()
    box = QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius)
    painter.setPen(pen(theme.land))
    painter.setBrush(QColor(theme.text))
    painter.drawRoundedRect(box, *(4, 4) if ref.kind == "port" else (radius, radius))
    glyph = icon("airplane-landing" if ref.kind == "port" else "airplane-takeoff", theme.base)
    glyph.paint(painter, box.adjusted(2, 2, -2, -2).toRect())


def paint_moved_mark(painter: QPainter, at: QPointF, radius: float) -> None:
    painter.setPen(pen(colors().text, 1.2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    corners = 1.25 * radius * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
    painter.drawPolygon(polygon(corners + np.array([at.x(), at.y()])))


@functools.lru_cache(maxsize=1024)
def _dot(
    fill: str, opacity: float, edge: str, edge_width: float, radius: float, pixel_ratio: float
) -> QImage:
    """Stamping a picture is several times faster than drawing a smooth circle."""
    side = int((2 * radius + 2) * pixel_ratio) + 1
    image = QImage(side, side, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(pixel_ratio)
    image.fill(0)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(edge, edge_width))
        painter.setBrush(translucent(fill, opacity))
        painter.drawEllipse(QPointF(radius + 1, radius + 1), radius, radius)
    return image


def _paint_labels(
    painter: QPainter,
    camera: MapCamera,
    drawing: Drawing,
    pixels: Floats,
    rows: list[int],
    selection: Collection[Ref],
) -> None:
    """Each label takes a free side of its place, or is left out. Ports choose first, then large centers."""
    taken = np.zeros((camera.width // CELL_PX + 1, camera.height // CELL_PX + 1), bool)

    def cells(x: float, y: float, width: float, height: float) -> Bools:
        left, top = max(0, round(x / CELL_PX)), max(0, round(y / CELL_PX))
        return taken[left : max(0, round((x + width) / CELL_PX)), top : max(0, round((y + height) / CELL_PX))]

    if len(rows) > MANY_PLACES:
        center_count = len(drawing.project.centers)
        rows = [row for row in rows if row >= center_count]
    for (x, y), radius in zip(pixels[rows].tolist(), drawing.radii[rows].tolist(), strict=True):
        cells(x - radius, y - radius, 2 * radius, 2 * radius)[:] = True
    small, bold = QFont(painter.font()), QFont(painter.font())
    small.setPointSizeF(0.88 * small.pointSizeF())
    bold.setBold(True)
    rows = sorted(
        rows,
        key=lambda r: (drawing.refs[r].kind == "center", drawing.refs[r] not in selection, -drawing.radii[r]),
    )
    for row in rows[:MOST_LABELS_TRIED]:
        is_center, place = drawing.refs[row].kind == "center", drawing.places[row]
        font = small if is_center else bold
        metrics = QFontMetricsF(font)
        name = " ".join((place.name or str(drawing.refs[row].key) or "Origin").split())
        text = metrics.elidedText(name, Qt.TextElideMode.ElideRight, LONGEST_LABEL_PX)
        (x, y), gap, width, height = (
            pixels[row].tolist(),
            drawing.radii[row] + 3,
            metrics.horizontalAdvance(text),
            metrics.capHeight() + 4,
        )
        sides = [
            (x + gap, y - height / 2),
            (x - gap - width, y - height / 2),
            (x - width / 2, y - gap - height),
            (x - width / 2, y + gap),
        ]
        in_view = [
            (a, b) for a, b in sides if 0 <= a <= camera.width - width and 0 <= b <= camera.height - height
        ]
        free = [side for side in in_view if not cells(*side, width, height).any()]
        for left, top in (
            free or (in_view if not is_center and len(drawing.project.ports) < MANY_PORTS else [])
        )[:1]:
            cells(left - 1, top, width + 2, height)[:] = True
            paint_text(painter, QPointF(left, top + height - 2), text, font)


def paint_text(painter: QPainter, baseline: QPointF, text: str, font: QFont) -> None:
    """With a halo, to stay readable over lines."""
    halo = QPainterPath()
    halo.addText(baseline, font, text)
    painter.strokePath(halo, pen(translucent(colors().land, 0.85), 2.6))
    painter.setFont(font)
    painter.setPen(QColor(colors().text))
    painter.drawText(baseline, text)
