"""From the toolbar to the file on the desktop."""

import pytest
from PySide6.QtCore import QSettings
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QToolButton

from tests.gui.driver import push


@pytest.fixture
def opened(monkeypatch):
    paths = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: not paths.append(url.toLocalFile()))
    return paths


def test_an_export_ends_with_open_and_show_in_folder(app, tmp_path, opened):
    [button] = [each for each in app.window.findChildren(QToolButton) if each.text() == "Export"]
    actions, banner = button.menu().actions(), app.panels.banner
    assert actions[0] is app.window.commands["export pdf"]
    app.will(path := tmp_path / "plan.kml").command("export kml")
    push(banner, "Open")
    push(banner, "Show in folder")
    assert opened == [str(path), str(tmp_path)]
    path.unlink()
    push(banner, "Open")
    assert banner.words.text().startswith("It is gone")
    app.new_project()
    assert not button.isEnabled()
    assert banner.isHidden()


def test_exports_start_beside_the_project_and_not_where_its_data_came_from(app, tmp_path):
    def note_folder(dialog):
        starts.append(dialog.directory().dirName())

    starts = []
    for name in ("data", "work", "out"):
        (tmp_path / name).mkdir()
    app.will(tmp_path / "work" / "p.cbelog").command("save as")
    QSettings().setValue("folder", str(tmp_path / "data"))
    app.will(note_folder).command("export csv")
    app.will(tmp_path / "out" / "plan.kml").command("export kml")
    app.will(note_folder).command("export xlsx")
    assert starts == ["work", "out"]
