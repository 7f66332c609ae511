"""Land, lakes, borders and the names of countries, from Natural Earth (public domain), in the flat world."""

import functools
from collections.abc import Iterator
from typing import Literal, get_args

import numpy as np
import shapely

from core.geometry.arrays import Floats
from core.geometry.lines import cut_to
from core.geometry.mercator import Window
from resources import BASE_MAP

OUTLINES_CREDIT = "Natural Earth"

Layer = Literal["land", "lakes", "borders"]

TOLERANCES = (0.12, 0.025, 0.004)
"""How far each level's outlines stray from the source's, in units of the flat world."""
STEPS_PER_UNIT = 500
MOST_STRAY_PX = 0.6
# Closer in, coasts and highways are too coarse to trust: a harbor would lie at sea, and a road on a roof.
CLOSEST_SCALE = 2500
OVERHANG = 180  # a continent is stored whole, even where it crosses the date line
# A country is named while its width, in pixels, lies between these.
NAMED_WIDTHS_PX = (34, 1500)


def level_for(scale: float) -> int:
    """The coarsest level that looks right at so many pixels for one unit."""
    fine_enough = (level for level, stray in enumerate(TOLERANCES) if stray * scale <= MOST_STRAY_PX)
    return next(fine_enough, len(TOLERANCES) - 1)


def outlines(layer: Layer, level: int, window: Window) -> Iterator[Floats]:
    """Cut to the window: the borders' lines, or else rings to be filled together by the even-odd rule."""
    index = _index(layer, level)
    for shift, seen in window.turns(OVERHANG):
        for _, points in cut_to(seen, index.geometries[index.query(shapely.box(*seen))]):
            yield points + shift


def country_names(window: Window, scale: float) -> Iterator[tuple[str, Floats, float]]:
    """Each name that suits the scale, its place, and the country's width in pixels. Large ones come first."""
    names, spots = _countries()
    widths_px = spots[:, 2] * scale
    suitable = (NAMED_WIDTHS_PX[0] <= widths_px) & (widths_px <= NAMED_WIDTHS_PX[1])
    for shift, seen in window.turns(OVERHANG):
        for row in np.flatnonzero(suitable & seen.holds(spots[:, :2])):
            yield names[row], spots[row, :2] + shift, float(widths_px[row])


def preload() -> None:
    for layer in get_args(Layer):
        for level in range(len(TOLERANCES)):
            _index(layer, level)


@functools.cache
def _index(layer: Layer, level: int) -> shapely.STRtree:
    kind, depths = (
        (shapely.GeometryType.LINESTRING, 1) if layer == "borders" else (shapely.GeometryType.POLYGON, 2)
    )
    with np.load(BASE_MAP) as data:
        points = data[f"{layer} {level} steps"].T.cumsum(axis=0) / STEPS_PER_UNIT
        offsets = [data[f"{layer} {level} offsets {depth}"] for depth in range(depths)]
    return shapely.STRtree(shapely.from_ragged_array(kind, np.ascontiguousarray(points), offsets))


@functools.cache
def _countries() -> tuple[list[str], Floats]:
    with np.load(BASE_MAP) as data:
        return data["country names"].tolist(), data["country spots"].astype(float)
