"""From a path to a raster. Only an SRTM tile, which has no header, is told by its name."""

from pathlib import Path, PurePosixPath

from core.files.disk import read_bytes
from core.files.features import bundles
from core.files.terrain.esri_ascii import is_esri_ascii, open_esri_ascii
from core.files.terrain.geotiff import SIGNATURES, open_geotiff
from core.files.terrain.raster import Raster
from core.files.terrain.srtm import MAX_TILE_BYTES, open_srtm
from core.model import InputError

START_BYTES = 512


def open_raster(path: Path) -> Raster:
    if path.suffix.lower() == ".hgt":
        return open_srtm(read_bytes(path, MAX_TILE_BYTES), path.name, str(path))
    with path.open("rb") as file:
        start = file.read(START_BYTES)
    if start.startswith(SIGNATURES):
        return open_geotiff(path)
    if is_esri_ascii(start):
        return open_esri_ascii(path)
    if start.startswith(bundles.ZIP_SIGNATURE):
        return _zipped_tile(path)
    raise InputError(f"{path} is not a GeoTIFF, an Esri ASCII grid or an SRTM .hgt tile.")


def _zipped_tile(path: Path) -> Raster:
    """SRTM tiles are handed out so."""
    members = bundles.unzipped(read_bytes(path, bundles.MAX_FILE_BYTES), str(path))
    tiles = [name for name in members if bundles.suffix_of(name) == ".hgt"]
    if len(tiles) != 1:
        raise InputError(f"{path} is an archive of something other than one SRTM tile. Unpack it first.")
    return open_srtm(members[tiles[0]](), PurePosixPath(tiles[0]).name, str(path))
