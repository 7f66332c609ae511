"""What a canvas is asked to draw."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtGui import QImage

from cbelog_gui.panels.scene.camera import Camera, round_step_up
from cbelog_gui.panels.scene.land import span
from cbelog_gui.panels.scene.render.look import Look
from core.geometry.arrays import Floats
from core.model import Drone, Obstacle, Peak, Scene


class NoOpenGL(Exception):
    """The message says why."""


@dataclass(frozen=True)
class Stage:
    """All that stands still while flights evolve. A canvas keeps its image until this changes."""

    scene: Scene
    drone: Drone
    camera: Camera
    look: Look
    pixel_ratio: float
    moving: bool
    """Whether speed matters more than smooth edges, as in the middle of a drag."""

    @property
    def pixels(self) -> tuple[int, int]:
        return round(self.camera.width * self.pixel_ratio), round(self.camera.height * self.pixel_ratio)

    @property
    def passable_m(self) -> float:
        """The highest top that can be flown over."""
        return self.drone.ceiling_m - self.drone.clearance_m

    @cached_property
    def peaks(self) -> list[Peak]:
        return [obstacle for obstacle in self.scene.obstacles if obstacle.kind == "peak"]

    @property
    def relief_m(self) -> float:
        """The height that gets the last of the peaks' colors."""
        return max([2 * self.drone.ceiling_m, *(peak.height_m for peak in self.peaks)])

    @property
    def contour_m(self) -> float:
        return round_step_up(self.relief_m / 16)


def contour_step_m(scene: Scene) -> float:
    """Between the contours of terrain."""
    return round_step_up(max(float(np.ptp(span(scene))) / 24, 1.0))


@dataclass(frozen=True)
class Stroke:
    """Lines of one style, with a width in pixels."""

    segments: Floats
    """Segments x 2 ends x 3."""
    color: str
    width: float = 1.0
    opacity: float = 1.0
    hidden_opacity: float = 0.0
    """For the parts behind or inside an obstacle."""
    dashed: bool = False


@dataclass(frozen=True)
class Tint:
    obstacles: tuple[Obstacle, ...]
    color: str
    opacity: float


class Canvas(Protocol):
    def prepare(self, stage: Stage) -> Iterator[None]:
        """Comes before `draw`, and yields wherever it may pause for the event loop."""

    def draw(self, stage: Stage, tints: Sequence[Tint], strokes: Sequence[Stroke]) -> QImage: ...


def segments_of(paths: Iterable[ArrayLike]) -> Floats:
    """Each item is one path of points, or a stack of paths."""
    arrays = [np.asarray(path, dtype=float) for path in paths]
    pairs = [np.stack([path[..., :-1, :], path[..., 1:, :]], axis=-2).reshape(-1, 2, 3) for path in arrays]
    return np.concatenate([np.empty((0, 2, 3)), *pairs])
