"""The widget that paints the scene. `SceneView` adds the mouse and the keyboard."""

import time
from collections import deque
from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from cbelog_gui.document.playback import playback_of
from cbelog_gui.panels.scene import fleet
from cbelog_gui.panels.scene.advice import Advice, advice_for
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.render import margins, marks
from cbelog_gui.panels.scene.render.canvases import lit_canvas, opengl
from cbelog_gui.panels.scene.render.contents import Contents, gather
from cbelog_gui.panels.scene.render.flat import FlatCanvas
from cbelog_gui.panels.scene.render.look import look
from cbelog_gui.panels.scene.render.picture import Canvas, NoOpenGL, Stage
from cbelog_gui.panels.scene.tools.selecting import SelectTool
from cbelog_gui.panels.scene.tools.tool import Tool
from cbelog_gui.widgets.painting import paint_focus_frame
from cbelog_gui.widgets.theme import on_theme_change
from cbelog_gui.widgets.turns import Steps, turns

SETTLE_MS = 180
SLOW_FRAME_S, TIMED_FRAMES = 0.03, 3
SHARPNESS_STEP, LEAST_SHARPNESS = 0.25, 0.5


class Frame(NamedTuple):
    image: QImage
    camera: Camera
    contents: Contents
    screen_ratio: float


