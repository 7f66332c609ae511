"""How maps look. It is the user's choice and no part of a project, so no file can make us call a server."""

from dataclasses import dataclass
from typing import Self

from PySide6.QtCore import QSettings

from cbelog_gui.widgets.theme import colors
from core.files.palette import DARK_MAP, LIGHT_MAP, MapColors
from core.files.tiles.source import HIGHEST_ZOOM, USUAL_TOP_ZOOM, TileSource


def map_colors() -> MapColors:
    return DARK_MAP if colors().dark else LIGHT_MAP


@dataclass(frozen=True)
class MapStyle:
    highways: bool = True
    names: bool = True
    tiles: bool = False
    tile_source: TileSource | None = None

    @classmethod
    def remembered(cls) -> Self:
        settings = QSettings()
        settings.beginGroup("map")
        location, credit, zoom = (str(settings.value(key, "")) for key in ("location", "credit", "top_zoom"))
        top_zoom = min(int(zoom), HIGHEST_ZOOM) if zoom.isdecimal() else USUAL_TOP_ZOOM
        return cls(
            highways=bool(settings.value("highways", True, bool)),
            names=bool(settings.value("names", True, bool)),
            tiles=bool(location and settings.value("tiles", False, bool)),
            tile_source=TileSource(location, credit, top_zoom) if location else None,
        )

    def remember(self) -> None:
        settings = QSettings()
        settings.beginGroup("map")
        switches = {"highways": self.highways, "names": self.names, "tiles": self.tiles}
        for key, value in (switches | (vars(self.tile_source) if self.tile_source else {})).items():
            settings.setValue(key, value)
