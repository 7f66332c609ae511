"""Moving about a map with the wheel, the keys and a pinch."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QNativeGestureEvent, QWheelEvent

from cbelog_gui.widgets.maps.surface import MapSurface
from core.model.distances import LonLat

Key = Qt.Key

ZOOM_PER_NOTCH = 1.4
KEY_PAN_PX = 60
TOWN_SCALE = 250.0
ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, -1), Key.Key_Down: (0, 1)}


class NavigableMap(MapSurface):
    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Map")

    def zoom(self, notches: float, at: QPointF | None = None) -> None:
        middle = self.rect().toRectF().center()
        self.look(self.camera.zoomed(ZOOM_PER_NOTCH**notches, middle if at is None else at))

    def look_closely_at(self, position: LonLat) -> None:
        camera = replace(self.camera, scale=max(self.camera.scale, TOWN_SCALE))
        self.look(camera.looking_at(*camera.projection.to_world(position)))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(event.angleDelta().y() / 120, event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Key(event.key())
        if key in ARROWS:
            self.look(self.camera.panned(QPointF(*ARROWS[key]) * -KEY_PAN_PX))
        elif key in (Key.Key_Plus, Key.Key_Equal, Key.Key_Minus):
            self.zoom(-1 if key == Key.Key_Minus else 1)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.look(self.camera.zoomed(1 + event.value(), event.position()))
            return True
        return super().event(event)
