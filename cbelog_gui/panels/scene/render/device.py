"""A thin layer over OpenGL: a context with no window, programs and vertex buffers.

Drawing off screen keeps the window an ordinary one. It can be docked and floated freely, its other panels do
not pay for OpenGL, and a failure here costs only the 3D view.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from OpenGL import GL
from OpenGL.error import Error as DriverError
from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QOffscreenSurface, QOpenGLContext, QSurfaceFormat
from PySide6.QtOpenGL import (
    QOpenGLBuffer,
    QOpenGLFramebufferObject,
    QOpenGLFramebufferObjectFormat,
    QOpenGLShader,
    QOpenGLShaderProgram,
)

from cbelog_gui.panels.scene.render.picture import NoOpenGL
from core.geometry.arrays import Floats

__all__ = ["GL", "Buffer", "Context", "Program", "Target", "copy", "new_target", "until_drawn"]

Target = QOpenGLFramebufferObject
MATRIX_SIZE = 4 * 4
FLOAT_BYTES = 4
WAIT_NS = 2_000_000


class Context:
    def __init__(self) -> None:
        wanted = QSurfaceFormat()
        wanted.setRenderableType(QSurfaceFormat.RenderableType.OpenGL)
        wanted.setVersion(2, 1)
        self._context, self._surface = QOpenGLContext(), QOffscreenSurface()
        self._context.setFormat(wanted)
        if not self._context.create():
            raise NoOpenGL("this computer's display offers no OpenGL")
        self._surface.setFormat(self._context.format())
        self._surface.create()
        self.activate()
        if self._context.format().majorVersion() < 2 or not Target.hasOpenGLFramebufferBlit():
            raise NoOpenGL("the graphics driver is too old; OpenGL 2.1 with framebuffers is needed")

    def activate(self) -> None:
        if not self._context.makeCurrent(self._surface):
            raise NoOpenGL("the graphics driver does not answer")

    @contextmanager
    def active(self) -> Iterator[None]:
        self.activate()
        try:
            yield
        except DriverError as error:
            raise NoOpenGL(f"the graphics driver failed ({type(error).__name__})") from error


class Buffer:
    """Vertices of six numbers each."""

    def __init__(self, vertices: Floats | None = None) -> None:
        self._buffer, self._count = QOpenGLBuffer(), 0
        self._buffer.create()
        if vertices is not None:
            self.fill(vertices)

    def fill(self, vertices: Floats) -> None:
        data = vertices.astype(np.float32).tobytes()
        self._count = len(data) // (6 * FLOAT_BYTES)
        self._buffer.bind()
        self._buffer.allocate(data, len(data))

    def draw(self, program: "Program", mode: int = GL.GL_TRIANGLES) -> None:
        if self._count:
            self._buffer.bind()
            for place in (0, 1):
                program.enableAttributeArray(place)
                program.setAttributeBuffer(place, GL.GL_FLOAT, 3 * place * FLOAT_BYTES, 3, 6 * FLOAT_BYTES)
            GL.glDrawArrays(mode, 0, self._count)


class Program(QOpenGLShaderProgram):
    def __init__(self, vertex: str, fragment: str) -> None:
        super().__init__()
        self._places: dict[str, int] = {}
        self._last: dict[str, Any] = {}
        stages = QOpenGLShader.ShaderTypeBit
        for stage, source in ((stages.Vertex, vertex), (stages.Fragment, fragment)):
            self.addShaderFromSourceCode(stage, f"#version 120\n{source}")
        self.bindAttributeLocation("first", 0)
        self.bindAttributeLocation("second", 1)
        if not self.link():
            raise NoOpenGL(f"the graphics driver refused a shader ({self.log().strip()[:200]})")

    def use(self, **uniforms: Any) -> "Program":
        """A value is a number, a vector, a 4 x 4 matrix or a color's name."""
        self.bind()
        for name, value in uniforms.items():
            if name not in self._places:
                self._places[name] = self.uniformLocation(name)
            is_set = isinstance(value, str | float) and self._last.get(name) == value
            if is_set or (place := self._places[name]) < 0:
                continue
            self._last[name] = value if isinstance(value, str | float) else None
            numbers = np.ravel(QColor(value).getRgbF()[:3] if isinstance(value, str) else value)  # type: ignore[index]
            if len(numbers) == MATRIX_SIZE:
                GL.glUniformMatrix4fv(place, 1, True, numbers.astype(np.float32))
            else:
                (GL.glUniform1f, GL.glUniform2f, GL.glUniform3f)[len(numbers) - 1](place, *numbers.tolist())
        return self


def new_target(size: QSize, samples: int = 0) -> Target:
    kind = QOpenGLFramebufferObjectFormat()
    kind.setAttachment(Target.Attachment.CombinedDepthStencil)
    kind.setSamples(samples)
    target = Target(size, kind)
    if not target.isValid():
        raise NoOpenGL(f"the graphics driver has no room for {size.width()} × {size.height()} pixels")
    return target


def until_drawn() -> Iterator[None]:
    """Yields while the driver works off its orders, which takes long without a graphics card."""
    if not bool(GL.glFenceSync):  # PyOpenGL makes a missing function false
        return
    fence = GL.glFenceSync(GL.GL_SYNC_GPU_COMMANDS_COMPLETE, 0)
    while GL.glClientWaitSync(fence, GL.GL_SYNC_FLUSH_COMMANDS_BIT, WAIT_NS) == GL.GL_TIMEOUT_EXPIRED:
        yield
    GL.glDeleteSync(fence)


def copy(source: Target, target: Target) -> None:
    """Colors and depths. The unused stencil shares the depths' memory, and is slower to leave out."""
    whole = QRect(0, 0, source.width(), source.height())
    planes = GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT
    Target.blitFramebuffer(target, whole, source, whole, planes, GL.GL_NEAREST)
