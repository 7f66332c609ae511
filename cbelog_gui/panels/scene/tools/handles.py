"""The grips on a selection, and what dragging each one does."""

import cmath
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from cbelog_gui.panels.scene import corners, extents, land, things
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.things import SMALLEST_M, Thing
from core.evaluation import Ref
from core.geometry.arrays import Floats
from core.geometry.ground import above_ground_m
from core.geometry.shapes import cube_corners, peak_height
from core.model import Cube, Peak, Prism

Verb = Literal["move", "resize", "reshape", "add a corner to", "rotate", "change the height of"]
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
    above_m: float
    """The height above the ground of the point that it acts on."""
    root: Floats
    """That point's pixel."""
    pixel: Floats
    drag: HandleDrag
    corner: int | None = None
    """The number of the corner that it is on, or that its side starts at."""

    @property
    def radius_px(self) -> int:
        return 9 if self.corner is None else 4


def handles_for(editor: Editor, chosen: Chosen) -> list[Handle]:
    return [one for one in _handles(editor, chosen) if np.isfinite(one.pixel).all()] if chosen else []


def move(editor: Editor, chosen: Chosen, above_m: float, start: Floats, now: Floats) -> Chosen:
    """With snapping, the first thing's first corner, or its middle if it has none, lands on the grid."""
    shift, first = editor.place(now, above_m) - editor.place(start, above_m), next(iter(chosen.values()))
    if not editor.snapping:
        return editor.shifted(chosen, editor.rounded(shift))
    anchor = things.middle([first]) if isinstance(first, Peak) else things.outline(first)[0]
    return editor.shifted(chosen, editor.rounded(anchor + shift) - anchor)


def _handles(editor: Editor, chosen: Chosen) -> Iterator[Handle]:
    scene, camera, group = editor.scene, editor.camera, list(chosen.values())
    only = group[0] if len(group) == 1 else None

    def handle(verb: Verb, at: Floats, drag: HandleDrag, stem: tuple[int, int] = (0, 0)) -> Handle:
        root = camera.project(at)
        return Handle(verb, float(above_ground_m(scene, at)), root, root + STEM_PX * np.array(stem), drag)

    top = extents.summit(scene, group, editor.drone.ceiling_m)
    if any(things.height_of(thing) is not None for thing in group):
        yield handle("change the height of", top, partial(_lift, editor, chosen, top), (0, -1))
    if isinstance(only, tuple):
        return
    yield handle("move", top, partial(move, editor, chosen, float(above_ground_m(scene, top))))
    if isinstance(only, Peak):
        place = top[:2] + camera.axes[0, :2] * only.radius_m
        flank = land.on_ground(scene, place, peak_height(only, only.radius_m))
        yield handle("resize", flank, partial(_scale, editor, chosen, flank), (1, 0))
        return

    ground = np.concatenate([things.outline(thing) for thing in group])
    across = ground @ camera.axes[0, :2]
    right, left = land.on_ground(scene, ground[[across.argmax(), across.argmin()]])
    yield handle("rotate", right, partial(_turn, editor, chosen), (1, 0))
    on_outline = _outline_handles(editor, next(iter(chosen)), only) if only else []
    if not (isinstance(only, Cube) and len(on_outline) == CUBE_CORNERS):
        yield handle("resize", left, partial(_scale, editor, chosen, left), (-1, 0))
    yield from on_outline


