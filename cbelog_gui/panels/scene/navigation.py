"""Moving the camera with a mouse or a trackpad."""

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QInputDevice, QMouseEvent, QWheelEvent

from cbelog_gui.panels.scene.camera import Camera
from core.geometry.arrays import Floats

DEGREES_PER_PIXEL = 0.35
ZOOM_PER_NOTCH = 1.2
WHEEL_UNITS_PER_NOTCH = 120

Button, Modifier = Qt.MouseButton, Qt.KeyboardModifier


def pixel_of(point: QPointF | QPoint) -> Floats:
    return np.array([point.x(), point.y()], dtype=float)


def is_for_camera(event: QMouseEvent) -> bool:
    """Whether a press is meant for the camera, whatever the tool."""
    return event.button() != Button.LeftButton or bool(event.modifiers() & Modifier.AltModifier)


def orbited_or_panned(camera: Camera, start: Floats, end: Floats) -> Camera:
    """Orbit. The top view cannot, so it pans."""
    return (
        camera.panned(start, end)
        if camera.top
        else camera.orbited(*((end - start) * DEGREES_PER_PIXEL).tolist())
    )


def dragged(camera: Camera, start: Floats, event: QMouseEvent) -> Camera:
    pans = event.buttons() & Button.MiddleButton or event.modifiers() & Modifier.ShiftModifier
    return (Camera.panned if pans else orbited_or_panned)(camera, start, pixel_of(event.position()))


def scrolled(camera: Camera, event: QWheelEvent) -> Camera:
    """A wheel zooms. Two fingers pan, or with Shift orbit, or with Ctrl zoom."""
    fingers = (
        event.phase() != Qt.ScrollPhase.NoScrollPhase
        or event.deviceType() == QInputDevice.DeviceType.TouchPad
    )
    if not fingers or event.modifiers() & Modifier.ControlModifier:
        return camera.zoomed(
            ZOOM_PER_NOTCH ** (event.angleDelta().y() / WHEEL_UNITS_PER_NOTCH), pixel_of(event.position())
        )
    slide = pixel_of(event.angleDelta()) / 4 if event.pixelDelta().isNull() else pixel_of(event.pixelDelta())
    orbits = event.modifiers() & Modifier.ShiftModifier
    return (orbited_or_panned if orbits else Camera.panned)(camera, camera.middle, camera.middle + slide)
