"""The project on the map, and the camera that follows it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from cbelog_gui.document import Document
from cbelog_gui.panels.map.drawing import Drawing
from cbelog_gui.panels.map.key import key_box, paint_key
from cbelog_gui.panels.map.pauses import Mark, paint_pauses, pause_marks
from cbelog_gui.panels.map.places import PlacesInView
from cbelog_gui.panels.map.scenes import label_scenes, paint_scenes
from cbelog_gui.panels.map.tracer import Tracer
from cbelog_gui.panels.map.tracks import paint_air_legs, paint_tracks
from cbelog_gui.widgets.maps.camera import Projection
from cbelog_gui.widgets.maps.navigation import NavigableMap
from core.evaluation import Ref
from core.geography.courses import course
from core.geometry.globe import middle_longitude
from core.geometry.labels import LabelRoom
from core.geometry.roads import positions_of
from core.model import MatrixDistances

MOST_PASSING_LEGS = 150  # tracing more for each plan of a run would take a core from the search
EMPTY_VIEW = np.array([(0.0, 15.0), (135.0, 58.0)])


class MapCanvas(NavigableMap):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.by_satisfaction = document, False
        self._drawing: Drawing | None = None
        self._project, self._baseline = document.project, document.baseline
        self._key: tuple[QRectF, Drawing] | None = None
        self.pauses: list[Mark] = []
        self.tracer = Tracer(self)
        self.tracer.traced.connect(self._redraw)
        document.opened.connect(self.fit)
        document.changed.connect(self._follow_project)
        document.plan_changed.connect(self._follow_plan)
        document.selection_changed.connect(self.repaint_content)
        document.revealed.connect(self.reveal)
        self.fit()

    @property
    def drawing(self) -> Drawing:
        if self._drawing is None:
            self._drawing = Drawing(self.document, self.camera.projection, self.by_satisfaction)
        return self._drawing

    def color_by_satisfaction(self, wanted: bool) -> None:
        self.by_satisfaction = wanted
        self._redraw()

    def fit(self, with_origin: bool = False) -> None:
        project = self.document.project
        origin = [project.origin] if project.origin and (with_origin or not project.sites) else []
        positions = np.vstack([positions_of(project.sites), *((place.lon, place.lat) for place in origin)])
        anchors = [(scene.anchor.lon, scene.anchor.lat) for scene in project.scenes if scene.anchor]
        only_scenes = bool(anchors) and not len(positions) and not project.on_plane
        positions = np.array(anchors) if only_scenes else positions if len(positions) else EMPTY_VIEW
        projection = Projection(project.on_plane, middle_longitude(positions[:, 0]))
        self.camera = replace(self.camera, projection=projection)
        self._redraw()
        extras = self.drawing.scene_boxes.values() if only_scenes else self.drawing.air_legs if origin else []
        self.keep_fitted(np.concatenate([projection.to_world(positions), *extras]))

    def fit_scene(self, scene_id: str) -> None:
        self.keep_fitted(self.drawing.scene_boxes[scene_id])

    def reveal(self, ref: Ref) -> None:
        world = self.drawing.extent(ref)
        if not self.camera.sees(self.camera.to_pixels(world), -10).all():
            fitted = self.camera.fitted(world)
            scale = min(fitted.scale, self.camera.scale) if len(world) > 1 else self.camera.scale
            self.look(replace(fitted, scale=scale))

    def pixel_of(self, ref: Ref) -> QPointF:
        return QPointF(*self.camera.to_pixels(self.drawing.extent(ref)[0]))

    def picture(self) -> QImage:
        for leg in self.drawing.untraced:
            course(self.drawing.project, *leg)
        self._redraw()
        return super().picture()

    def shows_highways(self) -> bool:
        distances = self.document.project.distances
        return super().shows_highways() or (isinstance(distances, MatrixDistances) and bool(distances.source))

    def paint_content(self, painter: QPainter, room: LabelRoom) -> Iterator[None]:
        camera, selection, _ = self.camera, set(self.document.selection), self.document.evaluation
        yield
        drawing = self.drawing
        yield
        _ = drawing.tracks
        yield
        _ = drawing.moved
        yield
        _ = drawing.is_moved
        yield
        places, key = PlacesInView(camera, drawing, selection), key_box(camera, drawing)
        room.reserve((key.left(), key.top()), (key.width(), key.height()))
        paint_scenes(painter, camera, drawing)
        paint_air_legs(painter, camera, drawing)
        drawing.lines_at(camera.scale)
        yield
        yield from paint_tracks(painter, camera, drawing, selection, None if places.crowded else room)
        self.pauses = pause_marks(camera, drawing, selection)
        paint_pauses(painter, self.pauses)
        yield
        yield from places.paint(painter)
        yield
        if self.detailed or camera.projection.on_plane:  # else the names would change in a moment
            yield from places.label(painter, room, not camera.projection.on_plane)
        label_scenes(painter, camera, drawing, room)
        yield
        self._key = key, drawing
        passing = drawing.plan is not self.document.saved_plan
        if self.detailed and not (passing and len(drawing.untraced) > MOST_PASSING_LEGS):
            self.tracer.trace(drawing.project, drawing.untraced)

    def paint_margins(self, painter: QPainter) -> None:
        super().paint_margins(painter)
        if self._key:
            paint_key(painter, *self._key)

    def _follow_project(self) -> None:
        """An import brings many new sites at once, which may lie anywhere."""
        project, old = self.document.project, self._project
        self._project = project
        is_alike = project.centers is old.centers
        arrivals = 0 if is_alike else len(project.center_by_id.keys() - old.center_by_id.keys())
        arrivals += len(project.port_by_id.keys() - old.port_by_id.keys())
        self._redraw()
        in_view = arrivals < 2 or self.camera.sees(self.camera.to_pixels(self.drawing.world)).any()
        if (
            project.on_plane != self.camera.projection.on_plane
            or arrivals > max(1, len(old.sites) // 2)
            or not in_view
            or (len(project.scenes) > len(old.scenes) and not project.sites)
        ):
            self.fit()

    def _follow_plan(self) -> None:
        drawn, document = self._drawing, self.document
        if not drawn or drawn.plan is not document.plan or self._baseline is not document.baseline:
            self._redraw()
        self._baseline = document.baseline

    def _redraw(self) -> None:
        self._drawing = None
        self.repaint_content()
