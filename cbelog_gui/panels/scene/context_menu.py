"""The menu of a right click in the scene."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from cbelog_gui.panels.scene import corners, edits, land, things
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.tools.placing import CustomerTool, PadTool
from cbelog_gui.panels.scene.tools.tool import Pointer
from cbelog_gui.panels.scene.view import SceneView
from cbelog_gui.widgets.actions import fill
from cbelog_gui.widgets.theme import icon
from core.geometry.arrays import Floats
from core.model import Prism

CORNER_REACH_PX = 8
Entry = tuple[str, str, Callable[[], None]]
"""A text, an icon, and what it does."""


def menu_at(view: SceneView, pixel: Floats, commands: Mapping[str, QAction]) -> QMenu:
    """It selects what was clicked, unless that is part of the selection or one of its corners."""
    editor, menu = view.editor, QMenu(view)
    on_corner = _corner_at(editor, pixel) is not None
    if not on_corner and (ref := editor.pick(pixel).ref) not in editor.selected:
        editor.document.select([ref] if ref else [])
    for text, icon_name, run in (*_outline_entries(editor, pixel), *_placing_entries(editor, pixel)):
        menu.addAction(icon(icon_name), text).triggered.connect(lambda _=False, run=run: _run(view, run))
    names = ["zoom", "duplicate", "delete"] if editor.selected else ["fit", "top"]
    if editor.selected and all(ref.kind == "pad" for ref in editor.selected):
        names = names[:1]
    if editor.selected:
        settings = menu.addAction(icon("tune"), "Exact numbers…")
        settings.triggered.connect(lambda: editor.document.revealed.emit(next(iter(editor.selected))))
    fill(menu, [None, *(commands[name] for name in names)])
    return menu


def _run(view: SceneView, run: Callable[[], None]) -> None:
    with view.refusals_said():
        run()


def _outline(editor: Editor) -> Prism | None:
    chosen = list(editor.selected.values())
    return chosen[0] if len(chosen) == 1 and isinstance(chosen[0], Prism) else None


def _misses_px(editor: Editor, prism: Prism, places: Floats, pixel: Floats) -> Floats:
    pixels = editor.camera.project(land.on_ground(editor.scene, places, prism.floor_m or 0.0))
    return np.asarray(np.nan_to_num(np.linalg.norm(pixels - pixel, axis=-1), nan=np.inf))


def _corner_at(editor: Editor, pixel: Floats) -> int | None:
    if (prism := _outline(editor)) is None:
        return None
    misses = _misses_px(editor, prism, np.array(corners.corners(prism)), pixel)
    return int(misses.argmin()) if misses.min() <= CORNER_REACH_PX else None


def _outline_entries(editor: Editor, pixel: Floats) -> list[Entry]:
    if (prism := _outline(editor)) is None:
        return []
    if (number := _corner_at(editor, pixel)) is not None:
        return [
            (
                "Remove this corner",
                "vector-point-minus",
                partial(edits.remove_corner, editor.document, number),
            )
        ]
    side = int(_misses_px(editor, prism, corners.sides(prism).mean(axis=1), pixel).argmin())
    return [("Add a corner", "vector-point-plus", partial(edits.add_corner, editor.document, side))]


def _placing_entries(editor: Editor, pixel: Floats) -> list[Entry]:
    if any(isinstance(one, tuple) or things.is_zone(one) for one in editor.selected.values()):
        return []
    return [
        ("Add a customer here", "home-plus-outline", partial(CustomerTool(editor).press, Pointer(pixel))),
        ("Put the pad here", "alpha-h-circle-outline", partial(PadTool(editor).press, Pointer(pixel))),
    ]
