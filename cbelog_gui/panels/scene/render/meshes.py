"""Obstacles as triangles and edges.

A vertex is a position, the east and north parts of its unit normal, and its height above the ground.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from cbelog_gui.panels.scene import land
from cbelog_gui.panels.scene.extents import tops_of, zone_reach_m
from cbelog_gui.panels.scene.render.picture import segments_of
from cbelog_gui.panels.scene.things import PEAK_BODY, is_zone
from core.geometry.arrays import Bools, Floats, Ints, Shapes
from core.geometry.shapes import footprint, peak_height
from core.model import Cube, Obstacle, Peak, Prism, Scene

SLIVER_M = 0.05
QUAD = [0, 1, 2, 0, 2, 3]
FOOTING_M = 6.0
"""Walls go this far into terrain, whose triangles are not quite the true ground."""
LONGEST_WALL_M = 50.0  # in one piece; the footing hides what the ground does in between
ZONE_TILES = 16
STRAIGHT_ON = 0.97
"""The cosine of the least bend in a wall that gets an edge."""


@dataclass(frozen=True)
class Mesh:
    vertices: Floats
    """Three to a triangle, counterclockwise from outside."""
    edges: Floats
    """Segments x 2 ends x 3."""
    foot: Floats
    """The segments along its lower rim."""


class _Heights:
    """Where some solids and zones begin and end. A zone follows the ground as far as its flat top allows."""

    def __init__(self, scene: Scene, solids: Sequence[Cube | Prism], ceiling_m: float) -> None:
        self._scene, self._tops = scene, tops_of(scene, solids)
        self._floors = np.array([one.floor_m or 0.0 if is_zone(one) else 0.0 for one in solids])
        self._reaches = np.array([zone_reach_m(one, ceiling_m) if is_zone(one) else np.inf for one in solids])

    def at(self, places: Floats, owners: Ints) -> tuple[Floats, Floats, Floats]:
        """The ground, the bottom and the top."""
        ground = land.on_ground(self._scene, places)[..., 2]
        top = np.minimum(self._tops[owners], ground + self._reaches[owners])
        return ground, np.minimum(ground + self._floors[owners], top), top


def areas(solids: Sequence[Cube | Prism]) -> list[shapely.Geometry]:
    """Footprints that can be filled: an outline with no area gets a little."""
    shapes = [footprint(solid) for solid in solids]
    return [one if one.geom_type.endswith("Polygon") else one.buffer(SLIVER_M, quad_segs=1) for one in shapes]


def solid_mesh(scene: Scene, solids: Sequence[Cube | Prism], ceiling_m: float) -> Mesh:
    if not solids:
        return Mesh(np.empty((0, 6)), np.empty((0, 2, 3)), np.empty((0, 2, 3)))
    heights, zones = _Heights(scene, solids, ceiling_m), np.array([is_zone(one) for one in solids])
    polygons, owners = shapely.get_parts(areas(solids), return_index=True)
    walls, wall_owners, bends = _walls(scene, polygons, zones[owners])
    wall_owners = owners[wall_owners]
    ground, bottom, top = heights.at(walls[:, :, :2], wall_owners[:, None])
    walls[:, :2, 2], walls[:, 2:, 2] = bottom[:, :2], top[:, 2:]
    edges, foot = np.concatenate([walls[:, [2, 3], :3], walls[bends][:, [3, 0], :3]]), walls[:, [0, 1], :3]
    if scene.terrain:
        walls[~zones[wall_owners], :2, 2] -= FOOTING_M
        polygons, owners = _tiled(polygons, owners, zones[owners])
    walls[:, :, 5] = walls[:, :, 2] - ground
    roofs = _roofs(polygons, owners, heights)
    return Mesh(np.concatenate([walls[:, QUAD].reshape(-1, 6), roofs]), edges, foot)


def wireframe(scene: Scene, obstacles: Sequence[Obstacle], ceiling_m: float) -> Floats:
    """The segments that outline highlighted obstacles."""
    mesh = solid_mesh(scene, [one for one in obstacles if not isinstance(one, Peak)], ceiling_m)
    peaks = [one for one in obstacles if isinstance(one, Peak)]
    rings = segments_of(_ring(scene, peak, share) for peak in peaks for share in (0.4, 1, PEAK_BODY))
    return np.concatenate([mesh.edges, mesh.foot, rings[land.contains(scene, rings).all(axis=1)]])


def _walls(scene: Scene, polygons: Shapes, zones: Bools) -> tuple[Floats, Ints, Bools]:
    """Quads that have no heights yet, the polygon of each, and whether it starts at a bend."""
    rings, ring_owners = shapely.get_rings(shapely.orient_polygons(polygons), return_index=True)
    if scene.terrain:
        steps_m = land.draping_step_m(scene, shapely.length(rings))
        rings = shapely.segmentize(
            rings, np.where(zones[ring_owners], steps_m, np.maximum(steps_m, LONGEST_WALL_M))
        )
    points, ring_of = shapely.get_coordinates(rings, return_index=True)
    starts = np.flatnonzero(ring_of[:-1] == ring_of[1:])
    walls = np.zeros((len(starts), 4, 6))
    walls[:, :, :2] = points[starts[:, None] + [0, 1, 1, 0]]
    along = points[starts + 1] - points[starts]
    along /= np.maximum(np.hypot(*along.T), 1e-9)[:, None]
    walls[:, :, 3:5] = (along[:, ::-1] * (1, -1))[:, None]
    bends = ((along * np.roll(along, 1, axis=0)).sum(axis=1) < STRAIGHT_ON) | (
        np.diff(starts, prepend=-2) > 1
    )
    return walls, ring_owners[ring_of[starts]], bends


def _tiled(polygons: Shapes, owners: Ints, wanted: Bools) -> tuple[Shapes, Ints]:
    """The wanted polygons are cut up, so that they can bend with the ground."""
    pieces, piece_owners = [polygons[~wanted]], [owners[~wanted]]
    for polygon, owner in zip(polygons[wanted], owners[wanted], strict=True):
        x, y = np.linspace(polygon.bounds[:2], polygon.bounds[2:], ZONE_TILES + 1).T
        tiles = shapely.box(x[:-1], y[:-1, None], x[1:], y[1:, None]).ravel()
        parts = shapely.get_parts(shapely.intersection(polygon, tiles))
        pieces.append(parts[shapely.area(parts) > 0])
        piece_owners.append(np.full(len(pieces[-1]), owner))
    return np.concatenate(pieces), np.concatenate(piece_owners)


def _ring(scene: Scene, peak: Peak, radii: float) -> Floats:
    around = radii * peak.radius_m * np.exp(np.linspace(0, 2j * np.pi, 65))
    places = np.column_stack([peak.x + around.real, peak.y + around.imag])
    return land.on_ground(scene, places, peak_height(peak, np.abs(around)))


def _roofs(polygons: Shapes, owners: Ints, heights: _Heights) -> Floats:
    try:
        pieces = shapely.constrained_delaunay_triangles(polygons)
    except shapely.errors.GEOSException:  # it can fail where a hole touches the outline
        pieces = shapely.constrained_delaunay_triangles(
            shapely.buffer(polygons, SLIVER_M, join_style="mitre")
        )
    triangles, polygon_of = shapely.get_parts(pieces, return_index=True)
    roofs = np.zeros((len(triangles), 3, 6))
    roofs[:, :, :2] = shapely.get_coordinates(shapely.orient_polygons(triangles)).reshape(-1, 4, 2)[:, :3]
    ground, _, top = heights.at(roofs[:, :, :2], owners[polygon_of, None])
    roofs[:, :, 2], roofs[:, :, 5] = top, top - ground
    return roofs.reshape(-1, 6)
