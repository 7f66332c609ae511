"""The names of countries and towns, in the room that the sites have left. Each is one step."""

from collections.abc import Iterator

from PySide6.QtGui import QPainter

from cbelog_gui.widgets.maps.camera import MapCamera
from cbelog_gui.widgets.maps.stamps import Lettering, label_for, stamp_dot
from cbelog_gui.widgets.maps.style import map_colors
from core.geography.backdrop import towns_in
from core.geometry.basemap import country_names
from core.geometry.labels import LabelRoom

WIDE_COUNTRY_PX = 150
LONGEST_COUNTRY_PX = 260
TOWN_DOT_PX, CITY_DOT_PX = 2.0, 2.5


def paint_country_names(painter: QPainter, camera: MapCamera, room: LabelRoom) -> Iterator[None]:
    color = map_colors().country
    for name, world, width_px in country_names(camera.window(), camera.scale):
        size, spacing_px = (0.9, 1.5) if width_px > WIDE_COUNTRY_PX else (0.74, 0.5)
        label = label_for(painter, name.upper(), Lettering(color, size, True, spacing_px, LONGEST_COUNTRY_PX))
        x, y = camera.to_pixels(world).tolist()
        if corner := room.name_area(x, y, width_px, label.size):
            label.stamp(painter, corner)
        yield


def paint_town_names(painter: QPainter, camera: MapCamera, room: LabelRoom) -> Iterator[None]:
    theme = map_colors()
    for town in towns_in(camera.window(), camera.scale):
        x, y = camera.to_pixels(town.world).tolist()
        radius, size = (CITY_DOT_PX, 0.92) if town.is_city else (TOWN_DOT_PX, 0.82)
        label = label_for(painter, town.name, Lettering(theme.town, size))
        if corner := room.name_town(x, y, radius, town.name, label.size):
            stamp_dot(painter, x, y, radius, theme.land, theme.town)
            label.stamp(painter, corner)
        yield
