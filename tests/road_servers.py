"""Road servers on 127.0.0.1: a real OSRM on a small street grid, and a stand-in that misbehaves to order."""

import contextlib
import json
import os
import shutil
import socket
import subprocess
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

from core.model import Center, Plan, Port, Project, Route
from scripts.install_osrm import HOME

CORNERS, BLOCK_DEGREES, BLOCK_KM, SPEED_LIMIT_KMH = 6, 0.01, 1.11, 50
ISLAND_ROW = 8


def at(column, row):
    """A place on the grid, which lies by the equator so that its blocks are square."""
    return {"lon": round(10 + column * BLOCK_DEGREES, 6), "lat": round(row * BLOCK_DEGREES, 6)}


def town(*places):
    """A port in the south-west corner, a center at each place, and a plan that visits them in turn."""
    centers = [Center(id=f"c{number}", demand_t=0.01, **at(*place)) for number, place in enumerate(places, 1)]
    plan = Plan(routes=[Route(port="P", truck="4t", stops=[center.id for center in centers])])
    return Project(ports=[Port(id="P", **at(0, 0))], centers=centers, plans=[plan])


def _street_map():
    """The top street runs only eastward. North of it lies an island with no bridge."""
    corners = range(CORNERS)
    streets = [[(column, row) for column in corners] for row in (*corners, ISLAND_ROW)]
    streets += [[(column, row) for row in corners] for column in corners]
    ids = {place: id_ for id_, place in enumerate(sorted({p for street in streets for p in street}), 1)}
    lines = [
        '<node id="{}" lon="{lon}" lat="{lat}"/>'.format(id_, **at(*place)) for place, id_ in ids.items()
    ]
    for number, street in enumerate(streets, 1):
        tags = {
            "highway": "primary",
            "maxspeed": SPEED_LIMIT_KMH,
            "oneway": "yes" if number == CORNERS else "no",
        }
        lines += [f'<way id="{number}">', *(f'<nd ref="{ids[place]}"/>' for place in street)]
        lines += [*(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items()), "</way>"]
    return "\n".join(['<?xml version="1.0"?>', '<osm version="0.6">', *lines, "</osm>"])


def _program(name):
    if found := shutil.which(name, path=HOME / "bin"):
        return found
    reason = "OSRM is not installed; run: python scripts/install_osrm.py"
    return pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)


def build_grid(folder):
    (folder / "grid.osm").write_text(_street_map())
    profile = HOME / "share" / "profiles" / "car.lua"
    for name, *arguments in (["osrm-extract", "-p", profile, "grid.osm"], ["osrm-contract", "grid.osrm"]):
        subprocess.run([_program(name), "-t", "1", *arguments], cwd=folder, check=True, capture_output=True)
    return folder / "grid.osrm"


@contextlib.contextmanager
def real_server(grid, *options):
    """Gives the address of a running `osrm-routed`."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [_program("osrm-routed"), "-i", "127.0.0.1", "-p", str(port), "-t", "1", *options, grid]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            deadline = time.monotonic() + 60
            while not _listening(port):
                assert process.poll() is None and time.monotonic() < deadline, "osrm-routed did not start"
                time.sleep(0.02)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.kill()


def _listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Request(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.paths.append(self.path)
        script = self.server.script
        with contextlib.suppress(ConnectionError):
            script[min(len(self.server.paths), len(script)) - 1](self)

    def log_message(self, *_):
        """Keeps the tests' output clean."""

    def send(self, body, status=200, **headers):
        content = body if isinstance(body, bytes) else json.dumps(body).encode()
        self.send_response(status)
        for name, value in ({"Content_Length": len(content)} | headers).items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(content)

    def hang(self):
        self.server.closing.wait()

    def answer(self, **changes):
        """As OSRM would if every leg were 1 km and 6 minutes long."""
        parts = urlsplit(self.path)
        places = [list(map(float, text.split(","))) for text in parts.path.rpartition("/")[2].split(";")]
        if "/route/" in parts.path:
            body = {"waypoints": [{"distance": 0}] * 2, "routes": [{"geometry": {"coordinates": places}}]}
        else:
            rows, columns = (parse_qs(parts.query)[key][0].split(";") for key in ("sources", "destinations"))
            body = {
                "distances": [[1000] * len(columns)] * len(rows),
                "durations": [[360] * len(columns)] * len(rows),
                "sources": [{"distance": 0}] * len(rows),
                "destinations": [{"distance": 0}] * len(columns),
            }
        self.send({"code": "Ok"} | body | changes)


@contextlib.contextmanager
def scripted_server(*script):
    """Handles each request with the next function of the script, and the rest with its last."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Request) as server:
        server.script, server.paths, server.closing = script, [], threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
            thread.join()
