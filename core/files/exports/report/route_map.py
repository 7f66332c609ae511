"""Maps of the whole plan and of single routes."""

import functools
import math
from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.evaluation import RouteResult
from core.files.exports.handover import Handover
from core.files.exports.report.layout import ALERT, MUTED, NAVY, RULE, WHITE, TextStyle
from core.files.exports.report.pen import Pen
from core.files.palette import route_color
from core.geography.courses import route_legs
from core.geometry.arrays import Floats
from core.geometry.basemap import land_rings
from core.geometry.globe import EARTH_RADIUS_KM, great_circle_path, middle_longitude, wrap_longitude
from core.geometry.roads import positions_of
from core.model import Port, Project

SEA, LAND, BORDER = "#E3EDF5", "#FAF9F5", "#BFC7CE"
KM_PER_DEGREE = math.radians(EARTH_RADIUS_KM)
PADDING, NARROWEST_VIEW_KM = 30, 0.5
# The outlines are true to a few km. In a closer view they would put a coastal town in the sea.
NARROWEST_COAST_VIEW_KM = 60
MOST_LABELED_CENTERS, MOST_BOLD_PORTS = 120, 20
BLEED = 5  # shapes are cut this far outside the picture, so that no cut edge shows
LINE_PRECISION, COAST_PRECISION = 0.1, 0.3
SHORTEST_DEGREE = 0.05  # of longitude near a pole, as a share of one at the equator


class FittedMap:
    """Fits positions to a picture, with true proportions at their middle latitude."""

    def __init__(self, pen: Pen, positions: Floats, on_plane: bool) -> None:
        self._pen, self._on_plane = pen, on_plane
        self._meridian = middle_longitude(positions[:, 0])
        points = self._unwrapped(positions) if len(positions) else np.zeros((1, 2))
        self._middle = (points.min(axis=0) + points.max(axis=0)) / 2
        degree_share = max(math.cos(math.radians(self._middle[1])), SHORTEST_DEGREE)
        km_per_unit = np.ones(2) if on_plane else np.array([degree_share, 1]) * KM_PER_DEGREE
        self._size = np.array([pen.width, pen.height])
        extent_km = np.maximum(np.ptp(points, axis=0) * km_per_unit, NARROWEST_VIEW_KM)
        self.points_per_km = float(((self._size - 2 * PADDING) / extent_km).min())
        self._scale = km_per_unit * self.points_per_km

    def place(self, positions: ArrayLike) -> Floats:
        return self._scaled(self._unwrapped(np.asarray(positions, dtype=float)))

    def draw_line(self, positions: Floats, color: str, width: float, dashed: bool = False) -> None:
        """The end is placed first and the rest follows it, so that no line jumps at the date line."""
        if not self._on_plane:
            lon = np.unwrap(positions[:, 0], period=360)
            positions = np.column_stack([lon + self._unwrapped(positions[-1])[0] - lon[-1], positions[:, 1]])
        line = shapely.simplify(shapely.linestrings(self._scaled(positions)), LINE_PRECISION)
        for part in shapely.get_parts(shapely.clip_by_rect(line, -BLEED, -BLEED, *(self._size + BLEED))):
            self._pen.line(shapely.get_coordinates(part), color, width, dashed)

    def draw_land_and_sea(self) -> None:
        pen = self._pen
        pen.clip()
        if self._on_plane or pen.width / self.points_per_km < NARROWEST_COAST_VIEW_KM:
            pen.box(0, 0, pen.width, pen.height, LAND)
            return
        pen.box(0, 0, pen.width, pen.height, SEA)
        reach = (self._size / 2 + BLEED) / self._scale
        for turn in ((-360, 0), (0, 0), (360, 0)):
            window = shapely.box(*(self._middle - reach + turn), *(self._middle + reach + turn))
            for land in _land().geometries[_land().query(window)]:
                coordinates = functools.partial(self._scaled, shift=turn)
                seen = shapely.transform(shapely.intersection(land, window), coordinates)
                if seen.area > 1:
                    pen.area(seen.simplify(COAST_PRECISION, preserve_topology=False), LAND, BORDER)

    def draw_frame(self) -> None:
        self._pen.scale_bar(self.points_per_km, "km")
        self._pen.box(0, 0, self._pen.width, self._pen.height, edge=RULE)

    def _unwrapped(self, positions: Floats) -> Floats:
        if self._on_plane:
            return positions
        return np.stack([wrap_longitude(positions[..., 0], self._meridian), positions[..., 1]], axis=-1)

    def _scaled(self, points: Floats, shift: tuple[int, int] = (0, 0)) -> Floats:
        return np.asarray((points - shift - self._middle) * self._scale + self._size / 2)


