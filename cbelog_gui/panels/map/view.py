"""The map's answers to the mouse and the keyboard."""

from typing import Literal

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
)
from PySide6.QtWidgets import QApplication, QToolTip

from cbelog_gui.document import Document, network_edits, plan_edits
from cbelog_gui.document.anchoring import move_pad
from cbelog_gui.panels.map.canvas import MapCanvas
from cbelog_gui.panels.map.details import details, pause_details
from cbelog_gui.panels.map.drags import HOW_TO_MOVE, Drag, MoveSites, Pan, Reroute, SelectBox, shift_places
from cbelog_gui.panels.map.pauses import mark_at
from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.ground import is_bare
from cbelog_gui.widgets.maps.navigation import ARROWS
from cbelog_gui.widgets.maps.stamps import paint_pin
from cbelog_gui.widgets.painting import pen, polygon
from cbelog_gui.widgets.theme import colors, translucent
from core.evaluation import Ref
from core.files.palette import route_color
from core.model.distances import LonLat

ToolName = Literal["select", "move", "center", "port", "scene"]
Key, Button, Modifier = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier

PLACING_TOOLS = ("center", "port", "scene")
KEY_NUDGE_PX = 4


class MapView(MapCanvas):
    menu_requested = Signal(QPoint)
    tool_dropped = Signal()
    pin_dropped = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tool: ToolName = "select"
        self.pin: LonLat | None = None
        """Marks the place that a search found."""
        self._pressed: tuple[Qt.MouseButton, QPointF, Qt.KeyboardModifier] | None = None
        self._drag: Drag | None = None
        self._hovered: Ref | None = None
        self.setMouseTracking(True)
        document.changed.connect(self._let_go)
        document.plan_changed.connect(self._drop_stale_stop)

    def use(self, tool: ToolName) -> None:
        self.tool = tool
        self._let_go()

    def look(self, camera: MapCamera) -> None:
        if is_bare(camera) and not is_bare(self.camera) and not self.tiles:
            self.document.said.emit(
                "The built-in map ends at this scale. For streets, use Layers > Street tiles."
            )
        super().look(camera)

    def thing_at(self, pixel: QPointF) -> Ref | None:
        place = self.drawing.place_at(self.camera, pixel)
        leg = None if place else self.drawing.leg_at(self.camera, pixel)
        return Ref("route", leg.route) if leg else place

    def add_site(self, kind: Literal["center", "port"], pixel: QPointF) -> None:
        lon, lat = self.camera.to_lon_lat(pixel)
        self.look(self.camera)  # a banner may now resize the map, which must not zoom it between clicks
        taken = (item.id for item in network_edits.items_of(self.document.project, kind))
        network_edits.add(
            self.document, kind, network_edits.new_item(self.document.project, kind, taken, lon, lat)
        )

    def place_scene(self, pixel: QPointF) -> None:
        """The current scene's pad goes to the center that lies there, or else to that very spot."""
        ref, document = self.drawing.place_at(self.camera, pixel), self.document
        site = self.drawing.places[self.drawing.row[ref]] if ref else None
        lon, lat = (site.lon, site.lat) if site else self.camera.to_lon_lat(pixel)
        self.tool_dropped.emit()
        if document.scene and not document.project.on_plane:
            move_pad(self, document, document.scene, lon, lat)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._drag:
            self._let_go()
        self._pressed = event.button(), event.position(), event.modifiers()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            self._hover(self.thing_at(event.position()))
            return
        button, start, modifiers = self._pressed
        if (
            not self._drag
            and (event.position() - start).manhattanLength() >= QApplication.startDragDistance() / 2
        ):
            self._drag = (
                self._start_drag(start, modifiers) if button == Button.LeftButton else Pan(self, start)
            )
        if self._drag:
            self._drag.move(event.position())
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, drag = self._pressed, self._drag
        self._let_go()
        if drag:
            drag.finish()
        elif pressed and event.button() == Button.LeftButton and self.tool == "scene":
            self.place_scene(event.position())
        elif pressed and event.button() == Button.LeftButton and self.tool in ("center", "port"):
            self.add_site("port" if self.tool == "port" else "center", event.position())
        elif pressed and event.button() == Button.LeftButton:
            self._click(self.thing_at(event.position()), bool(event.modifiers()))
        elif pressed and event.button() == Button.RightButton:
            if (thing := self.thing_at(event.position())) not in self.document.selection:
                self._click(thing, False)
            self.menu_requested.emit(event.position().toPoint())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Button.LeftButton or self.tool in PLACING_TOOLS:
            return
        thing = self.thing_at(event.position())
        if thing is None:
            self.zoom(2, event.position())
        elif thing.kind == "center":
            self.open_scene(str(thing.key))

    def open_scene(self, center_id: str) -> None:
        center = self.document.project.center_by_id[center_id]
        if center.scene:
            self.document.show_scene(center.scene)
            self.document.revealed.emit(Ref("scene", center.scene))
        else:
            self.document.said.emit(
                f"Center {center.label} has no drone scene. Right-click it to give it one."
            )

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        # The right button also pans, so its menu waits for the release.
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            self.menu_requested.emit(self.rect().center())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Key(event.key())
        if key in ARROWS and event.modifiers() & Modifier.ShiftModifier:
            self._nudge(QPointF(*ARROWS[key]) * KEY_NUDGE_PX)
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            self.document.select(self.drawing.refs)
        elif key == Key.Key_Escape and self._pressed:
            self._let_go()
        elif key == Key.Key_Escape and self.tool != "select":
            self.tool_dropped.emit()
        elif key == Key.Key_Escape and self.pin:
            self.pin_dropped.emit()
        elif key == Key.Key_Escape:
            self.document.select([])
        else:
            super().keyPressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), self.details_at(event.pos().toPointF()), self)
            return True
        return super().event(event)

    def details_at(self, pixel: QPointF) -> str:
        thing, pause = self.thing_at(pixel), mark_at(self.pauses, pixel)
        if pause and (thing is None or thing.kind == "route"):
            return pause_details(self.drawing, pause)
        return details(self.drawing, thing) if thing else ""

    def paint_over(self, painter: QPainter) -> None:
        if self.pin:
            paint_pin(painter, self.camera, self.pin)
        if self.tool == "move":  # sites are unlocked, which must not be overlooked
            painter.setPen(pen(colors().warning, 6))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.rect())
        if self._drag:
            self._drag.paint(painter)
        elif (ref := self._hovered) and self._drawing and len(world := self.drawing.extent(ref)):
            painter.setBrush(Qt.BrushStyle.NoBrush)
            if ref.kind == "route":
                painter.setPen(pen(translucent(route_color(int(ref.key)), 0.35), 7))
                painter.drawPolyline(polygon(self.camera.to_pixels(world)))
            else:
                radius = self.drawing.radii[self.drawing.row[ref]] + 3
                painter.setPen(pen(colors().accent, 1.5))
                painter.drawEllipse(self.pixel_of(ref), radius, radius)

    def _start_drag(self, start: QPointF, modifiers: Qt.KeyboardModifier) -> Drag:
        place = self.drawing.place_at(self.camera, start)
        if modifiers & Modifier.ShiftModifier:
            return SelectBox(self, start)
        if place and self.tool == "move":
            if place not in self.document.selection:
                self.document.select([place])
            return MoveSites(self, start)
        if place and self.tool == "select":
            if place.kind == "center" and plan_edits.can_shape(self.document):
                self.document.select([place])
                return Reroute(self, start, place)
            self.document.said.emit(HOW_TO_MOVE)
        return Pan(self, start)

    def _nudge(self, by: QPointF) -> None:
        if self.tool == "move":
            shift_places(self, by, ("nudge", self.document.selection))
        else:
            self.document.said.emit(HOW_TO_MOVE)

    def _click(self, thing: Ref | None, toggles: bool) -> None:
        others = [ref for ref in self.document.selection if ref != thing] if toggles else []
        self.document.select(
            others if not thing or (toggles and thing in self.document.selection) else [*others, thing]
        )

    def _hover(self, thing: Ref | None) -> None:
        if thing != self._hovered:
            self._hovered = thing
            QToolTip.hideText()
            self.update()
        adding = self.tool in PLACING_TOOLS
        shape = Qt.CursorShape.PointingHandCursor if thing else Qt.CursorShape.OpenHandCursor
        if self.tool == "move" and thing and thing.kind != "route":
            shape = Qt.CursorShape.SizeAllCursor
        self.setCursor(Qt.CursorShape.CrossCursor if adding else shape)

    def _drop_stale_stop(self) -> None:
        if isinstance(self._drag, Reroute):
            self._let_go()

    def _let_go(self) -> None:
        if self._drag:
            self._drag.end()
        self._pressed = self._drag = None
        self._hover(None)
        self.update()
