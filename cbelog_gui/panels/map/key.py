"""The key to the map's colors and marks."""

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.panels.map.places import paint_moved_mark
from cbelog_gui.widgets.deliveries import DELIVERIES, paint_delivery
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.margins import MARGIN_PX, scale_bar_box
from cbelog_gui.widgets.maps.stamps import write
from core.evaluation.wording import counted
from core.geometry.mercator import Window

LINE_PX, WIDTH_PX = 17, 230
CLEARANCE_PX = 8


def key_box(camera: MapCamera, drawing: Drawing) -> QRectF:
    """In the corner where it covers the fewest sites."""
    if not (height := LINE_PX * (drawing.by_satisfaction + bool(drawing.moved))):
        return QRectF()
    pixels, low = camera.to_pixels(drawing.world), scale_bar_box(camera).top() - height
    lefts = MARGIN_PX, camera.width - MARGIN_PX - WIDTH_PX

    def covered(box: QRectF) -> int:
        wider = box.adjusted(-CLEARANCE_PX, -CLEARANCE_PX, CLEARANCE_PX, CLEARANCE_PX)
        return int(Window(wider.left(), wider.top(), wider.right(), wider.bottom()).holds(pixels).sum())

    return min(
        (QRectF(left, top, WIDTH_PX, height) for left in lefts for top in (low, MARGIN_PX)), key=covered
    )


def paint_key(painter: QPainter, box: QRectF, drawing: Drawing) -> None:
    top = box.top()
    if drawing.by_satisfaction:
        left = box.left()
        for name, satisfaction in DELIVERIES.items():
            paint_delivery(painter, satisfaction, QPointF(left + 6, top + 7))
            left = write(painter, left + 14, top, name) + 6
        top += LINE_PX
    if drawing.moved:
        paint_moved_mark(painter, QPointF(box.left() + 6, top + 7), 5)
        write(painter, box.left() + 16, top, f"{counted(len(drawing.moved), 'center')} served differently")
