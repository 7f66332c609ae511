"""Street tiles over the built-in ground, which shows wherever one is missing."""

import math
import time

from PySide6.QtCore import QObject, QRect, QRectF, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QRegion

from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.stamps import clear_image
from cbelog_gui.widgets.maps.style import map_colors
from cbelog_gui.widgets.maps.tile_loader import Arrival, TileLoader
from cbelog_gui.widgets.theme import colors, translucent
from core.files.tiles.grid import Tile, tiles_in, zoom_for
from core.files.tiles.server import PAUSE_S
from core.files.tiles.source import TileSource

COLLECT_MS = 40
MOST_TILES_KEPT = 400
LARGEST_STAMP_PX = 1024
MOST_ZOOMS_STRETCHED = 4  # a tile that is enlarged more than this shows nothing
# Tiles are veiled in the land's color, so that the routes stand out and a dark window is not dazzling.
LIGHT_VEIL, DARK_VEIL = 0.2, 0.7


class TileLayer(QObject):
    changed = Signal()

    def __init__(self, source: TileSource, parent: QObject) -> None:
        super().__init__(parent)
        self.source, self._loader = source, TileLoader(source)
        self.covered: list[QRect] = []
        """Where the last painting put tiles."""
        self.opaque = QRegion()
        """Where they hid the ground."""
        self.trouble = ""
        """Why tiles were missing from it."""
        self._known: dict[Tile, tuple[Arrival, float]] = {}
        """Each tile, and the time from which it may be asked for again."""
        self._stamps: dict[object, QImage] = {}
        """Those in view, stretched and veiled, so that a pan only copies them."""
        self._placed: list[tuple[Tile, QRect, tuple[QImage, QRectF]]] = []
        self._collecting = QTimer(self, interval=COLLECT_MS)
        self._collecting.timeout.connect(self._collect)

    @property
    def loading(self) -> bool:
        return self._collecting.isActive()

    def stop(self) -> None:
        self._loader.want(())

    def lay_out(self, camera: MapCamera) -> None:
        """Comes before `paint`. It also asks for the tiles in view, and for no others."""
        fitting = zoom_for(camera.scale)
        zoom = min(fitting, self.source.top_zoom)
        spare_zooms = MOST_ZOOMS_STRETCHED - (fitting - zoom)
        tiles = tiles_in(camera.window(), zoom) if spare_zooms >= 0 else []
        self._ask_for([tile.on_globe for tile in tiles])
        self._placed = [
            (tile, _pixels_of(tile, camera), found)
            for tile in tiles
            if (found := self._picture(tile.on_globe, min(zoom, spare_zooms)))
        ]
        self.covered, self.opaque = [target for _, target, _ in self._placed], QRegion()
        for _, target, (image, _) in self._placed:
            if not image.hasAlphaChannel():
                self.opaque += target

    def paint(self, painter: QPainter, camera: MapCamera) -> None:
        veil = translucent(map_colors().land, DARK_VEIL if colors().dark else LIGHT_VEIL)
        ratio, before, self._stamps = painter.device().devicePixelRatioF(), self._stamps, {}
        for tile, target, found in self._placed:
            side_px = math.ceil(camera.scale * (tile.window.right - tile.window.left))
            if side_px > LARGEST_STAMP_PX:
                _paint_veiled(painter, target, *found, veil)
                continue
            key = (tile, found[0].cacheKey(), side_px, ratio, veil.rgba())
            self._stamps[key] = before.get(key) or _stamp(side_px, ratio, *found, veil)
            painter.drawImage(target.topLeft(), self._stamps[key])

    def _ask_for(self, tiles: list[Tile]) -> None:
        for tile in tiles:
            if tile in self._known:
                self._known[tile] = self._known.pop(tile)  # now the last to be dropped
        known = [self._known[tile] for tile in tiles if tile in self._known]
        self.trouble = next((arrival.trouble for arrival, _ in known if arrival.trouble), "")
        if tiles and len(known) == len(tiles) and not self.trouble and not any(a.image for a, _ in known):
            self.trouble = "There are no tiles for this view"
        settled = {arrival.tile for arrival, retry in known if retry > time.monotonic()}
        self._loader.want(dict.fromkeys(tile for tile in tiles if tile not in settled))
        if self._loader.busy and not self.loading:
            self._collecting.start()

    def _picture(self, tile: Tile, most_steps: int) -> tuple[QImage, QRectF] | None:
        """The tile, or for now its part of a wider one."""
        for steps in range(most_steps + 1):
            if (known := self._known.get(tile.ancestor(steps))) and (image := known[0].image):
                count = 1 << steps
                width, height = image.width() / count, image.height() / count
                return image, QRectF(tile.x % count * width, tile.y % count * height, width, height)
        return None

    def _collect(self) -> None:
        arrivals = self._loader.collect()
        for arrival in arrivals:
            self._known[arrival.tile] = arrival, time.monotonic() + PAUSE_S if arrival.trouble else math.inf
        for tile in list(self._known)[:-MOST_TILES_KEPT]:
            del self._known[tile]
        if not self._loader.busy:
            self._collecting.stop()
        if arrivals:
            self.changed.emit()


def _paint_veiled(painter: QPainter, target: QRect, image: QImage, part: QRectF, veil: QColor) -> None:
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(target.toRectF(), image, part)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)
    painter.fillRect(target, veil)


def _stamp(side_px: int, pixel_ratio: float, image: QImage, part: QRectF, veil: QColor) -> QImage:
    stamp = clear_image(side_px, side_px, pixel_ratio)
    if not image.hasAlphaChannel():
        stamp.reinterpretAsFormat(QImage.Format.Format_RGB32)  # which is copied, and not blended
    with QPainter(stamp) as painter:
        _paint_veiled(painter, QRect(0, 0, side_px, side_px), image, part, veil)
    return stamp


def _pixels_of(tile: Tile, camera: MapCamera) -> QRect:
    """Whole pixels, so that no seam shows."""
    window = tile.window
    left, right = (
        round((x - camera.x) * camera.scale + camera.width / 2) for x in (window.left, window.right)
    )
    top, bottom = (
        round((camera.y - y) * camera.scale + camera.height / 2) for y in (window.top, window.bottom)
    )
    return QRect(left, top, right - left, bottom - top)
