import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from tests.gui.scene import gestures as do

TRIANGLE = [(300, 250), (600, 250), (450, 500)]


def test_a_cube_is_dragged_out_and_pulled_up_in_one_undo_step(any_panel, document):
    cube = do.draw_cube(any_panel, (600, 450), (400, 300), 90)
    assert (cube.x, cube.y, cube.width_m, cube.depth_m, cube.height_m) == (500, 375, 200, 150, 90)
    assert document.selected("obstacle") == [2]
    assert (document.undo_stack.count(), document.undo_stack.undoText()) == (1, "draw cube")
    assert any_panel.commands["select"].isChecked()


def test_a_peak_is_dragged_from_its_middle(any_panel):
    peak = do.draw_peak(any_panel, (500, 350), 120, 140)
    assert (peak.kind, peak.x, peak.y, peak.radius_m, peak.height_m) == ("peak", 500, 350, 120, 140)


def test_a_building_is_clicked_out_and_pulled_up(any_panel):
    do.click_outline(any_panel, "building", TRIANGLE)
    building = do.pull(any_panel, do.pixel(any_panel, TRIANGLE[0]), 35)
    assert (list(building.outline), building.height_m) == (TRIANGLE, 35)


def test_a_double_click_closes_a_no_fly_zone(any_panel, document):
    do.push(any_panel, "zone")
    for corner in TRIANGLE[:2]:
        do.click(any_panel, do.pixel(any_panel, corner))
    do.double_click(any_panel, do.pixel(any_panel, TRIANGLE[2]))
    zone = document.scene.obstacles[2]
    assert (list(zone.outline), zone.height_m) == (TRIANGLE, None)


def test_the_preview_gives_its_size_and_escape_takes_it_back(panel, document):
    do.push(panel, "cube")
    do.press(panel, do.pixel(panel, (400, 300)))
    do.hover(panel, end := do.pixel(panel, (600, 450)), do.LEFT)
    assert panel.editor.sketch.caption == "200 × 150 m"
    do.release(panel, end)
    assert panel.editor.sketch.caption == "200 × 150 m, 60 m high"
    do.key(panel, Qt.Key.Key_Escape)
    assert panel.editor.shown is document.scene
    assert not document.modified


def test_two_clicks_span_a_footprint_and_the_height_can_be_typed(panel, document):
    do.push(panel, "cube")
    for corner in ((400, 300), (600, 450)):
        do.click(panel, do.pixel(panel, corner))
    QTest.keyClicks(panel.view, "47,59")
    do.key(panel, Qt.Key.Key_Backspace)
    do.key(panel, Qt.Key.Key_Return)
    assert (document.scene.obstacles[2].width_m, document.scene.obstacles[2].height_m) == (200, 47.5)


def test_an_outline_that_crosses_itself_is_refused_and_can_be_mended(panel, document, said):
    do.click_outline(panel, "zone", [(300, 250), (600, 250), (300, 500), (600, 500)])
    assert "crosses itself" in said[-1]
    assert not document.modified
    do.key(panel, Qt.Key.Key_Backspace)
    do.key(panel, Qt.Key.Key_Return)
    assert len(document.scene.obstacles[2].outline) == 3


def test_turning_the_view_while_pulling_leaves_the_height_alone(panel, document):
    do.push(panel, "cube")
    do.drag(panel, do.pixel(panel, (400, 300)), start := do.pixel(panel, (600, 450)))
    heading = panel.editor.camera.heading_deg
    do.drag(panel, start, end := start + np.array([60, -40]), do.RIGHT)
    do.click(panel, end)
    assert panel.editor.camera.heading_deg != heading
    assert document.scene.obstacles[2].height_m == 60


def test_snapping_puts_corners_on_the_grid(panel):
    do.push(panel, "snap")
    assert panel.editor.camera.grid_m == 50
    cube = do.draw_cube(panel, (409, 288), (613, 441), 90)
    assert (cube.x, cube.y, cube.width_m, cube.depth_m) == (500, 375, 200, 150)


def test_customers_hover_over_the_ground_or_a_roof(any_panel, document):
    do.push(any_panel, "customer")
    for place in ((500, 300, 0), (300, 700, 80)):
        do.select(any_panel, place)
    assert [customer.position for customer in document.scene.customers[1:]] == [(500, 300, 5), (300, 700, 85)]


def test_the_pad_keeps_its_clearance_on_a_hillside(panel, document):
    do.push(panel, "pad")
    do.select(panel, (750, 650, 150 / np.e))
    x, y, z = document.scene.pad
    assert (x, y) == approx((750, 650), abs=2)
    assert z == approx(150 * np.exp(-(((750 - y - 5) / 100) ** 2)) + 5, abs=0.11)


@pytest.mark.parametrize(("letter", "kind"), [("c", "cube"), ("p", "peak"), ("b", "prism")])
def test_the_keyboard_alone_draws(panel, document, letter, kind):
    QTest.keyClicks(panel.view, f"{letter}\r42\r")
    assert (document.scene.obstacles[2].kind, document.scene.obstacles[2].height_m) == (kind, 42)


def test_a_height_beyond_the_limit_is_refused_in_words(panel, document, said):
    QTest.keyClicks(panel.view, "c\r99999")
    assert "20,000" in said[-1]
    assert panel.editor.shown.obstacles[2].height_m == 9999


def test_another_project_opens_with_the_select_tool(panel, document, example):
    do.push(panel, "customer")
    document.open(example)
    do.select(panel, (2850, 1250, 249))
    assert document.selected("obstacle") == [3]
    assert not document.modified


def test_a_short_pull_stays_under_the_ceiling_however_far_the_camera_is(panel, document):
    document.edit_scene("resize", document.scene.replace(width_m=9000, depth_m=9000))
    do.push(panel, "cube")
    do.drag(panel, do.pixel(panel, (4000, 4000)), end := do.pixel(panel, (5000, 5000)))
    do.click(panel, end - (0, 47))
    assert document.scene.obstacles[2].height_m == 116
