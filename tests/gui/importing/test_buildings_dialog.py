import json
import zipfile

import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox

from cbelog_gui.panels.importing import import_buildings
from cbelog_gui.widgets.theme import colors
from tests.sheet_samples import NETWORK

IN_A_ROW = [{"height": 31}, {"building:levels": 4}, {}]


def district(folder, x=13.4, y=52.5, size=0.0003, in_a_row=IN_A_ROW):
    def feature(west, properties):
        ring = [[west, y], [west + size, y], [west + size, y + size], [west, y + size], [west, y]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": properties, "geometry": geometry}

    features = [feature(x + 2 * size * index, each) for index, each in enumerate(in_a_row)]
    (folder / "district.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return folder / "district.geojson"


def test_missing_heights_are_shown_and_take_the_users_values(user, document, tmp_path):
    def set_heights(dialog):
        picture = dialog.view.grab().toImage()
        drawn = [picture.pixelColor(picture.width() * x // 10, picture.height() // 2) for x in (1, 5, 9)]
        assert drawn == [QColor(colors().accent), QColor(colors().muted), QColor(colors().warning)]
        user.types("Default height", "45")
        user.types("Height of a level", "3,5")
        assert "default height of 45 m" in user.reads_remarks()
        user.clicks("Add scene")

    assert user.runs(import_buildings, document, district(tmp_path), doing=set_heights)
    assert [building.height_m for building in document.scene.obstacles] == [31, 14, 45]
    document.undo_stack.undo()
    assert document.project == NETWORK


def test_a_bad_height_holds_the_import_back(user, document, tmp_path):
    def mistype(dialog):
        user.types("Default height", "-5")
        user.clicks("Add scene")
        assert dialog.isVisible() and dialog.form.cause.isVisible()

    assert not user.runs(import_buildings, document, district(tmp_path), doing=mistype)
    assert document.project is NETWORK


def test_projected_coordinates_ask_for_their_system(user, document, tmp_path):
    def answer(dialog):
        assert not dialog.import_button.isEnabled()
        user.types("Coordinate system", "EPSG:25833")
        user.clicks("Add scene")

    assert user.runs(import_buildings, document, district(tmp_path, 391_000, 5_820_000, 20), doing=answer)
    anchor = document.scene.anchor
    assert (anchor.lon, anchor.lat) == pytest.approx((13.39, 52.52), abs=0.01)


def test_a_property_that_may_be_the_height_is_named_and_can_be_picked(user, document, tmp_path):
    def pick(dialog):
        assert 'may be in "roof"' in user.reads_remarks()
        user.picks("Height property", "roof")
        user.picks("Height unit", "Feet")
        assert dialog.headline.text() == "2 buildings, 15.2 to 30.5 m high"
        assert "may be in" not in user.reads_remarks()
        user.clicks("Add scene")

    path = district(tmp_path, in_a_row=[{"roof": 100}, {"roof": 50}])
    assert user.runs(import_buildings, document, path, doing=pick)
    assert [building.height_m for building in document.scene.obstacles] == [30.48, 15.24]


def test_a_layer_is_picked_and_swapped_coordinates_are_turned_round(user, document, tmp_path):
    with zipfile.ZipFile(tmp_path / "town.zip", "w") as archive:
        archive.write(district(tmp_path), "east.geojson")
        archive.write(district(tmp_path, 30, 120), "west.geojson")

    def answer(dialog):
        user.picks("Layer", "west.geojson")
        assert "look swapped" in user.reads_remarks() and not dialog.import_button.isEnabled()
        user.field("Swap the coordinates", QCheckBox).click()
        user.clicks("Add scene")

    assert user.runs(import_buildings, document, tmp_path / "town.zip", doing=answer)
    assert document.scene.anchor.lon == pytest.approx(120, abs=0.01)


def test_zones_are_refused_by_name(user, document, tmp_path):
    said, path = [], district(tmp_path, in_a_row=[{"type": "PROHIBITED"}])
    assert not user.runs(import_buildings, document, path, doing=lambda box: said.append(box.text()))
    assert "airspace zones" in said[0] and document.project is NETWORK


def test_a_file_that_is_not_geojson_is_explained(user, document, tmp_path):
    (path := tmp_path / "notes.geojson").write_text("{,")
    said = []
    assert not user.runs(import_buildings, document, path, doing=lambda box: said.append(box.text()))
    assert "line 1, column 2" in said[0]
