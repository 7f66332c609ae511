"""A tile server on 127.0.0.1 with invented streets, for the map's benchmark and its tests."""

import contextlib
import functools
import io
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from PIL import Image, ImageDraw

from core.files.tiles.grid import TILE_PX, Tile

BLOCK_PX = 32

Reply = tuple[int, dict[str, str], bytes]
"""The status, the headers and the body."""


@functools.cache
def street_picture(color: str = "#e0dfdf") -> bytes:
    image, file = Image.new("RGB", (TILE_PX, TILE_PX), color), io.BytesIO()
    for at in range(0, TILE_PX, BLOCK_PX):
        ImageDraw.Draw(image).line([(at, 0), (at, TILE_PX)], "white", 3)
        ImageDraw.Draw(image).line([(0, at), (TILE_PX, at)], "white", 3)
    image.save(file, "PNG")
    return file.getvalue()


@dataclass
class Served:
    address: str = ""
    requests: list[tuple[Tile, Message]] = field(default_factory=list)


@contextlib.contextmanager
def tile_server(answer: Callable[[Tile], Reply] = lambda _: (200, {}, street_picture())) -> Iterator[Served]:
    served = Served()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            tile = Tile(*map(int, self.path.removesuffix(".png").split("/")[1:]))
            served.requests.append((tile, self.headers))
            status, headers, body = answer(tile)
            self.send_response(status)
            for name, value in ({"Content-Length": str(len(body))} | headers).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            """Keeps quiet."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        served.address = f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}.png"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield served
        finally:
            server.shutdown()
