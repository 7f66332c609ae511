from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QPushButton

from cbelog_gui.panels.importing import import_pasted


def test_a_town_is_chosen_and_an_unknown_one_is_clicked(user, document):
    def click_on_the_map():
        picker = QApplication.activeModalWidget()
        picker.map.pick((9.1, 50.2))
        picker.accept()

    def answer(dialog):
        assert '2 towns are called "Frankfurt, DE"' in dialog.question.text.text()
        assert not dialog.import_button.isEnabled()
        buttons = dialog.question.findChildren(QPushButton)
        user.clicks(next(each.text() for each in buttons if each.text().startswith("Frankfurt am Main")))
        QTimer.singleShot(300, click_on_the_map)
        user.clicks("Click on the map…")
        user.clicks("Import")

    text = "ID\tCity\tCountry\tt\nA\tFrankfurt\tDE\t1\nB\tXqzzy\tDE\t1"
    assert user.runs(import_pasted, document, text, "centers", doing=answer)
    a, b = document.project.centers
    assert (a.town_middle, b.town_middle, b.lon) == ("Frankfurt am Main, Hesse, DE", "", 9.1)
