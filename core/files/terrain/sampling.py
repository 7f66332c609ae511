"""Laying a raster over a scene: where the scene's points fall in it, and the heights there."""

import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pyproj
from scipy.ndimage import map_coordinates

from core.files.features import UnknownCrsError
from core.files.features.placing import CRS_EXAMPLE, coordinate_system
from core.files.terrain.raster import HIGHEST_LAND_M, LOWEST_LAND_M, MOST_CELLS_KEPT, Raster, TerrainChoices
from core.geometry.anchoring import SceneFrame
from core.geometry.arrays import Bools, Floats
from core.geometry.globe import wrap_longitude

FOOT_M = 0.3048
LOWEST_WITHOUT_SHORE_M = 100
"""Where all else is higher than this, a height of exactly 0 stands for none."""
LARGEST_CELL_DEG = 0.1
EDGE_CELLS = 1e-6


@dataclass(frozen=True)
class Overlay:
    raster: Raster
    frame: SceneFrame
    choices: TerrainChoices

    @cached_property
    def system(self) -> pyproj.CRS:
        if text := self.choices.crs or self.raster.crs:
            return coordinate_system(text)
        x, y = self._outline()
        if max(abs(x)) > 361 or max(abs(y)) > 91 or abs(self.raster.placement[0]) > LARGEST_CELL_DEG:
            raise UnknownCrsError(
                f"{self.raster.name} names no coordinate system, and its cells and its corner "
                f"({min(x):.10g}, {min(y):.10g}) are not in degrees. Give its system, {CRS_EXAMPLE}."
            )
        return pyproj.CRS("EPSG:4326")

    @cached_property
    def _from_globe(self) -> pyproj.Transformer:
        try:
            return pyproj.Transformer.from_crs("OGC:CRS84", self.system.to_2d(), always_xy=True)
        except pyproj.exceptions.ProjError:
            raise UnknownCrsError(
                f"{self.system.name} cannot be placed on the globe. Give a coordinate system {CRS_EXAMPLE}."
            ) from None

    @property
    def height_unit(self) -> str | None:
        upward = [axis.unit_name.lower() for axis in self.system.axis_info if axis.direction == "up"]
        named = ("ft" if "foot" in upward[0] else "m") if upward else None
        return self.choices.height_unit or self.raster.height_unit or named

    def notices(self) -> list[str]:
        name, notices = Path(self.raster.name).name, list(self.raster.notices)
        if not (self.choices.crs or self.raster.crs):
            notices.append(f"{name} names no coordinate system, so it was read in WGS 84 degrees.")
        if self.height_unit == "ft":
            notices.append(f"The heights in {name} were read in feet.")
        elif not self.height_unit and "foot" in self.system.axis_info[0].unit_name.lower():
            notices.append(
                f"{name} has positions in feet and names no unit for its heights, which were read in meters. "
                "If they are in feet, choose that unit."
            )
        return notices

    def extent(self) -> str:
        x, y = self._outline()
        lon, lat = self._from_globe.transform(x, y, direction="INVERSE")
        if not np.isfinite([lon, lat]).all():
            return f"lies off the globe in {self.system.name}"
        return (
            f"spans longitude {min(lon):.4f} to {max(lon):.4f} and latitude {min(lat):.4f} to {max(lat):.4f}"
        )

    def landmarks(self) -> Floats:
        """The longitude and the latitude of each corner, and then of the middle."""
        x, y = (np.append(each, each.mean()) for each in self._outline())
        lon, lat = self._from_globe.transform(x, y, direction="INVERSE")
        if not np.isfinite([lon, lat]).all():
            raise UnknownCrsError(f"{self.raster.name} {self.extent()}. Give its system, {CRS_EXAMPLE}.")
        return np.column_stack([wrap_longitude(lon), lat])

    def cells_at(self, x: Floats, y: Floats) -> Floats:
        """The row and the column under each of the scene's points, with a cell's middle at whole numbers."""
        a, b, c, d, e, f = self.raster.placement
        east, north = self._from_globe.transform(*self.frame.to_globe(x, y))
        with np.errstate(invalid="ignore"):
            if self.system.is_geographic:  # a file may run from 0 to 360, or across the date line
                middle = self._outline()[0].mean()
                east = middle + wrap_longitude(east - middle)
            east, north = east - c, north - f
            cells = np.array([a * north - d * east, e * east - b * north]) / (a * e - b * d) - 0.5
        return np.where(np.isfinite(cells), cells, -1.0)

    def cell_m(self, x: float, y: float) -> float:
        """The shorter side of a cell near a point of the scene."""
        cells = self.cells_at(np.array([x, x + 1, x]), np.array([y, y, y + 1]))
        per_m = float(np.linalg.norm(cells[:, 1:] - cells[:, :1], axis=1).max())
        return 1 / per_m if per_m else math.inf

    def covers(self, cells: Floats) -> Bools:
        rows, columns = cells + 0.5
        inside = (rows >= -EDGE_CELLS) & (rows <= self.raster.rows + EDGE_CELLS)
        return np.asarray(inside & (columns >= -EDGE_CELLS) & (columns <= self.raster.columns + EDGE_CELLS))

    def heights_at(self, cells: Floats) -> tuple[Floats, list[str]]:
        """Bilinear, in meters, with NaN beside a hole. Past the raster's edge, they are the edge's."""
        spans = [
            (int(np.clip(along.min(), 0, count - 1)), math.ceil(np.clip(along.max(), 0, count - 1)) + 1)
            for along, count in zip(cells, (self.raster.rows, self.raster.columns), strict=True)
        ]
        step = math.ceil(math.sqrt(math.prod(stop - start for start, stop in spans) / MOST_CELLS_KEPT))
        rows, columns = (range(start, stop, step) for start, stop in spans)
        grid = self.raster.read(rows, columns) * (FOOT_M if self.height_unit == "ft" else 1)
        notices = self._mark_holes(grid)
        at = np.array([cells[0] - rows.start, cells[1] - columns.start]) / step
        holes = np.isnan(grid)
        heights: Floats = map_coordinates(np.where(holes, 0, grid), at, order=1, mode="nearest")
        if holes.any():
            heights[map_coordinates(holes, at, output=float, order=1, mode="nearest") > 0] = np.nan
        return heights, notices

    def _mark_holes(self, grid: Floats) -> list[str]:
        """In place, for the files that do not declare their mark for no height."""
        name, notices = Path(self.raster.name).name, []
        if (unreal := (grid < LOWEST_LAND_M) | (grid > HIGHEST_LAND_M)).any():
            notices.append(
                f"{name} has heights that no land has, such as {grid[unreal][0]:g}. They count as holes."
            )
            grid[unreal] = np.nan
        zeros = grid == 0
        others = grid[~zeros & ~np.isnan(grid)]
        if zeros.any() and others.size and others.min() > LOWEST_WITHOUT_SHORE_M:
            notices.append(
                f"{name} has heights of 0 amid ground above {others.min():,.0f} m. They count as holes."
            )
            grid[zeros] = np.nan
        elif zeros.any() and not others.size:
            notices.append(
                f"{name} has only heights of 0 here. That is the sea, or a part that was left empty."
            )
        return notices

    def _outline(self) -> Floats:
        """The x and the y of the raster's corners."""
        rows, columns = self.raster.rows, self.raster.columns
        corners = np.array([(0, columns, columns, 0), (0, 0, rows, rows), (1, 1, 1, 1)], dtype=float)
        return np.asarray(np.reshape(self.raster.placement, (2, 3)) @ corners)
