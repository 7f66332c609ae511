"""An MBTiles file: tiles in an SQLite database, with their rows counted from the south."""

import contextlib
import html
import re
import sqlite3
from pathlib import Path
from typing import Any

from core.files.tiles.grid import Tile
from core.files.tiles.server import PICTURE_START
from core.files.tiles.source import HIGHEST_ZOOM, TileSource
from core.model import InputError


class TileFile:
    def __init__(self, path: str) -> None:
        self._path = Path(path)

    def read(self, tile: Tile) -> bytes | None:
        query = "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?"
        picture = self._value(query, tile.zoom, tile.x, tile.row_from_south)
        return picture if isinstance(picture, bytes) else None

    def describe(self) -> TileSource:
        """With the credit and the top zoom that the file states. Raises `InputError` if it is of no use."""
        sample = self._value("SELECT tile_data FROM tiles LIMIT 1")
        top_zoom = self._value("SELECT MAX(zoom_level) FROM tiles")
        if not isinstance(sample, bytes) or not isinstance(top_zoom, int):
            raise InputError(f"{self._path.name} holds no tiles.")
        if not PICTURE_START.match(sample):
            raise InputError(
                f"{self._path.name} holds vector tiles. The map needs pictures: PNG, JPEG or WebP."
            )
        markup = ""
        with contextlib.suppress(InputError):  # some writers leave this table out
            markup = str(self._value("SELECT value FROM metadata WHERE name = 'attribution'") or "")
        credit = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())
        return TileSource(str(self._path), credit, max(0, min(top_zoom, HIGHEST_ZOOM)))

    def _value(self, query: str, *values: int) -> Any:
        """Each query connects anew, since several threads read."""
        try:
            if not self._path.is_file():
                raise InputError(f"There is no file {self._path}.")
            address = f"{self._path.absolute().as_uri()}?mode=ro"
            with contextlib.closing(sqlite3.connect(address, uri=True)) as database:
                row = database.execute(query, values).fetchone()
        except (sqlite3.Error, OSError) as error:
            raise InputError(f"{self._path.name} cannot be read as an MBTiles file: {error}.") from None
        return row[0] if row else None
