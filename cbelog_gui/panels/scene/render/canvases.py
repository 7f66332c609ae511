"""Finding out whether the scene can be drawn in 3D."""

import contextlib
import importlib
import os

from cbelog_gui.panels.scene.render.picture import Canvas, NoOpenGL
from cbelog_gui.widgets.preloading import Preload

IMPORT_FAILURES = (ImportError, AttributeError, OSError)  # PyOpenGL fails in all three ways


@Preload
def opengl() -> None:
    if not _is_switched_off():
        with contextlib.suppress(*IMPORT_FAILURES):
            importlib.import_module("OpenGL.GL")


def lit_canvas() -> Canvas:
    """Raises `NoOpenGL` with the reason."""
    if _is_switched_off():
        raise NoOpenGL("OpenGL is switched off by CBELOG_NO_OPENGL")
    opengl.wait()
    try:
        from cbelog_gui.panels.scene.render.lit import LitCanvas
    except IMPORT_FAILURES as error:
        raise NoOpenGL(f"the OpenGL library could not be loaded ({error})") from error
    return LitCanvas()


def _is_switched_off() -> bool:
    return os.environ.get("CBELOG_NO_OPENGL", "0") not in ("", "0")
