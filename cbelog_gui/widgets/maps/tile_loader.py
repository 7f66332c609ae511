"""Reading and decoding tiles away from the window's thread."""

import threading
from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtGui import QImage

from core.files.disk import data_folder
from core.files.tiles.cache import TileCache
from core.files.tiles.grid import Tile
from core.files.tiles.mbtiles import TileFile
from core.files.tiles.server import TileServer
from core.files.tiles.source import TileSource
from core.model import InputError

MOST_REQUESTS = 2  # at a time, as tile servers ask


class Arrival(NamedTuple):
    tile: Tile
    image: QImage | None
    trouble: str = ""


class TileLoader:
    """Its threads end when nothing is wanted, and never keep the program from quitting."""

    def __init__(self, source: TileSource) -> None:
        cache = TileCache(data_folder() / "tiles")
        self._reader = TileServer(source, cache) if source.is_address else TileFile(source.location)
        self._lock = threading.Lock()
        self._waiting: deque[Tile] = deque()
        self._under_way: set[Tile] = set()
        self._arrivals: list[Arrival] = []
        self._threads = 0

    @property
    def busy(self) -> bool:
        with self._lock:
            return bool(self._waiting or self._under_way)

    def want(self, tiles: Iterable[Tile]) -> None:
        """These take the place of all that still wait, so nothing is fetched that has left the view."""
        with self._lock:
            self._waiting = deque(tile for tile in tiles if tile not in self._under_way)
            while self._threads < min(MOST_REQUESTS, len(self._waiting)):
                self._threads += 1
                threading.Thread(target=self._work, name="tiles", daemon=True).start()

    def collect(self) -> list[Arrival]:
        with self._lock:
            arrivals, self._arrivals = self._arrivals, []
            self._under_way -= {arrival.tile for arrival in arrivals}
        return arrivals

    def _work(self) -> None:
        while tile := self._next():
            arrival = self._load(tile)
            with self._lock:
                self._arrivals.append(arrival)

    def _next(self) -> Tile | None:
        with self._lock:
            if not self._waiting:
                self._threads -= 1
                return None
            self._under_way.add(tile := self._waiting.popleft())
            return tile

    def _load(self, tile: Tile) -> Arrival:
        try:
            picture = self._reader.read(tile)
        except InputError as error:
            return Arrival(tile, None, str(error).rstrip("."))
        if picture is None:
            return Arrival(tile, None)
        if (image := QImage.fromData(picture)).isNull():
            return Arrival(tile, None, "Some tiles are damaged")
        formats = QImage.Format
        quickest = formats.Format_ARGB32_Premultiplied if image.hasAlphaChannel() else formats.Format_RGB32
        return Arrival(tile, image.convertToFormat(quickest))