class SceneDisplay(QWidget):
    went_flat = Signal(str)
    """There is no OpenGL, for this reason."""

    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self.editor, self.playback, self.pointer = editor, playback_of(editor.document), np.zeros(2)
        self.tool: Tool = SelectTool(editor)
        self._canvas: Canvas | None = None
        self._contents: Contents | None = None
        self._frame: Frame | None = None
        self._is_stale, self._steps = True, Steps(self, self._renewing)
        self._sharpness = 1.0
        """The share of the resolution that is drawn while the view moves."""
        self._frames_s: deque[float] = deque(maxlen=TIMED_FRAMES)
        self._settling = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._settling.timeout.connect(self._redraw)
        self.setMinimumSize(200, 140)
        document = editor.document
        document.changed.connect(self._steps.drop)
        document.scene_changed.connect(self._steps.drop)
        for signal in (document.plan_changed, document.scene_changed, document.selection_changed):
            signal.connect(self._regather)
        editor.changed.connect(self._follow_sketch)
        editor.camera_changed.connect(self._start_moving)
        self.playback.moved.connect(self.update)
        on_theme_change(self, self._regather)

    @property
    def contents(self) -> Contents:
        self._contents = self._contents or gather(self.editor)
        return self._contents

    @property
    def is_painted(self) -> bool:
        return self._frame is not None and not self._is_stale and not self._steps.busy

    def picture(self) -> QImage:
        """The view at its best, without handles."""
        ratio = self.devicePixelRatio()
        image = QImage(self.size() * ratio, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        image.fill(QColor(look().backdrop))
        if self.editor.document.scene:
            self._open_canvas()
            self._settling.stop()
            self._draw_now()
            with QPainter(image) as painter:
                self._paint_scene(painter)
        return image

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self._canvas is None:  # starting OpenGL takes a moment, so the window comes first
                opengl.then(self, self._open_canvas)
            elif self._is_stale or (self._frame and self._frame.screen_ratio != self.devicePixelRatio()):
                self._redraw() if self._may_wait() else self._draw_now()
            if self._frame is None or self.editor.document.scene is None:
                painter.fillRect(self.rect(), QColor(look().backdrop))
                return
            if self._frame.camera != self.editor.camera:  # it awaits its turn, and no mark would fit it
                self._paint_stand_in(painter, self._frame.image)
                return
            self._paint_scene(painter)
            marks.paint_handles(painter, self.tool.handles())
            marks.paint_sketch(painter, self.editor.camera, self.editor.sketch, self.pointer)
            paint_focus_frame(painter, self)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_camera()
        if turns.rationed:  # so the old picture stands in until the new one has had its turns
            self._settling.stop()
            self._steps.drop()
            self._redraw()

    def _fit_camera(self) -> None:
        self.editor.adjust(width=self.width(), height=self.height())

    def _paint_stand_in(self, painter: QPainter, image: QImage) -> None:
        area = QRectF(QPointF(), QSizeF(image.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)))
        area.moveCenter(QRectF(self.rect()).center())
        painter.fillRect(self.rect(), QColor(look().backdrop))
        painter.drawImage(area, image)

    def _paint_scene(self, painter: QPainter) -> None:
        assert self._frame is not None
        image, _, contents, _ = self._frame
        editor, camera, traffic = self.editor, self.editor.camera, contents.traffic
        painter.drawImage(QRectF(0, 0, camera.width, camera.height), image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 0.92)
        painter.setFont(font)
        legend = margins.paint_legend(painter, camera, traffic.legend, self._advice(contents))
        scale = margins.paint_scale(painter, camera, editor.shown, editor.snapping)
        margins.paint_rulers(painter, camera, editor.shown, editor.drone.ceiling_m, legend, scale)
        marks.paint_collisions(painter, camera, traffic.collisions)
        marks.paint_markers(painter, camera, contents.markers)
        margins.paint_north_arrow(painter, camera)
        margins.paint_wind(painter, camera, editor.shown)
        if (now_s := self.playback.seconds(traffic.results)) is not None:
            marks.paint_drones(painter, camera, fleet.airborne(editor.shown, traffic.results, now_s))
            margins.paint_clock(painter, camera, fleet.progress_text(traffic.results, now_s))

    def _advice(self, contents: Contents) -> Advice | None:
        run_log = self.editor.document.run_log
        if run_log.running or run_log.current:
            return None
        editor, evaluation = self.editor, self.editor.document.evaluation
        # With trucks, the cause may as well lie with those.
        outdated = bool(evaluation and evaluation.outdated and not editor.document.project.centers)
        return advice_for(editor.scene, editor.drone, contents.traffic.results, outdated=outdated)

    def _may_wait(self) -> bool:
        """What follows the user's hand is drawn at once."""
        return self._frame is None or (turns.rationed and not self._settling.isActive())

    def _draw_now(self) -> None:
        self._steps.drop()
        for _ in self._renewing():
            pass
        self._is_stale = False

    def _renewing(self) -> Generator[None]:
        if self._canvas is None or self.editor.document.scene is None:
            return
        editor, contents, moving = self.editor, self.contents, self._settling.isActive()
        ratio, start = self.devicePixelRatio() * (self._sharpness if moving else 1), time.perf_counter()
        stage = Stage(editor.shown, editor.drone, editor.camera, look(), ratio, moving)
        yield
        try:
            yield from self._canvas.prepare(stage)
            image = self._canvas.draw(stage, contents.tints, contents.strokes)
        except NoOpenGL as error:
            self._go_flat(error)
            yield from self._renewing()
            return
        if moving:
            self._keep_pace(time.perf_counter() - start)
        yield  # showing it fills another turn
        image.setDevicePixelRatio(ratio)
        self._frame = Frame(image, stage.camera, contents, self.devicePixelRatio())

    def _keep_pace(self, frame_s: float) -> None:
        """Without a graphics card, a frame takes time for each pixel."""
        self._frames_s.append(frame_s)
        if len(self._frames_s) == TIMED_FRAMES:
            if min(self._frames_s) > SLOW_FRAME_S:
                self._sharpness = max(self._sharpness - SHARPNESS_STEP, LEAST_SHARPNESS)
            elif max(self._frames_s) < SLOW_FRAME_S / 3:
                self._sharpness = min(self._sharpness + SHARPNESS_STEP, 1.0)
            self._frames_s.clear()

    def _open_canvas(self) -> None:
        if self._canvas is None:
            try:
                self._canvas = lit_canvas()
            except NoOpenGL as error:
                self._go_flat(error)
            self._fit_camera()
            self._redraw()

    def _go_flat(self, error: NoOpenGL) -> None:
        self._canvas = FlatCanvas()
        self.editor.adjust(top=True)
        self.went_flat.emit(str(error))

    def _follow_sketch(self) -> None:
        if self.editor.sketch.draft:
            self._settling.start()
        self._regather()

    def _start_moving(self) -> None:
        self._settling.start()
        self._redraw()

    def _regather(self) -> None:
        self._contents = None
        self._redraw()

    def _redraw(self) -> None:
        self._is_stale = not (self._may_wait() and self.isVisible())
        self.update() if self._is_stale else self._steps.request()
