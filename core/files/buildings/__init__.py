"""Importing real buildings from a map file as a drone scene."""

from core.files.buildings.airspace import AirspaceError
from core.files.buildings.district import Buildings, read_buildings
from core.files.buildings.heights import (
    DEFAULT_HEIGHT_M,
    HEIGHT_UNITS,
    LEVEL_HEIGHT_M,
    HeightChoices,
    HeightSource,
)

__all__ = [
    "DEFAULT_HEIGHT_M", "HEIGHT_UNITS", "LEVEL_HEIGHT_M", "AirspaceError", "Buildings", "HeightChoices",
    "HeightSource", "read_buildings",
]  # fmt: skip
