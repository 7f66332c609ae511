import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from pytest import approx

from core.model import Cube, Prism
from tests.gui.scene import gestures as do

ROOF, SUMMIT = (300, 700, 80), (750, 750, 149)
SHIFT = Qt.KeyboardModifier.ShiftModifier


def add(document, *obstacles):
    document.edit_scene("add", document.scene.replace(obstacles=(*document.scene.obstacles, *obstacles)))


def square(west, south, side):
    return ((west, south), (west + side, south), (west + side, south + side), (west, south + side))


def test_a_click_selects_the_nearest_thing_and_the_ground_clears(panel, document):
    add(document, Cube(x=340, y=520, width_m=300, depth_m=20, height_m=300))
    do.hover(panel, do.pixel(panel, ROOF))
    assert panel.editor.sketch.caption == "Cube 3: 300 × 20 m, 300 m high"
    do.select(panel, ROOF)
    assert document.selected("obstacle") == [2]
    do.select(panel, (600, 250))
    assert document.selection == ()


def test_picking_sees_into_zones_and_courtyards_and_finds_thin_walls(panel, document):
    court = Prism(outline=square(500, 200, 300), holes=(square(570, 270, 160),), height_m=10)
    add(
        document,
        Prism(outline=square(150, 550, 300)),
        court,
        Cube(x=250, y=300, width_m=0.2, depth_m=200, height_m=9),
    )
    do.push(panel, "top")
    for place, expected in (
        ((300, 700), [0]),
        ((170, 570), [2]),
        ((650, 350), []),
        ((530, 350), [3]),
        ((254, 300), [4]),
    ):
        do.select(panel, place)
        assert document.selected("obstacle") == expected


def test_one_drag_is_one_undo_step(any_panel, document):
    before = document.scene
    do.move(any_panel, ROOF, 120, -200)
    assert (document.scene.obstacles[0].x, document.scene.obstacles[0].y) == (420, 500)
    document.undo_stack.undo()
    assert document.scene is before


def test_escape_takes_a_drag_back(panel, document):
    do.press(panel, start := do.pixel(panel, ROOF))
    do.hover(panel, start + 50, do.LEFT)
    assert panel.editor.shown != document.scene
    do.key(panel, Qt.Key.Key_Escape)
    do.release(panel, start + 50)
    assert not document.modified


def test_an_undo_in_the_middle_of_a_drag_ends_the_drag(panel, document):
    cube = do.draw_cube(panel, (400, 300), (600, 450), 50)
    do.press(panel, start := do.pixel(panel, (cube.x, cube.y, 50)))
    do.hover(panel, start + 30, do.LEFT)
    document.undo_stack.undo()
    do.hover(panel, start + 50, do.LEFT)
    do.release(panel, start + 50)
    assert len(document.scene.obstacles) == 2


def test_a_thing_stays_under_the_pointer_when_the_camera_moves_during_its_drag(panel, document):
    do.press(panel, do.pixel(panel, ROOF))
    do.key(panel, Qt.Key.Key_Minus)
    do.hover(panel, end := do.pixel(panel, (500, 500, 80)), do.LEFT)
    do.release(panel, end)
    assert (document.scene.obstacles[0].x, document.scene.obstacles[0].y) == (500, 500)


def test_a_cubes_handles_resize_raise_and_rotate_it(any_panel, document):
    panel = any_panel
    do.select(panel, ROOF)
    do.drag(panel, do.pixel(panel, (200, 620)), do.pixel(panel, (150, 500)))
    assert document.scene.obstacles[0] == Cube(x=275, y=640, width_m=250, depth_m=280, height_m=80)

    (grip,) = do.handles(panel, "change the height")
    do.drag(panel, grip, grip - (0, 30 / panel.editor.rise_per_pixel(np.array((275, 640, 80)))))
    assert document.scene.obstacles[0].height_m == 110

    (grip,) = do.handles(panel, "rotate")
    arm = complex(*(panel.editor.camera.on_level(grip) - (275, 640))) * np.exp(1j * np.radians(-40))
    do.drag(panel, grip, do.pixel(panel, (275 + arm.real, 640 + arm.imag)))
    assert document.scene.obstacles[0].rotation_deg == -40
    assert document.undo_stack.count() == 3


def test_a_peaks_handle_sets_its_radius(panel, document):
    do.select(panel, SUMMIT)
    do.push(panel, "top")
    (grip,) = do.handles(panel, "resize")
    do.drag(panel, grip, grip + np.array([40 / panel.editor.camera.meters_per_pixel, 0]))
    assert document.scene.obstacles[1].radius_m == 140


def test_a_courtyards_corner_can_be_dragged(panel, document):
    add(document, Prism(outline=square(400, 200, 300), holes=(square(470, 270, 160),), height_m=10))
    do.select(panel, (430, 350, 10))
    do.drag(panel, do.pixel(panel, (470, 270)), do.pixel(panel, (500, 240)))
    assert document.scene.obstacles[2].holes[0][0] == (500, 240)


def test_a_dragged_customer_rides_onto_a_roof_and_stays_in_the_scene(panel, document):
    do.push(panel, "top")
    do.move(panel, (900, 100, 20), -600, 600)
    assert document.scene.customers[0].position == (300, 700, 85)
    do.move(panel, (300, 700, 85), -400, 0)
    assert document.scene.customers[0].position == (0, 700, 5)


def test_several_things_are_selected_moved_duplicated_and_deleted_together(panel, document):
    do.select(panel, ROOF)
    do.select(panel, SUMMIT, SHIFT)
    do.move(panel, ROOF, 0, -100)
    assert [obstacle.y for obstacle in document.scene.obstacles] == [600, 650]
    panel.duplicate_selected()
    assert document.selected("obstacle") == [2, 3]
    assert (document.scene.obstacles[3].x, document.scene.obstacles[3].y) == (800, 600)
    do.key(panel, Qt.Key.Key_Delete)
    assert (len(document.scene.obstacles), document.undo_stack.count()) == (2, 3)


def test_a_box_selects_what_is_in_it_and_the_pad_is_never_deleted(panel, document, said):
    do.push(panel, "top")
    do.drag(panel, do.pixel(panel, (20, 20)), do.pixel(panel, (500, 950)), keys=SHIFT)
    assert {ref.kind for ref in document.selection} == {"pad", "obstacle"}
    panel.delete_selected()
    assert [obstacle.kind for obstacle in document.scene.obstacles] == ["peak"]
    do.select(panel, document.scene.pad)
    panel.delete_selected()
    assert "exactly one pad" in said[-1]


def test_keys_select_nudge_lift_and_turn(panel, document):
    QTest.keyClicks(panel.view, "jjjg")
    for code in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Down):
        do.key(panel, code)
    assert document.undo_stack.count() == 1
    do.key(panel, Qt.Key.Key_PageUp, SHIFT)
    do.key(panel, Qt.Key.Key_Q)
    cube = document.scene.obstacles[0]
    assert (cube.x, cube.y, cube.height_m, cube.rotation_deg) == approx((400, 650, 90, 1))
