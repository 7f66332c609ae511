"""The grips on a selection, and what dragging each one does."""

import cmath
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from cbelog_gui.panels.scene import things
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.things import SMALLEST_M, Thing
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.geometry.shapes import cube_corners, peak_height
from core.model import Cube, Peak, Prism

Verb = Literal["move", "resize", "reshape", "rotate", "change the height of"]
Chosen = Mapping[Ref, Thing]
HandleDrag = Callable[[Floats, Floats], Chosen]
"""From the pixel that was pressed and the pointer's pixel now to the changed things."""

MOST_CORNER_HANDLES = 200
CORNER_ROOM_PX = 12
CUBE_CORNERS = 4
STEM_PX = 26
SNAP_DEG = 15


@dataclass(frozen=True)
class Handle:
    verb: Verb
    z: float
    """The height of the point that it acts on."""
    root: Floats
    """That point's pixel."""
    pixel: Floats
    drag: HandleDrag

    @property
    def radius_px(self) -> int:
        return 4 if self.verb == "reshape" else 9


def handles_for(editor: Editor, chosen: Chosen) -> list[Handle]:
    return [one for one in _handles(editor, chosen) if np.isfinite(one.pixel).all()] if chosen else []


def move(editor: Editor, chosen: Chosen, z: float, start: Floats, now: Floats) -> Chosen:
    """With snapping, the first thing's first corner, or its middle if it has none, lands on the grid."""
    shift, first = editor.place(now, z) - editor.place(start, z), next(iter(chosen.values()))
    if not editor.snapping:
        return editor.shifted(chosen, editor.rounded(shift))
    anchor = things.middle([first]) if isinstance(first, Peak) else things.outline(first)[0]
    return editor.shifted(chosen, editor.rounded(anchor + shift) - anchor)


def _handles(editor: Editor, chosen: Chosen) -> Iterator[Handle]:
    camera, group = editor.camera, list(chosen.values())
    only = group[0] if len(group) == 1 else None

    def handle(verb: Verb, at: Floats, drag: HandleDrag, stem: tuple[int, int] = (0, 0)) -> Handle:
        root = camera.project(at)
        return Handle(verb, float(at[2]), root, root + STEM_PX * np.array(stem), drag)

    top_m = max(things.drawn_height(thing, editor.drone.ceiling_m) for thing in group)
    top = np.append(things.middle(group), top_m)
    if any(things.height_of(thing) is not None for thing in group):
        yield handle("change the height of", top, partial(_lift, editor, chosen, top), (0, -1))
    if isinstance(only, tuple):
        return
    yield handle("move", top, partial(move, editor, chosen, top_m))
    if isinstance(only, Peak):
        flank = np.append(top[:2] + camera.axes[0, :2] * only.radius_m, peak_height(only, only.radius_m))
        yield handle("resize", flank, partial(_scale, editor, chosen, flank), (1, 0))
        return

    ground = np.concatenate([things.outline(thing) for thing in group])
    across = ground @ camera.axes[0, :2]
    right, left = (np.append(ground[index], 0) for index in (across.argmax(), across.argmin()))
    yield handle("rotate", right, partial(_turn, editor, chosen), (1, 0))
    corners = _roomy_corners(editor, only) if only else {}
    if not (isinstance(only, Cube) and len(corners) == CUBE_CORNERS):
        yield handle("resize", left, partial(_scale, editor, chosen, left), (-1, 0))
    for number, corner in corners.items():
        assert only is not None
        yield handle("reshape", corner, partial(_drag_corner, editor, next(iter(chosen)), only, number))


def _roomy_corners(editor: Editor, solid: Cube | Prism) -> dict[int, Floats]:
    """By number. A crowd of handles would bury a small building, so the others wait for a closer look."""
    flat = np.array(things.corners(solid)) if isinstance(solid, Prism) else cube_corners(solid)
    corners = np.column_stack([flat, np.zeros(len(flat))])
    pixels, roomy = editor.camera.project(corners), list[int]()
    in_view = (np.abs(pixels - editor.camera.middle) < editor.camera.middle).all(axis=1)
    if np.ptp(flat, axis=0).max() >= 2 * CORNER_ROOM_PX * editor.camera.meters_per_pixel:
        for number in np.flatnonzero(in_view)[:MOST_CORNER_HANDLES].tolist():
            if (np.linalg.norm(pixels[roomy] - pixels[number], axis=1) >= CORNER_ROOM_PX).all():
                roomy.append(number)
    return {number: corners[number] for number in roomy}


def _lift(editor: Editor, chosen: Chosen, top: Floats, start: Floats, now: Floats) -> Chosen:
    rise_m = editor.pulled(top, start[1] - now[1]) - float(top[2])
    return {ref: things.raised(thing, rise_m) for ref, thing in chosen.items()}


def _turn(editor: Editor, chosen: Chosen, start: Floats, now: Floats) -> Chosen:
    pivot, first = things.middle(chosen.values()), next(iter(chosen.values()))
    before, after = (cmath.phase(complex(*(editor.place(pixel) - pivot))) for pixel in (start, now))
    own, step = first.rotation_deg if isinstance(first, Cube) else 0.0, SNAP_DEG if editor.snapping else 1
    degrees = round((own + math.degrees(after - before)) / step) * step - own
    return {ref: things.turned(thing, pivot, degrees) for ref, thing in chosen.items()}


def _scale(editor: Editor, chosen: Chosen, grip: Floats, start: Floats, now: Floats) -> Chosen:
    pivot = things.middle(chosen.values())
    place = grip[:2] + editor.place(now, grip[2]) - editor.place(start, grip[2])
    reach_m = max(float(editor.rounded([math.dist(place, pivot)])[0]), editor.step_m)
    factor = reach_m / max(math.dist(grip[:2], pivot), SMALLEST_M)
    return {ref: things.scaled(thing, pivot, factor) for ref, thing in chosen.items()}


def _drag_corner(
    editor: Editor, ref: Ref, solid: Cube | Prism, number: int, start: Floats, now: Floats
) -> Chosen:
    """A cube's opposite corner stays where it is."""
    shift = editor.place(now) - editor.place(start)
    if isinstance(solid, Prism):
        return {ref: things.with_corner(solid, number, editor.rounded(shift + things.corners(solid)[number]))}
    corners, turn = cube_corners(solid), cmath.rect(1, math.radians(solid.rotation_deg))
    fixed = complex(*corners[number - 2])
    diagonal = (complex(*(corners[number] + shift)) - fixed) / turn
    sides = np.array([diagonal.real, diagonal.imag])
    sides = np.copysign(np.maximum(np.abs(editor.rounded(sides)), editor.step_m), sides)
    center, (width_m, depth_m) = fixed + complex(*sides) * turn / 2, np.abs(sides).tolist()
    return {
        ref: solid.replace(x=round(center.real, 3), y=round(center.imag, 3), width_m=width_m, depth_m=depth_m)
    }
