"""Asking for a position with a click on a map."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QWidget

from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.maps.camera import Projection
from cbelog_gui.widgets.maps.navigation import NavigableMap
from cbelog_gui.widgets.maps.search import Found, Place, SearchBox
from cbelog_gui.widgets.maps.stamps import paint_pin, stamp_dot
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors
from core.geography.backdrop import whereabouts
from core.geometry.globe import middle_longitude
from core.geometry.labels import LabelRoom
from core.model.distances import LonLat

WHOLE_WORLD = ((-125.0, -40.0), (0.0, 0.0), (150.0, 62.0))
LEAST_REACH = 1.0  # degrees that show around the positions given
DOT_PX = 3


def pick_position(parent: QWidget | None, title: str, near: Sequence[LonLat] = ()) -> LonLat | None:
    """Longitude and latitude, or None if the user cancels. The map starts on the dots `near`."""
    dialog = PositionDialog(parent, title, near)
    position = dialog.map.position if dialog.exec() else None
    dialog.deleteLater()
    return position


class PickingMap(NavigableMap):
    picked = Signal()

    def __init__(self, near: Sequence[LonLat]) -> None:
        super().__init__()
        self.position: LonLat | None = None
        self._grip: QPointF | None = None
        self._dragged = False
        projection = Projection(middle_lon=middle_longitude([lon for lon, _ in near]))
        self.camera = replace(self.camera, projection=projection)
        self._dots = projection.to_world(np.reshape(near, (-1, 2)))
        shown = self._dots if len(near) else projection.to_world(WHOLE_WORLD)
        self.keep_fitted(np.concatenate([shown - LEAST_REACH, shown + LEAST_REACH]))
        self.setCursor(Qt.CursorShape.CrossCursor)

    def pick(self, position: LonLat) -> None:
        self.position = position
        self.picked.emit()
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip, self._dragged = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            step = event.position() - self._grip
            if self._dragged or step.manhattanLength() >= QApplication.startDragDistance() / 2:
                self._grip, self._dragged = event.position(), True
                self.look(self.camera.panned(step))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        if not self._dragged and event.button() == Qt.MouseButton.LeftButton:
            self.pick(self.camera.to_lon_lat(event.position()))

    def paint_content(self, painter: QPainter, room: LabelRoom) -> Iterator[None]:
        pixels = self.camera.to_pixels(self._dots)
        for x, y in pixels[self.camera.sees(pixels)].tolist():
            stamp_dot(painter, x, y, DOT_PX, colors().accent, colors().base)
        yield

    def paint_over(self, painter: QPainter) -> None:
        if self.position:
            paint_pin(painter, self.camera, self.position)


class PositionDialog(QDialog):
    def __init__(self, parent: QWidget | None, title: str, near: Sequence[LonLat]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(780, 560)
        self.map, self.chosen = PickingMap(near), label("Click the place. Drag to pan, and scroll to zoom.")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.use = buttons.addButton("&Use this position", QDialogButtonBox.ButtonRole.AcceptRole)
        self.use.setEnabled(False)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.map.picked.connect(self._show_choice)
        self.search = SearchBox("Find a town or an airport nearby")
        self.search.chosen.connect(self._go_to)
        layout = column(
            self.search, self.map, row(self.chosen, STRETCH, buttons), on=self, margin=12, spacing=8
        )
        layout.setStretchFactor(self.map, 1)

    def _go_to(self, found: Found) -> None:
        if isinstance(place := found.thing, Place):
            self.map.look_closely_at(place.position)
            self.map.pick(place.position)
            self.map.setFocus()

    def _show_choice(self) -> None:
        if self.map.position:
            lon, lat = self.map.position
            self.chosen.setText(
                f"Latitude {lat:.4f}, longitude {lon:.4f}, {whereabouts(lon, lat)}".rstrip(", ")
            )
            self.use.setEnabled(True)
            self.use.setDefault(True)
