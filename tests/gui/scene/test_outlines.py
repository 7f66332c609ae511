"""Corners, zones, and the menu of a right click."""

import pytest
from PySide6.QtWidgets import QMenu
from pytest import approx

from cbelog_gui.panels.scene import corners
from core.evaluation import Ref
from core.model import InputError, Prism
from tests.gui.scene import gestures as do

SQUARE = ((400, 200), (700, 200), (700, 500), (400, 500))


def select_only(document, prism):
    document.edit_scene(
        "add", document.scene.replace(obstacles=[prism]), selection=[Ref("obstacle", 0, "yard")]
    )


def outline(document):
    return document.scene.obstacles[0].outline


def test_corners_are_added_and_removed_with_the_mouse(panel, document, said):
    select_only(document, Prism(outline=SQUARE, height_m=10))
    do.drag(panel, do.pixel(panel, (550, 200)), do.pixel(panel, (550, 140)))
    assert outline(document) == (SQUARE[0], (550, 140), *SQUARE[1:])
    do.double_click(panel, do.pixel(panel, SQUARE[0]))
    do.choose(panel, do.pixel(panel, SQUARE[1]), "Remove this corner")
    assert outline(document) == ((550, 140), *SQUARE[2:])
    do.double_click(panel, do.pixel(panel, SQUARE[2]))
    assert said[-1] == "An outline needs at least three corners."


def test_a_corner_that_holds_a_courtyard_in_stays():
    court = Prism(outline=SQUARE, holes=(((420, 220), (460, 220), (460, 260), (420, 260)),))
    with pytest.raises(InputError, match="cross itself"):
        corners.without_corner(court, 0)
    assert corners.with_corner_after(court, 7).holes[0][-1] == (420, 240)


def test_the_form_adds_and_removes_a_corner(form, document):
    select_only(document, Prism(outline=SQUARE))
    do.field(form, "Add a corner").click()
    assert outline(document)[1] == (550, 200)
    do.field(form, "Remove the corner").click()
    assert outline(document) == SQUARE


def test_a_zone_gets_a_floor_and_a_top_and_stays_a_zone(form, document):
    select_only(document, Prism(outline=SQUARE))
    for name, text, limits in (
        ("Top", "80", (0, 80)),
        ("Floor", "50", (50, 80)),
        ("Floor", "90", (50, 80)),
        ("Top", "", (50, None)),
        ("Floor", "", (None, None)),
    ):
        do.enter(form, name, text)
        assert (document.scene.obstacles[0].floor_m, document.scene.obstacles[0].height_m) == limits


def test_a_typed_height_is_no_longer_a_guess(form, document):
    select_only(document, Prism(outline=SQUARE, height_m=9, height_guessed=True))
    do.enter(form, "Height", "21")
    assert document.scene.obstacles == (Prism(outline=SQUARE, height_m=21),)


def test_a_right_click_gives_a_menu_and_a_right_drag_does_not(panel, document):
    do.drag(panel, (300, 300), (330, 300), do.RIGHT)
    assert not panel.view.findChildren(QMenu)
    do.choose(panel, do.pixel(panel, (300, 700, 80)), "Delete selection")
    assert [obstacle.kind for obstacle in document.scene.obstacles] == ["peak"]
    do.choose(panel, do.pixel(panel, (500, 300)), "Add a customer here")
    assert document.scene.customers[-1].position == approx((500, 300, 5), abs=2)  # a whole pixel
