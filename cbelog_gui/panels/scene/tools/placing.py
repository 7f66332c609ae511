"""Tools that put the pad or a customer on the ground, a hillside or a roof."""

from abc import ABC, abstractmethod

from cbelog_gui.panels.scene import things
from cbelog_gui.panels.scene.picking import surface_hit
from cbelog_gui.panels.scene.scenes import with_customer
from cbelog_gui.panels.scene.tools.tool import Pointer, Tool
from cbelog_gui.panels.scene.troubles import trouble_at
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.model import Point3, Scene


class PlacingTool(Tool, ABC):
    @abstractmethod
    def _placed(self, point: Point3) -> tuple[Scene, Ref]: ...

    def move(self, pointer: Pointer) -> None:
        point = self._point(pointer.pixel)
        scene, ref = self._placed(point)
        caption = trouble_at(scene, ref, self.editor.drone, among=self.editor.scene) or things.size_text(
            point
        )
        self.editor.show(draft=scene, lit=ref, caption=caption)

    def press(self, pointer: Pointer) -> None:
        scene, ref = self._placed(self._point(pointer.pixel))
        self.editor.commit(f"place {ref.kind}", scene, selection=[ref])
        if trouble := trouble_at(scene, ref, self.editor.drone):
            self.editor.say(trouble)
        if ref.kind == "pad":
            self.editor.finished.emit()

    def double_click(self, pointer: Pointer) -> None:
        """One is enough in one place."""

    def enter(self) -> None:
        self.press(Pointer(self.editor.camera.middle))
        self.editor.finished.emit()

    def _point(self, pixel: Floats) -> Point3:
        editor = self.editor
        hit = surface_hit(editor.scene, editor.drone.ceiling_m, editor.camera, pixel)
        in_zone = hit.ref is not None and things.is_zone(editor.scene.obstacles[int(hit.ref.key)])
        place = editor.place(pixel) if in_zone else hit.at[:2]
        return things.hovering(editor.scene, editor.drone, editor.rounded(place))


class PadTool(PlacingTool):
    hint = "Click where the drone takes off: on the ground, a hillside or a roof."

    def _placed(self, point: Point3) -> tuple[Scene, Ref]:
        return self.editor.scene.replace(pad=point), Ref("pad", "", self.editor.scene.id)


class CustomerTool(PlacingTool):
    hint = "Click to add each customer: on the ground, a hillside or a roof. Esc ends."

    def _placed(self, point: Point3) -> tuple[Scene, Ref]:
        return with_customer(self.editor.document.project, self.editor.scene, point)
