"""Using a ScenePanel as a person does, with mouse and key events. Places are in the scene's meters."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QToolButton, QWidget

from cbelog_gui.panels.scene.land import on_ground

LEFT, RIGHT, MIDDLE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.MiddleButton
NO_BUTTON, PLAIN = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier


def pixel(panel, place):
    """Where (x, y) on the ground, or (x, y, z) above it, is seen."""
    return panel.editor.camera.project(on_ground(panel.editor.scene, place, (*place, 0)[2]))


def send(panel, kind, at, button=NO_BUTTON, held=NO_BUTTON, keys=PLAIN):
    point = QPointF(*map(float, at))
    QApplication.sendEvent(
        panel.view, QMouseEvent(kind, point, panel.view.mapToGlobal(point), button, held, keys)
    )
    QApplication.processEvents()


def hover(panel, at, held=NO_BUTTON, keys=PLAIN):
    send(panel, QEvent.Type.MouseMove, at, held=held, keys=keys)


def press(panel, at, button=LEFT, keys=PLAIN):
    hover(panel, at)
    send(panel, QEvent.Type.MouseButtonPress, at, button, button, keys)


def release(panel, at, button=LEFT, keys=PLAIN):
    send(panel, QEvent.Type.MouseButtonRelease, at, button, keys=keys)


def click(panel, at, keys=PLAIN):
    press(panel, at, keys=keys)
    release(panel, at, keys=keys)


def double_click(panel, at):
    click(panel, at)
    send(panel, QEvent.Type.MouseButtonDblClick, at, LEFT, LEFT)
    release(panel, at)


def drag(panel, start, end, button=LEFT, keys=PLAIN):
    press(panel, start, button, keys)
    for at in np.linspace(start, end, 3)[1:]:
        hover(panel, at, button, keys)
    release(panel, end, button, keys)


def key(panel, code, keys=PLAIN):
    QTest.keyClick(panel.view, code, keys)
    QApplication.processEvents()


def push(panel, command):
    """Click a toolbar button, such as "cube", "top" or "replan"."""
    action = panel.commands[command]
    QTest.mouseClick(
        next(one for one in panel.findChildren(QToolButton) if one.defaultAction() is action), LEFT
    )
    QApplication.processEvents()


def pull(panel, start, height_m):
    """Pull the obstacle being drawn to about a height, and click. Returns the obstacle."""
    rising = panel.editor.shown.obstacles[-1]
    x, y = np.mean(rising.outline, axis=0) if rising.kind == "prism" else (rising.x, rising.y)
    rate = panel.editor.rise_per_pixel(on_ground(panel.editor.scene, (x, y), rising.height_m))
    click(panel, start - (0, (height_m - rising.height_m) / rate))
    return panel.document.scene.obstacles[-1]


def draw_cube(panel, corner, opposite, height_m):
    push(panel, "cube")
    drag(panel, pixel(panel, corner), pixel(panel, opposite))
    return pull(panel, pixel(panel, opposite), height_m)


def draw_peak(panel, middle, radius_m, height_m):
    push(panel, "peak")
    rim = pixel(panel, (middle[0] + radius_m, middle[1]))
    drag(panel, pixel(panel, middle), rim)
    return pull(panel, rim, height_m)


def click_outline(panel, tool, corners):
    """With the tool "building" or "zone". It ends on the first corner, which closes the outline."""
    push(panel, tool)
    for corner in (*corners, corners[0]):
        click(panel, pixel(panel, corner))


def select(panel, place, keys=PLAIN):
    """Click what is seen at a place, such as (x, y, height) for a roof."""
    click(panel, pixel(panel, place), keys)


def move(panel, place, east_m, north_m):
    """Drag what is seen at (x, y, z)."""
    drag(panel, pixel(panel, place), pixel(panel, np.add(place, (east_m, north_m, 0))))


def handles(panel, verb):
    return [handle.pixel for handle in panel.view.tool.handles() if handle.verb.startswith(verb)]


def choose(panel, at, text):
    """Right-click a pixel, and take an entry of the menu."""
    press(panel, at, RIGHT)
    release(panel, at, RIGHT)
    (menu,) = [one for one in panel.view.findChildren(QMenu) if one.isVisible()]
    (action,) = [one for one in menu.actions() if one.text() == text]
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
    QApplication.processEvents()


def field(form, name):
    form.refresher.flush()
    QApplication.processEvents()
    return next(one for one in form.findChildren(QWidget) if one.accessibleName() == name and one.isVisible())


def enter(form, name, text):
    entry = field(form, name)
    entry.clear()
    QTest.keyClicks(entry, f"{text}\r")
