import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QMessageBox, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.importing.map_file_dialog import MapFileDialog
from cbelog_gui.panels.importing.sheet_dialog import SheetDialog
from tests.sheet_samples import NETWORK


class User:
    """Works a modal dialog with the mouse and the keyboard."""

    def __init__(self, qtbot):
        self.qtbot, self.window, self.dialog = qtbot, QWidget(), None
        qtbot.addWidget(self.window)

    def runs(self, function, *arguments, doing):
        """Calls `function`, and `doing` once its dialog is open. A dialog left open is then cancelled."""
        timer, failures = QTimer(interval=10), []

        def look():
            self.dialog = QApplication.activeModalWidget()
            if isinstance(self.dialog, SheetDialog | MapFileDialog | QMessageBox):
                timer.stop()
                try:
                    QTest.qWaitForWindowExposed(self.dialog)
                    doing(self.dialog)
                except Exception as failure:
                    failures.append(failure)
                if self.dialog.isVisible():
                    self.dialog.reject()

        timer.timeout.connect(look)
        timer.start()
        result = function(self.window, *arguments)
        assert not timer.isActive(), "no dialog was shown"
        if failures:
            raise failures[0]
        return result

    def clicks(self, text):
        QApplication.processEvents()
        buttons = self.dialog.findChildren(QAbstractButton)
        [button] = [each for each in buttons if each.text().replace("&", "") == text and each.isVisible()]
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def picks(self, name, text):
        box = self.field(name, QComboBox)
        wanted = [box.itemText(index) for index in range(box.count())].index(text)
        box.setCurrentIndex(wanted - 1)
        self.qtbot.keyClick(box, Qt.Key.Key_Down)

    def types(self, name, text):
        entry = self.field(name, QLineEdit)
        entry.setFocus()
        entry.selectAll()
        self.qtbot.keyClicks(entry, text)
        self.qtbot.keyClick(entry, Qt.Key.Key_Return)

    def field(self, name, kind):
        QApplication.processEvents()
        [found] = [w for w in self.dialog.findChildren(kind) if w.accessibleName() == name and w.isVisible()]
        return found

    def reads_remarks(self):
        remarks = self.dialog.remarks
        return "\n".join(remarks.item(row).text() for row in range(remarks.count()))


@pytest.fixture
def user(qtbot):
    return User(qtbot)


@pytest.fixture
def document():
    return Document(NETWORK)
