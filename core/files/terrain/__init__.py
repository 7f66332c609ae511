"""A scene's ground from GeoTIFF, Esri ASCII and SRTM files."""

from core.files.terrain.ground import ImportedGround, read_terrain
from core.files.terrain.holes import HolesError
from core.files.terrain.raster import TerrainChoices
from core.files.terrain.site import Square, scene_on, square_in

__all__ = [
    "HolesError",
    "ImportedGround",
    "Square",
    "TerrainChoices",
    "read_terrain",
    "scene_on",
    "square_in",
]