@functools.cache
def _land() -> shapely.STRtree:
    return shapely.STRtree(shapely.make_valid([shapely.Polygon(r) for r in land_rings() if len(r) > 2]))


def draw_plan(handover: Handover, pen: Pen) -> None:
    project, routes = handover.project, handover.evaluation.routes
    legs = [(result.index, leg) for result in routes for leg in route_legs(project, result.route)]
    view = FittedMap(
        pen, np.concatenate([positions_of(project.sites), *(leg for _, leg in legs)]), project.on_plane
    )
    view.draw_land_and_sea()
    if project.origin and not project.on_plane:
        for port in dict.fromkeys(result.port for result in routes):
            path = great_circle_path((project.origin.lon, project.origin.lat), (port.lon, port.lat))
            view.draw_line(path, MUTED, 0.5, dashed=True)
    sparse = len(project.centers) <= MOST_LABELED_CENTERS
    for index, leg in legs:
        view.draw_line(leg, route_color(index), 1.3 if sparse else 0.6)
    colors = {stop: route_color(result.index) for result in routes for stop in result.route.stops}
    radius, places = 2.8 if sparse else 1.8, view.place(positions_of(project.centers)).tolist()
    for center, (x, y) in zip(project.centers, places, strict=True):
        pen.dot(x, y, radius, colors.get(center.id, WHITE), WHITE if center.id in colors else ALERT)
        if sparse:
            pen.reserve(x, y, radius)
    _draw_ports(pen, view, project.ports)
    for center, (x, y) in zip(project.centers, places, strict=True):
        if sparse:
            pen.label(x, y, center.label)
    view.draw_frame()


def draw_route(project: Project, result: RouteResult, pen: Pen) -> None:
    legs, color = route_legs(project, result.route), route_color(result.index)
    view = FittedMap(pen, np.concatenate(legs), project.on_plane)
    view.draw_land_and_sea()
    for number, leg in enumerate(legs):
        way_back = number == len(result.stops)
        view.draw_line(leg, color, 1 if way_back else 1.8, dashed=way_back)
    places = view.place(positions_of(stop.center for stop in result.stops)).tolist()
    for number, (x, y) in enumerate(places, 1):
        pen.dot(x, y, 6, WHITE, color)
        pen.text(x, y - 2.4, str(number), TextStyle(6.5, bold=True), align=0.5)
        pen.reserve(x, y, 6)
    _draw_ports(pen, view, [result.port])
    for stop, (x, y) in zip(result.stops, places, strict=True):
        if stop.center.name:  # a bare id would be mistaken for the number of a stop
            pen.label(x, y, stop.center.name, gap=8)
    view.draw_frame()


def _draw_ports(pen: Pen, view: FittedMap, ports: Sequence[Port]) -> None:
    places = view.place(positions_of(ports)).tolist()
    for x, y in places:
        pen.box(x - 4, y - 4, 8, 8, NAVY, WHITE)
        pen.reserve(x, y, 4)
    for port, (x, y) in zip(ports, places, strict=True):
        pen.label(x, y, port.label, gap=7, bold=len(ports) <= MOST_BOLD_PORTS)
