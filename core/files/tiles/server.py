"""Asking a tile server as tile usage policies demand.

The program names itself, keeps each tile as long as the server says, then asks only whether it has changed,
and leaves a busy or refusing server alone.
"""

import math
import re
import time
from collections.abc import Callable
from email.message import Message
from email.utils import mktime_tz, parsedate_tz
from http import HTTPStatus
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

from core.files.tiles.cache import CachedTile, TileCache
from core.files.tiles.grid import Tile
from core.files.tiles.source import TileSource
from core.model import InputError
from core.version import __version__

USER_AGENT = f"CBELog-Planner/{__version__} (desktop logistics planner)"
TIMEOUT_S = 15
USUAL_LIFE_S = 7 * 24 * 3600  # for a tile whose server names none
PAUSE_S = 30
MAX_TILE_BYTES = 4_000_000
PICTURE_START = re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP", re.DOTALL)
CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
THIS_COMPUTER = ("localhost", "127.0.0.1", "::1")  # which no proxy can reach
NO_SUCH_TILE = (HTTPStatus.NO_CONTENT, HTTPStatus.BAD_REQUEST, HTTPStatus.NOT_FOUND, HTTPStatus.GONE)


class TileServer:
    def __init__(self, source: TileSource, cache: TileCache, clock: Callable[[], float] = time.time) -> None:
        source.check_address()
        self._source, self._cache, self._clock = source, cache, clock
        self._paused_until, self._trouble = -math.inf, ""

    def read(self, tile: Tile) -> bytes | None:
        """None if the server has no such tile. In trouble, an old copy will do; with none, `InputError`."""
        address = self._source.address_of(tile)
        kept = self._cache.get(address)
        if kept and self._clock() < kept.fresh_until:
            return kept.picture
        try:
            if self._clock() < self._paused_until:
                raise InputError(self._trouble)
            return self._fetch(address, kept)
        except InputError:
            if kept:
                return kept.picture
            raise

    def _fetch(self, address: str, kept: CachedTile | None) -> bytes | None:
        conditions = kept.conditions if kept else {}
        try:
            status, headers, picture = _get(address, conditions)
        except (OSError, HTTPException, ValueError):
            raise self._pause("cannot be reached", PAUSE_S) from None
        if status in NO_SUCH_TILE:
            return None
        if status == HTTPStatus.NOT_MODIFIED and kept:
            picture = kept.picture
        elif status == HTTPStatus.TOO_MANY_REQUESTS or status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            asked_s = self._seconds_until(headers.get("Retry-After", ""))
            raise self._pause(f"is busy (HTTP {status})", max(PAUSE_S, asked_s))
        elif status != HTTPStatus.OK:
            raise self._pause(f"refuses (HTTP {status})", math.inf)
        if len(picture) > MAX_TILE_BYTES or not PICTURE_START.match(picture):
            raise self._pause("sends something other than tiles", PAUSE_S)
        if "no-store" not in headers.get("Cache-Control", "").lower():
            conditions = conditions | {
                ask: headers[told] for told, ask in CONDITIONS.items() if told in headers
            }
            self._cache.put(address, CachedTile(picture, self._clock() + self._life_s(headers), conditions))
        return picture

    def _pause(self, cause: str, seconds: float) -> InputError:
        self._paused_until = max(self._paused_until, self._clock() + seconds)
        self._trouble = f"The tile server {cause}"
        return InputError(self._trouble)

    def _life_s(self, headers: Message) -> float:
        control = headers.get("Cache-Control", "").lower()
        if "no-cache" in control:
            return 0
        if age := re.search(r"max-age=(\d{1,12})", control):
            return int(age[1])
        return self._seconds_until(headers["Expires"]) if "Expires" in headers else USUAL_LIFE_S

    def _seconds_until(self, text: str) -> float:
        """A header gives either seconds or a date."""
        if re.fullmatch(r"[0-9]{1,12}", text):
            return int(text)
        try:
            return mktime_tz(date) - self._clock() if (date := parsedate_tz(text)) else 0
        except (ValueError, OverflowError):
            return 0


def _get(address: str, conditions: dict[str, str]) -> tuple[int, Message, bytes]:
    request = Request(address, headers={"User-Agent": USER_AGENT, **conditions})
    proxies = ProxyHandler({} if urlsplit(address).hostname in THIS_COMPUTER else None)
    try:
        with build_opener(proxies).open(request, timeout=TIMEOUT_S) as reply:
            body = reply.read(MAX_TILE_BYTES + 1)
            if reply.length and len(body) <= MAX_TILE_BYTES:
                raise HTTPException("the answer broke off")
            return reply.status, reply.headers, body
    except HTTPError as refusal:
        with refusal:
            return refusal.code, refusal.headers, b""
