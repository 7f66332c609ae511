"""Killing the window while it saves. For a long run, set CBELOG_KILLS."""

import os
import random
import subprocess
import sys
import time
from pathlib import Path

from core import load, save
from resources import EUROPE_EXAMPLE

KILLS = int(os.environ.get("CBELOG_KILLS", 1))
PATIENCE_S = 60
# It counts up in the project's name, and prints each number that has been saved.
BUSY_USER = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox
from cbelog_gui.shell.app import launch
from cbelog_gui.shell.storage import recovery

def answer():
    if isinstance(box := QApplication.activeModalWidget(), QMessageBox):
        next(each for each in box.buttons() if each.text() in ("&Recover", "&Overwrite")).click()

def work():
    if window.document.path:
        project = window.document.project
        window.document.edit("count", project.replace(name=str(int(project.name) + 1)))
        assert window.files.save()
        print(window.document.project.name, flush=True)
    QTimer.singleShot(0, work)

recovery.DELAY_MS = recovery.DELAY_MS_PER_CENTER = 0
launch.WARM_UP_AFTER_MS = 10**9
application, window = launch.make_application(), launch.open_window(sys.argv[1])
(watch := QTimer(interval=20, timeout=answer)).start()
QTimer.singleShot(0, work)
application.exec()
"""


def wait_for_a_draft(folder):
    deadline = time.monotonic() + PATIENCE_S
    before = set(folder.glob(".*.tmp"))
    while set(folder.glob(".*.tmp")) <= before:
        assert time.monotonic() < deadline


def test_no_saved_work_is_lost(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "settings"))
    path, example, chance = tmp_path / "work.cbelog", load(EUROPE_EXAMPLE), random.Random(0)
    save(example.replace(name="0"), path)
    for kill in range(KILLS):
        command = [sys.executable, "-c", BUSY_USER, path]
        with subprocess.Popen(command, cwd=Path(__file__).parents[2], stdout=subprocess.PIPE) as window:
            try:
                first = window.stdout.readline()
                time.sleep(chance.uniform(0, 0.5))
                if kill % 2 == 0:
                    wait_for_a_draft(tmp_path)
            finally:
                window.kill()
            saved = int([first, *window.stdout][-1])
        project = load(path)
        assert int(project.name) >= saved
        assert project.replace(name=example.name) == example
        for copy in (tmp_path / "data" / "unsaved").glob("*.cbelog"):
            assert load(copy).replace(name=example.name) == example
