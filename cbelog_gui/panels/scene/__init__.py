"""The drone scene: a 3D view with drawing tools, and a form for its exact numbers."""

from cbelog_gui.panels.scene.panel import ScenePanel
from cbelog_gui.panels.scene.properties import SceneProperties

__all__ = ["ScenePanel", "SceneProperties"]