def _outline_handles(editor: Editor, ref: Ref, solid: Cube | Prism) -> list[Handle]:
    """A crowd of handles would bury a small building, so the others wait for a closer look."""
    camera, above_m = editor.camera, solid.floor_m or 0.0 if isinstance(solid, Prism) else 0.0
    places = np.array(corners.corners(solid)) if isinstance(solid, Prism) else cube_corners(solid)
    if np.ptp(places, axis=0).max() < 2 * CORNER_ROOM_PX * camera.meters_per_pixel:
        return []
    count = len(places)
    if isinstance(solid, Prism):
        places = np.concatenate([places, corners.sides(solid).mean(axis=1)])
    pixels, roomy = camera.project(land.on_ground(editor.scene, places, above_m)), list[int]()
    in_view = (np.abs(pixels - camera.middle) < camera.middle).all(axis=1)
    for index in np.flatnonzero(in_view)[:MOST_CORNER_HANDLES].tolist():
        if (np.linalg.norm(pixels[roomy] - pixels[index], axis=1) >= CORNER_ROOM_PX).all():
            roomy.append(index)

    def handle(index: int) -> Handle:
        number, pixel = index % count, pixels[index]
        if index >= count and isinstance(solid, Prism):
            drag = partial(_drag_new_corner, editor, ref, solid, number)
            return Handle("add a corner to", above_m, pixel, pixel, drag, number)
        return Handle(
            "reshape", above_m, pixel, pixel, partial(_drag_corner, editor, ref, solid, number), number
        )

    return [handle(index) for index in roomy]


def _lift(editor: Editor, chosen: Chosen, top: Floats, start: Floats, now: Floats) -> Chosen:
    tallest_m = max(things.height_of(thing) or 0.0 for thing in chosen.values())
    rise_m = editor.pulled(top, tallest_m, start[1] - now[1]) - tallest_m
    return {ref: things.raised(thing, rise_m) for ref, thing in chosen.items()}


def _turn(editor: Editor, chosen: Chosen, start: Floats, now: Floats) -> Chosen:
    pivot, first = things.middle(chosen.values()), next(iter(chosen.values()))
    before, after = (cmath.phase(complex(*(editor.place(pixel) - pivot))) for pixel in (start, now))
    own, step = first.rotation_deg if isinstance(first, Cube) else 0.0, SNAP_DEG if editor.snapping else 1
    degrees = round((own + math.degrees(after - before)) / step) * step - own
    return {ref: things.turned(thing, pivot, degrees) for ref, thing in chosen.items()}


def _scale(editor: Editor, chosen: Chosen, grip: Floats, start: Floats, now: Floats) -> Chosen:
    pivot = things.middle(chosen.values())
    above_m = float(above_ground_m(editor.scene, grip))
    place = grip[:2] + editor.place(now, above_m) - editor.place(start, above_m)
    reach_m = max(float(editor.rounded([math.dist(place, pivot)])[0]), editor.step_m)
    factor = reach_m / max(math.dist(grip[:2], pivot), SMALLEST_M)
    return {ref: things.scaled(thing, pivot, factor) for ref, thing in chosen.items()}


def _drag_new_corner(
    editor: Editor, ref: Ref, prism: Prism, after: int, start: Floats, now: Floats
) -> Chosen:
    return _drag_corner(editor, ref, corners.with_corner_after(prism, after), after + 1, start, now)


def _drag_corner(
    editor: Editor, ref: Ref, solid: Cube | Prism, number: int, start: Floats, now: Floats
) -> Chosen:
    """A cube's opposite corner stays where it is."""
    if isinstance(solid, Prism):
        shift = np.subtract(*(editor.place(pixel, solid.floor_m or 0.0) for pixel in (now, start)))
        return {
            ref: corners.with_corner(solid, number, editor.rounded(shift + corners.corners(solid)[number]))
        }
    shift = editor.place(now) - editor.place(start)
    places, turn = cube_corners(solid), cmath.rect(1, math.radians(solid.rotation_deg))
    fixed = complex(*places[number - 2])
    diagonal = (complex(*(places[number] + shift)) - fixed) / turn
    sides = np.array([diagonal.real, diagonal.imag])
    sides = np.copysign(np.maximum(np.abs(editor.rounded(sides)), editor.step_m), sides)
    center, (width_m, depth_m) = fixed + complex(*sides) * turn / 2, np.abs(sides).tolist()
    return {
        ref: solid.replace(x=round(center.real, 3), y=round(center.imag, 3), width_m=width_m, depth_m=depth_m)
    }
