"""The ground of a scene. It is bilinear, so under a straight leg it is a chain of parabolas."""

import numpy as np
import shapely
from numpy.typing import ArrayLike

from core.geometry.arrays import Floats, Ints, Shapes, enumerated
from core.model import Customer, Drone, Point3, Scene, Terrain
from core.model.memo import per_object

HALVINGS = 50  # find a share of a leg to the last digit


@per_object
def height_grid(terrain: Terrain) -> Floats:
    """Rows from south to north. It is shared, so it must not be changed."""
    return np.array(terrain.heights, dtype=float)


@per_object
def greatest_curvature(terrain: Terrain) -> float:
    """Of the ground along any straight line within a cell, per meter."""
    return float(np.abs(np.diff(np.diff(height_grid(terrain), axis=0), axis=1)).max() / terrain.cell_m**2)


@per_object
def greatest_slope(terrain: Terrain) -> float:
    """No ground is steeper."""
    rises = [np.abs(np.diff(height_grid(terrain), axis=axis)).max() for axis in (0, 1)]
    return float(np.hypot(*rises) / terrain.cell_m)


def ground_z(scene: Scene, x: ArrayLike, y: ArrayLike) -> Floats:
    """At one place or at many. Beyond the terrain, its edge goes on."""
    if scene.terrain is None:
        return np.zeros(np.broadcast(x, y).shape)
    grid, cell_m = height_grid(scene.terrain), scene.terrain.cell_m
    column, east = _cell_and_share(np.divide(x, cell_m), grid.shape[1])
    row, north = _cell_and_share(np.divide(y, cell_m), grid.shape[0])
    south_z = grid[row, column] + east * (grid[row, column + 1] - grid[row, column])
    north_z = grid[row + 1, column] + east * (grid[row + 1, column + 1] - grid[row + 1, column])
    return np.asarray(south_z + north * (north_z - south_z))


def _cell_and_share(place: Floats, points: int) -> tuple[Ints, Floats]:
    place = np.clip(place, 0, points - 1)
    cell = np.minimum(place.astype(int), points - 2)
    return cell, place - cell


def above_ground_m(scene: Scene, points: Floats) -> Floats:
    return np.asarray(points[..., 2] - ground_z(scene, points[..., 0], points[..., 1]))


def hover_point(scene: Scene, position: Point3, at_least_m: float = 0.0) -> Floats:
    """A pad's or a customer's position, whose z is above the ground, in the scene's frame."""
    x, y, height_m = position
    return np.array([x, y, ground_z(scene, x, y) + max(height_m, at_least_m)])


def flight_ends(scene: Scene, customer: Customer, drone: Drone) -> Floats:
    """The first and the last point of any flight to a customer."""
    return np.array([hover_point(scene, end, drone.cruise_m) for end in (scene.pad, customer.position)])


def cell_borders(scene: Scene, a: Floats, b: Floats) -> Floats:
    """The shares of a leg at which it starts, passes from one cell into the next, and ends."""
    shares = [np.array([0.0, 1.0])]
    if (terrain := scene.terrain) is None:
        return shares[0]
    for axis, points in enumerate(height_grid(terrain).shape[::-1]):
        low, high = sorted((a[axis] / terrain.cell_m, b[axis] / terrain.cell_m))
        lines = np.arange(max(np.floor(low) + 1, 0), min(high, points)) * terrain.cell_m
        shares.append((lines - a[axis]) / ((b[axis] - a[axis]) or 1))
    return np.unique(np.concatenate(shares).clip(0, 1))


