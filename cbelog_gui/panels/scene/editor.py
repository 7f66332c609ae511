"""What the tools and the view share: the camera, and the edit that is under way."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from statistics import median
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import extents, land, things
from cbelog_gui.panels.scene.camera import Camera, round_step_up
from cbelog_gui.panels.scene.picking import Hit, pick
from cbelog_gui.panels.scene.things import Thing
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.geometry.ground import above_ground_m
from core.model import Drone, Point3, Scene, Terrain

EXAGGERATIONS = (1, 2, 3, 5, 10)
PLEASING_RELIEF = 0.16
"""A scene opens with its tallest thing about this share of its width."""
OVERHANG = 0.25
"""How far beyond its edges, as a share of the scene, the pointer can draw."""
PULL_TO_CEILING_PX = 100
"""However far the camera is, a pull from the ground to the ceiling is at least so long."""
EASILY_SEEN_PX = 30


@dataclass(frozen=True)
class Sketch:
    """What a tool shows for now. None of it is in the document."""

    draft: Scene | None = None
    lit: Ref | None = None
    caption: str = ""
    path: tuple[Point3, ...] = ()
    """Corners clicked so far, up to the pointer, on the ground."""
    band: tuple[float, float, float, float] | None = None


class Editor(QObject):
    changed = Signal()
    camera_changed = Signal()
    finished = Signal()
    """A drawing tool has done its job."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document, self.camera, self.sketch, self.snapping = document, Camera(), Sketch(), False
        self._fitting = True
        self._shown_id: str | None = None
        self._terrain: Terrain | None = None
        self._left_behind: dict[str | None, tuple[Camera, bool]] = {}
        document.opened.connect(self._forget_cameras)
        document.scene_changed.connect(self._follow_scene)
        document.changed.connect(self._follow_size)
        document.revealed.connect(self._bring_into_view)
        self._follow_scene()

    @property
    def scene(self) -> Scene:
        """The current scene. Tools and commands are switched off while there is none."""
        assert self.document.scene is not None
        return self.document.scene

    @property
    def shown(self) -> Scene:
        return self.sketch.draft or self.scene

    @property
    def drone(self) -> Drone:
        return self.document.project.drone

    @property
    def selected(self) -> dict[Ref, Thing]:
        scene = self.document.scene
        return things.things_at(scene, self.document.selection) if scene else {}

    def show(self, **sketch: Any) -> None:
        if (new := Sketch(**sketch)) != self.sketch:
            self.sketch = new
            self.changed.emit()

    def say(self, text: str) -> None:
        self.document.said.emit(text)

    def commit(self, text: str, scene: Scene, **options: Any) -> None:
        self.show()
        self.document.edit_scene(text, scene, **options)

    def pick(self, pixel: Floats) -> Hit:
        return pick(self.scene, self.drone.ceiling_m, self.camera, pixel)

    def shifted(self, chosen: Mapping[Ref, Thing], shift: Floats) -> dict[Ref, Thing]:
        """Markers that move without obstacles stay in the scene and ride over roofs and hills."""
        alone = all(ref.kind != "obstacle" for ref in chosen)
        return {
            ref: things.hovering(self.scene, self.drone, shift + thing[:2], thing)
            if alone and isinstance(thing, tuple)
            else things.moved(thing, shift)
            for ref, thing in chosen.items()
        }

    @property
    def step_m(self) -> float:
        """What places are rounded to: the grid when snapping, else a round number no larger than a pixel."""
        return self.camera.grid_m if self.snapping else _power_below(self.camera.meters_per_pixel)

    def rounded(self, meters: Iterable[float]) -> Floats:
        return np.asarray((np.round(np.array(list(meters)) / self.step_m) * self.step_m).round(3))

    def place(self, pixel: Floats, above_m: float = 0.0) -> Floats:
        """The x and y that are seen at a pixel, at a height above the ground."""
        size, seen = land.size_of(self.scene), land.seen_at(self.scene, self.camera, pixel, above_m)
        return np.clip(seen[:2], -OVERHANG * size, (1 + OVERHANG) * size)

    def pixel_at(self, place: Floats) -> Floats:
        return self.camera.project(land.on_ground(self.scene, place))

    def rise_per_pixel(self, at: Floats) -> float:
        reach_m = max(self.drone.ceiling_m, float(above_ground_m(self.scene, at)))
        return min(self.camera.rise_per_pixel(at), reach_m / PULL_TO_CEILING_PX)

    def pulled(self, at: Floats, height_m: float, pixels_up: float) -> float:
        """What a height becomes when its top, at a point, is pulled. It is rounded."""
        rate = self.rise_per_pixel(at)
        step_m = round_step_up(2 * rate) if self.snapping else _power_below(rate)
        return float(round(round((height_m + pixels_up * rate) / step_m) * step_m, 3))

    def look(self, camera: Camera) -> None:
        """Move the camera for the user. From then on it no longer follows the view's size."""
        self._fitting = False
        if (scene := self.document.scene) and scene.terrain:
            if (camera.x, camera.y) != (self.camera.x, self.camera.y):
                camera = land.aimed_at_ground(scene, camera)
            camera = land.out_of_the_ground(scene, camera)
        self._set_camera(camera)

    def adjust(self, **changes: Any) -> None:
        """Change the kind or size of the view."""
        camera = replace(self.camera, **changes)
        if self._fitting and (scene := self.document.scene):
            camera = land.aimed_at_ground(scene, camera.fitted(land.hull(scene, self.drone.ceiling_m)))
        self._set_camera(camera)

    def fit(self) -> None:
        self._fitting = True
        self.adjust()

    def zoom_to_selection(self) -> None:
        if chosen := list(self.selected.values()):
            around = extents.box_around(self.scene, chosen, self.drone.ceiling_m, 10 * self.drone.clearance_m)
            self.look(self.camera.fitted(around))

    def keep_selection_in_view(self) -> None:
        if chosen := list(self.selected.values()):
            x, y, z = land.on_ground(self.scene, things.middle(chosen)).tolist()
            if not (np.abs(self.camera.project((x, y, z)) - self.camera.middle) < self.camera.middle).all():
                self.look(replace(self.camera, x=x, y=y, z=z))

    def _set_camera(self, camera: Camera) -> None:
        if camera != self.camera:
            self.camera = camera
            self.camera_changed.emit()

    def _bring_into_view(self, ref: Ref) -> None:
        """One building among thousands is found only from nearby."""
        solids = [one for one in self.selected.values() if not isinstance(one, tuple)]
        sizes_m = [np.ptp(things.outline(one), axis=0).max() for one in solids]
        if sizes_m and max(sizes_m) < EASILY_SEEN_PX * self.camera.meters_per_pixel:
            self.zoom_to_selection()
        elif ref.scene:
            self.keep_selection_in_view()

    def _forget_cameras(self) -> None:
        self._left_behind, self._shown_id = {}, None

    def _follow_size(self) -> None:
        """New ground may lie anywhere above or below the camera, so it starts afresh."""
        if (scene := self.document.scene) and scene.id == self._shown_id:
            if scene.terrain is self._terrain:
                self.adjust()
            else:
                self._terrain, self._fitting = scene.terrain, True
                self.adjust(exaggeration=_pleasing_exaggeration(scene, self.drone))

    def _follow_scene(self) -> None:
        """Each scene keeps its own camera."""
        now, scene = self.camera, self.document.scene
        self._left_behind[self._shown_id] = now, self._fitting
        self._shown_id = scene.id if scene else None
        if scene:
            self._terrain = scene.terrain
            fresh = Camera(exaggeration=_pleasing_exaggeration(scene, self.drone))
            camera, self._fitting = self._left_behind.get(scene.id, (fresh, True))
            self._set_camera(replace(camera, top=now.top, width=now.width, height=now.height))
            self.adjust()


def _power_below(value: float) -> float:
    return max(10.0 ** math.floor(math.log10(value)), 0.01)


def _pleasing_exaggeration(scene: Scene, drone: Drone) -> int:
    """Enough to give a wide scene some relief, but not to turn a dense district into needles."""
    heights = [drone.ceiling_m, *(obstacle.height_m for obstacle in scene.obstacles if obstacle.height_m)]
    size_m = max(scene.width_m, scene.depth_m)
    spacing_m = size_m / math.sqrt(len(heights))
    tallest_m = max(heights) + float(np.ptp(land.span(scene)))
    wanted = min(PLEASING_RELIEF * size_m / tallest_m, spacing_m / 2 / median(heights))
    return min(EXAGGERATIONS[:3], key=lambda factor: abs(factor - wanted))
