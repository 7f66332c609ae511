"""The 3D canvas. The stage is drawn once and kept with its depths; a live frame only adds lines to a copy."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage

from cbelog_gui.panels.scene import land
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.render import shaders
from cbelog_gui.panels.scene.render.batches import Ground, Store
from cbelog_gui.panels.scene.render.device import (
    GL,
    Buffer,
    Context,
    Program,
    Target,
    copy,
    new_target,
    until_drawn,
)
from cbelog_gui.panels.scene.render.meshes import QUAD
from cbelog_gui.panels.scene.render.picture import Stage, Stroke, Tint, contour_step_m
from core.geometry.arrays import Floats
from core.model import Peak

SAMPLES = 4
LEAST_TINTED_RISE_M = 60.0
"""Gentler ground does not get the colors of mountains."""
MOST_EDGED_WHILE_MOVING = 500


class LitCanvas:
    """Raises `NoOpenGL`, at the start or later, if it cannot draw."""

    def __init__(self) -> None:
        self._context = Context()
        self._solid, self._plain = (Program(shaders.SURFACE, one) for one in (shaders.SOLID, shaders.PLAIN))
        self._land_programs: dict[str, Program] = {}
        self._stroke, self._scratch = Program(shaders.RIBBON, shaders.STROKE), Buffer()
        self._store = Store()
        self._targets: dict[str, Target] = {}
        self._stage: Stage | None = None

    def prepare(self, stage: Stage) -> Iterator[None]:
        steps = self._keeping(stage)
        while not stage.moving and stage != self._stage:  # while it moves, there is nothing to keep
            with self._context.active():
                next(steps, None)
            yield

    def _keeping(self, stage: Stage) -> Iterator[object]:
        self._stage = None
        yield from self._store.each_batch("stage", stage, stage.scene.obstacles)
        yield self._store.ground(stage)
        yield (still := self._bind("still", stage))
        yield (smooth := self._bind("smooth", stage, SAMPLES))
        self._draw_stage(stage)
        yield from until_drawn()
        copy(smooth, still)
        self._stage = stage

    def draw(self, stage: Stage, tints: Sequence[Tint], strokes: Sequence[Stroke]) -> QImage:
        with self._context.active():
            frame = self._bind("frame", stage)
            if stage.moving:
                self._draw_stage(stage)
            else:
                copy(self._targets["still"], frame)
                frame.bind()
            self._draw_tints(stage, tints)
            self._draw_strokes(stage, strokes)
            return frame.toImage()

    def _bind(self, use: str, stage: Stage, samples: int = 0) -> Target:
        size = QSize(*stage.pixels)
        if use not in self._targets or self._targets[use].size() != size:
            self._targets[use] = new_target(size, samples)
        self._targets[use].bind()
        GL.glViewport(0, 0, *stage.pixels)
        GL.glBlendFuncSeparate(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA, GL.GL_ZERO, GL.GL_ONE)
        return self._targets[use]

    def _draw_stage(self, stage: Stage) -> None:
        scene, look, uniforms = stage.scene, stage.look, _uniforms(stage)
        batches = self._store.batches("stage", stage, scene.obstacles)
        GL.glDepthMask(True)
        GL.glClearColor(*QColor(look.backdrop).getRgbF())  # type: ignore[misc]
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glDisable(GL.GL_BLEND)
        for feature in (GL.GL_CULL_FACE, GL.GL_POLYGON_OFFSET_FILL):
            GL.glEnable(feature)
        GL.glDepthFunc(GL.GL_LEQUAL)
        self._draw_ground(stage, self._store.ground(stage), uniforms)
        GL.glFlush()  # a software driver now fills it in on other cores
        GL.glPolygonOffset(1, 1)
        _draw_all([batch.solids for batch in batches], self._solid.use(**uniforms))
        _draw_all([batch.peaks for batch in batches], self._on_land(shaders.PEAK, stage).use(**uniforms))

        GL.glEnable(GL.GL_BLEND)
        GL.glDepthMask(False)
        GL.glDisable(GL.GL_CULL_FACE)
        plain, few = self._plain.use(**uniforms), len(scene.obstacles) <= MOST_EDGED_WHILE_MOVING
        if few or not stage.moving:
            plain.use(color=look.edge, opacity=0.5 if few else 0.3)
            _draw_all([batch.solid_edges for batch in batches], plain, GL.GL_LINES)
        _draw_all([batch.zones for batch in batches], plain.use(color=look.zone, opacity=0.17))
        _draw_all([batch.zone_edges for batch in batches], plain.use(opacity=0.8), GL.GL_LINES)
        GL.glFlush()

    def _draw_ground(self, stage: Stage, ground: Ground, uniforms: dict[str, Any]) -> None:
        """Nothing is under level ground, so it need not hide anything."""
        (GL.glEnable if stage.scene.terrain else GL.glDisable)(GL.GL_DEPTH_TEST)
        GL.glPolygonOffset(2, 2)
        ground.surface.draw(self._on_land(shaders.GROUND, stage).use(**uniforms))
        GL.glEnable(GL.GL_DEPTH_TEST)
        if stage.scene.terrain:
            ground.plinth.draw(self._solid.use(**uniforms | {"solid": stage.look.earth}))

    def _on_land(self, fragment: str, stage: Stage) -> Program:
        source = shaders.on_land(fragment, stage.scene.terrain is not None)
        if source not in self._land_programs:
            self._land_programs[source] = Program(shaders.SURFACE, source)
        return self._land_programs[source]

    def _draw_tints(self, stage: Stage, tints: Sequence[Tint]) -> None:
        GL.glDepthFunc(GL.GL_LEQUAL)
        GL.glPolygonOffset(-1, -2)
        GL.glEnable(GL.GL_CULL_FACE)
        for number, tint in enumerate(tints):
            solids = tuple(one for one in tint.obstacles if not isinstance(one, Peak))
            for batch in self._store.batches(f"tint {number}", stage, solids):
                _draw_all(
                    [batch.solids, batch.zones], self._plain.use(color=tint.color, opacity=tint.opacity)
                )
        GL.glDisable(GL.GL_CULL_FACE)
        GL.glPolygonOffset(0, 0)

    def _draw_strokes(self, stage: Stage, strokes: Sequence[Stroke]) -> None:
        camera = stage.camera
        program = self._stroke.use(view_px=(camera.width, camera.height), pixel_ratio=stage.pixel_ratio)
        for stroke in strokes:
            self._scratch.fill(_ribbons(camera, stroke))
            program.use(color=stroke.color, half_width=stroke.width / 2, dash=0.4 * stroke.dashed)
            for test, opacity in ((GL.GL_GREATER, stroke.hidden_opacity), (GL.GL_LEQUAL, stroke.opacity)):
                if opacity:
                    GL.glDepthFunc(test)
                    self._scratch.draw(program.use(opacity=opacity))
            GL.glFlush()


def _draw_all(buffers: Sequence[Buffer], program: Program, mode: int = GL.GL_TRIANGLES) -> None:
    for buffer in buffers:
        buffer.draw(program, mode)


def _uniforms(stage: Stage) -> dict[str, Any]:
    scene, camera, colors = stage.scene, stage.camera, asdict(stage.look)
    colors |= {f"relief{number}": color for number, color in enumerate(colors.pop("relief"))}
    colors |= dict(zip(("lowland", "upland", "highland"), colors.pop("land"), strict=True))
    low, high = land.span(scene)
    return colors | {
        "matrix": camera.matrix, "sun": _sun(camera), "exaggeration": camera.exaggeration,
        "grid_m": camera.grid_m, "relief_m": stage.relief_m, "contour_m": stage.contour_m,
        "passable_m": stage.passable_m,
        "land_m": (low, max(high - low, LEAST_TINTED_RISE_M)), "level_m": contour_step_m(scene),
        "base_m": (scene.terrain and scene.terrain.base_m) or 0.0,
    }  # fmt: skip


def _sun(camera: Camera) -> Floats:
    """From the viewer's left. On a map it must come from the top, or hills look like pits."""
    right = camera.axes[0]
    toward = (
        -0.6 * right + (0.45 if camera.top else -0.22) * np.array([-right[1], right[0], 0]) + (0, 0, 0.72)
    )
    return np.asarray(toward / np.linalg.norm(toward))


