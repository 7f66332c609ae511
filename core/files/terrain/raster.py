"""What every reader of a terrain file gives: a grid on the globe, of which a part can be read."""

from collections.abc import Callable
from dataclasses import dataclass

from core.geometry.arrays import Floats
from core.model import InputError

LOWEST_LAND_M, HIGHEST_LAND_M = -500, 9000
MOST_CELLS_KEPT = 16_000_000
"""A part with more is thinned while it is read."""


@dataclass(frozen=True)
class TerrainChoices:
    crs: str | None = None
    """Such as "EPSG:25833". It stands in for the coordinate system that the file names."""
    height_unit: str | None = None
    """Either "m" or "ft". It stands in for the file's."""
    hole_height_m: float | None = None
    """Above sea level, for the cells that have no height."""

    def __post_init__(self) -> None:
        if not LOWEST_LAND_M <= (self.hole_height_m or 0) <= HIGHEST_LAND_M:
            raise InputError(f"The height for holes must be from {LOWEST_LAND_M} to {HIGHEST_LAND_M:,} m.")


@dataclass(frozen=True)
class Raster:
    name: str
    rows: int
    columns: int
    placement: tuple[float, float, float, float, float, float]
    """a to f in x = a column + b row + c and y = d column + e row + f, from the first cell's outer corner."""
    crs: str | None
    read: Callable[[range, range], Floats]
    """The heights in these rows and columns, with NaN for none."""
    height_unit: str | None = None
    notices: tuple[str, ...] = ()
