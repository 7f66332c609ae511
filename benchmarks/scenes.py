"""Seeded drone scenes. All suit the default drone: a 120 m ceiling and 5 m of clearance."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from core.geometry.ground import ground_z
from core.geometry.hovering import hover_problem
from core.geometry.shapes import surface_height
from core.model import Cube, Customer, Drone, Obstacle, Peak, Point3, Prism, Scene

SIZE_M = 4000.0
PAD, FAR_CORNER = (300.0, 300.0, 30.0), (3700.0, 3700.0, 50.0)
TALL_M = 300.0
BLOCK_M = 60.0
CUP_MIDDLE = (1700, 1700)
PEAK_SHARE = 0.3
END_ROOM_M = 30


def scattered(seed: int, count: int) -> Scene:
    """Cubes and peaks, of which about half reach above the ceiling."""
    return _scene(f"scattered-{count}-{seed}", _clutter(np.random.default_rng(seed), count))


def slit(seed: int, gap_m: float = 20.0, thickness_m: float = 0.2) -> Scene:
    """A wall across the whole scene, with one gap."""
    rng = np.random.default_rng(seed)
    y, gap_x = rng.uniform(1200, 2800), rng.uniform(200, 3800)
    walls = [_wall(-10, gap_x, y, thickness_m), _wall(gap_x + gap_m, SIZE_M + 10, y, thickness_m)]
    return _scene(f"slit-{seed}", [*walls, *_clutter(rng, 20, avoid=[(gap_x, y)])])


def switchbacks(seed: int, count: int = 4) -> Scene:
    """Walls that reach in from the left and the right in turn."""
    rng = np.random.default_rng(seed)
    walls = []
    for number, y in enumerate(np.linspace(0, SIZE_M, count + 2)[1:-1]):
        reach = rng.uniform(2200, 2800)
        west, east = (SIZE_M - reach, SIZE_M + 10) if number % 2 else (-10, reach)
        walls.append(_wall(west, east, y + rng.uniform(-100, 100), rng.uniform(0.2, 60)))
    return _scene(f"switchbacks-{seed}", walls)


def cup(seed: int) -> Scene:
    """The pad lies deep in a no-fly zone shaped like a cup, which opens away from the customer."""
    rng = np.random.default_rng(seed)
    half, depth, wall = rng.uniform(200, 600), rng.uniform(500, 1000), rng.uniform(5, 80)
    inner = [(-depth, half), (100, half), (100, -half), (-depth, -half)]
    outer = [
        (-depth, -half - wall),
        (100 + wall, -half - wall),
        (100 + wall, half + wall),
        (-depth, half + wall),
    ]
    x, y = CUP_MIDDLE
    # As complex numbers, points are turned by one multiplication.
    upright = np.array([complex(*corner) for corner in inner + outer])
    corners = upright * np.exp(1j * rng.uniform(0.4, 1.2)) + complex(x, y)
    zone = Prism(outline=tuple((corner.real, corner.imag) for corner in corners.tolist()))
    clutter = _clutter(rng, 20, avoid=[CUP_MIDDLE], room_m=900)
    return _scene(f"cup-{seed}", [zone, *clutter], pad=(x, y, 30))


def short_hop(seed: int) -> Scene:
    """A few hundred meters among towers that can be flown over, at a price."""
    rng = np.random.default_rng(seed)
    towers = [_cube(rng, rng.uniform(380, 720, 2), (20, 90), (20, 110)) for _ in range(14)]
    return _scene(f"short-hop-{seed}", towers, pad=(300, 300, 10), customers=[(800, 800, 10)])


def mountains(seed: int) -> Scene:
    """A chain of peaks across the scene, all above the ceiling, with one pass that is low enough."""
    rng = np.random.default_rng(seed)
    places = np.delete(np.arange(0, SIZE_M + 1, 250), rng.integers(2, 15))
    peaks = [
        Peak(x=x, y=2000 + rng.uniform(-30, 30), radius_m=200, height_m=rng.uniform(250, TALL_M))
        for x in places
    ]
    return _scene(f"mountains-{seed}", peaks)


def rooftop(seed: int) -> Scene:
    """The customer is on a tower so near the pad that the climb is too steep to fly straight."""
    rng = np.random.default_rng(seed)
    tower = _cube(rng, (360, 300), (30, 50), (90, 110))
    return _scene(f"rooftop-{seed}", [tower], (300, 300, 10), [(360, 300, tower.height_m + 5)])


def courtyard(seed: int) -> Scene:
    """The customer is at the bottom of a yard that is far deeper than it is wide."""
    rng = np.random.default_rng(seed)
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    outline, yard = ((600 + square * half_m).tolist() for half_m in (60, rng.uniform(9, 20)))
    block = Prism(outline=outline, holes=(yard,), height_m=rng.uniform(50, 100))
    return _scene(f"courtyard-{seed}", [block], (300, 300, 10), [(600, 600, 5)])


def overhead(seed: int) -> Scene:
    """The customer is straight above the pad, in an alley."""
    rng = np.random.default_rng(seed)
    sides = [_wall(100, 500, 300 + side * rng.uniform(16, 20), 20) for side in (-1, 1)]
    return _scene(f"overhead-{seed}", sides, (300, 300, 10), [(300, 300, 110)])


def low_district(seed: int) -> Scene:
    """A dense district in which most buildings reach the ceiling."""
    return with_customers(district(seed, 400, tallest_m=400), Drone(), 1, seed)


def district(seed: int, buildings: int, tallest_m: float = 60.0, block_m: float = BLOCK_M) -> Scene:
    """One building to a block. The pad is on a street corner in the middle, and there are no customers."""
    rng, rows = np.random.default_rng(seed), math.ceil(math.sqrt(buildings))
    middles = [(np.array(divmod(number, rows)) + 1.5) * block_m for number in range(buildings)]
    sizes = (0.3 * block_m, 0.62 * block_m)
    obstacles = [_cube(rng, middle + rng.uniform(-3, 3, 2), sizes, (10, tallest_m)) for middle in middles]
    middle_m, size_m = (rows // 2 + 1) * block_m, (rows + 2) * block_m
    scene = _scene(f"district-{buildings}-{seed}", obstacles, pad=(middle_m, middle_m, 10), customers=[])
    return scene.replace(width_m=size_m, depth_m=size_m)


def with_customers(scene: Scene, drone: Drone, count: int, seed: int) -> Scene:
    """Customers at random places where a drone can hover: in streets and yards, and on roofs."""
    rng, customers = np.random.default_rng(seed), list[Customer]()
    while len(customers) < count:
        x, y = rng.uniform(0, (scene.width_m, scene.depth_m)).tolist()
        position = (x, y, surface_height(scene, x, y) - float(ground_z(scene, x, y)) + drone.clearance_m + 1)
        if hover_problem(scene, position, drone) is None:
            customers.append(Customer(id=str(len(customers) + 1), position=position))
    return scene.replace(customers=customers)


def _scene(
    name: str, obstacles: Iterable[Obstacle], pad: Point3 = PAD, customers: Sequence[Point3] = (FAR_CORNER,)
) -> Scene:
    numbered = tuple(Customer(id=str(number), position=at) for number, at in enumerate(customers, 1))
    return Scene(id=name, pad=pad, customers=numbered, obstacles=tuple(obstacles))


def _wall(west: float, east: float, y: float, thickness_m: float) -> Cube:
    return Cube(x=(west + east) / 2, y=y, width_m=east - west, depth_m=thickness_m, height_m=TALL_M)


def _cube(
    rng: np.random.Generator,
    middle: Iterable[float],
    sizes_m: tuple[float, float],
    heights_m: tuple[float, float],
) -> Cube:
    (x, y), (width_m, depth_m) = middle, rng.uniform(*sizes_m, 2)
    height_m, rotation_deg = rng.uniform(*heights_m), rng.uniform(0, 180)
    return Cube(x=x, y=y, width_m=width_m, depth_m=depth_m, height_m=height_m, rotation_deg=rotation_deg)


def _clutter(
    rng: np.random.Generator, count: int, avoid: Sequence[tuple[float, float]] = (), room_m: float = 100.0
) -> list[Obstacle]:
    """The more there are, the smaller they get. None comes near the ends or the places to avoid."""
    scale_m, obstacles = 2500 / math.sqrt(max(count, 25)), list[Obstacle]()
    while len(obstacles) < count:
        x, y = rng.uniform(0, SIZE_M, 2)
        obstacle: Obstacle
        if rng.random() < PEAK_SHARE:
            obstacle = Peak(
                x=x, y=y, radius_m=rng.uniform(0.3, 0.9) * scale_m, height_m=rng.uniform(40, TALL_M)
            )
            reach_m = 1.6 * obstacle.radius_m
        else:
            obstacle = _cube(rng, (x, y), (0.2 * scale_m, 1.2 * scale_m), (20, 240))
            reach_m = math.hypot(obstacle.width_m, obstacle.depth_m) / 2
        ends_clear = all(math.dist((x, y), end[:2]) > reach_m + END_ROOM_M for end in (PAD, FAR_CORNER))
        if ends_clear and all(math.dist((x, y), place) > reach_m + room_m for place in avoid):
            obstacles.append(obstacle)
    return obstacles
