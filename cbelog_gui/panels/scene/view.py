"""The scene under the user's hands: it passes the mouse and the keys to the camera or the tool."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QNativeGestureEvent, QWheelEvent

from cbelog_gui.panels.scene import keys, navigation
from cbelog_gui.panels.scene.display import SceneDisplay
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.navigation import Button, Modifier, pixel_of
from cbelog_gui.panels.scene.tools.tool import Pointer, Tool
from cbelog_gui.widgets.form import cause_of
from core.geometry.arrays import Floats
from core.model import InputError


class SceneView(SceneDisplay):
    menu_requested = Signal(QPoint)
    """A right click that did not move the camera."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._steering: Qt.MouseButton | None = None
        self._clicked_at: Floats | None = None
        self._scene = editor.document.scene
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setAccessibleName("Drone scene")
        editor.document.changed.connect(self._drop_stale_gesture)
        editor.document.scene_changed.connect(self._drop_stale_gesture)

    def use(self, tool: Tool) -> None:
        self.tool.cancel()
        self.tool = tool
        self.setCursor(tool.cursor)
        self.update()

    @contextmanager
    def refusals_said(self) -> Iterator[None]:
        """An edit that the model refuses changes nothing, and the status bar says why."""
        try:
            yield
        except InputError as error:
            self.editor.say(cause_of(error))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pointer = self._follow(event)
        if navigation.is_for_camera(event):
            self._steering = event.button()
            self._clicked_at = pointer.pixel if event.button() == Button.RightButton else None
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self._drop_hover()
        elif self.editor.document.scene:
            twice = event.type() == QEvent.Type.MouseButtonDblClick
            with self.refusals_said():
                (self.tool.double_click if twice else self.tool.press)(pointer)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        start, pointer = self.pointer, self._follow(event)
        if self._steering and event.buttons() & self._steering:
            if self._clicked_at is None or pointer.has_left(self._clicked_at):
                self._clicked_at = None
                self.editor.look(navigation.dragged(self.editor.camera, start, event))
        elif self.editor.document.scene:
            with self.refusals_said():
                self.tool.move(pointer)
            if self.editor.sketch.caption:
                self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == self._steering:
            self._steering = None
            self.setCursor(self.tool.cursor)
            if self._clicked_at is not None and self.editor.document.scene and not self.tool.busy:
                self.menu_requested.emit(event.position().toPoint())
        elif event.button() == Button.LeftButton and self.editor.document.scene:
            with self.refusals_said():
                self.tool.release(self._follow(event))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._drop_hover()
        self.editor.look(navigation.scrolled(self.editor.camera, event))

    def leaveEvent(self, event: QEvent) -> None:
        self._drop_hover()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        with self.refusals_said():
            if not self.editor.document.scene or not keys.press_key(self.editor, self.tool, event):
                super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.editor.look(
                self.editor.camera.zoomed(max(1 + event.value(), 0.1), pixel_of(event.position()))
            )
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            event.setAccepted(keys.belongs_to_gesture(self.tool, event))
            return True
        return super().event(event)

    def _follow(self, event: QMouseEvent) -> Pointer:
        self.pointer = pixel_of(event.position())
        return Pointer(
            self.pointer, bool(event.modifiers() & (Modifier.ShiftModifier | Modifier.ControlModifier))
        )

    def _drop_hover(self) -> None:
        if not self.tool.busy:
            self.editor.show()

    def _drop_stale_gesture(self) -> None:
        """After an undo, say. A run that ends changes the project but not the scene, and drops nothing."""
        if self.editor.document.scene is not self._scene:
            self._scene = self.editor.document.scene
            self.tool.cancel()
