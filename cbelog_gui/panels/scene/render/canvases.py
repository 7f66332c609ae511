"""Finding out whether the scene can be drawn in 3D."""

import os

from cbelog_gui.panels.scene.render.picture import Canvas, NoOpenGL


def lit_canvas() -> Canvas:
    """Raises `NoOpenGL` with the reason."""
    if os.environ.get("CBELOG_NO_OPENGL", "0") not in ("", "0"):
        raise NoOpenGL("OpenGL is switched off by CBELOG_NO_OPENGL")
    try:
        from cbelog_gui.panels.scene.render.lit import LitCanvas
    except (ImportError, AttributeError, OSError) as error:  # PyOpenGL fails in all three ways
        raise NoOpenGL(f"the OpenGL library could not be loaded ({error})") from error
    return LitCanvas()
