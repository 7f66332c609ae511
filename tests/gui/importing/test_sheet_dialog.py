from datetime import datetime

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox

from cbelog_gui.panels.importing import import_pasted, import_sheet
from cbelog_gui.widgets.theme import colors
from core.model import Departure, Plan
from tests.sheet_samples import NETWORK, SHEETS, imported, read_file, write_workbook

CLEAN = imported(read_file(SHEETS / "clean.csv")).centers


def cell(dialog, row, column, role):
    return dialog.preview.model().index(row, column).data(role)


@pytest.mark.parametrize("path", sorted(SHEETS.glob("same-*")), ids=lambda path: path.name)
def test_a_messy_sheet_is_one_click_and_one_undo_step(user, document, path):
    assert user.runs(import_sheet, document, path, doing=lambda _: user.clicks("Import"))
    assert document.project.centers == CLEAN
    document.undo_stack.undo()
    assert document.project == NETWORK


def test_enter_imports_and_never_cancels(user, document, qtbot):
    def press_enter(dialog):
        qtbot.keyClick(dialog.preview, Qt.Key.Key_Return)
        still_open.append(dialog.isVisible())

    still_open = []
    assert not user.runs(import_sheet, document, SHEETS / "refuse-swapped.csv", doing=press_enter)
    assert user.runs(import_sheet, document, SHEETS / "clean.csv", doing=press_enter)
    assert still_open == [True, False]


def test_cancel_changes_nothing(user, document):
    assert not user.runs(import_sheet, document, SHEETS / "clean.csv", doing=lambda _: user.clicks("Cancel"))
    assert document.project is NETWORK and not document.modified


def test_a_file_that_cannot_be_read_is_explained(user, document, tmp_path):
    said = []
    assert not user.runs(import_sheet, document, tmp_path / "gone.csv", doing=lambda b: said.append(b.text()))
    assert said[0].startswith("gone.csv cannot be imported.") and "No such file" in said[0]


def test_a_bad_cell_is_marked_and_its_row_can_be_left_out(user, document, qtbot):
    def mend(dialog):
        assert not dialog.import_button.isEnabled()
        assert cell(dialog, 4, 4, Qt.ItemDataRole.BackgroundRole) == QColor(colors().bad_fill)
        assert cell(dialog, 4, 3, Qt.ItemDataRole.BackgroundRole) is None
        assert "is not a number" in cell(dialog, 4, 4, Qt.ItemDataRole.ToolTipRole)
        remark = dialog.remarks.notes.visualItemRect(dialog.remarks.notes.item(0)).center()
        qtbot.mouseClick(dialog.remarks.notes.viewport(), Qt.MouseButton.LeftButton, pos=remark)
        assert dialog.preview.currentIndex().data() == "tbc"
        user.clicks("Leave out 1 bad row")
        user.clicks("Import")

    assert user.runs(import_sheet, document, SHEETS / "refuse-text-demand.csv", doing=mend)
    assert list(document.project.center_by_id) == ["007", "008", "012", "031"]


def test_a_row_is_unticked_and_ticked_again(user, document, qtbot):
    def untick(dialog):
        for row in (1, 2, 1):
            box = dialog.preview.visualRect(dialog.preview.model().index(row, 0))
            tick = QPoint(box.left() + 10, box.center().y())
            qtbot.mouseClick(dialog.preview.viewport(), Qt.MouseButton.LeftButton, pos=tick)
        assert dialog.status.text().startswith("Ready to import 4 centers (3.83 t), leaving out 1 row.")
        user.clicks("Import")

    assert user.runs(import_sheet, document, SHEETS / "clean.csv", doing=untick)
    assert list(document.project.center_by_id) == ["007", "012", "020", "031"]


def test_swapped_coordinates_are_swapped_on_request(user, document):
    def swap(_):
        user.clicks("Swap them")
        user.clicks("Import")

    assert user.runs(import_sheet, document, SHEETS / "refuse-swapped.csv", doing=swap)
    assert document.project.centers == CLEAN


