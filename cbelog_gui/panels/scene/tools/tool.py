"""What the view asks of a tool."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import Qt

from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.tools.handles import Handle
from core.geometry.arrays import Floats

DRAG_PX = 4


@dataclass(frozen=True)
class Pointer:
    pixel: Floats
    adding: bool = False
    """Whether Shift or Ctrl is down."""

    def has_left(self, pixel: Floats, reach_px: float = DRAG_PX) -> bool:
        return not np.linalg.norm(self.pixel - pixel) < reach_px


class Tool:
    hint = ""
    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, editor: Editor) -> None:
        self.editor = editor

    @property
    def busy(self) -> bool:
        """Whether a gesture is under way."""
        return False

    def handles(self) -> list[Handle]:
        return []

    def press(self, pointer: Pointer) -> None:
        """The left button went down."""

    def move(self, pointer: Pointer) -> None:
        """With or without the button."""

    def release(self, pointer: Pointer) -> None:
        """The left button came up."""

    def double_click(self, pointer: Pointer) -> None:
        self.press(pointer)

    def enter(self) -> None:
        """Finish the gesture. With none under way, do the tool's job in the middle of the view."""

    def write(self, character: str) -> None:
        """A digit, a decimal mark or a backspace was typed during a gesture."""

    def cancel(self) -> None:
        self.editor.show()
