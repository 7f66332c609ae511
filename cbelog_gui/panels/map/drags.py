"""What dragging on the map does. The project changes only on release, so one drag is one undo step."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from cbelog_gui.document import network_edits
from cbelog_gui.document.stop_drag import HeldStop, NewRoute, Slot, Stop
from cbelog_gui.panels.map.canvas import MapCanvas
from cbelog_gui.panels.map.drawing import DrawnLeg
from cbelog_gui.widgets.painting import pen
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import Ref
from core.evaluation.wording import counted

DROP_REACH_PX = 22
MOST_GHOSTS = 300
HOW_TO_MOVE = "To change where a site lies, use Move sites (M)."


class Drag:
    def __init__(self, canvas: MapCanvas, start: QPointF) -> None:
        self.canvas, self.start, self.at = canvas, start, start

    def move(self, at: QPointF) -> None:
        self.at = at

    def end(self) -> None:
        """It is over, whether or not `finish` follows."""

    def finish(self) -> None:
        """The button was released."""

    def paint(self, painter: QPainter) -> None:
        """Show what releasing would do."""


class Pan(Drag):
    def move(self, at: QPointF) -> None:
        self.canvas.look(self.canvas.camera.panned(at - self.at))
        self.at = at


class SelectBox(Drag):
    def finish(self) -> None:
        drawing, box = self.canvas.drawing, QRectF(self.start, self.at).normalized()
        x, y = self.canvas.camera.to_pixels(drawing.world).T
        inside = np.flatnonzero(
            (box.left() <= x) & (x <= box.right()) & (box.top() <= y) & (y <= box.bottom())
        )
        self.canvas.document.select(drawing.refs[row] for row in inside)

    def paint(self, painter: QPainter) -> None:
        painter.setPen(pen(colors().accent))
        painter.setBrush(translucent(colors().accent, 0.12))
        painter.drawRect(QRectF(self.start, self.at).normalized())


class MoveSites(Drag):
    """The selected places."""

    def finish(self) -> None:
        shift_places(self.canvas, self.at - self.start)

    def paint(self, painter: QPainter) -> None:
        painter.setBrush(translucent(colors().accent, 0.35))
        for ref in _selected_places(self.canvas)[:MOST_GHOSTS]:
            home = self.canvas.pixel_of(ref)
            painter.setPen(pen(colors().accent, 1, Qt.PenStyle.DashLine))
            painter.drawLine(home, home + self.at - self.start)
            painter.setPen(pen(colors().accent, 1.5))
            painter.drawEllipse(home + self.at - self.start, 7, 7)


def shift_places(canvas: MapCanvas, by: QPointF, merge_key: object = None) -> None:
    camera, changes = canvas.camera, {}
    for ref in _selected_places(canvas):
        lon, lat = camera.to_lon_lat(canvas.pixel_of(ref) + by)
        changes[ref] = {"lon": lon, "lat": lat}
    network_edits.change(
        canvas.document, f"move {counted(len(changes), 'site')}", changes, merge_key=merge_key
    )


def _selected_places(canvas: MapCanvas) -> list[Ref]:
    return [ref for ref in canvas.document.selection if ref in canvas.drawing.row]


class Reroute(Drag):
    """Drop a center on a leg to go in there, on a stop to follow it, or on a port to start a route."""

    def __init__(self, canvas: MapCanvas, start: QPointF, center: Ref) -> None:
        super().__init__(canvas, start)
        self.center = center
        self._over: DrawnLeg | Ref | None = None
        advice = "Drop it on a route, a stop or a port"
        self.held = HeldStop(canvas, canvas.document, Stop(str(center.key)), advice)

    def move(self, at: QPointF) -> None:
        self.at = at
        self._over = over = self._target()
        port = NewRoute(str(over.key)) if isinstance(over, Ref) else None
        target = Slot(over.route, over.place) if isinstance(over, DrawnLeg) else port
        self.held.hold_over(target, self.canvas.mapToGlobal(at.toPoint()))

    def end(self) -> None:
        self.held.marks.remove()

    def finish(self) -> None:
        if not self.held.drop():
            self.canvas.document.said.emit(
                f"Nothing changed: drop a center on a route, a stop or a port. {HOW_TO_MOVE}"
            )

    def paint(self, painter: QPainter) -> None:
        canvas, over, ends = self.canvas, self._over, [self.at]
        if isinstance(over, DrawnLeg):
            track = canvas.drawing.tracks[over.route]
            joined = track.world[track.sites[over.place : over.place + 2]]
            ends = [QPointF(*end) for end in canvas.camera.to_pixels(joined)]
        elif over:
            ends = [canvas.pixel_of(over)]
        painter.setPen(
            pen(colors().accent if over else colors().muted, 2.5 if over else 1, Qt.PenStyle.DashLine)
        )
        for end in ends:
            painter.drawLine(canvas.pixel_of(self.center), end)

    def _target(self) -> DrawnLeg | Ref | None:
        drawing, camera = self.canvas.drawing, self.canvas.camera
        place = drawing.place_at(camera, self.at)
        if place == self.center:
            return None
        if place and place.kind == "port":
            return place
        for index, track in enumerate(drawing.tracks if place else ()):
            if place and place.key in track.route.stops:
                return DrawnLeg(index, track.route.stops.index(place.key) + 1)
        return drawing.leg_at(camera, self.at, DROP_REACH_PX)
