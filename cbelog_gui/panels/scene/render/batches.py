"""What is kept on the graphics card from one frame to the next."""

from collections.abc import Iterator

import numpy as np

from cbelog_gui.panels.scene.render.device import Buffer
from cbelog_gui.panels.scene.render.hills import ground_grid, peak_vertices, plinth_vertices, triangles_of
from cbelog_gui.panels.scene.render.meshes import solid_mesh
from cbelog_gui.panels.scene.render.picture import Stage
from cbelog_gui.panels.scene.things import is_zone
from core.geometry.arrays import Floats
from core.model import Obstacle, Peak, Scene

BATCH_SIZE = 256
MANY_PEAKS, FINE_RINGS, COARSE_RINGS = 16, 20, 12
CELLS_AT_REST, CELLS_WHILE_MOVING = 320, 64


class Batch:
    """Some obstacles. Dragging one rebuilds its batch and leaves the others alone."""

    def __init__(self, scene: Scene, obstacles: tuple[Obstacle, ...], ceiling_m: float) -> None:
        self.source = obstacles, ceiling_m
        peaks = [one for one in obstacles if isinstance(one, Peak)]
        others = [one for one in obstacles if not isinstance(one, Peak)]
        solids = solid_mesh(scene, [one for one in others if not is_zone(one)], ceiling_m)
        zones = solid_mesh(scene, [one for one in others if is_zone(one)], ceiling_m)
        self.peaks = Buffer(
            peak_vertices(scene, peaks, FINE_RINGS if len(peaks) < MANY_PEAKS else COARSE_RINGS)
        )
        self.solids, self.solid_edges = Buffer(solids.vertices), _lines(solids.edges)
        self.zones, self.zone_edges = (
            Buffer(zones.vertices),
            _lines(np.concatenate([zones.edges, zones.foot])),
        )


class Ground:
    def __init__(self, scene: Scene, most_cells: int) -> None:
        grid = ground_grid(scene, most_cells)
        self.surface, self.plinth = Buffer(triangles_of(grid)), Buffer(plinth_vertices(scene, grid))


class Store:
    def __init__(self) -> None:
        self._site: object = None
        self._grounds: dict[bool, Ground] = {}
        self._batches: dict[str, dict[int, Batch]] = {}

    def ground(self, stage: Stage) -> Ground:
        self._follow(stage.scene)
        if stage.moving not in self._grounds:
            cells = CELLS_WHILE_MOVING if stage.moving else CELLS_AT_REST
            self._grounds[stage.moving] = Ground(stage.scene, cells)
        return self._grounds[stage.moving]

    def batches(self, use: str, stage: Stage, obstacles: tuple[Obstacle, ...]) -> list[Batch]:
        return list(self.each_batch(use, stage, obstacles))

    def each_batch(self, use: str, stage: Stage, obstacles: tuple[Obstacle, ...]) -> Iterator[Batch]:
        self._follow(stage.scene)
        kept, starts = self._batches.setdefault(use, {}), range(0, len(obstacles), BATCH_SIZE)
        for start in kept.keys() - starts:
            del kept[start]
        for start in starts:
            source = obstacles[start : start + BATCH_SIZE], stage.drone.ceiling_m
            if start not in kept or kept[start].source != source:
                kept[start] = Batch(stage.scene, *source)
            yield kept[start]

    def _follow(self, scene: Scene) -> None:
        """Everything stands on the ground, so nothing outlasts it."""
        if (site := (scene.terrain, scene.width_m, scene.depth_m)) != self._site:
            self._site, self._grounds, self._batches = site, {}, {}


def _lines(segments: Floats) -> Buffer:
    points = segments.reshape(-1, 3)
    return Buffer(np.hstack([points, np.zeros_like(points)]))
