import json

import pytest
from PySide6.QtGui import QColor

from cbelog_gui.panels.importing import import_buildings
from cbelog_gui.widgets.theme import colors
from tests.sheet_samples import NETWORK

IN_A_ROW = [{"height": 31}, {"building:levels": 4}, {}]


def district(folder, x=13.4, y=52.5, size=0.0003):
    def feature(west, properties):
        ring = [[west, y], [west + size, y], [west + size, y + size], [west, y + size], [west, y]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": properties, "geometry": geometry}

    features = [feature(x + 2 * size * index, each) for index, each in enumerate(IN_A_ROW)]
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


def test_a_file_that_is_not_geojson_is_explained(user, document, tmp_path):
    (path := tmp_path / "notes.geojson").write_text("{,")
    said = []
    assert not user.runs(import_buildings, document, path, doing=lambda box: said.append(box.text()))
    assert "line 1, column 2" in said[0]
