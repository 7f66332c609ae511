import ctypes
import plistlib
import shutil
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import pytest

from core import cli
from core.files import desktop
from core.files.desktop import freedesktop, macos, windows

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="would change the real menu")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (folder := tmp_path / "home").mkdir()
    for name in ("HOME", "APPDATA", "CBELOG_DATA", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(folder))
    monkeypatch.setenv("XDG_DATA_HOME", str(folder / "share"))
    return folder


@pytest.fixture
def program(tmp_path):
    """It lies in an awkward folder, and writes its argument beside itself."""
    (folder := tmp_path / '100% "Jo\'s" $HOME \\ 仓库').mkdir()
    (path := folder / "window").write_text('#!/bin/sh\nprintf %s "$1" > "$0.part"; mv "$0.part" "$0.heard"')
    path.chmod(0o755)
    return path


def heard_by(program):
    note, deadline = program.with_suffix(".heard"), time.monotonic() + 30
    while not note.exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    return note.read_text()


def test_the_command_adds_an_entry_that_starts_the_program_and_takes_it_out(home):
    assert cli.run(["desktop"]) == 0
    entry = (home / "share" / freedesktop.ENTRY).read_text()
    assert all(word in entry and Path(word).exists() for word in desktop.window_command())
    assert cli.run(["desktop", "--remove"]) == cli.run(["desktop", "--remove"]) == 0
    assert not list(home.rglob("*cbelog*"))


def test_a_folder_that_cannot_be_made_is_named(home, capsys):
    (home / "share").touch()
    assert cli.run(["desktop"]) == 2
    assert "share" in capsys.readouterr().err


@pytest.mark.skipif(
    not all(map(shutil.which, ("gio", "update-mime-database", "update-desktop-database"))),
    reason="needs a desktop's tools",
)
def test_a_linux_desktop_opens_a_project_with_it(program, tmp_path):
    (project := tmp_path / "my plan.cbelog").write_text("{}")
    freedesktop.add([str(program)])
    subprocess.run(["gio", "open", project], check=True, capture_output=True)
    assert heard_by(program) == str(project)


def test_the_macos_application_starts_it(program, home):
    contents = macos.add([str(program)]) / "Contents"
    info = plistlib.loads((contents / "Info.plist").read_bytes())
    subprocess.run([contents / "MacOS" / info["CFBundleExecutable"], "my plan.cbelog"], check=True)
    assert heard_by(program) == "my plan.cbelog"
    assert (contents / "Resources" / info["CFBundleIconFile"]).read_bytes().startswith(b"icns")
    macos.remove()
    assert not list((home / "Applications").iterdir())


def test_windows_gets_the_file_type_and_is_told_of_a_missing_shortcut(monkeypatch):
    monkeypatch.setitem(sys.modules, "winreg", registry := mock.Mock())
    monkeypatch.setattr(ctypes, "windll", mock.Mock(), raising=False)
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: mock.Mock(stderr="Blocked by policy."))
    with pytest.raises(OSError, match="Blocked by policy"):
        windows.add(["C:\\My Tools\\cbelog-window.exe"])
    values = {call.args[1]: call.args[3] for call in registry.SetValue.call_args_list}
    opening = f"Software\\Classes\\{values[windows.CLASSES + '.cbelog']}\\shell\\open\\command"
    assert values[opening] == '"C:\\My Tools\\cbelog-window.exe" "%1"'
    windows.remove()
    deleted = [call.args[1] for call in registry.DeleteKey.call_args_list]
    assert deleted[0] == opening
    assert values.keys() <= set(deleted)
