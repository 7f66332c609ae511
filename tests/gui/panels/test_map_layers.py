"""What lies under the plan, and finding one's way on it."""

import threading

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from benchmarks.panning import european_plan
from benchmarks.tile_server import street_picture, tile_server
from cbelog_gui.panels.map import MapPanel
from cbelog_gui.widgets.maps.picker import pick_position
from cbelog_gui.widgets.maps.style import MapStyle
from core.files.tiles.grid import tiles_in, zoom_for
from core.files.tiles.source import TileSource
from core.geometry.anchoring import SceneFrame
from core.model import Anchor, Prism
from tests.gui.driver import LEFT, push, settle
from tests.tile_files import write_mbtiles

HELSINKI = Anchor(lon=24.93, lat=60.16)
BLOCK = Prism(outline=((100, 3000), (900, 3000), (900, 3800), (100, 3800)), height_m=20)


def color_at(view, at):
    return view.grab().toImage().pixelColor(at)


def typed(location, credit=""):
    def answer(dialog):
        dialog.location.setText(location)
        dialog.credit.setText(credit)
        push(dialog, "Show the tiles")

    return answer


def wait_for_tiles(app):
    app.map.repaint()
    app.qtbot.waitUntil(lambda: not app.map.tiles.loading)
    app.map.repaint()


def pad_of(scene):
    return SceneFrame(scene.anchor).to_globe(*scene.pad[:2])


def make_real(app):
    scene = app.document.scene.replace(anchor=HELSINKI, true_anchor=HELSINKI, obstacles=[BLOCK])
    app.document.edit_scene("import", scene)
    return scene


def test_tiles_are_off_until_asked_for_and_only_those_in_view_are_fetched(app, document, qtbot):
    assert (app.map.tiles, app.map.map_style.tile_source) == (None, None)
    with tile_server(lambda _: (200, {}, street_picture("red"))) as served:
        app.will(typed(served.address, "© <Us>")).keys("T")
        wait_for_tiles(app)
        in_view = tiles_in(app.map.camera.window(), zoom_for(app.map.camera.scale))
        assert sorted(tile for tile, _ in served.requests) == sorted(in_view)
        assert "© <Us>" in app.map.credits()
        assert any(color_at(app.map, QPoint(20 + step, 60 + step)).green() < 90 for step in (0, 8))
        app.keys("T")
        assert "<Us>" not in app.map.credits()
        app.keys("T")
        wait_for_tiles(app)
        assert len(served.requests) == len(in_view)
        qtbot.addWidget(next_time := MapPanel(document))
        assert next_time.view.tiles.source == TileSource(served.address, "© <Us>")


def test_a_slow_server_gets_two_requests_at_a_time_and_the_built_in_map_stays(app):
    answer, spot = threading.Event(), QPoint(20, 60)
    app.map.show_details()
    before = color_at(app.map, spot)
    with tile_server(lambda _: (answer.wait(20), (503, {}, b""))[1]) as served:
        app.map.restyle(MapStyle(tiles=True, tile_source=TileSource(served.address, "Us")))
        app.qtbot.waitUntil(lambda: len(served.requests) == 2)
        assert color_at(app.map, spot) == before
        answer.set()
        wait_for_tiles(app)
        assert (len(served.requests), color_at(app.map, spot)) == (2, before)
        assert "The tile server is busy" in app.map.credits()


def test_a_file_s_tiles_lie_in_their_place(app, tmp_path):
    pictures = {(1, 1, 1): street_picture("red"), (1, 1, 0): street_picture("blue")}
    app.will(typed(write_mbtiles(tmp_path / "world.mbtiles", pictures, attribution="Ours"))).keys("T")
    app.map.keep_fitted(np.array([(40.0, -30.0), (140.0, 30.0)]))
    wait_for_tiles(app)
    north, south = (
        color_at(app.map, QPointF(*app.map.camera.to_pixels(np.array((56, y)))).toPoint()) for y in (11, -11)
    )
    assert north.red() > 200 > north.blue()
    assert south.blue() > 200 > south.red()
    assert app.map.credits().startswith("Ours")


