"""A map on a page: the window's ground and names, fitted to some positions."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.files.exports.report.fonts import font_for, main_font
from core.files.exports.report.layout import RULE, TextStyle
from core.files.exports.report.pen import Pen, label_size
from core.files.palette import LIGHT_MAP
from core.geography.backdrop import highways_in, towns_in
from core.geography.credits import HIGHWAYS_CREDIT, PLACES_CREDIT
from core.geometry.arrays import Floats
from core.geometry.basemap import CLOSEST_SCALE, OUTLINES_CREDIT, country_names, level_for, outlines
from core.geometry.globe import middle_longitude, wrap_longitude
from core.geometry.lines import arrows, cut_to
from core.geometry.mercator import Window, km_per_unit, mercator

PADDING, NARROWEST_VIEW_KM = 30, 0.5
BLEED = 5  # shapes are cut this far outside the picture, so that no cut edge shows
LINE_PRECISION = 0.1
ROAD_POINTS_PER_PIXEL = 0.45
TOWN, CITY = TextStyle(6, LIGHT_MAP.town), TextStyle(7, LIGHT_MAP.town)
COUNTRY = TextStyle(7, LIGHT_MAP.country, bold=True)
TOWN_DOT, SCALE_BAR_ROOM, CREDIT_ROOM = 1.2, 20, 9


class MapSheet:
    def __init__(self, pen: Pen, positions: Floats, on_plane: bool) -> None:
        self.pen, self._on_plane = pen, on_plane
        self._meridian = middle_longitude(positions[:, 0])
        points = self.to_world(positions) if len(positions) else np.zeros((1, 2))
        self._middle = (points.min(axis=0) + points.max(axis=0)) / 2
        km = 1.0 if on_plane else km_per_unit(self._middle[1])
        self._size = np.array([pen.width, pen.height])
        extent = np.maximum(np.ptp(points, axis=0), NARROWEST_VIEW_KM / km)
        self.scale = float(((self._size - 2 * PADDING) / extent).min())
        self.points_per_km = self.scale / km
        reach = (self._size / 2 + BLEED) / self.scale
        self.window = Window(*(self._middle - reach), *(self._middle + reach))

    def to_world(self, positions: ArrayLike) -> Floats:
        if self._on_plane:
            return np.asarray(positions, dtype=float)
        world = mercator(positions)
        world[..., 0] = wrap_longitude(world[..., 0], self._meridian)
        return world

    def to_page(self, world: Floats) -> Floats:
        return np.asarray((world - self._middle) * self.scale + self._size / 2)

    def place(self, positions: ArrayLike) -> Floats:
        return self.to_page(self.to_world(positions))

    def draw_line(self, positions: Floats, color: str, width: float, dashed: bool = False) -> None:
        line = shapely.simplify(shapely.linestrings(self._unbroken(positions)), LINE_PRECISION / self.scale)
        for _, piece in cut_to(self.window, [line]):
            self.pen.line(points := self.to_page(piece), color, width, dashed)
            if not dashed:
                self.pen.room.avoid(points)

    def draw_arrows(self, leg: Floats, color: str, size: float) -> None:
        self.pen.rings(arrows(self.to_page(self._unbroken(leg)), [0, len(leg) - 1], size), color)

    def draw_ground(self) -> None:
        pen, bare = self.pen, self._on_plane or self.scale > CLOSEST_SCALE
        pen.clip()
        pen.box(0, 0, pen.width, pen.height, LIGHT_MAP.land if bare else LIGHT_MAP.sea)
        pen.room.reserve((0, 0), (pen.width / 3, SCALE_BAR_ROOM))
        if not self._on_plane:
            pen.room.reserve((0, 0), (pen.width, CREDIT_ROOM))
        if bare:
            return
        level = level_for(self.scale)
        pen.rings(map(self.to_page, outlines("land", level, self.window)), LIGHT_MAP.land)
        pen.rings(map(self.to_page, outlines("lakes", level, self.window)), LIGHT_MAP.sea)
        for roads in highways_in(self.window, self.scale):
            color = LIGHT_MAP.highway(roads.trunk, roads.strength)
            pen.segments(self.to_page(roads.segments), color, ROAD_POINTS_PER_PIXEL * roads.width_px)
        for border in outlines("borders", level, self.window):
            pen.line(self.to_page(border), LIGHT_MAP.border)

    def finish(self) -> None:
        """The names take the room that the plan has left."""
        pen = self.pen
        if not self._on_plane:
            self._name_countries_and_towns()
            pen.credit(f"{HIGHWAYS_CREDIT} · {PLACES_CREDIT} · {OUTLINES_CREDIT}")
        pen.scale_bar(self.points_per_km, "km")
        pen.box(0, 0, pen.width, pen.height, edge=RULE)

    def _name_countries_and_towns(self) -> None:
        pen = self.pen
        for name, world, width in country_names(self.window, self.scale):
            x, y = self.to_page(world).tolist()
            if corner := pen.room.name_area(x, y, width, label_size(name.upper(), COUNTRY)):
                pen.text(corner[0], corner[1] + 1, name.upper(), COUNTRY)
        for town in towns_in(self.window, self.scale):
            (x, y), style = self.to_page(town.world).tolist(), CITY if town.is_city else TOWN
            if _printable(town.name) and (
                corner := pen.room.name_town(x, y, TOWN_DOT, town.name, label_size(town.name, style))
            ):
                pen.dot(x, y, TOWN_DOT, LIGHT_MAP.land, LIGHT_MAP.town)
                pen.text(corner[0], corner[1] + 1, town.name, style)

    def _unbroken(self, positions: Floats) -> Floats:
        """The end is placed first and the rest follows it, so that no line jumps at the date line."""
        world = self.to_world(positions)
        if not self._on_plane:
            world[:, 0] = np.unwrap(world[::-1, 0], period=360)[::-1]
        return world


def _printable(name: str) -> bool:
    """No town is worth a question mark, or a font that the reader may lack."""
    return all(font_for(letter) == main_font() for letter in name)
