"""Tiles kept on disk, so that a server is asked for each only as often as it wishes."""

import contextlib
import hashlib
import json
from pathlib import Path
from typing import NamedTuple

from core.files.disk import write_bytes
from core.model import InputError

MAX_CACHE_BYTES = 500_000_000
TRIM_EVERY = 500


class CachedTile(NamedTuple):
    picture: bytes
    fresh_until: float
    conditions: dict[str, str]
    """The headers that ask the server whether the tile has changed."""


class TileCache:
    """One file for each tile: a line of JSON, then the picture. A cache that fails is just an empty one."""

    def __init__(self, folder: Path, limit: int = MAX_CACHE_BYTES) -> None:
        self._folder, self._limit, self._written = folder, limit, 0

    def get(self, address: str) -> CachedTile | None:
        try:
            head, picture = self._path(address).read_bytes().split(b"\n", 1)
            fresh_until, conditions = json.loads(head)
            return CachedTile(picture, float(fresh_until), dict(conditions))
        except (OSError, ValueError, TypeError):
            return None

    def put(self, address: str, tile: CachedTile) -> None:
        with contextlib.suppress(OSError, InputError):
            self._folder.mkdir(parents=True, exist_ok=True)
            write_bytes(self._path(address), json.dumps(tile[1:]).encode() + b"\n" + tile.picture)
            if self._written % TRIM_EVERY == 0:
                self._trim()
            self._written += 1

    def _trim(self) -> None:
        """The tiles that were fetched longest ago go first."""
        files = [(path.stat(), path) for path in self._folder.glob("*.tile")]
        room = self._limit
        for status, path in sorted(files, key=lambda file: -file[0].st_mtime):
            if (room := room - status.st_size) < 0:
                path.unlink(missing_ok=True)

    def _path(self, address: str) -> Path:
        """Hashed, since an address may hold a key."""
        return self._folder / f"{hashlib.sha256(address.encode()).hexdigest()[:32]}.tile"
