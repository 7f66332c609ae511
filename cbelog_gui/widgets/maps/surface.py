"""A map's picture in layers: the ground, street tiles, what a subclass shows, names, and the margins."""

import math
import time
from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QColor, QHideEvent, QImage, QPainter, QPaintEvent, QRegion, QResizeEvent
from PySide6.QtWidgets import QWidget

from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.ground import GroundLook, is_bare, paint_ground, prepare_ground
from cbelog_gui.widgets.maps.margins import credits_box, paint_credits, paint_scale_bar, scale_bar_box
from cbelog_gui.widgets.maps.names import paint_country_names, paint_town_names
from cbelog_gui.widgets.maps.stamps import clear_image
from cbelog_gui.widgets.maps.style import MapStyle, map_colors
from cbelog_gui.widgets.painting import paint_focus_frame
from cbelog_gui.widgets.preloading import Preload
from cbelog_gui.widgets.theme import on_theme_change
from cbelog_gui.widgets.turns import Steps, turns
from core.geography import backdrop
from core.geography.credits import HIGHWAYS_CREDIT, PLACES_CREDIT
from core.geometry import basemap
from core.geometry.arrays import Floats
from core.geometry.basemap import OUTLINES_CREDIT
from core.geometry.labels import LabelRoom
from core.model import InputError

if TYPE_CHECKING:
    from cbelog_gui.widgets.maps.tiles import TileLayer

# A slower layer is slid and stretched while the camera moves, and repainted when it rests.
SLOW_S = 0.018
SLIDE_PX_PER_S = 3000  # how far, for each second that it takes to paint
REST_MS = 120
LABEL_CELL_PX = 2
WIDE_PX = 700  # a narrower map has no room for the licenses' names
SHORT_CREDITS = ("© OpenStreetMap contributors", "GeoNames")
PICTURE_PIXEL_RATIO = 3.0


@Preload
def _details() -> None:
    basemap.preload()
    backdrop.preload()


