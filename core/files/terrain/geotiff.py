"""GeoTIFF, of which only the blocks under the scene are unpacked."""

import contextlib
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from core.files.terrain.raster import Raster
from core.geometry.arrays import Floats
from core.model import InputError

SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
MOST_CELLS_UNPACKED = 400_000_000
MOST_CELLS_IN_BLOCK = 100_000_000
CACHE_MB = 128


def open_geotiff(path: Path) -> Raster:
    with _opened(path) as data:
        if data.count >= 3 and data.dtypes[0] == "uint8":
            raise InputError(f"{path} is a color picture, not a grid of heights.")
        if data.transform.is_identity or data.transform.is_degenerate:
            raise InputError(f"{path} is a plain TIFF: it does not say where on the globe it lies.")
        doubts = {
            f"{path.name} has {data.count} bands. The first was read.": data.count > 1,
            f"{path.name} holds only whole numbers up to 255. Check that it is not a shaded picture.": (
                data.dtypes[0] == "uint8"
            ),
        }
        return Raster(
            str(path),
            data.height,
            data.width,
            tuple(data.transform)[:6],
            data.crs.to_wkt(version="WKT2_2019") if data.crs else None,
            partial(_read, path),
            _unit(data.units[0] or ""),
            tuple(text for text, holds in doubts.items() if holds),
        )


def _unit(name: str) -> str | None:
    name = name.casefold()
    return "ft" if any(word in name for word in ("ft", "foot", "feet")) else "m" if name[:1] == "m" else None


def _read(path: Path, rows: range, columns: range) -> Floats:
    with _opened(path) as data:
        block_rows, block_columns = data.block_shapes[0]
        unpacked = max(len(rows) * rows.step, block_rows) * max(len(columns) * columns.step, block_columns)
        if unpacked > MOST_CELLS_UNPACKED or block_rows * block_columns > MOST_CELLS_IN_BLOCK:
            raise InputError(
                f"{path} is too large: {unpacked:,} cells would have to be unpacked for this scene. Crop it, "
                "or save it with larger cells."
            )
        heights = np.empty((len(rows), len(columns)))
        for start in range(0, len(rows), count := max(1, block_rows // rows.step, 256 // rows.step)):
            band = rows[start : start + count]
            window = ((band[0], band[-1] + 1), (columns[0], columns[-1] + 1))
            cells = data.read(1, window=window, masked=True)[:: rows.step, :: columns.step]
            heights[start : start + count] = cells.astype(float).filled(np.nan)
        return np.asarray(heights * data.scales[0] + data.offsets[0])


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import rasterio  # slow to import

    try:
        with (
            warnings.catch_warnings(),
            rasterio.Env(GDAL_CACHEMAX=CACHE_MB << 20, GTIFF_REPORT_COMPD_CS=True),
        ):
            warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
            # With a whole path and one driver, no name or content can be taken for a web address.
            with rasterio.open(path.resolve(), driver="GTiff") as data:
                yield data
    except (rasterio.errors.RasterioError, rasterio.errors.CRSError, UnicodeError):
        raise InputError(f"{path} is damaged or cut short: it cannot be read as a GeoTIFF.") from None
