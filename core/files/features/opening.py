"""From a path to features. A file's kind is told by its content, whatever its name."""

import re
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from core.files.disk import PathLike, read_bytes
from core.files.features import bundles
from core.files.features.bundles import Bundle, suffix_of
from core.files.features.geojson import read_geojson
from core.files.features.kml import read_kml
from core.files.features.placing import place_on_globe
from core.files.features.records import FeatureFile
from core.files.features.shapefiles import SIGNATURE, read_shapefile
from core.files.sheets.sources.decoding import decode
from core.model import InputError

_NOT_READ = {
    b"SQLite format 3": "a GeoPackage", b"fgb\x03": "FlatGeobuf", b"PAR1": "Parquet", b"AC10": "DWG",
    b"\x1f\x8b": "a gzip archive", b"7z\xbc\xaf": "a 7z archive", b"Rar!": "a RAR archive",
}  # fmt: skip


@dataclass(frozen=True)
class FileChoices:
    crs: str | None = None
    """Such as "EPSG:25833". It stands in for the coordinate system that the file names."""
    swapped: bool = False
    """The file has latitude, or north, first."""
    layer: str | None = None
    """For an archive with several."""


AS_IN_THE_FILE = FileChoices()


def read_features(
    path: PathLike, choices: FileChoices = AS_IN_THE_FILE, likely_layer: re.Pattern[str] | None = None
) -> FeatureFile:
    """Of an archive's several layers, one whose name alone matches `likely_layer` is read unasked."""
    source, content = str(path), read_bytes(path, bundles.MAX_FILE_BYTES)
    if content.startswith(bundles.ZIP_SIGNATURE):
        found = _from_archive(bundles.unzipped(content, source), source, choices.layer, likely_layer)
    elif choices.layer:
        raise InputError(f"{source} is not an archive, so it has no layers to choose from.")
    elif content.startswith(SIGNATURE) or suffix_of(source) in bundles.SHAPEFILE_PARTS[1:]:
        parts = bundles.shapefile_parts(bundles.files_beside(Path(path)), Path(path).name)
        if suffix_of(source) not in bundles.SHAPEFILE_PARTS[1:]:
            parts[".shp"] = content
        elif ".shp" not in parts:
            raise InputError(f"{source} is a part of a shapefile, whose .shp file is not beside it.")
        found = read_shapefile(parts, source)
    else:
        found = _from_text(content, source)
    found.titles.append(PurePosixPath(found.layer or Path(path).name).stem)
    place_on_globe(found, choices.crs, choices.swapped, source)
    return found


def _from_archive(
    bundle: Bundle, source: str, wanted: str | None, likely: re.Pattern[str] | None
) -> FeatureFile:
    layers = bundles.layers_in(bundle)
    is_kmz = suffix_of(source) == ".kmz" or "doc.kml" in layers
    if is_kmz and not wanted and {suffix_of(name) for name in layers} == {".kml"}:
        return _from_kmz(bundle, source)
    name = bundles.chosen_layer(bundle, source, wanted, likely)
    inner = f"{name} in {source}"
    if suffix_of(name) == ".shp":
        found = read_shapefile(bundles.shapefile_parts(bundle, name), inner)
    elif suffix_of(name) == ".kmz":
        found = _from_kmz(bundles.unzipped(bundle[name](), inner), inner)
    else:
        found = _from_text(bundle[name](), inner)
    found.layers, found.layer = layers, name
    if len(layers) > 1 and not wanted:
        found.notices.append(f"Of the archive's {len(layers)} layers, {name} was read.")
    return found


def _from_kmz(bundle: Bundle, source: str) -> FeatureFile:
    """Its main file may only link to the others."""
    whole = FeatureFile("KML", [])
    for name in sorted(name for name in bundle if suffix_of(name) == ".kml"):
        part, before = _from_text(bundle[name](), f"{name} in {source}"), len(whole.features)
        whole.features += [replace(each, number=before + each.number) for each in part.features]
        whole.titles += part.titles
        whole.notices = list(dict.fromkeys([*whole.notices, *part.notices]))
    return whole


def _from_text(content: bytes, source: str) -> FeatureFile:
    for signature, kind in _NOT_READ.items():
        if content.startswith(signature):
            raise InputError(f"{source} is {kind}, which is not read. Give GeoJSON, KML or a shapefile.")
    text = decode(content, source)[0]  # older GIS programs write names in the system's code page
    return read_kml(text, source) if text.lstrip().startswith("<") else read_geojson(text, source)
