"""Tools that draw an obstacle: first its footprint on the ground, then its height."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from cbelog_gui.panels.scene import land, things
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.tools.tool import Pointer, Tool
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.model import Cube, InputError, Obstacle, Peak, Point3
from core.model.scene import obstacle_noun

PULL_HINT = "Move up or down to set the height, and click. Or type it in meters and press Enter. Esc cancels."
READY_MADE_GRID_STEPS = 2


class DrawingTool(Tool, ABC):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._points: list[Floats] = []
        self._rising: Obstacle | None = None
        """The obstacle whose footprint is done."""
        self._pull_from = self._pixel = np.zeros(2)
        self._pull_camera: Camera | None = None
        self._start_height_m, self._typed = 0.0, ""

    @abstractmethod
    def _add_point(self, pointer: Pointer) -> None: ...

    @abstractmethod
    def _preview(self, place: Floats) -> None: ...

    @abstractmethod
    def _finish_footprint(self) -> None: ...

    @abstractmethod
    def _ready_made(self, center: Floats, reach_m: float) -> Obstacle: ...

    @property
    def busy(self) -> bool:
        return bool(self._points or self._rising)

    def press(self, pointer: Pointer) -> None:
        self._pixel = pointer.pixel
        if self._rising:
            self.enter()
        else:
            self._add_point(pointer)

    def move(self, pointer: Pointer) -> None:
        self._pixel = pointer.pixel
        if self._rising and not self._typed:
            if self._pull_camera != self.editor.camera:  # turning the view is no pull
                self._pull_camera, self._pull_from = self.editor.camera, pointer.pixel
                self._start_height_m = self._rising.height_m or 0.0
            top = land.on_ground(self.editor.scene, things.middle([self._rising]), self._start_height_m)
            height_m = self.editor.pulled(top, self._start_height_m, self._pull_from[1] - pointer.pixel[1])
            self._rising = self._rising.replace(height_m=max(height_m, 1.0))
            self._show(self._rising)
        elif self._points:
            self._preview(self._place())
        elif not self._rising:
            place = self._place()
            self.editor.show(path=self._path([place]), caption=things.place_text(self.editor.scene, place))

    def enter(self) -> None:
        camera = self.editor.camera
        if self._rising:
            self._commit(self._rising)
        elif self._points:
            self._finish_footprint()
        else:
            center = self.editor.rounded(self.editor.place(camera.middle))
            self._pull(self._ready_made(center, READY_MADE_GRID_STEPS * camera.grid_m))
            self._pull_camera = None

    def write(self, character: str) -> None:
        if self._rising is None:
            return
        typed = self._typed[:-1] if character == "\b" else self._typed + character.replace(",", ".")
        if typed.count(".") <= 1:
            height_m = float(f"0{typed}") if typed else self._start_height_m
            self._rising, self._typed = self._rising.replace(height_m=height_m), typed
            self._show(self._rising)

    def cancel(self) -> None:
        self._points, self._rising, self._typed = [], None, ""
        super().cancel()

    def _place(self) -> Floats:
        return self.editor.rounded(self.editor.place(self._pixel))

    def _path(self, places: Sequence[Floats]) -> tuple[Point3, ...]:
        return tuple((x, y, z) for x, y, z in land.on_ground(self.editor.scene, places).tolist())

    def _pull(self, obstacle: Obstacle) -> None:
        """It starts at a height that can be seen, so that a hasty click still draws something."""
        if obstacle.height_m is None:
            self._commit(obstacle)
            return
        self._start_height_m = self.editor.drone.ceiling_m // 2 or 1.0
        self._rising = obstacle.replace(height_m=self._start_height_m)
        self._points, self._pull_from, self._pull_camera = [], self._pixel, self.editor.camera
        self._show(self._rising)
        self.editor.say(PULL_HINT)

    def _show(self, obstacle: Obstacle) -> None:
        scene, caption = self.editor.scene, things.size_text(obstacle)
        if (obstacle.height_m or 0) + self.editor.drone.clearance_m > self.editor.drone.ceiling_m:
            caption += ": too high to fly over"
        draft = scene.replace(obstacles=(*scene.obstacles, obstacle))
        self.editor.show(draft=draft, lit=Ref("obstacle", len(scene.obstacles), scene.id), caption=caption)

    def _commit(self, obstacle: Obstacle) -> None:
        if obstacle.height_m == 0:
            raise InputError("the height must be more than 0 m")
        scene, name = self.editor.scene, obstacle_noun(obstacle)
        drawn = scene.replace(obstacles=(*scene.obstacles, obstacle))
        self.cancel()
        self.editor.commit(f"draw {name}", drawn, selection=[Ref("obstacle", len(scene.obstacles), scene.id)])
        self.editor.finished.emit()
        self.editor.say(f"Drew a {name}: {things.size_text(obstacle)}.")


class SpanTool(DrawingTool):
    """Its footprint is given by two points: one drag, or two clicks."""

    @abstractmethod
    def _spanned(self, start: Floats, end: Floats) -> Obstacle: ...

    def release(self, pointer: Pointer) -> None:
        self._pixel = pointer.pixel
        if self._points:
            self._finish_footprint()

    def _add_point(self, pointer: Pointer) -> None:
        self._points = self._points or [self._place()]

    def _preview(self, place: Floats) -> None:
        self._show(self._spanned(self._points[0], place))

    def _finish_footprint(self) -> None:
        start, end = (self.editor.pixel_at(place) for place in (self._points[0], self._place()))
        if Pointer(end).has_left(start):
            self._pull(self._spanned(self._points[0], self._place()))


class CubeTool(SpanTool):
    hint = "Drag the cube's footprint on the ground, then pull its height. Enter puts one in the middle."

    def _spanned(self, start: Floats, end: Floats) -> Cube:
        x, y = ((start + end) / 2).round(3).tolist()
        width_m, depth_m = np.maximum(np.abs(end - start), min(self.editor.step_m, 1)).round(3).tolist()
        return Cube.checked(x=x, y=y, width_m=width_m, depth_m=depth_m, height_m=0.0)

    def _ready_made(self, center: Floats, reach_m: float) -> Cube:
        return self._spanned(center - reach_m, center + reach_m)


class PeakTool(SpanTool):
    hint = "Drag from the peak's middle to its radius, then pull its height. Enter puts one in the middle."

    def _spanned(self, start: Floats, end: Floats) -> Peak:
        radius_m = max(float(self.editor.rounded([math.dist(start, end)])[0]), self.editor.step_m)
        return Peak.checked(x=float(start[0]), y=float(start[1]), radius_m=radius_m, height_m=0.0)

    def _ready_made(self, center: Floats, reach_m: float) -> Peak:
        return self._spanned(center, center + np.array([reach_m, 0]))
