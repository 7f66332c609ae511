import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QCheckBox, QInputDialog
from pytest import approx

from cbelog_gui.panels.scene import scenes
from core.evaluation import Ref
from core.geometry.anchoring import SceneFrame
from core.model import Anchor, Prism, Project
from tests.gui.scene.gestures import enter, field

CUBE, PEAK, CUSTOMER = Ref("obstacle", 0, "yard"), Ref("obstacle", 1, "yard"), Ref("customer", "A", "yard")


def test_a_cube_takes_exact_numbers(form, document):
    document.select([CUBE])
    for name, text in (("East", "321.5"), ("Width", "0,2"), ("Rotation", "30"), ("Height", "99")):
        enter(form, name, text)
    cube = document.scene.obstacles[0]
    assert (cube.x, cube.width_m, cube.rotation_deg, cube.height_m) == (321.5, 0.2, 30, 99)


@pytest.mark.parametrize(
    ("ref", "name", "text", "cause"),
    [
        (CUBE, "Width", "-3", "Must be above 0"),
        (CUSTOMER, "East", "1e9", "Must be at most"),
        (CUSTOMER, "Name", "", "empty"),
    ],
)
def test_a_bad_value_is_marked_and_changes_nothing(form, document, ref, name, text, cause):
    document.select([ref])
    enter(form, name, text)
    assert cause in form.selection_form.cause.text()
    assert not document.modified


def test_several_things_share_one_height(form, document):
    document.select([CUBE, PEAK])
    assert field(form, "Height").text() == ""
    enter(form, "Height", "70")
    assert [obstacle.height_m for obstacle in document.scene.obstacles] == [70, 70]


def test_a_building_has_exact_corners_and_can_become_a_zone(form, document):
    building = Prism(outline=((0, 0), (50, 0), (0, 50)), height_m=9)
    document.edit_scene("add", document.scene.replace(obstacles=[building]), selection=[CUBE])
    QTest.keyClick(field(form, "Corner"), Qt.Key.Key_Down)
    enter(form, "Corner east", "80")
    form.findChild(QCheckBox).click()
    assert document.scene.obstacles == (Prism(outline=((0, 0), (80, 0), (0, 50))),)


def test_a_renamed_customer_keeps_its_flight(form, document):
    document.select([CUSTOMER])
    enter(form, "Name", "<b>Li</b>")
    assert [result.flight.customer for result in document.evaluation.flights] == ["<b>Li</b>"]
    assert document.selected("customer") == ["<b>Li</b>"]


def test_a_new_customer_does_not_inherit_a_deleted_ones_flight(document):
    scenes.rename_customer(document, document.scene, "A", "1")
    _, ref = scenes.with_customer(document.project, document.scene.replace(customers=()), (5, 5, 5))
    assert ref.key == "2"


def test_the_scene_is_named_and_resized(form, document):
    enter(form, "Name", "Harbor")
    enter(form, "Depth", "2500")
    assert (document.scene.name, document.scene.depth_m) == ("Harbor", 2500)


def test_an_anchor_needs_both_numbers(form, document):
    enter(form, "Longitude", "24.94")
    assert document.scene.anchor is None
    enter(form, "Latitude", "160")
    assert "90" in form.scene_form.cause.text()
    enter(form, "Latitude", "60.17")
    assert document.scene.anchor == Anchor(lon=24.94, lat=60.17)
    enter(form, "Latitude", "")
    assert document.scene.anchor is None


def test_the_pad_is_put_on_its_center(form, document):
    QTest.keyClick(field(form, "Put pad on"), Qt.Key.Key_Down)
    assert SceneFrame(document.scene.anchor).to_globe(100, 100) == approx((117, 39), abs=1e-8)


def test_ticks_assign_the_scene_to_centers(form, document):
    centers = field(form, "Centers that fly this scene")
    for row, expected in ((1, ["yard", "yard"]), (0, [None, "yard"])):
        centers.setCurrentRow(row)
        QTest.keyClick(centers, Qt.Key.Key_Space)
        assert [center.scene for center in document.project.centers] == expected
    document.open(Project())
    form.refresher.flush()
    assert not centers.isVisible()


def test_scenes_are_copied_renamed_and_deleted(panel, document, monkeypatch):
    panel.commands["copy"].trigger()
    assert document.scene.obstacles == document.project.scenes[0].obstacles
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("Winter", True))
    panel.commands["rename"].trigger()
    assert panel.chooser.currentText() == "Winter"
    QTest.keyClick(panel.chooser, Qt.Key.Key_Up)
    panel.commands["remove"].trigger()
    assert [scene.label for scene in document.project.scenes] == ["Winter"]
    assert document.project.used_scene_ids == set()
    document.undo_stack.undo()
    assert document.project.used_scene_ids == {document.scene.id} == {"yard"}
