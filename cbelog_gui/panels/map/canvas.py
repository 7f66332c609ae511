"""The map's picture, and the camera that looks at it."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QTimer
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.map.camera import MapCamera, Projection
from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.panels.map.land import paint_ground
from cbelog_gui.panels.map.layers import paint_network
from cbelog_gui.panels.map.margins import next_step, paint_advice, paint_key, paint_scale_bar
from cbelog_gui.widgets.painting import paint_focus_frame
from cbelog_gui.widgets.theme import colors, on_theme_change
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.geometry.globe import middle_longitude
from core.geometry.roads import positions_of

SLOW_FRAME_S = (
    0.03  # a slower picture is slid and stretched while the camera moves, and redrawn when it rests
)
REST_MS = 120
EMPTY_VIEW = np.array([(0.0, 15.0), (135.0, 58.0)])
PICTURE_PIXEL_RATIO = 3.0


class MapCanvas(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.camera, self.by_satisfaction = document, MapCamera(), False
        self._drawing: Drawing | None = None
        self._ground: tuple[object, QImage] | None = None
        self._frame: tuple[MapCamera, QImage] | None = None
        self._frame_s = 0.0
        self._fitted: Floats | None = None
        """What stays fitted when the window is resized, until the user moves the camera."""
        self._resting = QTimer(self, singleShot=True, interval=REST_MS)
        self._resting.timeout.connect(self.update)
        self._sites = document.project.sites
        self.setMinimumSize(240, 160)
        document.opened.connect(self.fit)
        document.changed.connect(self._follow_project)
        document.plan_changed.connect(self._follow_plan)
        document.selection_changed.connect(self._repaint)
        document.revealed.connect(self.reveal)
        on_theme_change(self, self._repaint)
        self._baseline = document.baseline
        self.fit()

    @property
    def drawing(self) -> Drawing:
        if self._drawing is None:
            self._drawing = Drawing(self.document, self.camera.projection, self.by_satisfaction)
        return self._drawing

    def color_by_satisfaction(self, wanted: bool) -> None:
        self.by_satisfaction = wanted
        self._redraw()

    def look(self, camera: MapCamera) -> None:
        self.camera, self._fitted = camera, None
        self._resting.start()
        self.update()

    def fit(self, with_origin: bool = False) -> None:
        project = self.document.project
        origin = [project.origin] if project.origin and (with_origin or not project.sites) else []
        positions = np.vstack([positions_of(project.sites), *((place.lon, place.lat) for place in origin)])
        positions = positions if len(positions) else EMPTY_VIEW
        projection = Projection(project.on_plane, middle_longitude(positions[:, 0]))
        self.camera = replace(self.camera, projection=projection)
        self._redraw()
        self._fitted = np.concatenate(
            [projection.to_world(positions), *(self.drawing.air_legs if origin else [])]
        )
        self.camera = self.camera.fitted(self._fitted)

    def reveal(self, ref: Ref) -> None:
        world = self.drawing.extent(ref)
        if not self.camera.sees(self.camera.to_pixels(world), -10).all():
            fitted = self.camera.fitted(world)
            self.look(
                replace(
                    fitted,
                    scale=min(fitted.scale, self.camera.scale) if len(world) > 1 else self.camera.scale,
                )
            )

    def pixel_of(self, ref: Ref) -> QPointF:
        return QPointF(*self.camera.to_pixels(self.drawing.extent(ref)[0]))

    def picture(self) -> QImage:
        return self._render(PICTURE_PIXEL_RATIO, with_margins=True)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.camera = replace(self.camera, width=self.width(), height=self.height())
        if self._fitted is not None:
            self.camera = self.camera.fitted(self._fitted)

    def paintEvent(self, event: QPaintEvent) -> None:
        sliding = self._resting.isActive() and self._frame_s > SLOW_FRAME_S
        if self._frame is None or (self._frame[0] != self.camera and not sliding):
            start = time.perf_counter()
            self._frame = self.camera, self._render(self.devicePixelRatioF())
            self._frame_s = time.perf_counter() - start
        with QPainter(self) as painter:
            then, image = self._frame
            if then != self.camera:
                painter.fillRect(self.rect(), QColor(colors().sea))
                painter.setTransform(then.transform.inverted()[0] * self.camera.transform)
            painter.drawImage(0, 0, image)
            painter.resetTransform()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_margins(painter)
            if self.document.plan is None and (advice := next_step(self.document.project)):
                paint_advice(painter, self.camera, advice)
            self.paint_over(painter)
            paint_focus_frame(painter, self)

    def paint_over(self, painter: QPainter) -> None:
        """For what follows the pointer."""

    def _render(self, pixel_ratio: float, with_margins: bool = False) -> QImage:
        key = (self.camera, colors(), pixel_ratio)
        if self._ground is None or self._ground[0] != key:
            blank = QImage(self.size() * pixel_ratio, QImage.Format.Format_RGB32)
            blank.setDevicePixelRatio(pixel_ratio)
            self._ground = key, self._painted(blank, lambda painter: paint_ground(painter, self.camera))
        selection = set(self.document.selection)
        image = self._painted(
            self._ground[1].copy(), lambda p: paint_network(p, self.camera, self.drawing, selection)
        )
        return self._painted(image, self._paint_margins) if with_margins else image

    def _painted(self, image: QImage, paint: Callable[[QPainter], None]) -> QImage:
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self.font())
            paint(painter)
        return image

    def _paint_margins(self, painter: QPainter) -> None:
        paint_scale_bar(painter, self.camera)
        paint_key(painter, self.camera, self.drawing, self.by_satisfaction)

    def _follow_project(self) -> None:
        """An import brings many new sites at once, which may lie anywhere."""
        project, old = self.document.project, self._sites
        self._sites = project.sites
        known = {(type(site), site.id) for site in old}
        arrivals = sum((type(site), site.id) not in known for site in project.sites)
        self._redraw()
        in_view = arrivals < 2 or self.camera.sees(self.camera.to_pixels(self.drawing.world)).any()
        if (
            project.on_plane != self.camera.projection.on_plane
            or arrivals > max(1, len(old) // 2)
            or not in_view
        ):
            self.fit()

    def _follow_plan(self) -> None:
        drawn, document = self._drawing, self.document
        if drawn and (drawn.plan is not document.plan or self._baseline is not document.baseline):
            self._redraw()
        self._baseline = document.baseline

    def _redraw(self) -> None:
        self._drawing = None
        self._repaint()

    def _repaint(self) -> None:
        self._frame = None
        self.update()
