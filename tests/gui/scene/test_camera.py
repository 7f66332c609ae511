import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtWidgets import QApplication
from pytest import approx

from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.things import box
from tests.gui.scene import gestures as do

cameras = st.builds(
    Camera,
    distance_m=st.floats(3000, 9000),
    heading_deg=st.floats(0, 360),
    elevation_deg=st.floats(25, 88),
    exaggeration=st.sampled_from([1, 3]),
    top=st.booleans(),
)


def scroll(panel, at, pixels=(0, 0), notches=0, phase=Qt.ScrollPhase.NoScrollPhase, keys=do.PLAIN):
    point, angle = QPointF(*at), QPoint(0, 120 * notches)
    event = QWheelEvent(point, point, QPoint(*pixels), angle, do.NO_BUTTON, keys, phase, False)
    QApplication.sendEvent(panel.view, event)


@given(cameras, st.floats(-500, 500), st.floats(-500, 500), st.floats(0, 100))
def test_a_pixel_leads_back_to_its_point(camera, x, y, z):
    assert camera.on_level(camera.project((x, y, z)), z) == approx((x, y), abs=1e-6)


@pytest.mark.parametrize("top", [False, True])
@pytest.mark.parametrize("size", [(4000, 4000), (200_000, 50), (1, 1), (60, 900)])
def test_a_fit_shows_every_corner_and_fills_the_view(size, top):
    corners = box((0, 0), size, 120)
    pixels = Camera(top=top, width=480, height=300).fitted(corners).project(corners)
    assert ((pixels > 0) & (pixels < (480, 300))).all()
    assert (np.ptp(pixels, axis=0) / (480, 300)).max() > (0.6 if size != (1, 1) else 0.1)


def test_a_line_that_passes_behind_the_camera_is_cut_not_lost():
    camera = Camera(heading_deg=0)
    ((behind, ahead),) = camera.project_segments(np.array([[(0, -9000, 0), (0, 0, 0)]], dtype=float))
    assert ahead[:2] == approx(camera.middle)
    assert behind[1] > camera.height


def test_the_wheel_zooms_at_the_pointer_and_the_middle_button_pans(panel):
    do.push(panel, "cube")
    distance_m, at = panel.editor.camera.distance_m, do.pixel(panel, (800, 300))
    scroll(panel, at, notches=2)
    assert panel.editor.camera.distance_m == approx(distance_m / 1.44)
    assert do.pixel(panel, (800, 300)) == approx(at)
    do.drag(panel, at, at - 40, do.MIDDLE)
    assert do.pixel(panel, (800, 300)) == approx(at - 40)
    do.push(panel, "fit")
    assert panel.editor.camera.distance_m == approx(distance_m)


def test_a_trackpad_pans_orbits_and_pinches(panel):
    before, fingers = panel.editor.camera, Qt.ScrollPhase.ScrollUpdate
    scroll(panel, (99, 99), (30, 0), phase=fingers)
    assert do.pixel(panel, (before.x, before.y)) == approx(before.middle + np.array([30, 0]))
    scroll(panel, (99, 99), (0, 20), phase=fingers, keys=Qt.KeyboardModifier.ShiftModifier)
    assert panel.editor.camera.elevation_deg == approx(before.elevation_deg + 7)
    at, kind = QPointF(99, 99), Qt.NativeGestureType.ZoomNativeGesture
    pinch = QNativeGestureEvent(kind, QPointingDevice.primaryPointingDevice(), 2, at, at, at, 0.25, QPointF())
    QApplication.sendEvent(panel.view, pinch)
    assert panel.editor.camera.distance_m == approx(before.distance_m / 1.25)


def test_each_scene_keeps_its_camera(panel, document):
    do.drag(panel, (20, 400), (90, 380))
    turned = panel.editor.camera
    panel.commands["add"].trigger()
    assert panel.editor.camera.heading_deg != turned.heading_deg
    document.show_scene("yard")
    assert panel.editor.camera == turned
