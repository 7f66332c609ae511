"""What is written around the edge of the map: the scale bar, the key, and advice for a new project."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from cbelog_gui.panels.map.camera import MapCamera
from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.panels.map.layers import paint_moved_mark, paint_text
from cbelog_gui.widgets.painting import pen, round_step, satisfaction_color
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation.wording import amount, counted
from core.model import Project

MARGIN_PX = 10
LONGEST_BAR_PX = 120
SWATCH_PX = 12


def paint_scale_bar(painter: QPainter, camera: MapCamera) -> None:
    km = round_step(LONGEST_BAR_PX * camera.km_per_pixel)
    left, right, y = (
        MARGIN_PX + 0.5,
        MARGIN_PX + 0.5 + round(km / camera.km_per_pixel),
        camera.height - MARGIN_PX - 0.5,
    )
    painter.setPen(pen(colors().text))
    painter.drawLines(
        [QLineF(left, y, right, y), QLineF(left, y, left, y - 5), QLineF(right, y, right, y - 5)]
    )
    paint_text(
        painter,
        QPointF(left + 5, y - 5),
        f"{amount(km)} km" if km >= 1 else f"{amount(1000 * km)} m",
        painter.font(),
    )


def paint_key(painter: QPainter, camera: MapCamera, drawing: Drawing, by_satisfaction: bool) -> None:
    font, metrics, y = painter.font(), painter.fontMetrics(), camera.height - MARGIN_PX

    def write_leftward(text: str, right: float) -> float:
        paint_text(painter, QPointF(left := right - metrics.horizontalAdvance(text), y), text, font)
        return left - 5

    if by_satisfaction:
        left = write_leftward("100%", camera.width - MARGIN_PX) - 5 * SWATCH_PX
        for step in range(5):
            painter.fillRect(
                QRectF(left + step * SWATCH_PX, y - 9, SWATCH_PX, 9), QColor(satisfaction_color(step / 4))
            )
        write_leftward("Satisfaction 0%", left - 5)
        y -= metrics.height() + 3
    if drawing.moved:
        left = write_leftward(
            f"{counted(len(drawing.moved), 'center')} changed port or route", camera.width - MARGIN_PX
        )
        paint_moved_mark(painter, QPointF(left - 7, y - 4), 5)


def next_step(project: Project) -> str:
    if not project.ports:
        return "First add a port: search for an airport with the magnifier above, or import a sheet of ports."
    if not project.centers:
        return "Now add centers: drop a spreadsheet on this window, or place them with the Add center tool."
    if not project.trucks:
        return "Add a truck type on the Trucks tab."
    if not project.plans:
        origin = (
            ""
            if project.origin or project.on_plane
            else " If goods arrive by air, set their origin with the magnifier."
        )
        return f"Ready: check the Trucks tab, then press Optimize.{origin}"
    return ""


def paint_advice(painter: QPainter, camera: MapCamera, text: str) -> None:
    flags = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
    room = QRectF(2 * MARGIN_PX + 8, MARGIN_PX + 6, camera.width - 4 * MARGIN_PX - 16, camera.height)
    painter.setPen(pen(colors().accent))
    painter.setBrush(translucent(colors().base, 0.94))
    painter.drawRoundedRect(painter.boundingRect(room, flags, text).adjusted(-10, -6, 10, 6), 6, 6)
    painter.setPen(QColor(colors().text))
    painter.drawText(room, flags, text)
