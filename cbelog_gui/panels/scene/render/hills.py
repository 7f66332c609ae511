"""The ground and the peaks on it as triangles, with vertices as in `meshes`."""

from collections.abc import Sequence

import numpy as np

from cbelog_gui.panels.scene import land
from cbelog_gui.panels.scene.render.meshes import QUAD
from core.geometry.arrays import Floats
from core.geometry.shapes import peak_height
from core.model import Peak, Scene

PEAK_SKIRT = 2.3
"""In radii. There a peak has 0.5% of its height."""
FEWEST_CELLS = 48
"""A coarse grid is divided further, since the ground is curved within a cell."""


def ground_grid(scene: Scene, most_cells: int) -> Floats:
    """Rows of vertices from south to north. They are the terrain's own points if those are not too many."""
    size = land.size_of(scene)
    step_m = size.max()
    if terrain := scene.terrain:
        cells = size.max() / terrain.cell_m
        step_m = terrain.cell_m * np.ceil(cells / most_cells) / np.ceil(FEWEST_CELLS / cells)
    x, y = (
        np.append(np.arange(0, side_m - step_m / 1000, step_m) if side_m > step_m else 0, side_m)
        for side_m in size
    )
    places = np.stack(np.meshgrid(x, y), axis=-1)
    return _vertices(land.on_ground(scene, places), _slopes(scene, places), np.zeros(places.shape[:2]))


def triangles_of(grid: Floats) -> Floats:
    quads = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)
    return quads[:, :, QUAD].reshape(-1, 6)


def plinth_vertices(scene: Scene, grid: Floats) -> Floats:
    """The four sides of the block that terrain is shown as."""
    sides = []
    rims = grid[0], grid[:, -1], grid[-1, ::-1], grid[::-1, 0]
    for rim, outward in zip(rims, ((0, -1), (1, 0), (0, 1), (-1, 0)), strict=True):
        wall = np.stack([rim, rim])
        wall[0, :, 2], wall[:, :, 3:5] = land.plinth_z(scene), outward
        sides.append(triangles_of(wall))
    return np.concatenate(sides)


def peak_vertices(scene: Scene, peaks: Sequence[Peak], rings: int) -> Floats:
    """What reaches past the scene's edge is folded onto it, which shows the peak as cut off there."""
    radii, angles = np.meshgrid(
        np.linspace(0, PEAK_SKIRT, rings + 1), np.linspace(0, 2 * np.pi, 2 * rings + 1)
    )
    unit, placed = np.stack([radii * np.cos(angles), radii * np.sin(angles)], axis=-1), [np.empty((0, 6))]
    for peak in peaks:
        places = (unit * peak.radius_m + (peak.x, peak.y)).clip(0, land.size_of(scene))
        offsets = places - (peak.x, peak.y)
        rise_m = peak_height(peak, np.maximum(radii * peak.radius_m, np.linalg.norm(offsets, axis=-1)))
        slopes = _slopes(scene, places) - 2 * offsets * rise_m[..., None] / peak.radius_m**2
        placed.append(triangles_of(_vertices(land.on_ground(scene, places, rise_m), slopes, rise_m)))
    return np.concatenate(placed)


def _slopes(scene: Scene, places: Floats) -> Floats:
    """Eastward and northward, over about a cell, so that the shading has no facets."""
    if scene.terrain is None:
        return np.zeros_like(places)
    slopes, reach_m = np.empty_like(places), scene.terrain.cell_m / 2
    for axis, step in enumerate(np.eye(2) * reach_m):
        ends = ((places + way * step).clip(0, land.size_of(scene)) for way in (1, -1))
        rise = np.subtract(*(land.on_ground(scene, end) for end in ends))
        slopes[..., axis] = rise[..., 2] / rise[..., axis]
    return slopes


def _vertices(points: Floats, slopes: Floats, above_m: Floats) -> Floats:
    normals = -slopes / np.sqrt(1 + (slopes**2).sum(axis=-1, keepdims=True))
    return np.concatenate([points, normals, above_m[..., None]], axis=-1)
