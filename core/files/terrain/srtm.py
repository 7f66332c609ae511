"""SRTM tiles: one degree square, placed by their names alone."""

import math
import re

import numpy as np

from core.files.terrain.raster import Raster
from core.geometry.arrays import Floats
from core.model import InputError

MAX_TILE_BYTES = 2 * 7201**2
VOID = -32768
_CORNER = re.compile(r"([NS])(\d\d)_?([EW])(\d{3})", re.IGNORECASE)


def open_srtm(content: bytes, file_name: str, source: str) -> Raster:
    if not (corner := _CORNER.search(file_name)):
        raise InputError(
            f"{source}: only its name places an SRTM tile. Give it back one such as N47E008.hgt."
        )
    south = int(corner[2]) * (-1 if corner[1] in "Ss" else 1)
    west = int(corner[4]) * (-1 if corner[3] in "Ww" else 1)
    # Far north, some tiles have half as many columns as rows.
    rows = 3601 if len(content) == 2 * 3601 * 1801 else math.isqrt(len(content) // 2)
    columns = 1801 if len(content) == 2 * 3601 * 1801 else rows
    if rows < 2 or 2 * rows * columns != len(content):
        raise InputError(
            f"{source} is not a whole SRTM tile: {len(content):,} bytes make no square of heights, such as "
            "1,201 or 3,601 a side."
        )
    grid = np.frombuffer(content, ">i2").reshape(rows, columns)

    def read(wanted_rows: range, wanted_columns: range) -> Floats:
        cells = grid[np.ix_(wanted_rows, wanted_columns)]
        return np.where(cells == VOID, np.nan, cells)

    width, height = 1 / (columns - 1), 1 / (rows - 1)
    placement = (width, 0, west - width / 2, 0, -height, south + 1 + height / 2)
    return Raster(source, rows, columns, placement, "EPSG:4326", read, "m")