def test_a_source_that_is_refused_leaves_the_tiles_off(app, tmp_path):
    causes = []
    app.will(lambda dialog: (typed(str(tmp_path / "gone"))(dialog), causes.append(dialog.cause.text()))).keys(
        "T"
    )
    assert "There is no file" in causes[0]
    assert (app.map.tiles, app.panels.map.layers.switches["tiles"].isChecked()) == (None, False)


def test_routes_come_to_follow_the_highways_and_the_data_is_credited(app):
    app.document.open(european_plan(6, on_highways=True).replace(scenes=()))
    app.qtbot.waitUntil(lambda: not app.map.drawing.untraced, timeout=30_000)
    assert all(len(track.world) > 5 * len(track.sites) for track in app.map.drawing.tracks)
    app.keys("H")
    assert "OpenStreetMap contributors" in app.map.credits()
    assert "GeoNames" in app.map.credits()


def test_the_search_finds_a_site_and_adds_a_town(app):
    app.search_the_map("ningbo")
    assert app.document.selected("port") == ["IV"]
    app.search_the_map("乌鲁木齐")
    assert app.map.camera.to_lon_lat(app.map.rect().toRectF().center()) == pytest.approx(
        (87.6, 43.8), abs=0.1
    )
    push(app.panels.map, "Add as a center")
    assert (app.project.centers[-1].name, app.map.pin) == ("Ürümqi", None)


def test_the_next_step_is_told_beside_the_map_and_not_on_it(app):
    strip = app.panels.map.strip
    assert not strip.isVisible()
    app.new_project()
    assert strip.isVisible()
    assert "First add a port" in strip.words.text()
    assert not strip.geometry().intersects(app.map.geometry())


def test_a_click_puts_a_scene_s_pad_on_a_center(app):
    app.keys("D")
    app.click_map(app.at("center", "3") + QPoint(2, 1))
    center = app.project.center_by_id["3"]
    assert pad_of(app.document.scene) == pytest.approx((center.lon, center.lat))
    assert app.map.tool == "select"


def test_a_scene_is_drawn_in_its_place(app):
    make_real(app)
    app.keys("G")
    frame, camera = SceneFrame(HELSINKI), app.map.camera
    inside, beside = (
        color_at(
            app.map, QPointF(*camera.to_pixels(camera.projection.to_world(frame.to_globe(x, 3700)))).toPoint()
        )
        for x in (800, 1000)
    )
    assert inside.lightness() < 200 < beside.lightness()


def test_real_buildings_move_only_after_a_question(app):
    scene = make_real(app)
    app.keys("D")
    app.will("Keep it in place").click_map(app.at("center", "3"))
    assert "km from where they really are" in app.messages[0]
    assert app.document.scene == scene
    app.keys("G", "D")
    app.will("Only move the pad").click_map(app.map.rect().center())
    assert (app.document.scene.anchor, app.document.scene.pad[0]) == (HELSINKI, pytest.approx(2000, abs=50))
    app.keys("F", "D")
    app.will("Move everything").click_map(app.at("center", "3"))
    assert app.document.scene.anchor.lon > 100


def test_a_typed_anchor_meets_the_same_question(app):
    scene, form = make_real(app), app.panels.scene_numbers.view.scene_form
    settle()
    [entry] = [each for each in form.findChildren(QLineEdit) if each.accessibleName() == "Latitude"]
    app.will("Cancel").type_into(entry, "50")
    assert app.document.scene == scene


def test_a_position_is_picked_with_a_click_and_not_with_a_drag(app):
    def pick(dialog):
        middle = dialog.map.rect().center()
        QTest.mousePress(dialog.map, LEFT, pos=middle)
        QTest.mouseMove(dialog.map, middle + QPoint(40, 0))
        QTest.mouseRelease(dialog.map, LEFT, pos=middle + QPoint(40, 0))
        assert not dialog.use.isEnabled()
        QTest.mouseClick(dialog.map, LEFT, Qt.KeyboardModifier.NoModifier, middle + QPoint(40, 0))
        assert "Trier" in dialog.chosen.text()
        push(dialog, "Use this position")

    app.will(pick, "Cancel")
    assert pick_position(app.window, "Where?", [(6.64, 49.756)]) == pytest.approx((6.64, 49.756), abs=0.02)
    assert pick_position(app.window, "Where?") is None
