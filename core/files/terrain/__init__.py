"""A scene's ground from GeoTIFF, Esri ASCII and SRTM files."""

from core.files.terrain.ground import ImportedGround, read_terrain
from core.files.terrain.holes import HolesError
from core.files.terrain.raster import TerrainChoices

__all__ = ["HolesError", "ImportedGround", "TerrainChoices", "read_terrain"]
