"""Tools that draw an outline corner by corner."""

import math

import numpy as np
import shapely

from cbelog_gui.panels.scene import things
from cbelog_gui.panels.scene.tools.drawing import DrawingTool
from cbelog_gui.panels.scene.tools.tool import Pointer
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.model import InputError, Prism

CLOSING_PX = 9


class BuildingTool(DrawingTool):
    hint = "Click each corner, then the first again or Enter. Backspace takes a corner back."
    flat_height_m: float | None = 0.0

    def double_click(self, pointer: Pointer) -> None:
        """If its first click closed the outline, the second must not settle the height as well."""
        if self._points:
            self._finish_footprint()

    def write(self, character: str) -> None:
        if character == "\b" and self._points:
            self._points.pop()
            self._preview(self._place())
        else:
            super().write(character)

    def _add_point(self, pointer: Pointer) -> None:
        pixels = [self.editor.pixel_at(point) for point in self._points]
        if len(pixels) >= 3 and not all(pointer.has_left(pixels[end], CLOSING_PX) for end in (0, -1)):
            self._finish_footprint()
        elif not any((self._place() == point).all() for point in self._points):
            self._points.append(self._place())
            self._preview(self._place())

    def _preview(self, place: Floats) -> None:
        points = np.array([*self._points, place])
        width_m, depth_m = map(amount, np.ptp(points, axis=0))
        side_m = amount(round(math.dist(points[-2], place), 1)) if self._points else 0
        path = self._path(list(points))
        self.editor.show(path=path, caption=f"side {side_m} m; {width_m} × {depth_m} m in all")

    def _finish_footprint(self) -> None:
        if len(self._points) < 3:
            raise InputError("an outline needs at least three corners")
        if not shapely.Polygon(self._points).is_valid:
            raise InputError("the outline crosses itself or has no area; Backspace takes a corner back")
        self._pull(self._prism(np.array(self._points)))

    def _ready_made(self, center: Floats, reach_m: float) -> Prism:
        return self._prism(things.box(center - reach_m, center + reach_m, 0)[:4, :2])

    def _prism(self, outline: Floats) -> Prism:
        return Prism.checked(outline=outline.tolist(), height_m=self.flat_height_m)


class ZoneTool(BuildingTool):
    flat_height_m = None
