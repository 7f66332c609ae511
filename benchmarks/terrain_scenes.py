"""Seeded drone scenes on terrain, and a drone that flies as the autopilots do by default."""

import numpy as np
from scipy.ndimage import gaussian_filter

from benchmarks import scenes
from core.geometry.arrays import Floats
from core.model import Customer, Drone, Prism, Scene, Terrain

AUTOPILOT = Drone(cruise_m=30, climb_m_s=3, descent_m_s=1.5, endurance_s=3600)
CELL_M = 30.0
HILL_SIZES_M = (500, 170, 60)
"""Each size of hill is as steep as the others, as in real ground."""


def hills(seed: int, relief_m: float, wind_m_s: float = 0.0) -> Scene:
    """4 km, from corner to corner. `relief_m` is between the lowest ground and the highest."""
    rng = np.random.default_rng(seed)
    terrain, angle = _terrain(_hilly(rng, scenes.SIZE_M, relief_m)), rng.uniform(0, 2 * np.pi)
    return Scene(
        id=f"hills-{seed}",
        pad=(300, 300, 5),
        customers=(Customer(id="1", position=(3700, 3700, 5)),),
        terrain=terrain,
        wind=(wind_m_s * np.cos(angle), wind_m_s * np.sin(angle)),
    )


def ridge(seed: int) -> Scene:
    """A ridge of 400 m across the way, which ends about 700 m to one side of it."""
    rng, scene = np.random.default_rng(seed), hills(seed, 40)
    heights = _hilly(rng, scenes.SIZE_M, 40)
    x, y = np.meshgrid(*[np.arange(len(heights)) * CELL_M - scenes.SIZE_M / 2] * 2)
    along, side = (x + y) / np.sqrt(2), (x - y) / np.sqrt(2) * rng.choice([-1, 1])
    distance_m = np.hypot(along - rng.uniform(-500, 500), (side - rng.uniform(200, 400)).clip(0))
    return scene.replace(terrain=_terrain(heights + 400 * np.exp(-((distance_m / 300) ** 2))))


def zoned(seed: int) -> Scene:
    """Hills with zones that must be passed under, over or around."""
    rng, scene, zones = np.random.default_rng(seed), hills(seed, 120, wind_m_s=5), []
    angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
    for floor_m, height_m in [(60, None), (50, None), (0, 50), (45, 70), (None, None), (None, None)]:
        middle = rng.uniform(1100, 2900) + rng.uniform(-300, 300, 2)
        outline = middle + rng.uniform(150, 400) * np.column_stack([np.cos(angles), np.sin(angles)])
        zones.append(Prism(outline=outline.tolist(), floor_m=floor_m, height_m=height_m))
    return scene.replace(obstacles=zones)


def hill_town(seed: int, buildings: int) -> Scene:
    """A district on hills of 150 m, in a wind. It has no customers."""
    town = scenes.district(seed, buildings)
    heights = _hilly(np.random.default_rng(seed), town.width_m, 150)
    return town.replace(terrain=_terrain(heights), wind=(4, -2))


def _hilly(rng: np.random.Generator, size_m: float, relief_m: float) -> Floats:
    points = int(size_m // CELL_M) + 2
    layers = [gaussian_filter(rng.normal(size=(points, points)), size / CELL_M) for size in HILL_SIZES_M]
    heights = sum(size * layer / layer.std() for size, layer in zip(HILL_SIZES_M, layers, strict=True))
    return np.asarray((heights - np.min(heights)) * relief_m / np.ptp(heights))


def _terrain(heights: Floats) -> Terrain:
    return Terrain(cell_m=CELL_M, heights=heights.round(1).tolist())