def turning_heights(scene: Scene, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Shares of a leg, and its heights above the ground there. Between two, it only rises or falls."""
    borders = cell_borders(scene, a, b)
    if scene.terrain is None:
        return borders, np.array([a[2], b[2]], dtype=float)
    middles, halves = (borders[:-1] + borders[1:]) / 2, np.diff(borders) / 2
    edges, middle = _heights_at(scene, a, b, borders), _heights_at(scene, a, b, middles)
    rise, bend = np.diff(edges) / 2, edges[:-1] + edges[1:] - 2 * middle
    turns = np.abs(rise) < np.abs(bend)
    shares = np.union1d(borders, middles[turns] - halves[turns] * rise[turns] / bend[turns])
    return shares, _heights_at(scene, a, b, shares)


def stretches_above(scene: Scene, a: Floats, b: Floats, height_m: float) -> Floats:
    """The first and last share of each stretch of a leg that is more than so high above the ground."""
    shares, heights = turning_heights(scene, a, b)
    above = heights > height_m
    changes = np.flatnonzero(np.diff(above))
    before, after = shares[changes], shares[changes + 1]
    for _ in range(HALVINGS if len(changes) else 0):
        middle = (before + after) / 2
        unchanged = (_heights_at(scene, a, b, middle) > height_m) == above[changes]
        before, after = np.where(unchanged, middle, before), np.where(unchanged, after, middle)
    return np.concatenate([[0.0][: int(above[0])], after, [1.0][: int(above[-1])]]).reshape(-1, 2)


def _heights_at(scene: Scene, a: Floats, b: Floats, shares: Floats) -> Floats:
    return above_ground_m(scene, a + shares[:, None] * (b - a))


def ground_ranges(scene: Scene, boxes: Floats) -> Floats:
    """For boxes (west, south, east, north): heights that the ground in each lies between."""
    if scene.terrain is None:
        return np.zeros((len(boxes), 2))
    grid, cell_m, ranges = height_grid(scene.terrain), scene.terrain.cell_m, np.empty((len(boxes), 2))
    places = (boxes.reshape(-1, 2, 2) / cell_m).clip(0, np.array(grid.shape[::-1]) - 1)
    corners = np.hstack([np.floor(places[:, 0]), np.ceil(places[:, 1]) + 1]).astype(int)
    for index, (west, south, east, north) in enumerate(corners.tolist()):
        ranges[index] = grid[south:north, west:east].min(), grid[south:north, west:east].max()
    # A box may be far smaller than a cell.
    middles = ground_z(scene, *((boxes[:, :2] + boxes[:, 2:]) / 2).T)[:, None]
    spreads = np.hypot(*(boxes[:, 2:] - boxes[:, :2]).T)[:, None] / 2 * greatest_slope(scene.terrain)
    return np.asarray(ranges.clip(middles - spreads, middles + spreads))


def highest_ground(scene: Scene, shapes: ArrayLike) -> Floats:
    """Under each footprint. A cell has no summit inside, so this is on an edge or at a point of the grid."""
    shapes = np.asarray(shapes, dtype=object)
    if scene.terrain is None:
        return np.zeros(len(shapes))
    highest = np.full(len(shapes), -np.inf)
    points, owners = shapely.get_coordinates(shapes, return_index=True)
    np.maximum.at(highest, owners, ground_z(scene, *points.T))
    sides, owners = _sides(shapes)
    np.maximum.at(highest, owners, _highest_along(scene, scene.terrain, sides))
    grid, cell_m = height_grid(scene.terrain), scene.terrain.cell_m
    bounds = (shapely.bounds(shapes).reshape(-1, 2, 2) / cell_m).clip(0, np.array(grid.shape[::-1]) - 1)
    firsts, ends = np.ceil(bounds[:, 0]).astype(int), bounds[:, 1].astype(int) + 1
    for index in np.flatnonzero((firsts < ends).all(axis=1)):
        (west, south), (east, north) = firsts[index], ends[index]
        x, y = np.arange(west, east) * cell_m, np.arange(south, north)[:, None] * cell_m
        inside = grid[south:north, west:east][shapely.intersects_xy(shapes[index], x, y)]
        highest[index] = inside.max(initial=highest[index])
    return highest


def _sides(shapes: Shapes) -> tuple[Floats, Ints]:
    """Sides x their two ends x (x, y), and the shape of each."""
    parts, owners = shapely.get_parts(shapes, return_index=True)
    parts, inner = shapely.get_parts(parts, return_index=True)  # a collection may hold multiple polygons
    lines = np.where(shapely.get_dimensions(parts) == 2, shapely.boundary(parts), parts)
    lines, part = shapely.get_parts(lines, return_index=True)
    points, line = shapely.get_coordinates(lines, return_index=True)
    joined = line[:-1] == line[1:]
    return np.stack([points[:-1], points[1:]], axis=1)[joined], owners[inner][part][line[:-1][joined]]


def _highest_along(scene: Scene, terrain: Terrain, sides: Floats) -> Floats:
    """`turning_heights` for thousands of sides at once."""
    count = len(sides)
    side, shares = [np.arange(count)] * 2, [np.zeros(count), np.ones(count)]
    for axis, points in enumerate(height_grid(terrain).shape[::-1]):
        start, end = sides[:, :, axis].T / terrain.cell_m
        first = np.maximum(np.floor(np.minimum(start, end)) + 1, 0)
        counts = (np.ceil(np.minimum(np.maximum(start, end), points)) - first).clip(0).astype(int)
        crossing, rank = enumerated(counts)
        side.append(crossing)
        shares.append((first[crossing] + rank - start[crossing]) / (end - start)[crossing])
    owner, share = np.concatenate(side), np.concatenate(shares)
    order = np.lexsort((share, owner))
    owner, share = owner[order], share[order]
    places = sides[owner, 0] + share[:, None] * (sides[owner, 1] - sides[owner, 0])
    edges, middle = ground_z(scene, *places.T), ground_z(scene, *((places[:-1] + places[1:]) / 2).T)
    rise, bend = np.diff(edges) / 2, edges[:-1] + edges[1:] - 2 * middle
    crests = (np.abs(rise) < -bend) & (owner[:-1] == owner[1:])
    highest = np.full(count, -np.inf)
    np.maximum.at(highest, owner, edges)
    np.maximum.at(highest, owner[:-1][crests], middle[crests] - rise[crests] ** 2 / bend[crests] / 2)
    return highest
