"""A shapefile: shapes in .shp, properties in .dbf, their encoding in .cpg, the coordinate system in .prj."""

import codecs
import contextlib
import io
import re
import struct
import warnings
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from core.files.features.records import Feature, FeatureFile, Shape, positions
from core.files.sheets.sources.decoding import decode
from core.geometry.arrays import Floats
from core.model import InputError

SIGNATURE = b"\x00\x00\x27\x0a"
_LENGTH_IN_WORDS = slice(24, 28)
_RAW_BYTES = "latin-1"
_TRIANGLE_STRIP, _TRIANGLE_FAN = 0, 1
_DBF_SIZES = struct.Struct("<4xIHH")  # of the table in records, of its header and of a record in bytes


def read_shapefile(parts: Mapping[str, bytes], source: str) -> FeatureFile:
    """`parts` holds the content of each of its files, by suffix."""
    shapes = _all_shapes(parts, source)
    found = FeatureFile("shapefile", [])
    if ".dbf" in parts:
        records = _records(parts, source)
        if len(records) != len(shapes):
            raise InputError(
                f"{source} has {len(shapes):,} shapes, but its .dbf file has {len(records):,} rows. "
                "They do not belong together."
            )
    else:
        records = [{}] * len(shapes)
        found.notices.append("The shapefile has no .dbf file beside it, so its shapes have no properties.")
    for number, (own, properties) in enumerate(zip(shapes, records, strict=True), 1):
        if properties is not None:
            found.features.append(Feature(number, own, properties))
    found.crs = decode(parts.get(".prj", b""), source)[0].strip() or None
    return found


@contextlib.contextmanager
def _reader(what: str, **options: Any) -> Iterator[Any]:
    import shapefile

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield shapefile.Reader(**options)
    except Exception:  # the library lets nearly every kind out when the bytes are wrong
        raise InputError(f"{what} is damaged or cut short.") from None


def _all_shapes(parts: Mapping[str, bytes], source: str) -> list[list[Shape]]:
    content = parts[".shp"]
    if not content.startswith(SIGNATURE) or 2 * int.from_bytes(content[_LENGTH_IN_WORDS]) > len(content):
        raise InputError(f"The shapefile {source} is damaged or cut short.")
    index = {"shx": io.BytesIO(parts[".shx"])} if parts.get(".shx") else {}
    with _reader(f"The shapefile {source}", shp=io.BytesIO(content), **index) as reader:
        # An edited file may hold dead shapes, which only its index skips.
        shapes = map(reader.shape, range(len(reader))) if index else reader.iterShapes()
        return [list(_shapes(shape)) for shape in shapes]


def _shapes(shape: Any) -> Iterator[Shape]:
    if not len(shape.points):
        return
    points = positions(shape.points)
    if len(z := getattr(shape, "z", ())) == len(points):
        points[:, 2] = z
    name = shape.shapeTypeName
    if "POINT" in name:
        yield from (Shape("point", [point[None]]) for point in points)
        return
    rings = [points[start:end] for start, end in pairwise([*shape.parts, len(points)])]
    if name == "MULTIPATCH":
        for ring, part_type in zip(rings, shape.partTypes, strict=True):
            yield from (Shape("polygon", [face]) for face in _faces(ring, part_type) if len(face))
    elif name.startswith("POLYLINE"):
        yield from (Shape("line", [ring]) for ring in rings if len(ring))
    else:
        yield from (Shape("polygon", each) for each in _with_holes([ring for ring in rings if len(ring)]))


def _faces(points: Floats, part_type: int) -> list[Floats]:
    if part_type not in (_TRIANGLE_STRIP, _TRIANGLE_FAN):
        return [points]
    firsts = range(len(points) - 2) if part_type == _TRIANGLE_STRIP else [0] * (len(points) - 2)
    return [points[[first, second, second + 1, first]] for second, first in enumerate(firsts, 1)]


def _with_holes(rings: list[Floats]) -> list[list[Floats]]:
    """A hole lies inside an outline and runs the other way round. Not all programs start clockwise."""
    if len(rings) == 1:
        return [rings]
    areas = [shapely.Polygon(ring[:, :2] if len(ring) > 3 else None) for ring in rings]
    polygons: dict[int, list[Floats]] = {}
    for index in np.argsort(-shapely.area(areas), kind="stable").tolist():
        inside = shapely.point_on_surface(shapely.make_valid(areas[index]))
        around = [outer for outer in polygons if shapely.intersects(areas[outer], inside)]
        if around and areas[around[-1]].exterior.is_ccw != areas[index].exterior.is_ccw:
            polygons[around[-1]].append(rings[index])
        else:
            polygons[index] = [rings[index]]
    return [polygons[index] for index in sorted(polygons)]


def _records(parts: Mapping[str, bytes], source: str) -> list[dict[str, Any] | None]:
    """None stands for a deleted row."""
    content, what = parts[".dbf"], f"The .dbf file of {source}"
    with _reader(what, dbf=io.BytesIO(content), encoding=_RAW_BYTES) as reader:
        count, header_size, row_size = _DBF_SIZES.unpack_from(content)
        if header_size + count * row_size > len(content):
            raise EOFError
        rows = [reader.record(index) for index in range(count)]
        records = [None if row is None else row.as_dict() for row in rows]
    texts = {
        text for each in records if each for pair in each.items() for text in pair if isinstance(text, str)
    }
    raw = {text: text.encode(_RAW_BYTES) for text in texts if not text.isascii()}
    encoding = _named_encoding(parts.get(".cpg", b"")) or _guessed_encoding(b"\n".join(sorted(raw.values())))
    read: dict[Any, str] = {text: content.decode(encoding, "replace") for text, content in raw.items()}
    return [
        each and {read.get(key, key): read.get(value, value) for key, value in each.items()}
        for each in records
    ]


def _named_encoding(cpg: bytes) -> str | None:
    name = re.sub(r"^(?:ANSI|OEM) ", "", cpg.decode("ascii", "ignore").strip())
    name = {"65001": "utf-8"}.get(name, re.sub(r"^8859-?", "iso8859-", name))
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        return None
    return codecs.lookup(name).name


def _guessed_encoding(sample: bytes) -> str:
    try:
        return decode(sample, "")[1]
    except InputError:
        return "utf-8"
