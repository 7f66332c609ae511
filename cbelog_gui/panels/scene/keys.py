"""The keys of the view that are not menu commands."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence

from cbelog_gui.document.playback import playback_of
from cbelog_gui.panels.scene import edits
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.editor import Editor
from cbelog_gui.panels.scene.navigation import ZOOM_PER_NOTCH, orbited_or_panned
from cbelog_gui.panels.scene.tools.tool import Tool

Key = Qt.Key
ARROWS: dict[int, tuple[int, int]] = {
    Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, 1), Key.Key_Down: (0, -1),
}  # fmt: skip
ZOOMS: dict[int, int] = {Key.Key_Plus: 1, Key.Key_Equal: 1, Key.Key_Minus: -1}
LIFTS: dict[int, int] = {Key.Key_PageUp: 1, Key.Key_PageDown: -1}
TURNS: dict[int, int] = {Key.Key_Q: 1, Key.Key_W: -1}
ARROW_PX = 24
LARGE_STEP = 10


def press_key(editor: Editor, tool: Tool, event: QKeyEvent) -> bool:
    """Whether the key meant something."""
    key, camera = event.key(), editor.camera
    shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
    steps = LARGE_STEP if shift else 1
    if key == Key.Key_Escape:
        _back_out(editor, tool)
    elif key in (Key.Key_Return, Key.Key_Enter):
        tool.enter()
    elif key in ZOOMS:
        editor.look(camera.zoomed(ZOOM_PER_NOTCH ** ZOOMS[key], camera.middle))
    elif key in ARROWS and (tool.busy or not editor.selected):
        end = camera.middle + np.array(ARROWS[key]) * (-ARROW_PX, ARROW_PX)
        editor.look((Camera.panned if shift else orbited_or_panned)(camera, camera.middle, end))
    elif tool.busy:
        character = "\b" if key == Key.Key_Backspace else event.text()
        if character and character in "0123456789.,\b":
            tool.write(character)
    elif key in ARROWS:
        edits.nudge(editor, *(steps * part for part in ARROWS[key]))
    elif key in LIFTS:
        edits.lift(editor, steps * LIFTS[key])
    elif key in TURNS:
        edits.turn(editor, steps * TURNS[key])
    elif key in (Key.Key_Delete, Key.Key_Backspace):
        edits.delete(editor)
    elif event.matches(QKeySequence.StandardKey.SelectAll):
        edits.select_all(editor)
    else:
        return False
    return True


def belongs_to_gesture(tool: Tool, event: QKeyEvent) -> bool:
    """Whether a key belongs to the gesture under way, although the window has it as a shortcut."""
    return tool.busy and event.key() in (Key.Key_Escape, Key.Key_Backspace, Key.Key_Delete)


def _back_out(editor: Editor, tool: Tool) -> None:
    if tool.busy:
        tool.cancel()
        editor.say(tool.hint)
    else:
        playback_of(editor.document).end()
        editor.document.select([])
        editor.finished.emit()
