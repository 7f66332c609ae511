"""Importing real buildings from GeoJSON as a drone scene."""

from core.files.buildings.district import DEFAULT_HEIGHT_M, LEVEL_HEIGHT_M, Buildings, read_buildings
from core.files.buildings.footprints import UnknownCrsError
from core.files.buildings.heights import HeightSource, check_heights

__all__ = [
    "DEFAULT_HEIGHT_M", "LEVEL_HEIGHT_M", "Buildings", "HeightSource", "UnknownCrsError", "check_heights",
    "read_buildings",
]  # fmt: skip
