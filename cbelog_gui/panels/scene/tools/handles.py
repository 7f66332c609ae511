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

Chosen = Mapping[Ref, Thing]
Drag = Callable[[Floats, Floats], Chosen]
"""From the pixel that was pressed and the pointer's pixel now to the changed things."""

MOST_CORNER_HANDLES = 80
STEM_PX = 26
SNAP_DEG = 15


@dataclass(frozen=True)
class Handle:
    verb: Literal["move", "resize", "reshape", "rotate", "change the height of"]
    root: Floats
    """The pixel of the point that it acts on."""
    pixel: Floats
    drag: Drag


def handles_for(editor: Editor, chosen: Chosen) -> list[Handle]:
    return (
        [handle for handle in _handles(editor, chosen) if np.isfinite(handle.pixel).all()] if chosen else []
    )


def move(editor: Editor, chosen: Chosen, z: float, start: Floats, now: Floats) -> Chosen:
    """With snapping, the first thing's first corner, or its middle if it has none, lands on the grid."""
    shift, first = editor.place(now, z) - editor.place(start, z), next(iter(chosen.values()))
    if not editor.snapping:
        return editor.shifted(chosen, editor.rounded(shift))
    anchor = things.middle([first]) if isinstance(first, Peak) else things.outline(first)[0]
    return editor.shifted(chosen, editor.rounded(anchor + shift) - anchor)


def _handles(editor: Editor, chosen: Chosen) -> Iterator[Handle]:
    project, all_things = editor.camera.project, list(chosen.values())
    only = all_things[0] if len(chosen) == 1 else None
    top = np.append(
        things.middle(all_things), max(things.drawn_height(one, editor.drone.ceiling_m) for one in all_things)
    )
    summit = project(top)
    if any(things.height_of(one) is not None for one in all_things):
        yield Handle(
            "change the height of", summit, summit - (0, STEM_PX), partial(_lift, editor, chosen, top)
        )
    if isinstance(only, tuple):
        return
    yield Handle("move", summit, summit, partial(move, editor, chosen, top[2]))
    if isinstance(only, Peak):
        flank = np.append(
            top[:2] + editor.camera.axes[0, :2] * only.radius_m, peak_height(only, only.radius_m)
        )
        yield Handle("resize", project(flank), project(flank), partial(_scale, editor, chosen, flank))
        return

    ground = np.concatenate([things.outline(one) for one in all_things])
    across = ground @ editor.camera.axes[0, :2]
    right, left = (np.append(ground[index], 0) for index in (across.argmax(), across.argmin()))
    yield Handle(
        "rotate", project(right), project(right) + np.array([STEM_PX, 0]), partial(_turn, editor, chosen)
    )
    if not isinstance(only, Cube):
        yield Handle(
            "resize", project(left), project(left) - (STEM_PX, 0), partial(_scale, editor, chosen, left)
        )
    if (
        only is not None
        and len(points := things.corners(only) if isinstance(only, Prism) else ground) <= MOST_CORNER_HANDLES
    ):
        for number, (x, y) in enumerate(points):
            drag = partial(_drag_corner, editor, next(iter(chosen)), only, number)
            yield Handle("reshape", pixel := project((x, y, 0)), pixel, drag)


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
