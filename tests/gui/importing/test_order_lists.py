"""No file ends at a dead end, and tomorrow's takes one click."""

from datetime import datetime

from PySide6.QtCore import QDateTime, Qt, QTimeZone
from PySide6.QtWidgets import QCheckBox, QComboBox

from cbelog_gui.document import Document
from cbelog_gui.panels.importing import import_pasted
from cbelog_gui.widgets.departure import DepartureField
from core.model import Project
from tests.gui.driver import push, settle
from tests.order_lists import order_list
from tests.sheet_samples import EMPTY_TOWN, TOWN, in_town


def loads(document):
    return [center.demand_t for center in document.project.centers]


def test_a_bad_cell_is_retyped(user, qtbot):
    def retype(dialog):
        at = dialog.preview.visualRect(dialog.preview.model().index(2, 3)).center()
        for click in (qtbot.mouseClick, qtbot.mouseDClick):
            click(dialog.preview.viewport(), Qt.MouseButton.LeftButton, pos=at)
        editor = dialog.preview.focusWidget()
        qtbot.keyClicks(editor, "900")
        qtbot.keyClick(editor, Qt.Key.Key_Return)
        qtbot.waitUntil(dialog.import_button.isEnabled)
        user.clicks("Import")

    document = Document(EMPTY_TOWN)
    assert user.runs(import_pasted, document, in_town("Gross kg", "300", "tbc"), "centers", doing=retype)
    assert loads(document) == [0.3, 0.9]


def test_missing_columns_are_filled(user):
    def fill(dialog):
        user.types("Value for every row", "250 kg")
        user.types("Unloading", "15 min")
        assert dialog.isVisible()
        user.clicks("Import")

    document = Document(EMPTY_TOWN)
    assert user.runs(import_pasted, document, in_town("Name", "Mill"), "centers", doing=fill)
    assert (loads(document), document.project.centers[0].unload_h) == ([0.25], 0.25)


def test_plain_numbers_become_times_of_day_in_the_list_of_units(user):
    def pick(_):
        box = user.field("Unit of column E", QComboBox)
        box.setCurrentIndex(0)
        box.activated.emit(0)
        user.clicks("Import")

    document = Document(EMPTY_TOWN)
    assert user.runs(import_pasted, document, in_town("t|From|To", "1|8|12"), "centers", doing=pick)
    assert document.project.centers[0].expected_h == (2, 6)


def test_a_doubt_offers_its_correction(user):
    def swap(dialog):
        assert "1 doubt" in dialog.status.text()
        user.clicks("Swap them there")
        user.clicks("Import")

    document, text = Document(EMPTY_TOWN), in_town("t", 1, 1, 1) + "\nD|51.7|9.6|1"
    assert user.runs(import_pasted, document, text, "centers", doing=swap)
    assert document.project.centers[3].lon == 9.6


def test_the_changes_are_shown_and_the_answers_remembered(user):
    def answer(dialog):
        user.clicks("Kilograms")
        assert [change.what for change in dialog.remarks.changes.records] == ["Removed", "Removed", "Changed"]
        user.picks("Rows", "Update by id")
        assert dialog.status.text().endswith("1 changed.")
        user.clicks("Import")

    def forget(dialog):
        user.clicks("Forget them")
        assert not dialog.import_button.isEnabled()

    document = Document(TOWN)
    assert user.runs(import_pasted, document, in_town("Weight", 500), "centers", doing=answer)
    assert user.runs(
        import_pasted, document, in_town("Weight", 2), "centers", doing=lambda _: user.clicks("Import")
    )
    assert loads(document) == [0.002, 1, 1]
    assert not user.runs(import_pasted, document, in_town("Weight", 700), "centers", doing=forget)


def test_one_click_keeps_the_centers_that_a_sheet_would_remove(user):
    def keep(dialog):
        user.clicks("Keep them, and add these")
        assert not dialog.keep_button.isVisible()
        user.clicks("Import")

    document, text = Document(TOWN), "ID\tlon\tlat\tkg\nnew\t9.5\t51.5\t200"
    assert user.runs(import_pasted, document, text, "centers", doing=keep)
    assert loads(document) == [1, 1, 1, 0.2]


def clock_window(project):
    center = project.centers[0]
    return [f"{project.departure.clock(hour, center.time_zone):%d %H:%M}" for hour in center.expected_h]


def move_take_off(app, at):
    field = app.window.findChild(DepartureField)
    field.at.setDateTime(
        QDateTime.fromSecsSinceEpoch(int((at - datetime(1970, 1, 1)).total_seconds()), QTimeZone.utc())
    )
    field.at.editingFinished.emit()
    settle()


def show_settings(app):
    form = app.panels.settings.view
    app.focus(form)
    return form


def test_an_order_list_reaches_a_legal_plan(app, tmp_path):
    def answer(dialog):
        for text in ("A time of day", "Use this take-off", "Add them up", "Import"):
            push(dialog, text)

    app.document.edit("start afresh", Project())
    (path := tmp_path / "orders.csv").write_text(order_list("French", 40), "cp1252")
    app.will(answer).drop(path)
    app.optimize()
    assert (len(app.project.centers), app.document.plan.known_faults) == (32, ())
    assert [time[3:] for time in clock_window(app.project)] == ["08:00", "12:00"]


def test_a_time_of_day_stays_when_the_take_off_is_set_after_the_import(app, tmp_path):
    def answer(dialog):
        for text in ("One delivery window", "A time of day", "Set it later", "Import"):
            push(dialog, text)

    app.document.edit("start afresh", EMPTY_TOWN.replace(departure=None))
    (path := tmp_path / "shops.csv").write_text(in_town("t|Open|Close", "1|08:00|17:00"))
    app.will(answer).drop(path)
    app.will("Times of day")
    tick(show_settings(app), "Goods take off at a set time")
    assert [time[3:] for time in clock_window(app.project)] == ["08:00", "17:00"]


def tick(form, name):
    next(box for box in form.findChildren(QCheckBox) if box.accessibleName() == name).click()
    settle()


def test_a_time_of_day_stays_when_the_take_off_moves(app):
    app.document.edit("start afresh", TOWN)
    form = show_settings(app)
    move_take_off(app, datetime(2026, 3, 2, 2))
    assert clock_window(app.project) == ["02 10:00", "02 12:00"]
    move_take_off(app.will("Keep their dates"), datetime(2026, 3, 1, 22))
    assert clock_window(app.project) == ["02 10:00", "02 12:00"]
    move_take_off(app.will("Move them as many days"), datetime(2026, 3, 4, 21))
    assert clock_window(app.project) == ["05 10:00", "05 12:00"]
    tick(form, "Windows move with it")
    move_take_off(app, datetime(2026, 3, 4, 22))
    assert clock_window(app.project) == ["05 11:00", "05 13:00"]
