"""Random scenes that use every rule of a flight, and a judge that shares no code with the product."""

import numpy as np
import shapely
from scipy.interpolate import RegularGridInterpolator
from shapely import affinity

from core.model import Battery, Cube, Customer, Drone, Peak, Prism, Scene, Terrain

SIZE_M = 900
STEP_M = 0.1
TOLERANCE_M = 0.01


def rough_case(seed, customers=3):
    rng = np.random.default_rng(seed)

    def maybe(value, otherwise=None):
        return value if rng.random() < 0.7 else otherwise

    points = rng.choice([3, 10, 31])
    heights = rng.normal(size=(points, points)).cumsum(axis=0).cumsum(axis=1)
    heights *= rng.uniform(10, 350) / np.ptp(heights)
    places = [(*rng.uniform(0, SIZE_M, 2), rng.uniform(8, 45)) for _ in range(customers + 1)]
    scene = Scene(
        id="s",
        width_m=SIZE_M,
        depth_m=SIZE_M,
        terrain=maybe(Terrain(cell_m=SIZE_M / (points - 1), heights=heights.tolist())),
        wind=maybe(tuple(rng.uniform(-7, 7, 2)), (0, 0)),
        drones=maybe(int(rng.integers(1, 3))),
        pad=places[0],
        customers=[
            Customer(id=str(number), position=place, parcel_kg=rng.uniform(0, 3))
            for number, place in enumerate(places[1:])
        ],
        obstacles=[_obstacle(rng) for _ in range(rng.integers(0, 10))],
    )
    drone = Drone(
        max_pitch_deg=rng.choice([12.0, 45.0, 45.0, 90.0]),
        ceiling_m=rng.uniform(60, 130),
        clearance_m=rng.uniform(1, 8),
        cruise_m=maybe(rng.uniform(10, 40), 0),
        climb_m_s=maybe(rng.uniform(2, 6)),
        descent_m_s=maybe(rng.uniform(1, 4)),
        drop_s=maybe(30, 0),
        turnaround_s=maybe(60, 0),
        battery=maybe(
            Battery(wh=rng.uniform(100, 400), mass_kg=8, hover_s=rng.uniform(500, 1500), payload_kg=3)
        ),
    )
    return scene, drone


def _obstacle(rng):
    (x, y), size_m, height_m = rng.uniform(0, SIZE_M, 2), rng.uniform(10, 160), rng.uniform(5, 140)
    angles = np.sort(rng.uniform(0, 2 * np.pi, 7))
    outline = (
        (x, y) + 1.5 * size_m * rng.uniform(0.5, 1, (7, 1)) * np.c_[np.cos(angles), np.sin(angles)]
    ).tolist()
    return [
        Peak(x=x, y=y, radius_m=size_m / 2, height_m=height_m),
        Cube(x=x, y=y, width_m=size_m, depth_m=rng.uniform(1, 80), height_m=height_m, rotation_deg=x),
        Cube(x=x, y=y, width_m=3 * size_m, depth_m=10, height_m=height_m / 2, rotation_deg=x),
        Prism(outline=outline),
        Prism(outline=outline, floor_m=rng.uniform(20, 90)),
        Prism(outline=outline, floor_m=height_m * 0.7, height_m=height_m),
    ][rng.integers(6)]


def _ground(scene, places):
    if scene.terrain is None:
        return np.zeros(len(places))
    heights = np.array(scene.terrain.heights).T
    axes = [np.arange(count) * scene.terrain.cell_m for count in heights.shape]
    return RegularGridInterpolator(axes, heights)(places.clip(0, [axis[-1] for axis in axes]))


def _footprint(solid):
    if isinstance(solid, Prism):
        return shapely.make_valid(shapely.Polygon(solid.outline))
    x, y, width, depth = solid.x, solid.y, solid.width_m / 2, solid.depth_m / 2
    return affinity.rotate(shapely.box(x - width, y - depth, x + width, y + depth), solid.rotation_deg)


def _highest_ground(scene, shape):
    cell_m = scene.terrain.cell_m if scene.terrain else SIZE_M
    grid = np.stack(np.meshgrid(*[np.arange(-SIZE_M, 2 * SIZE_M, cell_m)] * 2), axis=-1).reshape(-1, 2)
    edge = shapely.get_coordinates(shapely.segmentize(shape, STEP_M))
    return _ground(scene, np.vstack([edge, grid[shapely.contains_xy(shape, *grid.T)]])).max()


def deepest_intrusion_m(scene, drone, points):
    """How far any sample of a flight lies outside the height band or inside a clearance."""
    points = np.array(points)
    counts = 2 + (np.linalg.norm(np.diff(points, axis=0), axis=1) / STEP_M).astype(int)
    samples = np.vstack([np.linspace(*leg) for leg in zip(points, points[1:], counts, strict=False)])
    places, z, clearance = samples[:, :2], samples[:, 2], drone.clearance_m
    height = z - _ground(scene, places)
    depths = [max(clearance, drone.cruise_m) - height, height - drone.ceiling_m]
    for obstacle in scene.obstacles:
        if isinstance(obstacle, Peak):
            out = (np.hypot(*(places - (obstacle.x, obstacle.y)).T) - clearance).clip(0)
            depths.append(obstacle.height_m * np.exp(-((out / obstacle.radius_m) ** 2)) + clearance - height)
            continue
        shape = _footprint(obstacle)
        west, south, east, north = shape.buffer(clearance).bounds
        near = ((places > (west, south)) & (places < (east, north))).all(axis=1)
        depth = clearance - shapely.distance(shape, shapely.points(places[near]))
        if obstacle.height_m is not None and near.any():
            depth = np.minimum(depth, _highest_ground(scene, shape) + obstacle.height_m + clearance - z[near])
        if getattr(obstacle, "floor_m", None) is not None:
            depth = np.minimum(depth, height[near] - obstacle.floor_m + clearance)
        depths.append(depth)
    return np.concatenate(depths).max()