def _ribbons(camera: Camera, stroke: Stroke) -> Floats:
    """A quad on the screen for each segment, since drivers need not draw wide or smooth lines."""
    # By axis and then by segment, since numpy is slow over short rows.
    start, end = np.ascontiguousarray(camera.project_segments(stroke.segments).transpose(1, 2, 0), np.float32)
    lengths = np.maximum(np.hypot(*(end - start)[:2]), 1e-6)
    x, y = (end - start)[:2] / lengths
    half_px = stroke.width / 2 + 0.5
    overlap_px = stroke.width / 4 if stroke.opacity == 1 else 0  # closes the gaps at bends
    # A little toward the eye, so that a line on a surface is not half buried in it.
    nearer = 2e-5 if camera.top else 0.1 / camera.height
    reached, corners = lengths.cumsum(), np.empty((4, 6, len(lengths)), np.float32)
    for corner, is_end, side in zip(corners, (0, 1, 1, 0), np.array([-1, -1, 1, 1]) * half_px, strict=True):
        at, ahead = (end, overlap_px) if is_end else (start, -overlap_px)
        corner[:3] = at[0] + x * ahead - y * side, at[1] + y * ahead + x * side, at[2] - nearer
        corner[3], corner[4], corner[5] = reached if is_end else reached - lengths, side, 0
    return np.asarray(corners[QUAD].transpose(2, 0, 1))
