import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest

from cbelog_gui.panels.map.details import details
from core.evaluation import Ref
from core.geometry.globe import great_circle_km
from tests.gui.driver import LEFT
from tests.networks import line_project


def middle_of(app, a, b):
    return (app.at("center", a) + app.at("center", b)) / 2


def choose(app, menu, *texts):
    chosen = []  # older PySide6 lets a submenu go with its action
    for text in texts:
        [action] = [each for each in menu.actions() if each.text().replace("&", "") == text]
        chosen.append(action)
        menu = action.menu()
    action.trigger()


def test_distances_on_the_map_match_its_scale_in_both_directions(app):
    camera = app.map.camera
    middle = QPointF(camera.width / 2, camera.height / 2)
    for step in (QPointF(10, 0), QPointF(0, 10)):
        ends = [camera.projection.to_lon_lat(camera.to_world(middle + side * step)) for side in (-1, 1)]
        assert great_circle_km(*ends) == pytest.approx(20 * camera.km_per_pixel, rel=0.002)


def test_sites_across_the_date_line_lie_side_by_side(app, example):
    centers = line_project([(179, 1), (-179, 1)]).centers
    app.document.open(example.replace(origin=None, ports=[], centers=centers, plans=[]))
    assert app.at("center", "a").x() < app.at("center", "b").x()
    assert app.map.camera.km_per_pixel < 2


def test_sites_stay_where_they_are_until_the_mode_for_moving_them(app, example):
    app.drag(app.at("center", "21"), app.at("center", "3"))
    assert app.document.plan.routes[7].stops == ("41", "7", "42", "3", "21", "5")
    app.drag(app.at("center", "41"), QPoint(5, 5))
    assert "Move sites (M)" in app.status
    app.drag(app.at("port", "IV"), app.at("port", "IV") + QPoint(20, 20))
    app.keys("Shift+Left")
    assert app.project.sites == example.sites


def test_dragging_moves_a_site_in_one_step_and_escape_takes_it_back(app, example):
    app.keys("M")
    start = app.at("center", "41")
    app.drag(start, start + QPoint(-30, 0), release=False)
    app.keys("Esc")
    QTest.mouseRelease(app.map, LEFT, pos=start)
    assert not app.document.modified
    app.drag(start, start + QPoint(-30, 0))
    assert app.at("center", "41") == start + QPoint(-30, 0)
    app.keys("Ctrl+Z")
    assert app.project == example


def test_dragging_the_ground_pans_and_with_shift_selects(app):
    before = app.at("center", "41")
    app.drag(QPoint(20, 20), QPoint(50, 40))
    assert app.at("center", "41") == before + QPoint(30, 20)
    app.drag(before, app.at("center", "42") + QPoint(20, 10), Qt.KeyboardModifier.ShiftModifier)
    assert sorted(app.document.selected("center")) == ["41", "42", "7"]


def test_adding_renaming_and_deleting(app, example):
    app.keys("C")
    before = app.map.camera
    app.click_map(QPoint(40, 90))
    added = app.project.center_by_id["43"]
    assert (added.lon, added.lat) == pytest.approx(before.to_lon_lat(QPoint(40, 90).toPointF()))
    assert app.map.camera.scale == before.scale
    app.will(lambda dialog: (dialog.setTextValue('=1+1 <b>"&'), dialog.accept())).keys("F2")
    assert "=1+1 &lt;b&gt;&quot;&amp;" in details(app.map.drawing, Ref("center", "43"))
    app.keys("Del")
    assert app.project == example


def test_a_center_dropped_on_a_leg_goes_in_there_and_a_broken_rule_shows(app, example):
    app.drag(app.at("center", "21"), middle_of(app, "42", "3"))
    assert app.document.plan.routes[7].stops == ("41", "7", "42", "21", "3", "5")
    assert app.project.plans[0] == example.plans[0]
    app.panels.problems.refresh()
    assert any("Route 8 is" in problem.fault.message for problem in app.panels.problems.records)
    assert app.document.evaluation.status == "Breaks rules"
    app.drag(app.at("center", "21"), app.at("center", "20"))
    assert (len(app.project.plans), app.document.plan.routes) == (2, example.plans[0].routes)


def test_a_route_is_picked_everywhere_and_changed_from_its_menu(app):
    app.command("task plan")
    app.click_map(middle_of(app, "42", "3"))
    assert [result.index for result in app.panels.routes.table.selected_records] == [7]
    choose(app, app.panels.map.context_menu(QPoint()), "Reverse")
    choose(app, app.panels.map.context_menu(QPoint()), "Port", "Ningbo")
    choose(app, app.panels.map.context_menu(QPoint()), "Lock")
    route = app.document.plan.routes[7]
    assert (route.stops[0], route.port, route.locked) == ("5", "IV", True)


def test_double_clicking_a_center_opens_its_scene(app):
    app.document.show_scene("town")
    QTest.mouseDClick(app.map, LEFT, pos=app.at("center", "3"))
    assert app.document.scene.id == "hills"
