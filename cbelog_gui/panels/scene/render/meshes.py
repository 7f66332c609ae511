"""Obstacles as triangles and edges. A vertex is a position and a normal."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from cbelog_gui.panels.scene.render.picture import segments_of
from cbelog_gui.panels.scene.things import PEAK_BODY, drawn_height
from core.geometry.arrays import Floats
from core.geometry.shapes import footprint, peak_height
from core.model import Cube, Obstacle, Peak, Prism

SLIVER_M = 0.05
PEAK_SKIRT = 2.3
"""In radii. There a peak has 0.5% of its height."""
QUAD = [0, 1, 2, 0, 2, 3]


@dataclass(frozen=True)
class Mesh:
    vertices: Floats
    """Three to a triangle, counterclockwise from outside."""
    edges: Floats
    """Segments x 2 ends x 3."""


def areas(solids: Sequence[Cube | Prism]) -> list[shapely.Geometry]:
    """Footprints that can be filled: an outline with no area gets a little."""
    shapes = [footprint(solid) for solid in solids]
    return [one if one.geom_type.endswith("Polygon") else one.buffer(SLIVER_M, quad_segs=1) for one in shapes]


def solid_mesh(solids: Sequence[Cube | Prism], ceiling_m: float) -> Mesh:
    if not solids:
        return Mesh(np.empty((0, 6)), np.empty((0, 2, 3)))
    polygons, owners = shapely.get_parts(areas(solids), return_index=True)
    tops = np.array([drawn_height(solid, ceiling_m) for solid in solids])[owners]
    rings, ring_owners = shapely.get_rings(shapely.orient_polygons(polygons), return_index=True)
    points, ring_of = shapely.get_coordinates(rings, return_index=True)
    starts = np.flatnonzero(ring_of[:-1] == ring_of[1:])

    walls = np.zeros((len(starts), 4, 6))
    walls[:, :, :2] = points[starts[:, None] + [0, 1, 1, 0]]
    walls[:, 2:, 2] = tops[ring_owners[ring_of[starts]], None]
    along = points[starts + 1] - points[starts]
    walls[:, :, 3:5] = (along[:, ::-1] * (1, -1) / np.maximum(np.hypot(*along.T), 1e-9)[:, None])[:, None]
    edges = walls[:, [2, 3, 3, 0], :3].reshape(-1, 2, 3)
    return Mesh(np.concatenate([walls[:, QUAD].reshape(-1, 6), _roofs(polygons, tops)]), edges)


def peak_vertices(peaks: Sequence[Peak], rings: int) -> Floats:
    radii, angles = np.meshgrid(
        np.linspace(0, PEAK_SKIRT, rings + 1), np.linspace(0, 2 * np.pi, 2 * rings + 1)
    )
    x, y, z = radii * np.cos(angles), radii * np.sin(angles), np.exp(-(radii**2))
    grid = np.stack([x, y, z, 2 * x * z, 2 * y * z, np.ones_like(z)], axis=-1)
    unit = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)[:, :, QUAD].reshape(
        -1, 6
    )
    placed = [np.empty((0, 6))]
    for peak in peaks:
        slope = peak.height_m / peak.radius_m
        scale = np.array([peak.radius_m, peak.radius_m, peak.height_m, slope, slope, 1])
        placed.append(unit * scale + (peak.x, peak.y, 0, 0, 0, 0))
    return np.concatenate(placed)


def wireframe(obstacles: Sequence[Obstacle], ceiling_m: float) -> Floats:
    """The segments that outline highlighted obstacles."""
    edges = solid_mesh([one for one in obstacles if not isinstance(one, Peak)], ceiling_m).edges
    rings = [_ring(one, share) for one in obstacles if isinstance(one, Peak) for share in (0.4, 1, PEAK_BODY)]
    return np.concatenate([edges, edges[::2] * (1, 1, 0), segments_of(rings)])


def _ring(peak: Peak, radii: float) -> Floats:
    around = radii * peak.radius_m * np.exp(np.linspace(0, 2j * np.pi, 65))
    return np.column_stack([peak.x + around.real, peak.y + around.imag, peak_height(peak, np.abs(around))])


def _roofs(polygons: Sequence[shapely.Geometry], tops: Floats) -> Floats:
    try:
        pieces = shapely.constrained_delaunay_triangles(polygons)
    except shapely.errors.GEOSException:  # it can fail where a hole touches the outline
        pieces = shapely.constrained_delaunay_triangles(
            shapely.buffer(polygons, SLIVER_M, join_style="mitre")
        )
    triangles, owners = shapely.get_parts(pieces, return_index=True)
    roofs = np.zeros((len(triangles), 3, 6))
    roofs[:, :, :2] = shapely.get_coordinates(shapely.orient_polygons(triangles)).reshape(-1, 4, 2)[:, :3]
    roofs[:, :, 2], roofs[:, :, 5] = tops[owners, None], 1
    return roofs.reshape(-1, 6)