def test_a_column_and_its_unit_are_corrected_in_pasted_rows(user, document):
    def correct(_):
        assert user.field("Content of column D", QComboBox).currentText() == "Leave out"
        user.picks("Content of column D", "Demand")
        user.picks("Unit of column D", "pounds")
        user.clicks("Import")

    text = 'name\tlon\tlat\tStuff\n=1+1 <b>"&\t120\t30\t1000\n'
    assert user.runs(import_pasted, document, text, "centers", doing=correct)
    [center] = document.project.centers
    assert (center.name, center.demand_t) == ('=1+1 <b>"&', pytest.approx(0.45359237))


def test_dated_windows_ask_for_the_order_and_the_take_off(user, document):
    def answer(_):
        user.clicks("Month first")
        user.picks("Time zone", "Asia/Shanghai")
        user.clicks("Use this take-off")
        user.clicks("Import")

    text = "id\tlon\tlat\tdemand_t\tfrom\tto\na\t120\t30\t1\t03/04/2026 08:00\t03/05/2026 12:00\n"
    assert user.runs(import_pasted, document, text, "centers", doing=answer)
    assert document.project.departure == Departure(at=datetime(2026, 3, 4), time_zone="Asia/Shanghai")
    assert document.project.centers[0].expected_h == (8, 36)


def test_another_sheet_and_kind_are_chosen_in_a_workbook(user, document, tmp_path):
    path = write_workbook(
        tmp_path / "network.xlsx",
        North=[["ID", "Lon", "Lat", "Demand (t)"], ["a", 120, 40, 1]],
        South=[["ID", "Lon", "Lat", "Demand (t)"], ["b", 110, 20, 2]],
    )

    def choose(_):
        user.picks("Sheet", "South")
        user.picks("Import as", "Ports")
        user.clicks("Import")

    assert user.runs(import_sheet, document, path, doing=choose)
    assert list(document.project.port_by_id) == ["b"]
    assert document.project.centers == NETWORK.centers


def test_a_wrong_encoding_can_be_taken_back(user, document):
    def try_encodings(dialog):
        right = user.field("Encoding", QComboBox).currentText()
        user.picks("Encoding", "UTF-8")
        assert not dialog.import_button.isEnabled()
        user.picks("Encoding", right)
        user.clicks("Import")

    assert user.runs(import_sheet, document, SHEETS / "same-chinese-gbk.csv", doing=try_encodings)
    assert document.project.centers == CLEAN


def test_a_matrix_asks_about_the_sites_that_it_lacks(user, document):
    def answer(_):
        user.picks("Unit", "Miles")
        user.clicks("They have no roads")
        user.clicks("Import")

    assert user.runs(
        import_pasted, document, "\tPVG\t007\nPVG\t0\t100\n007\t110\t0\n", "matrix", doing=answer
    )
    assert document.project.distances.km.rows()[0] == [0, None, pytest.approx(160.9344), None, None]


def test_routes_become_the_shown_plan_beside_one_saved_meanwhile(user, document):
    def finish(_):
        document.add_plan("optimize", Plan(name="From a run"))
        user.clicks("Import")

    assert user.runs(import_pasted, document, "Port\tStops\nPVG\t008, 007\n", "routes", doing=finish)
    assert document.project.plans[0].name == "From a run"
    assert [route.stops for route in document.plan.routes] == [("008", "007")]


@pytest.mark.parametrize(
    ("name", "button"),
    [("refuse-text-demand.csv", "Leave out 1 bad row"), ("refuse-swapped.csv", "Swap them")],
)
def test_enter_imports_after_a_button_that_has_gone(user, document, qtbot, name, button):
    def mend_then_enter(dialog):
        dialog.activateWindow()
        qtbot.waitUntil(dialog.isActiveWindow)
        user.clicks(button)
        assert dialog.focusWidget() is dialog.preview
        qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    assert user.runs(import_sheet, document, SHEETS / name, doing=mend_then_enter)
