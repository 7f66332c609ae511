"""The tool that selects things and drags them or their handles. On bare ground it moves the camera."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import Qt

from cbelog_gui.panels.scene import edits, land, things
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.navigation import orbited_or_panned
from cbelog_gui.panels.scene.picking import inside_band
from cbelog_gui.panels.scene.tools.handles import Handle, HandleDrag, handles_for, move
from cbelog_gui.panels.scene.tools.tool import Pointer, Tool
from cbelog_gui.panels.scene.troubles import trouble_at
from core.evaluation import Ref
from core.evaluation.wording import amount
from core.geometry.arrays import Floats
from core.geometry.ground import above_ground_m
from core.model import Cube, Prism

HANDLE_SLACK_PX = 3


class SelectTool(Tool):
    hint = (
        "Click to select, drag to move. Shift adds to the selection. "
        "Drag the ground to turn the view, Shift-drag for a selection box."
    )
    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._start = self._last = np.zeros(2)
        self._on_drag: Callable[[Floats], None] | None = None
        self._on_click: Callable[[], None] = lambda: None
        self._dragging, self._step_name = False, ""

    @property
    def busy(self) -> bool:
        return self._on_drag is not None

    def handles(self) -> list[Handle]:
        return handles_for(self.editor, things.things_at(self.editor.shown, self.editor.document.selection))

    def press(self, pointer: Pointer) -> None:
        editor, select = self.editor, self.editor.document.select
        self._start = self._last = pointer.pixel
        hit, before = editor.pick(pointer.pixel), list(editor.selected)
        if pointer.adding:
            toggled = [ref for ref in (*before, hit.ref) if ref and (ref == hit.ref) != (ref in before)]
            self._on_drag, self._on_click = self._stretch_band, partial(select, toggled)
        elif handle := self._handle_at(pointer.pixel):
            self._grab(handle.verb, handle.drag, handle.above_m)
            self._on_click = lambda: None
        elif hit.ref is None:
            self._on_drag, self._on_click = self._swing, partial(select, [])
        else:
            if hit.ref not in before:
                select([hit.ref])
            above_m = float(above_ground_m(editor.scene, hit.at))
            self._grab("move", partial(move, editor, editor.selected, above_m), above_m)
            self._on_click = partial(select, [hit.ref])

    def move(self, pointer: Pointer) -> None:
        if self._on_drag is None:
            self._hover(pointer.pixel)
        elif self._dragging or pointer.has_left(self._start):
            self._dragging = True
            self._on_drag(pointer.pixel)
            self._last = pointer.pixel

    def release(self, pointer: Pointer) -> None:
        editor, sketch, clicked = self.editor, self.editor.sketch, self.busy and not self._dragging
        self.cancel()
        if clicked:
            self._on_click()
        elif sketch.draft:
            editor.commit(self._step_name, sketch.draft)
        elif sketch.band:
            inside = inside_band(editor.scene, editor.camera, self._start, pointer.pixel)
            editor.document.select([*editor.selected, *inside])

    def double_click(self, pointer: Pointer) -> None:
        handle = self._handle_at(pointer.pixel)
        if handle is None or handle.corner is None or not self._has_outline():
            self.press(pointer)
        elif handle.verb == "reshape":
            edits.remove_corner(self.editor.document, handle.corner)
        else:
            edits.add_corner(self.editor.document, handle.corner)

    def cancel(self) -> None:
        self._on_drag, self._dragging = None, False
        super().cancel()

    def _has_outline(self) -> bool:
        return all(isinstance(thing, Prism) for thing in self.editor.selected.values())

    def _handle_at(self, pixel: Floats) -> Handle | None:
        misses = [(float(np.linalg.norm(handle.pixel - pixel)), handle) for handle in self.handles()]
        touched = [(miss, handle) for miss, handle in misses if miss <= handle.radius_px + HANDLE_SLACK_PX]
        return min(touched, key=lambda pair: pair[0])[1] if touched else None

    def _grab(self, verb: str, drag: HandleDrag, above_m: float) -> None:
        """What is held is a point in the scene, so that the camera may move in the middle of the drag."""
        held = land.seen_at(self.editor.scene, self.editor.camera, self._start, above_m)
        self._on_drag = partial(self._reshape, verb, drag, held)

    def _hover(self, pixel: Floats) -> None:
        editor = self.editor
        if handle := self._handle_at(pixel):
            more = ", double-click to remove the corner" * (handle.verb == "reshape" and self._has_outline())
            editor.show(caption=f"Drag to {handle.verb.removesuffix(' of').removesuffix(' to')}{more}")
        elif ref := editor.pick(pixel).ref:
            editor.show(lit=ref, caption=self._described(ref))
        else:
            editor.show()

    def _described(self, ref: Ref) -> str:
        scene = self.editor.scene
        trouble = None if ref.kind == "obstacle" else trouble_at(scene, ref, self.editor.drone)
        return (
            trouble or f"{things.title(scene, ref)}: {things.size_text(things.things_at(scene, [ref])[ref])}"
        )

    def _swing(self, pixel: Floats) -> None:
        self.editor.look(orbited_or_panned(self.editor.camera, self._last, pixel))

    def _stretch_band(self, pixel: Floats) -> None:
        self.editor.show(band=(*self._start.tolist(), *pixel.tolist()))

    def _reshape(self, verb: str, drag: HandleDrag, held: Floats, pixel: Floats) -> None:
        if np.isnan(start := self.editor.camera.project(held)).any():
            return
        changed = drag(start, pixel)
        first = next(iter(changed.values()))
        self._step_name = f"{verb} {things.noun(changed)}"
        if verb == "move" and not isinstance(first, tuple):
            caption = things.place_text(self.editor.scene, things.middle(changed.values()))
        elif verb == "rotate" and isinstance(first, Cube):
            caption = f"{amount(first.rotation_deg)}°"
        else:
            caption = things.size_text(first) if len(changed) == 1 else things.noun(changed)
        draft = things.with_things(self.editor.scene, changed)
        if len(changed) == 1 and isinstance(first, tuple):
            caption = trouble_at(draft, next(iter(changed)), self.editor.drone) or caption
        self.editor.show(draft=draft, caption=caption)