class MapSurface(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.camera, self.map_style = MapCamera(), MapStyle()
        self.tiles: TileLayer | None = None
        self.detailed = False
        self._content: tuple[MapCamera, QImage] | None = None
        self._content_s = self._rescaling_s = 0.0
        self._steps = Steps(self, self._renewing)
        self._fitted: Floats | None = None
        """What stays fitted when the window is resized, until the user moves the camera."""
        self._resting = QTimer(self, singleShot=True, interval=REST_MS)
        self._resting.timeout.connect(self.update)
        self._awaits_details = False
        self.setMinimumSize(240, 160)
        self.restyle(MapStyle.remembered())
        on_theme_change(self, self.repaint_content)

    def paint_content(self, painter: QPainter, room: LabelRoom) -> Iterator[None]:
        """What the map is there to show. It takes its room before the towns' names do.

        It yields wherever a large plan's painting may pause for the event loop.
        """
        yield

    def paint_over(self, painter: QPainter) -> None:
        """What follows the pointer."""

    @property
    def is_painted(self) -> bool:
        return self._content is not None and not self._steps.busy

    def restyle(self, style: MapStyle) -> None:
        source = style.tile_source if style.tiles else None
        if self.tiles and self.tiles.source != source:
            self.tiles.stop()
            self.tiles.deleteLater()
            self.tiles = None
        if source and not self.tiles:
            from cbelog_gui.widgets.maps.tiles import TileLayer  # its web client would slow the first window

            try:
                self.tiles = TileLayer(source, self)
                self.tiles.changed.connect(self._show_new_tiles)
            except InputError:  # the settings were edited by hand
                style = replace(style, tiles=False)
        self.map_style = style
        self.repaint_content()

    def look(self, camera: MapCamera) -> None:
        self.camera, self._fitted = camera, None
        self._resting.start()
        self.update()

    def keep_fitted(self, world: Floats) -> None:
        self.camera, self._fitted = self.camera.fitted(world), world
        self._restart_steps()
        self.update()

    def repaint_content(self) -> None:
        if turns.rationed and self.isVisible():
            self._steps.request()
        else:
            self._steps.drop()
            self._content = None
            self.update()

    def credits(self) -> str:
        if self.camera.projection.on_plane:
            return ""
        tiles = self.tiles
        parts = [tiles.trouble, tiles.source.credit if tiles.covered else ""] if tiles else []
        highways, places = (HIGHWAYS_CREDIT, PLACES_CREDIT) if self.camera.width > WIDE_PX else SHORT_CREDITS
        parts += [highways if self.shows_highways() else "", places, OUTLINES_CREDIT]
        return " · ".join(dict.fromkeys(filter(None, parts)))

    def shows_highways(self) -> bool:
        return self.map_style.highways and not is_bare(self.camera)

    def picture(self) -> QImage:
        self.show_details()
        image = clear_image(self.camera.width, self.camera.height, PICTURE_PIXEL_RATIO)
        with QPainter(image) as painter:
            painter.setFont(self.font())
            self._paint_ground(painter, self.camera)
            content = clear_image(self.camera.width, self.camera.height, PICTURE_PIXEL_RATIO)
            _finish(self._painting(content))
            painter.drawImage(0, 0, content)
            self.paint_margins(painter)
        return image.convertToFormat(QImage.Format.Format_RGB32)

    def show_details(self) -> None:
        """Waits for them, if need be."""
        _details.wait()
        self.detailed = True
        self.repaint_content()

    def paint_margins(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_scale_bar(painter, self.camera)
        paint_credits(painter, self.camera, self.credits())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.camera = replace(self.camera, width=self.width(), height=self.height())
        if self._fitted is not None:
            self.camera = self.camera.fitted(self._fitted)
        self._restart_steps()

    def hideEvent(self, event: QHideEvent) -> None:
        if self._steps.busy:
            self._steps.drop()
            self._content = None
        if self.tiles:
            self.tiles.stop()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._paint_layers(painter)
            painter.resetTransform()
            self.paint_margins(painter)
            self.paint_over(painter)
            paint_focus_frame(painter, self)
        if not self.detailed and not self._awaits_details:
            self._awaits_details = True
            _details.then(self, self._add_details)

    def _paint_layers(self, painter: QPainter) -> None:
        camera, moving, start = self.camera, self._resting.isActive(), time.perf_counter()
        then = self._content[0] if self._content else None
        is_rescaled = then is not None and then.scale != camera.scale
        may_wait = then and moving and (self._rescaling_s > SLOW_S if is_rescaled else self._may_slide(then))
        if then != camera and not may_wait:
            if not turns.rationed:
                self._steps.drop()
                _finish(self._renewing())
                self._rescaling_s = time.perf_counter() - start if is_rescaled else self._rescaling_s
            elif not self._steps.busy:
                self._steps.request()
        painter.fillRect(self.rect(), QColor(map_colors().land))
        if self._content:
            self._paint_picture(painter, *self._content)

    def _paint_picture(self, painter: QPainter, then: MapCamera, content: QImage) -> None:
        """Slid and stretched, if the camera has moved since it was painted."""
        if then.scale == self.camera.scale:
            self._paint_ground(painter, self.camera)
        if then != self.camera:
            painter.setTransform(then.transform.inverted()[0] * self.camera.transform)
        if then.scale != self.camera.scale:
            self._paint_ground(painter, then)
        painter.drawImage(0, 0, content)

    def _may_slide(self, then: MapCamera) -> bool:
        """Not so far that the side which comes into view looks empty."""
        slid_px = math.hypot(then.x - self.camera.x, then.y - self.camera.y) * self.camera.scale
        return self._content_s > SLOW_S and slid_px < self._content_s * SLIDE_PX_PER_S

    def _paint_ground(self, painter: QPainter, camera: MapCamera) -> None:
        tiles = None if camera.projection.on_plane else self.tiles
        if tiles:
            tiles.lay_out(camera)
        look = self._ground_look(painter.device().devicePixelRatioF())
        paint_ground(painter, camera, look, tiles.opaque if tiles else QRegion())
        if tiles:
            tiles.paint(painter, camera)

    def _ground_look(self, pixel_ratio: float) -> GroundLook:
        return GroundLook(map_colors(), pixel_ratio, self.detailed, self.map_style.highways)

    def _add_details(self) -> None:
        if not self.detailed:
            self.detailed = True
            self._steps.request()

    def _restart_steps(self) -> None:
        if self._steps.busy:
            self._steps.drop()
            self.repaint_content()

    def _renewing(self) -> Generator[None]:
        camera, start, ratio = self.camera, time.perf_counter(), self.devicePixelRatioF()
        image = clear_image(camera.width, camera.height, ratio)
        yield from self._painting(image)
        self._content_s = time.perf_counter() - start
        hidden = self.tiles.opaque if self.tiles else QRegion()
        yield from prepare_ground(camera, self._ground_look(ratio), hidden)
        self._content = camera, image

    def _painting(self, image: QImage) -> Iterator[None]:
        camera = self.camera
        room = LabelRoom(camera.width, camera.height, LABEL_CELL_PX)
        for box in (scale_bar_box(camera), credits_box(self.font(), camera, self.credits())):
            room.reserve((box.left(), box.top()), (box.width(), box.height()))
        with QPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            yield from self.paint_content(painter, room)
            if self.detailed and self.map_style.names and not camera.projection.on_plane:
                for tile in self.tiles.covered if self.tiles else ():  # tiles bring their own names
                    room.reserve((tile.left(), tile.top()), (tile.width(), tile.height()))
                yield from paint_country_names(painter, camera, room)
                yield from paint_town_names(painter, camera, room)

    def _show_new_tiles(self) -> None:
        if self.tiles and not self.tiles.loading and not self._resting.isActive():
            self.repaint_content()
        self.update()


def _finish(steps: Iterator[None]) -> None:
    for _ in steps:
        pass
