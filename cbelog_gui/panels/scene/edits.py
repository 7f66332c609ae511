"""Commands on the selection. Each is one undo step, and a run of the same key press is one too."""

from collections.abc import Callable, Mapping

import numpy as np

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import corners, things
from cbelog_gui.panels.scene.camera import round_step_up
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.scenes import with_customer
from cbelog_gui.panels.scene.things import Thing
from core.evaluation import Ref
from core.model import Prism


def delete(editor: Editor) -> None:
    if doomed := _all_but_the_pad(editor):
        editor.commit(f"delete {things.noun(doomed)}", things.without(editor.scene, doomed), selection=())


def duplicate(editor: Editor) -> None:
    """The copies lie one grid step to the south-east, and are selected."""
    if not (originals := _all_but_the_pad(editor)):
        return
    scene, refs = editor.scene, []
    obstacles = list(scene.obstacles)
    for copy in editor.shifted(originals, np.array([1, -1]) * editor.camera.grid_m).values():
        if isinstance(copy, tuple):
            scene, ref = with_customer(editor.document.project, scene, copy)
        else:
            ref = Ref("obstacle", len(obstacles), scene.id)
            obstacles.append(copy)
        refs.append(ref)
    editor.commit(f"duplicate {things.noun(originals)}", scene.replace(obstacles=obstacles), selection=refs)


def nudge(editor: Editor, right: int, up: int) -> None:
    """Along whichever of the scene's axes are nearest to the screen's."""
    across = editor.camera.axes[0, :2]
    east, north = np.sign(across) * (np.arange(2) == np.abs(across).argmax())
    step_m = editor.step_m if editor.snapping else round_step_up(editor.camera.meters_per_pixel)
    shift = (right * np.array([east, north]) + up * np.array([-north, east])) * step_m
    _change(editor, "move", editor.shifted(editor.selected, shift))


def lift(editor: Editor, rise_m: float) -> None:
    _change(
        editor,
        "change the height of",
        {ref: things.raised(one, rise_m) for ref, one in editor.selected.items()},
    )


def turn(editor: Editor, degrees: float) -> None:
    if chosen := editor.selected:
        pivot = things.middle(chosen.values())
        _change(editor, "rotate", {ref: things.turned(one, pivot, degrees) for ref, one in chosen.items()})


def add_corner(document: Document, after: int) -> None:
    change_prisms(document, "add a corner to", lambda prism: corners.with_corner_after(prism, after))


def remove_corner(document: Document, number: int) -> None:
    change_prisms(document, "remove a corner of", lambda prism: corners.without_corner(prism, number))


def select_all(editor: Editor) -> None:
    editor.document.select(things.all_refs(editor.scene))


def select_neighbor(editor: Editor, step: int) -> None:
    refs, chosen = things.all_refs(editor.scene), list(editor.selected)
    ref = refs[(refs.index(chosen[-1]) + step) % len(refs) if chosen else min(step, 0)]
    editor.document.select([ref])
    editor.keep_selection_in_view()
    editor.say(f"{things.title(editor.scene, ref)}: {things.size_text(editor.selected[ref])}")


def _all_but_the_pad(editor: Editor) -> dict[Ref, Thing]:
    others = {ref: thing for ref, thing in editor.selected.items() if ref.kind != "pad"}
    if editor.selected and not others:
        editor.say("A scene has exactly one pad. Drag it to move it.")
    return others


def change_prisms(document: Document, verb: str, change: Callable[[Prism], Prism]) -> None:
    if scene := document.scene:
        chosen = things.things_at(scene, document.selection)
        changed = {ref: change(one) for ref, one in chosen.items() if isinstance(one, Prism)}
        document.edit_scene(f"{verb} {things.noun(changed)}", things.with_things(scene, changed))


def _change(editor: Editor, verb: str, changed: Mapping[Ref, Thing]) -> None:
    if changed:
        scene = things.with_things(editor.scene, changed)
        editor.commit(f"{verb} {things.noun(changed)}", scene, merge_key=(verb, *changed))
