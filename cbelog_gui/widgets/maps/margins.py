"""What every map has along its lower edge: the scale bar and the credits."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.stamps import write
from cbelog_gui.widgets.painting import pen, round_step
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation.wording import amount

MARGIN_PX = 10
LONGEST_BAR_PX = 100
CREDIT_FLAGS = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignBottom | Qt.TextFlag.TextWordWrap


def scale_bar_box(camera: MapCamera) -> QRectF:
    return QRectF(0, camera.height - MARGIN_PX - 20, MARGIN_PX + LONGEST_BAR_PX + 4, MARGIN_PX + 20)


def paint_scale_bar(painter: QPainter, camera: MapCamera) -> None:
    km = round_step(LONGEST_BAR_PX * camera.km_per_pixel)
    left, y = MARGIN_PX + 0.5, camera.height - MARGIN_PX + 1.5
    right = left + round(km / camera.km_per_pixel)
    painter.setPen(pen(colors().text))
    painter.drawLines(
        [QLineF(left, y, right, y), QLineF(left, y, left, y - 4), QLineF(right, y, right, y - 4)]
    )
    write(painter, left + 2, y - 17, f"{amount(km)} km" if km >= 1 else f"{amount(1000 * km)} m")


def credits_box(font: QFont, camera: MapCamera, text: str) -> QRectF:
    """They wrap, since a license allows no cut."""
    left = scale_bar_box(camera).right() + 4
    room = QRectF(left, 0, camera.width - left - 4, camera.height - 1)
    box = QFontMetricsF(_small(font)).boundingRect(room, CREDIT_FLAGS, text)
    return box.adjusted(-4, -1, 4, 1) if text else QRectF(camera.width, camera.height, 0, 0)


def paint_credits(painter: QPainter, camera: MapCamera, text: str) -> None:
    box = credits_box(painter.font(), camera, text)
    painter.save()
    painter.fillRect(box, translucent(colors().base, 0.75))
    painter.setFont(_small(painter.font()))
    painter.setPen(QColor(colors().muted))
    painter.drawText(box.adjusted(3, 0, -4, -1), CREDIT_FLAGS, text)
    painter.restore()


def _small(font: QFont) -> QFont:
    small = QFont(font)
    small.setPointSizeF(0.78 * font.pointSizeF())
    return small
