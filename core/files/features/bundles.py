"""Files that belong together: the parts of a shapefile in a folder, or the members of a zip archive."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path, PurePosixPath

from core.files.disk import read_bytes
from core.model import InputError

MAX_FILE_BYTES = 300_000_000
SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
LAYER_SUFFIXES = (".geojson", ".json", ".geojsonl", ".geojsons", ".kml", ".kmz", ".shp")
SUFFIXES = (*LAYER_SUFFIXES, ".zip")
ZIP_SIGNATURE = b"PK\x03\x04"
_SHAPE_TYPE = slice(32, 33)
_POLYGON_TYPES = (b"\x05", b"\x0f", b"\x19", b"\x1f")
_UNZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)

Bundle = dict[str, Callable[[], bytes]]
"""For each file's name, a function that reads it."""


class LayerNeededError(InputError):
    """The archive can be read once one of its `layers` is chosen."""

    def __init__(self, message: str, layers: Sequence[str]) -> None:
        super().__init__(message)
        self.layers = list(layers)


def suffix_of(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def files_beside(path: Path) -> Bundle:
    try:
        return {each.name: partial(read_bytes, each, MAX_FILE_BYTES) for each in path.parent.iterdir()}
    except OSError:
        return {}


def unzipped(content: bytes, source: str) -> Bundle:
    def read(member: zipfile.ZipInfo) -> bytes:
        if member.flag_bits & 1:
            raise InputError(f"{source} needs a password. Unpack it first.")
        try:
            return archive.read(member)
        except _UNZIP_ERRORS:
            raise damaged from None

    def read_within_limit(member: zipfile.ZipInfo) -> bytes:
        if member.file_size > MAX_FILE_BYTES:
            limit = f"{MAX_FILE_BYTES // 1_000_000} MB"
            raise InputError(f"{member.filename} in {source} is larger than the limit of {limit}.")
        return read(member)

    damaged = InputError(f"The archive {source} is damaged, or packed in a way that is not read.")
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except _UNZIP_ERRORS:
        raise damaged from None
    members = {member.filename.replace("\\", "/"): member for member in archive.infolist()}
    # macOS adds a hidden twin of each file.
    return {
        name: partial(read_within_limit, member)
        for name, member in members.items()
        if not PurePosixPath(name).name.startswith("._")
    }


def shapefile_parts(bundle: Bundle, name: str) -> dict[str, bytes]:
    """By suffix. The names may differ in case; where two do, the one that matches `name` counts."""
    stem = name.removesuffix(PurePosixPath(name).suffix)
    wanted = {f"{stem}{suffix}".casefold(): suffix for suffix in SHAPEFILE_PARTS}
    names = sorted(
        (each for each in bundle if each.casefold() in wanted), key=lambda each: each.startswith(stem)
    )
    return {wanted[each.casefold()]: bundle[each]() for each in names}


def layers_in(bundle: Bundle) -> list[str]:
    layers = sorted(name for name in bundle if suffix_of(name) in LAYER_SUFFIXES)
    # Beside other layers, a .json file is most often their description.
    return [name for name in layers if suffix_of(name) != ".json"] or layers


def chosen_layer(bundle: Bundle, source: str, wanted: str | None, likely: re.Pattern[str] | None) -> str:
    """The one asked for, else the only one, the only one with a likely name, or the only one of polygons."""
    if not (layers := layers_in(bundle)):
        raise InputError(f"{source} holds no GeoJSON, KML or shapefile (.shp).")
    if wanted:
        spellings = {
            str(spelling).casefold(): name
            for name in layers
            for spelling in (PurePosixPath(name).stem, PurePosixPath(name).name, name)
        }
        if name := spellings.get(wanted.casefold()):
            return name
        raise LayerNeededError(f'{source} has no layer "{wanted}". It holds: {", ".join(layers)}.', layers)
    fitting = [name for name in layers if likely and likely.search(PurePosixPath(name).name)] or layers
    if len(fitting) > 1:
        fitting = [
            name
            for name in fitting
            if suffix_of(name) != ".shp" or bundle[name]()[_SHAPE_TYPE] in _POLYGON_TYPES
        ]
    if len(fitting) != 1:
        raise LayerNeededError(f"{source} holds several layers: {', '.join(layers)}. Choose one.", layers)
    return fitting[0]
