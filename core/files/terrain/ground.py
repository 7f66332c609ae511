"""From terrain files to the grid of heights that a scene keeps."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.ndimage import map_coordinates

from core.evaluation.wording import amount
from core.files.disk import PathLike
from core.files.scene_data import frame_of, with_real_data
from core.files.terrain.holes import fill_holes
from core.files.terrain.opening import open_raster
from core.files.terrain.raster import TerrainChoices
from core.files.terrain.sampling import Overlay
from core.geometry.arrays import Bools, Floats
from core.model import InputError, Prism, Scene, Terrain

MOST_CELLS_A_SIDE = 500
USUAL_CELL_M, MOST_PARTS_OF_A_CELL = 30.0, 4
CHECKS_A_CELL = 4
"""The grid is compared with the files at this many points along each cell."""
NOTABLE_ERROR_M = 1.0
HEIGHT_DECIMALS = 2


@dataclass(frozen=True)
class ImportedGround:
    scene: Scene
    """With its new terrain."""
    heights: Floats
    """Above sea level, in rows from south to north."""
    holes: Bools
    cell_m: float
    notices: list[str]

    @property
    def summary(self) -> str:
        span = " to ".join(dict.fromkeys(f"{each:,.0f}" for each in (self.heights.min(), self.heights.max())))
        return f"ground {span} m above sea level, in cells of {amount(self.cell_m)} m"


def read_terrain(paths: Sequence[PathLike], scene: Scene, choices: TerrainChoices) -> ImportedGround:
    """Several files are tiles of one terrain. Where they overlap, the first with a height counts."""
    frame = frame_of(scene)
    try:
        overlays = [Overlay(open_raster(Path(path)), frame, choices) for path in paths]
        cell_m = _cell_m(scene, min(each.cell_m(scene.width_m / 2, scene.depth_m / 2) for each in overlays))
        fine, notices = _sampled(overlays, scene, cell_m)
    except OSError as error:
        raise InputError(f"Cannot read {error.filename or paths[0]}: {error.strerror}.") from None
    heights = fine[::CHECKS_A_CELL, ::CHECKS_A_CELL].copy()
    holes = np.isnan(heights)
    notices += fill_holes(heights, cell_m, choices.hole_height_m)
    if (error_m := np.nanmax(fine - _refined(heights), initial=0)) > NOTABLE_ERROR_M:
        notices.append(
            f"Between the points of the scene's grid, the file's ground is up to {error_m:,.1f} m higher. "
            "Allow for that in the cruise height."
        )
    base_m = float(math.floor(heights.min()))
    rows = (heights - base_m).round(HEIGHT_DECIMALS).tolist()
    grounded = scene.replace(terrain=Terrain.checked(cell_m=cell_m, heights=rows, base_m=base_m))
    if not any(isinstance(obstacle, Prism) for obstacle in scene.obstacles):
        grounded = grounded.replace(true_anchor=None)  # nothing is left from where the scene may have lain
    if scene.terrain:
        notices.append(
            "This replaces the scene's terrain. If zones had limits above sea level, import them again."
        )
    return ImportedGround(with_real_data(grounded), heights, holes, cell_m, notices)


def _cell_m(scene: Scene, file_cell_m: float) -> float:
    """The file's, but finer for a coarse file, whose ridges a shifted grid of the same size would cut off."""
    wanted_m = min(file_cell_m, max(USUAL_CELL_M, file_cell_m / MOST_PARTS_OF_A_CELL))
    longest_m = max(scene.width_m, scene.depth_m)
    return max(round(min(wanted_m, longest_m), 1), math.ceil(10 * longest_m / MOST_CELLS_A_SIDE) / 10)


def _sampled(overlays: Sequence[Overlay], scene: Scene, cell_m: float) -> tuple[Floats, list[str]]:
    """Heights on a grid that is `CHECKS_A_CELL` times as fine as the scene's."""
    east, north = (
        np.arange(math.ceil(side / cell_m) + 1) * cell_m for side in (scene.width_m, scene.depth_m)
    )
    x, y = np.meshgrid(east, north)
    # The grid's last row and column lie past the scene, where a file need not reach.
    inner_x, inner_y = x.clip(max=scene.width_m), y.clip(max=scene.depth_m)
    covers = [overlay.covers(overlay.cells_at(inner_x, inner_y)) for overlay in overlays]
    if (bare := ~np.any(covers, axis=0)).any():
        raise InputError(_missing_cover(overlays, scene, inner_x[bare], inner_y[bare], float(bare.mean())))
    fine, notices = _refined(x) * np.nan, []
    for overlay, covered in zip(overlays, covers, strict=True):
        if covered.any():
            cells = np.array([_refined(along) for along in overlay.cells_at(x, y)])
            heights, remarks = overlay.heights_at(cells)
            fine = np.where(np.isnan(fine) & (_refined(covered.astype(float)) == 1), heights, fine)
            notices += [*overlay.notices(), *remarks]
        else:
            notices.append(f"{Path(overlay.raster.name).name} lies outside the scene, and was not used.")
    return fine, notices


def _refined(grid: Floats) -> Floats:
    axes = (np.arange((count - 1) * CHECKS_A_CELL + 1) / CHECKS_A_CELL for count in grid.shape)
    return np.asarray(map_coordinates(grid, np.meshgrid(*axes, indexing="ij"), order=1, mode="nearest"))


def _missing_cover(overlays: Sequence[Overlay], scene: Scene, x: Floats, y: Floats, share: float) -> str:
    lon, lat = overlays[0].frame.to_globe(float(x.mean()), float(y.mean()))
    part = (
        f"{max(share, 0.01):.0%} of it is missing, within {x.min():,.0f} to {x.max():,.0f} m east and "
        f"{y.min():,.0f} to {y.max():,.0f} m north,"
    )
    part = part if share < 1 else "all of it lies outside,"
    files = " ".join(f"{overlay.raster.name} {overlay.extent()}." for overlay in overlays)
    return (
        f'The terrain does not cover the scene "{scene.label}": {part} '
        f"around longitude {lon:.4f}, latitude {lat:.4f}. {files}"
    )
