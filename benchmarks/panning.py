"""How smoothly the map pans with everything on: `python -m benchmarks.panning`. It needs a display."""

import math
import os
import tempfile
import time
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from benchmarks.common import print_table
from benchmarks.scenes import district
from benchmarks.tile_server import tile_server
from cbelog_gui.document import Document
from cbelog_gui.jobs import wait_for_all_jobs
from cbelog_gui.panels.map.view import MapView
from cbelog_gui.shell.app.launch import make_application
from cbelog_gui.widgets.maps.ground import square_of
from cbelog_gui.widgets.maps.style import MapStyle
from cbelog_gui.widgets.theme import apply_theme
from core.files.tiles.source import TileSource
from core.geography.places.towns import towns
from core.geometry.anchoring import anchor_for_pad
from core.geometry.mercator import Window
from core.geometry.roads import Roads
from core.model import Center, MatrixDistances, Origin, Plan, Port, Project, Route
from core.model.distances import LonLat

SIZE, FRAMES, STEP_PX = (1366, 700), 60, 16
STOPS, BUILDINGS = 8, 2000
EUROPE, MIDDLE = Window(0, 43, 22, 54), (8.68, 50.11)
SCALES = {"World": 4.0, "Continent": 30.0, "Country": 130.0, "Region": 700.0, "Streets": 30_000.0}
PORTS = {"FRA": (8.56, 50.03), "LGG": (5.44, 50.64), "BUD": (19.26, 47.44), "MXP": (8.72, 45.63)}


def european_plan(count: int, on_highways: bool) -> Project:
    """The largest towns, served in the order of their bearing from the nearest port, and one drone scene."""
    rows = np.flatnonzero(EUROPE.holds(towns().positions))
    chosen = [towns()[row] for row in rows[np.argsort(-towns().population[rows])][:count]]
    centers = [
        Center(id=str(n), name=t.name, lon=t.lon, lat=t.lat, demand_t=0.4) for n, t in enumerate(chosen)
    ]
    routes = []
    for port, (lon, lat) in PORTS.items():
        own = [center for center in centers if _nearest_port((center.lon, center.lat)) == port]
        stops = [center.id for center in sorted(own, key=lambda c: math.atan2(c.lat - lat, c.lon - lon))]
        routes += [
            Route(port=port, truck="4t", stops=tuple(stops[at : at + STOPS]))
            for at in range(0, len(stops), STOPS)
        ]
    scene = district(0, BUILDINGS)
    project = Project(
        origin=Origin(name="Shenzhen", lon=113.81, lat=22.64),
        ports=tuple(Port(id=code, lon=lon, lat=lat) for code, (lon, lat) in PORTS.items()),
        centers=tuple(centers),
        scenes=(scene.replace(anchor=anchor_for_pad(scene, *MIDDLE)),),
        plans=(Plan(routes=tuple(routes)),),
    )
    if not on_highways:
        return project
    sites = np.arange(len(project.sites))  # only the source matters to the map, not the km
    return project.replace(
        distances=MatrixDistances.checked(km=Roads(project).km(sites[:, None], sites), source="highways")
    )


def _nearest_port(position: LonLat) -> str:
    return min(PORTS, key=lambda port: math.dist(PORTS[port], position))


def pan(view: MapView, scale: float) -> tuple[float, float]:
    """Frames a second and the longest frame in ms, in one drag over ground that has not been seen."""
    square_of.cache_clear()
    camera = replace(view.camera, scale=scale)
    x, y = camera.projection.to_world(MIDDLE)
    view.look(camera.looking_at(x - FRAMES * STEP_PX / 2 / scale, y))
    QTest.qWait(400)
    at, times = QPoint(view.width() - 20, view.height() // 2), []
    QTest.mousePress(view, Qt.MouseButton.MiddleButton, pos=at)
    for frame in range(FRAMES):
        start = time.perf_counter()
        at += QPoint(-STEP_PX, round(STEP_PX * math.cos(frame / 8)))
        QTest.mouseMove(view, at)
        QApplication.processEvents()
        QApplication.sync()
        times.append(time.perf_counter() - start)
    QTest.mouseRelease(view, Qt.MouseButton.MiddleButton, pos=at)
    return FRAMES / sum(times), 1000 * max(times)


def shown(project: Project) -> MapView:
    view = MapView(Document(project))
    view.resize(*SIZE)
    view.show()
    view.picture()  # which reads the data files and traces every leg
    return view


def main() -> None:
    _application, rows = make_application(), []
    apply_theme("light")
    with tempfile.TemporaryDirectory() as folder, tile_server() as server:
        os.environ["CBELOG_DATA"] = folder
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        for count, on_highways in ((60, True), (300, True), (5000, False)):
            view = shown(european_plan(count, on_highways))
            for tiles in (False, True):
                view.restyle(MapStyle(tiles=tiles, tile_source=TileSource(server.address, "Invented")))
                cells = ["{:.0f} ({:.0f})".format(*pan(view, scale)) for scale in SCALES.values()]
                rows.append(
                    (
                        f"{count:,}",
                        "on highways" if on_highways else "straight",
                        "on" if tiles else "off",
                        *cells,
                    )
                )
            view.close()
        wait_for_all_jobs()
    print_table("Frames a second (longest frame, ms)", ("Centers", "Routes", "Tiles", *SCALES), rows)


if __name__ == "__main__":
    main()
