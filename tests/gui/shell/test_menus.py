from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from cbelog_gui.widgets.theme import colors
from tests.gui.driver import settle


def choose(app, letters):
    """Alt with the first letter, then the others."""
    for number, letter in enumerate(letters):
        keys = Qt.KeyboardModifier.NoModifier if number else Qt.KeyboardModifier.AltModifier
        QTest.keyClick(app.window.windowHandle(), letter, keys)
        settle()


def test_a_letter_in_a_menu_chooses_its_entry_and_not_a_tool(app):
    choose(app, "vtd")
    assert colors().dark
    assert not app.panels.scene.editor.camera.top


def test_every_entry_has_a_letter_of_its_own_or_a_shortcut(app):
    menus = app.window.menuBar().findChildren(QMenu)
    assert {"&File", "&Import", "&Theme"} <= {menu.title() for menu in menus}
    for menu in menus:
        entries = [each for each in menu.actions() if each.text()]
        assert all("&" in each.text() or each.shortcuts() for each in entries), menu.title()
        letters = [QKeySequence.mnemonic(each.text()).toString() for each in entries if "&" in each.text()]
        assert len(set(letters)) == len(letters), menu.title()


def test_the_edit_menu_works_on_the_table_in_use(app):
    app.focus(app.panels.ports.grid)
    choose(app, "ea")
    choose(app, "ec")
    assert [line.split("\t")[1] for line in QApplication.clipboard().text().splitlines()] == [
        port.name for port in app.project.ports
    ]


def test_commands_on_the_selection_are_off_without_one(app):
    assert not app.panels.map.delete.isEnabled()
    app.keys("Ctrl+A")
    assert len(app.document.selected("center")) == 42
    assert app.panels.map.delete.isEnabled()


def test_f6_shows_which_view_has_the_keyboard(app):
    def edge(view):
        return view.grab().toImage().pixelColor(0, view.height() // 2).name()

    views = app.map, app.panels.scene.view
    app.panels.scene.picture()
    before = list(map(edge, views))
    app.keys("F6")
    assert app.panels.scene.view.hasFocus()
    assert all(map(str.__ne__, before, map(edge, views)))
