from datetime import datetime

import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from cbelog_gui.panels.tables.fields import changed, fields_of
from core.model import Departure
from tests.gui.driver import push, settle
from tests.sheet_samples import TOWN


def select(app, panel, key, top, bottom=None, right=None):
    app.focus(panel)
    keys, items = [field.key for field in panel.items.fields], panel.items
    first, last = items.index(top, keys.index(key)), items.index(bottom or top, keys.index(right or key))
    panel.grid.setCurrentIndex(first)
    panel.grid.selectionModel().select(
        QItemSelection(first, last), QItemSelectionModel.SelectionFlag.ClearAndSelect
    )


def type_text(app, text):
    for letter in text:
        QTest.keyClicks(QApplication.focusWidget(), letter)
    app.keys("Return")


def paste(app, text):
    QApplication.clipboard().setText(text)
    app.keys("Ctrl+V")


def test_typing_changes_every_selected_row_in_one_step(app, example):
    select(app, app.panels.centers, "demand_t", 0, 2)
    type_text(app, "450 kg")
    assert [center.demand_t for center in app.project.centers[:4]] == [0.45, 0.45, 0.45, 0.72]
    app.keys("Ctrl+Z")
    assert app.project == example


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("demand_t", "-1", "Center 2, Demand (t): Must be"),
        ("id", "1", 'have the id "1"'),
        ("lat", "95", "not on the globe"),
    ],
)
def test_a_bad_value_is_marked_where_it_was_typed(app, key, text, words):
    panel = app.panels.centers
    select(app, panel, key, 1)
    type_text(app, text)
    assert words in panel.cause.text()
    assert panel.items.fields[panel.items.bad_cell[1]].key == key
    assert not app.document.modified


def test_copied_rows_paste_back_unchanged_and_never_as_formulas(app):
    centers = [app.project.centers[0].replace(name='=1+1 <b>"&\tx', lon=-0.1234567), *app.project.centers[1:]]
    app.document.open(project := app.project.replace(centers=centers))
    select(app, app.panels.centers, "id", 0, 41, "scene")
    app.keys("Ctrl+C")
    assert "'=1+1" in QApplication.clipboard().text()
    app.keys("Ctrl+V")
    assert app.project == project
    assert app.panels.centers.cause.isHidden()


def test_a_paste_with_one_bad_cell_changes_nothing(app):
    select(app, app.panels.centers, "name", 0)
    paste(app, "A\t1,5\r\nB\tmany\r\n")
    assert (app.panels.centers.items.bad_cell, app.document.modified) == ((1, 4), False)
    select(app, app.panels.centers, "name", 0)
    paste(app, "A\t1,5\r\nB\t2\r\n")
    assert [(center.name, center.demand_t) for center in app.project.centers[:2]] == [("A", 1.5), ("B", 2)]


def test_pasting_past_the_end_adds_rows(app):
    select(app, app.panels.ports, "id", 3)
    paste(app, "IV\tNingbo\tyes\t9\t1\t\t\t121.54\t29.87\nV\tXiamen\tyes\t\t2\t\t\t118.1\t24.5\n")
    assert (app.project.ports[4].id, app.project.ports[4].capacity_t) == ("V", None)


def test_a_pasted_sheet_with_titles_goes_through_the_import(app):
    app.focus(app.panels.centers)
    paste(app.will("Import"), "lat\tlon\tid\tweight (kg)\n30\t120\tX\t500\n")
    assert [(center.id, center.demand_t) for center in app.project.centers] == [("X", 0.5)]


def test_sorting_and_filtering_edit_the_right_center(app):
    panel = app.panels.centers
    panel.grid.sortByColumn(4, Qt.SortOrder.DescendingOrder)
    QTest.keyClicks(panel.filter, "town")
    heaviest = max((c for c in app.project.centers if c.scene == "town"), key=lambda center: center.demand_t)
    select(app, panel, "demand_t", 0)
    type_text(app, "0.01")
    assert app.project.center_by_id[heaviest.id].demand_t == 0.01
    assert panel.items.items[0].id == heaviest.id


@pytest.mark.parametrize("name", ["centers", "ports", "trucks"])
def test_plans_follow_a_changed_id(app, name):
    select(app, getattr(app.panels, name), "id", 0)
    type_text(app, "007")
    assert getattr(app.project, name)[0].id == "007"
    assert app.document.evaluation.legal


