"""Gathering what the view shows from the document and the tool's sketch. None of it depends on the camera."""

from dataclasses import dataclass

import numpy as np

from cbelog_gui.panels.scene import things
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.render.look import look
from cbelog_gui.panels.scene.render.meshes import wireframe
from cbelog_gui.panels.scene.render.picture import Stroke, Tint, segments_of
from cbelog_gui.panels.scene.render.traffic import Traffic, traffic_in
from core.evaluation import Ref
from core.geometry.hovering import hover_problem
from core.model import Drone, Point3, Scene
from core.model.memo import per_object

MOST_OUTLINED = 200
MOST_JUDGED_IN_A_DRAG = 3000
"""In obstacles x markers. A larger scene is judged when the drag ends."""


@dataclass(frozen=True)
class Marker:
    ref: Ref
    at: Point3
    troubled: bool
    lit: bool


@dataclass(frozen=True)
class Contents:
    tints: list[Tint]
    strokes: list[Stroke]
    markers: list[Marker]
    traffic: Traffic


def gather(editor: Editor) -> Contents:
    scene, sketch, ceiling_m = editor.shown, editor.sketch, editor.drone.ceiling_m
    small = (len(scene.obstacles) + 50) * (len(scene.customers) + 1) <= MOST_JUDGED_IN_A_DRAG
    judged = scene if small else editor.scene
    traffic, troubled = traffic_in(editor.document, judged), _troubled(judged, editor.drone)
    selected = things.things_at(scene, editor.document.selection)
    lit = things.things_at(scene, [sketch.lit] if sketch.lit and sketch.lit not in selected else [])
    markers = [
        Marker(ref, at, ref in troubled, ref in selected or ref in lit)
        for ref, at in things.marker_refs(scene).items()
    ]

    tints, strokes = [], _frame(scene, ceiling_m)
    stems = [(marker.at, (*marker.at[:2], 0)) for marker in markers]
    strokes.append(Stroke(segments_of(stems), look().grid, 1.5))
    for group, strength in ((selected, 1.0), (lit, 1.0 if sketch.draft else 0.55)):
        obstacles = tuple(thing for thing in group.values() if not isinstance(thing, tuple))
        tints.append(Tint(obstacles, look().selection, 0.3 * strength))
        if 0 < len(obstacles) <= MOST_OUTLINED:
            strokes.append(
                Stroke(wireframe(obstacles, ceiling_m), look().selection, 1.8, strength, 0.3 * strength)
            )
    strokes += traffic.strokes
    if len(sketch.path) > 1:
        strokes.append(Stroke(segments_of([sketch.path]), look().selection, 2, hidden_opacity=0.7))
        strokes.append(
            Stroke(np.array([(sketch.path[-1], sketch.path[0])]), look().selection, 1.2, 1, 0.7, True)
        )
    return Contents(tints, strokes, markers, traffic)


def _frame(scene: Scene, ceiling_m: float) -> list[Stroke]:
    """The edge of the ground, and the ceiling on four posts. A pane would veil all that is under it."""
    corners, around = things.box((0, 0), (scene.width_m, scene.depth_m), ceiling_m), np.array([0, 1, 2, 3, 0])
    posts = np.stack([corners[:4], corners[4:]], axis=1)
    return [
        Stroke(segments_of([corners[around], posts]), look().grid, 1.2, 0.9, 0.3),
        Stroke(segments_of([corners[around + 4]]), look().ceiling, 1.1, 0.7, dashed=True),
    ]


@per_object
def _troubled_by_drone(_: Scene) -> dict[Drone, set[Ref]]:
    return {}


def _troubled(scene: Scene, drone: Drone) -> set[Ref]:
    """The markers at which the drone cannot hover."""
    known = _troubled_by_drone(scene)
    if drone not in known:
        known[drone] = {
            ref for ref, at in things.marker_refs(scene).items() if hover_problem(scene, at, drone)
        }
    return known[drone]
