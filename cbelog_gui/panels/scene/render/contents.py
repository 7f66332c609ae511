"""Gathering what the view shows from the document and the tool's sketch. None of it depends on the camera."""

from dataclasses import dataclass

import numpy as np

from cbelog_gui.panels.scene import land, things
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.picking import marker_points
from cbelog_gui.panels.scene.render.look import look
from cbelog_gui.panels.scene.render.meshes import wireframe
from cbelog_gui.panels.scene.render.picture import Stroke, Tint, segments_of
from cbelog_gui.panels.scene.render.traffic import Traffic, traffic_in
from cbelog_gui.panels.scene.troubles import trouble_at, troubled_markers
from cbelog_gui.widgets.theme import colors
from core.evaluation import Ref
from core.evaluation.drones.landing import obstacle_in_the_way
from core.geometry.arrays import Floats
from core.model import Obstacle, Scene

MOST_OUTLINED = 200
MOST_HELD = 2
MOST_JUDGED_IN_A_DRAG = 3000
"""In obstacles x markers. A larger scene is judged when the drag ends."""


@dataclass(frozen=True)
class Marker:
    ref: Ref
    at: Floats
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
    traffic, troubled = traffic_in(editor.document, judged), troubled_markers(judged, editor.drone)
    selected = things.things_at(scene, editor.document.selection)
    lit = things.things_at(scene, [sketch.lit] if sketch.lit and sketch.lit not in selected else [])
    if not small and scene.obstacles == judged.obstacles:  # what is in hand is judged all the same
        held = {ref for ref in (*lit, *selected) if ref.kind != "obstacle"}
        if len(held) <= MOST_HELD:
            troubled = troubled - held | {ref for ref in held if trouble_at(scene, ref, editor.drone, judged)}
    markers = [
        Marker(ref, at, ref in troubled, ref in selected or ref in lit)
        for ref, at in marker_points(scene).items()
    ]

    tints, strokes = [], _frame(scene, ceiling_m)
    points = np.array([marker.at for marker in markers])
    strokes.append(Stroke(np.stack([points, land.on_ground(scene, points)], axis=1), look().grid, 1.5))
    for group, strength in ((selected, 1.0), (lit, 1.0 if sketch.draft else 0.55)):
        obstacles = tuple(thing for thing in group.values() if not isinstance(thing, tuple))
        tints.append(Tint(obstacles, look().selection, 0.3 * strength))
        if 0 < len(obstacles) <= MOST_OUTLINED:
            strokes.append(
                Stroke(
                    wireframe(scene, obstacles, ceiling_m), look().selection, 1.8, strength, 0.3 * strength
                )
            )
    if culprits := _in_the_way(
        editor, judged, [marker for marker in markers if marker.lit and marker.troubled]
    ):
        strokes.append(Stroke(wireframe(scene, culprits, ceiling_m), colors().bad, 2, hidden_opacity=0.4))
    strokes += traffic.strokes
    if len(sketch.path) > 1:
        drawn, closing = (
            land.draped(scene, path) for path in (sketch.path, (sketch.path[-1], sketch.path[0]))
        )
        strokes.append(Stroke(segments_of([drawn]), look().selection, 2, hidden_opacity=0.7))
        strokes.append(Stroke(segments_of([closing]), look().selection, 1.2, 1, 0.7, True))
    return Contents(tints, strokes, markers, traffic)


def _in_the_way(editor: Editor, judged: Scene, markers: list[Marker]) -> list[Obstacle]:
    positions = things.marker_refs(editor.shown)
    found = {obstacle_in_the_way(judged, positions[one.ref], editor.drone) for one in markers[:MOST_HELD]}
    return [judged.obstacles[index] for index in found if index is not None]


def _frame(scene: Scene, ceiling_m: float) -> list[Stroke]:
    """The edge of the ground, and the ceiling on four posts. A pane would veil all that is under it."""
    posts = np.stack([land.on_ground(scene, land.corners_of(scene), z) for z in (0, ceiling_m)], axis=1)
    behind = 0.0 if scene.terrain else 0.3
    return [
        Stroke(segments_of([land.rim(scene), posts]), look().grid, 1.2, 0.9, behind),
        Stroke(segments_of([land.rim(scene, ceiling_m)]), look().ceiling, 1.1, 0.7, dashed=True),
    ]