def test_windows_are_typed_one_cell_at_a_time_as_hours_or_dates(app):
    def windows():
        return app.project.centers[0].acceptable_h, app.project.centers[0].expected_h

    select(app, app.panels.centers, "expected_to", 0)
    app.keys("Del")
    assert windows() == (None, None)
    type_text(app, "20")
    assert windows() == ((0, 20), (0, 20))
    app.document.edit("depart", app.project.replace(departure=Departure(at=datetime(2027, 3, 4, 8))))
    select(app, app.panels.centers, "acceptable_to", 0)
    type_text(app, "2027-03-05 14:00")
    assert windows() == ((0, 30), (0, 20))


def test_a_first_truck_count_goes_to_every_port(app):
    select(app, app.panels.trucks, "count at II", 0)
    type_text(app, "3")
    assert app.project.trucks[0].available == {"I": 3, "II": 3, "III": 3, "IV": 3}
    app.keys("Del")
    assert app.project.trucks[0].available is None


def test_a_center_that_fits_no_truck_brings_the_offer_of_part_loads(app):
    select(app, app.panels.centers, "demand_t", 0)
    type_text(app, "9.5")
    push(app.panels.centers, "Serve in parts what fits no truck")
    assert app.project.rules.split_oversize


def test_settings_take_good_values_and_mark_bad_ones(app):
    form = app.panels.drone.view
    app.type_into(form.entries["drone.speed_m_s"], "0")
    assert form.cause.isVisible()
    assert not app.document.modified
    app.type_into(form.entries["drone.speed_m_s"], "12,5")
    app.type_into(app.panels.optimizer.view.entries["objective.weights.satisfaction"], "3")
    app.type_into(app.panels.optimizer.view.entries["seconds"], "7")
    settle()
    assert (app.project.drone.speed_m_s, app.project.objective.weights.satisfaction) == (12.5, 3)
    assert app.document.search_settings.seconds == 7


def test_enter_goes_down_a_column_and_stays_on_a_bad_value(app):
    app.focus(grid := app.panels.centers.grid)
    grid.setCurrentIndex(grid.model().index(0, 4))
    for key in "12x":
        QTest.keyClicks(grid, key)
        app.keys("Return")
    assert [center.demand_t for center in app.project.centers[:2]] == [1, 2]
    assert grid.currentIndex().row() == 2


def shown(panel, row, key):
    return panel.items.index(row, [field.key for field in panel.items.fields].index(key)).data()


def test_a_center_shows_its_route_and_arrival_which_cannot_be_typed(app):
    panel, first = app.panels.centers, app.document.evaluation.routes[0].stops[0]
    select(app, panel, "route", 1, right="arrival")
    assert first.center.id == "2"
    assert (shown(panel, 1, "route"), shown(panel, 1, "arrival")) == ("1", f"{first.arrival_h:.1f} h")
    app.keys("Del")
    paste(app, "3\t4\n")
    assert not app.document.modified
    panel.add()
    assert shown(panel, 42, "route") == "none"
    app.document.show_plan(None)
    settle()
    assert panel.grid.isColumnHidden(2)


def test_a_column_has_the_same_decimals_in_every_row(app):
    assert [shown(app.panels.centers, row, "demand_t") for row in (0, 12)] == ["0.39", "1.20"]


def test_id_and_name_stay_in_view_and_can_be_edited_there(app):
    grid = app.panels.centers.grid
    select(app, app.panels.centers, "note", 41)
    frozen, name = grid.frozen, grid.model().index(40, 1)
    assert frozen.isVisible()
    assert frozen.visualRect(name).top() == grid.visualRect(name).top()
    QTest.mouseClick(frozen.viewport(), Qt.MouseButton.LeftButton, pos=frozen.visualRect(name).center())
    assert frozen.isVisible()
    type_text(app, "Guyuan")
    assert app.project.centers[40].name == "Guyuan"
    select(app, app.panels.centers, "note", 0)
    select(app, app.panels.centers, "expected_from", 0)
    assert grid.visualRect(grid.currentIndex()).left() >= frozen.edge


def test_a_window_is_shown_and_typed_on_its_centers_clock():
    project = TOWN.replace(centers=[center := TOWN.centers[0].replace(time_zone="Europe/Lisbon")])
    [column] = [each for each in fields_of(project, "center") if each.key == "expected_to"]
    assert column.value(center) == "2026-03-02 11:00"
    typed = {column.key: column.parse("2026-03-02 12:00")}
    assert changed(project, center, typed).expected_h == (4, 7)
    assert changed(project, center, typed | {"time_zone": "Europe/Athens"}).expected_h == (4, 5)
