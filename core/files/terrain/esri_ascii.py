"""Esri ASCII grids. They are read as a stream, and only the cells under the scene become numbers."""

import codecs
import math
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np

from core.files.terrain.raster import Raster
from core.geometry.arrays import Floats
from core.model import InputError
from core.model.errors import shown

MAX_FILE_BYTES = 500_000_000
CHUNK_CHARACTERS = 1 << 20
LONGEST_WORD = 1000
USUAL_NO_DATA = -9999.0
KEYS = (
    "ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy",
    "nodata_value",
)  # fmt: skip


def is_esri_ascii(start: bytes) -> bool:
    return bool(re.match(rf"\s*({'|'.join(KEYS)})\s", start.decode(_encoding(start), "replace"), re.I))


def open_esri_ascii(path: Path) -> Raster:
    if path.stat().st_size > MAX_FILE_BYTES:
        raise InputError(
            f"{path} is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB for an Esri ASCII grid. "
            "Crop it, or save it as a GeoTIFF."
        )
    header = _header(path)

    def value(*keys: str, least: float = -math.inf) -> float:
        if (key := next((key for key in keys if key in header), None)) is None:
            raise InputError(f"{path} has no {keys[0]} in its header.")
        if not least < header[key] < math.inf:
            raise InputError(f"{path}: {key} cannot be {header[key]:g}.")
        return header[key]

    rows, columns = (math.ceil(value(key, least=0)) for key in ("nrows", "ncols"))
    width, height = value("cellsize", "dx", least=0), value("cellsize", "dy", least=0)
    west = value("xllcorner", "xllcenter") - (0 if "xllcorner" in header else width / 2)
    south = value("yllcorner", "yllcenter") - (0 if "yllcorner" in header else height / 2)
    placement = (width, 0, west, 0, -height, south + rows * height)
    return Raster(str(path), rows, columns, placement, _crs(path), partial(_read, path, header))


def _crs(path: Path) -> str | None:
    beside = (path.with_suffix(suffix) for suffix in (".prj", ".PRJ"))
    if (found := next((each for each in beside if each.is_file()), None)) is None:
        return None
    text = found.read_text("utf-8-sig", "replace").strip()
    if text.casefold().startswith("projection"):  # ArcInfo's own form, which pyproj does not know
        import rasterio

        try:
            with rasterio.Env(), rasterio.open(path.resolve(), driver="AAIGrid") as data:
                return str(data.crs.to_wkt()) if data.crs else text
        except rasterio.errors.RasterioError:
            return text
    return text or None


def _header(path: Path) -> dict[str, float]:
    words, header = next(_chunks(path), []), dict[str, float]()
    for key, text in islice(zip(words[::2], words[1::2], strict=False), len(KEYS)):
        if key.casefold() not in KEYS:
            break
        if key.casefold() in header or not _is_number(text):
            raise InputError(f"{path}: the header cannot have {key} {shown(text)}.")
        header[key.casefold()] = float(text.replace(",", "."))
    return header


def _read(path: Path, header: dict[str, float], rows: range, columns: range) -> Floats:
    """Rows are told by counting, since some programs wrap long lines. The count also shows a lost value."""
    width, expected = math.ceil(header["ncols"]), math.ceil(header["ncols"]) * math.ceil(header["nrows"])
    heights: list[Floats] = []
    words: list[str] = []
    first = -2 * len(header)  # the number of the cell that `words` starts with
    for chunk in _chunks(path):
        words += chunk
        while len(heights) < len(rows) and (start := rows[len(heights)] * width - first) + width <= len(
            words
        ):
            cells = words[start + columns.start : start + columns[-1] + 1 : columns.step]
            heights.append(_numbers(cells, f"{path}, row {rows[len(heights)] + 1}"))
        done = (
            len(words) if len(heights) == len(rows) else min(len(words), rows[len(heights)] * width - first)
        )
        words, first = words[done:], first + done
    if (count := first + len(words)) != expected:
        raise InputError(f"{path} has {count:,} heights, where its header promises {expected:,}.")
    grid = np.array(heights)
    return np.where(grid == header.get("nodata_value", USUAL_NO_DATA), np.nan, grid)


def _numbers(cells: list[str], place: str) -> Floats:
    try:
        return np.array([cell.replace(",", ".") for cell in cells], dtype=float)
    except ValueError:
        wrong = next((cell for cell in cells if not _is_number(cell)), cells[0])
        raise InputError(f"{place}: {shown(wrong)} is not a height.") from None


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[+-]?((\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?|nan|inf)", text, re.I))


def _chunks(path: Path) -> Iterator[list[str]]:
    with path.open("rb") as file:
        encoding = _encoding(file.read(2))
    rest = ""
    with path.open(encoding=encoding, errors="replace") as text:
        while chunk := text.read(CHUNK_CHARACTERS):
            words = (rest + chunk.replace("\x1a", " ")).split()
            whole = not words or len(chunk) < CHUNK_CHARACTERS or not chunk.endswith(words[-1][-1])
            rest = "" if whole else words.pop()[:LONGEST_WORD]
            yield words
    yield [rest] if rest else []


def _encoding(start: bytes) -> str:
    return "utf-16" if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
