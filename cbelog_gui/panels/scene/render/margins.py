"""What is painted around the scene to read it by: rulers, north, the wind, the scale and the legend."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from cbelog_gui.panels.scene import land, wind
from cbelog_gui.panels.scene.advice import Advice
from cbelog_gui.panels.scene.camera import Camera, round_step_up
from cbelog_gui.panels.scene.render.look import look
from cbelog_gui.panels.scene.render.pen import PADDING_PX, backing, point, shortened, tag, tag_box, write
from cbelog_gui.panels.scene.render.picture import Stroke, contour_step_m
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation.wording import amount
from core.model import Scene

MARGIN_PX = 6
LEAST_STEP_IN_KM_M = 500  # a ruler with finer steps counts in meters
SAMPLE_PX = 22
UP = (0, 0, 1)
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


def paint_rulers(
    painter: QPainter, camera: Camera, scene: Scene, ceiling_m: float, legend: QRectF, scale: QRectF
) -> None:
    """Distances along the two edges of the ground that face the viewer, and the ceiling's height."""
    size, taken = np.array([scene.width_m, scene.depth_m]), [legend, scale]
    view = QRectF(0, 0, camera.width, camera.height)
    step_m = round_step_up(max(size.max() / 8, 70 * camera.meters_per_pixel))
    eye = (
        np.array([-1.0, -1.0])
        if camera.top
        else (camera.x, camera.y) - camera.axes[2, :2] * camera.distance_m
    )
    for axis in (0, 1):
        far = eye[1 - axis] > size[1 - axis] / 2
        side_shows = not 0 <= eye[1 - axis] <= size[1 - axis]
        alongs_m = np.arange(step_m if axis else 0, size[axis] + 1e-6, step_m)
        at, outward = np.zeros((len(alongs_m), 3)), np.zeros(3)
        at[:, axis], at[:, 1 - axis], outward[1 - axis] = alongs_m, far * size[1 - axis], 1 if far else -1
        at[:, 2] = land.plinth_z(scene) if side_shows else land.on_ground(scene, at)[:, 2]
        edges, beyond = camera.project([at, at + outward * camera.meters_per_pixel])
        directions = (beyond - edges) / np.hypot(*(beyond - edges).T)[:, None]
        for along_m, x, y, right, down in np.column_stack([alongs_m, edges, directions]).tolist():
            text = f"{amount(along_m / 1000)} km" if step_m >= LEAST_STEP_IN_KM_M else f"{amount(along_m)} m"
            label = tag_box(painter, text)
            label.moveCenter(
                QPointF(x + right * (label.width() / 2 + 2), y + down * (label.height() / 2 + 3))
            )
            if math.isfinite(right) and view.contains(label) and not any(map(label.intersects, taken)):
                taken.append(label)
                write(painter, label, text, colors().muted)
    corners = camera.project(land.on_ground(scene, land.corners_of(scene), ceiling_m))
    if not camera.top and np.isfinite(corners).all():
        label = tag_box(painter, text := f"Ceiling {amount(ceiling_m)} m")
        label.moveBottomLeft(point(corners[corners[:, 1].argmin()] - (label.width() / 2, 2)))
        if label.intersects(legend):
            label.moveLeft(legend.right())
        write(painter, label, text, look().ceiling)


def paint_north_arrow(painter: QPainter, camera: Camera) -> None:
    turn = 0.0 if camera.top else -math.radians(camera.heading_deg)
    center = QPointF(camera.width - 27, 27)
    north, east = QPointF(math.sin(turn), -math.cos(turn)), QPointF(math.cos(turn), math.sin(turn))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(translucent(colors().base, 0.84))
    painter.drawEllipse(center, 21, 21)
    painter.setBrush(QColor(colors().text))
    tail = center - north * 15
    painter.drawPolygon(QPolygonF([center + north * 4, tail + east * 6, tail + north * 4, tail - east * 6]))
    letter = QRectF(0, 0, 16, 16)
    letter.moveCenter(center + north * 12)
    write(painter, letter, "N", colors().text)


