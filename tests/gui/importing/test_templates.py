import pytest
from PySide6.QtWidgets import QFileDialog

from cbelog_gui.panels.importing import save_template
from core.files.sheets import read_sheet


@pytest.fixture
def choose(monkeypatch):
    def answer(path):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), "CSV file (*.csv)"))

    return answer


def test_a_template_gets_the_suffix_of_the_chosen_kind(user, choose, tmp_path):
    choose(tmp_path / "ports")
    assert save_template(user.window, "ports") == tmp_path / "ports.csv"
    assert read_sheet(tmp_path / "ports.csv").text(0, 4) == "Capacity (t)"


def test_a_filled_in_sheet_is_not_replaced_unasked(user, choose, tmp_path):
    (tmp_path / "ports.csv").write_text("a day's work")
    choose(tmp_path / "ports")
    assert user.runs(save_template, "ports", doing=lambda _: user.clicks("Cancel")) is None
    assert (tmp_path / "ports.csv").read_text() == "a day's work"


def test_a_failure_to_write_is_explained(user, choose, tmp_path):
    choose(tmp_path / "missing" / "ports.csv")
    said = []
    assert user.runs(save_template, "ports", doing=lambda box: said.append(box.text())) is None
    assert said[0].startswith("The template was not saved.")
