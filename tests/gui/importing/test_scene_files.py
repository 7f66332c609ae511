import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from cbelog_gui.document import Document
from cbelog_gui.panels.importing import (
    anchored_scene,
    import_buildings,
    import_sheet,
    import_terrain,
    import_zones,
)
from cbelog_gui.panels.importing.draft import Draft, Source
from core.model import Project
from tests.places import FRAME, SCENE, geotiff, three_zones

PROJECT = Project(scenes=[SCENE, SCENE.replace(id="other")])


@pytest.fixture
def document():
    return Document(PROJECT)


def test_terrain_with_large_holes_waits_for_their_height(user, document, tmp_path):
    path = geotiff(tmp_path / "t.tif", change=lambda grid: np.where(grid > 560, grid, np.nan))

    def answer(dialog):
        assert not dialog.import_button.isEnabled() and "too much to guess" in user.reads_remarks()
        user.types("Height of holes", "550")
        assert "550 to 630 m above sea level" in dialog.headline.text()
        user.clicks("Set terrain")

    assert user.runs(import_terrain, document, SCENE, [path], doing=answer)
    assert document.scene.terrain.base_m == 550
    document.undo_stack.undo()
    assert document.project == PROJECT


def test_terrain_makes_a_scene_of_its_own_where_it_is_asked_to(user, document, tmp_path):
    lon, lat = FRAME.to_globe(200, 300)

    def place(dialog):
        assert dialog.import_button.isEnabled()
        for name, value in (("Width and depth", 100), ("Longitude", lon), ("Latitude", lat)):
            user.types(name, str(value))
        user.clicks("Add scene")

    assert user.runs(import_terrain, document, None, [geotiff(tmp_path / "t.tif")], doing=place)
    scene = document.scene
    assert (scene.id, scene.width_m, document.project.scenes[:-1]) == ("t", 100, PROJECT.scenes)
    assert FRAME.to_scene(scene.anchor.lon, scene.anchor.lat) == pytest.approx((150, 250), abs=0.1)
    assert scene.terrain and scene.true_anchor == scene.anchor


@pytest.mark.parametrize(
    ("east_m", "kg", "kind"), [(50, 2, "customers"), (50, 900, "centers"), (9e4, 2, "centers")]
)
def test_light_orders_in_the_scene_are_taken_for_its_customers(east_m, kg, kind):
    text = "Customer,Longitude,Latitude,Weight kg\nAalto,{},{},{}\n".format(*FRAME.to_globe(east_m, 60), kg)
    assert Draft.of(Source(text, scene=SCENE.id), PROJECT).kind == kind


def test_the_zones_to_decide_come_first_and_the_ticked_ones_are_closed(user, document, tmp_path):
    def decide(dialog):
        assert dialog.headline.text() == "3 zones near town, 2 of them yours to decide"
        assert "applies only (SAT" in dialog.zones.item(0).text()
        for row in (0, 1):
            dialog.zones.setCurrentRow(row)
            user.qtbot.keyClick(dialog.zones, Qt.Key.Key_Space)
        user.clicks("Add zones")

    assert user.runs(import_zones, document, SCENE, three_zones(tmp_path), doing=decide)
    assert [zone.name for zone in document.scene.obstacles] == ["Prison (P1)", "Birds"]


def test_zones_that_are_taken_for_buildings_come_in_as_zones(user, document, tmp_path):
    assert user.runs(
        import_buildings, document, three_zones(tmp_path), doing=lambda _: user.clicks("Add zones")
    )
    assert [zone.height_m for zone in document.scene.obstacles] == [None, None]


def test_a_scene_with_no_anchor_takes_nothing_real(user):
    def read(box):
        assert isinstance(box, QMessageBox) and "no anchor yet" in box.text()

    assert (
        user.runs(anchored_scene, Document(Project(scenes=[SCENE.replace(anchor=None)])), "zones", doing=read)
        is None
    )


def test_customers_go_into_the_scene_that_is_picked(user, document, tmp_path):
    (path := tmp_path / "c.csv").write_text(
        "ID,Longitude,Latitude,Parcel (kg)\nB,{},{},2\n".format(*FRAME.to_globe(50, 60))
    )

    def pick(_):
        user.picks("Scene", "other")
        user.clicks("Import")

    assert user.runs(import_sheet, document, path, doing=pick)
    assert [(c.id, c.position, c.parcel_kg) for c in document.project.scenes[1].customers] == [
        ("B", (50, 60, 5), 2)
    ]