def paint_wind(painter: QPainter, camera: Camera, scene: Scene) -> None:
    """Under the north arrow, an arrow that flies with the wind."""
    if not scene.wind_m_s:
        return
    x, y = (np.array([camera.axes[0], np.cross(UP, camera.axes[0])])[:, :2] @ scene.wind).tolist()
    center, ahead = QPointF(camera.width - 27, 75), QPointF(x, -y) / scene.wind_m_s
    aside = QPointF(-ahead.y(), ahead.x())
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(translucent(colors().base, 0.84))
    painter.drawEllipse(center, 21, 21)
    painter.setBrush(QColor(look().ceiling))
    half = [(2, 8), (2, 2.5), (-14, 2.5)]
    outline = [(16, 0), *half, *((along, -across) for along, across in reversed(half))]
    painter.drawPolygon(QPolygonF([center + ahead * along + aside * across for along, across in outline]))
    label = tag_box(painter, text := wind.summary(scene))
    label.moveTopRight(QPointF(camera.width - MARGIN_PX, center.y() + 24))
    tag(painter, label, text, look().ceiling)


def paint_scale(painter: QPainter, camera: Camera, scene: Scene, snapping: bool) -> QRectF:
    """Returns the area that it covers."""
    if snapping or scene.terrain is None:
        parts = [f"{'Snap to grid' if snapping else 'Grid'} {amount(camera.grid_m)} m"]
    else:
        parts = []
    if scene.terrain:
        parts.append(f"{'contours' if parts else 'Contours'} {amount(contour_step_m(scene))} m")
    if camera.exaggeration != 1 and not camera.top:
        parts.append(f"heights ×{camera.exaggeration:g}")
    label = tag_box(painter, text := " · ".join(parts))
    label.moveBottomLeft(QPointF(MARGIN_PX, camera.height - MARGIN_PX))
    tag(painter, label, text, colors().muted)
    return label


def paint_clock(painter: QPainter, camera: Camera, text: str) -> None:
    if text:
        label = tag_box(painter, text)
        label.moveBottomRight(QPointF(camera.width - MARGIN_PX, camera.height - MARGIN_PX))
        tag(painter, label, text, colors().base, translucent(colors().text, 0.9))


def paint_legend(
    painter: QPainter, camera: Camera, entries: Sequence[tuple[str, Stroke]], advice: Advice | None
) -> QRectF:
    """Returns the area that it covers."""
    covered = QRectF()
    top, room_px = float(MARGIN_PX), camera.width - 80
    if advice:
        theme, text = colors(), shortened(painter, advice.text, room_px)
        ink, fill = (theme.bad, theme.bad_fill) if advice.is_warning else (theme.text, theme.news_fill)
        tag(painter, label := tag_box(painter, text).translated(MARGIN_PX, top), text, ink, QColor(fill))
        top, covered = label.bottom() + 4, label
    if not entries:
        return covered
    names, line_px = (
        [shortened(painter, name, room_px - 40) for name, _ in entries],
        painter.fontMetrics().height(),
    )
    width = max(tag_box(painter, name).width() for name in names) + SAMPLE_PX + PADDING_PX
    backing(painter, sheet := QRectF(MARGIN_PX, top, width, len(entries) * line_px + 6))
    for number, (name, (_, stroke)) in enumerate(zip(names, entries, strict=True)):
        row = QRectF(MARGIN_PX + PADDING_PX, top + 3 + number * line_px, width, line_px)
        pen = QPen(
            translucent(stroke.color, max(stroke.opacity, 0.5)), stroke.width, c=Qt.PenCapStyle.FlatCap
        )
        if stroke.dashed:
            pen.setDashPattern([2, 1])
        painter.setPen(pen)
        painter.drawLine(
            QPointF(row.left(), row.center().y()), QPointF(row.left() + SAMPLE_PX, row.center().y())
        )
        write(painter, row.translated(SAMPLE_PX + PADDING_PX, 0), name, colors().text, LEFT)
    return covered.united(sheet)
