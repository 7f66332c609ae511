import gc
import os
import weakref
from pathlib import Path

import pytest

from cbelog_gui.jobs import Runner
from cbelog_gui.shell.app.garbage import GarbageCollector
from cbelog_gui.shell.storage.recovery import orphans
from core.files.disk import data_folder, write_bytes


def cut_short(path, *, long_ago=True):
    """Leaves what a kill in the middle of a save does."""
    before = set(path.parent.iterdir())
    with pytest.MonkeyPatch.context() as patch:
        for step in ("replace", "unlink"):
            patch.setattr(Path, step, lambda *_: None)
        write_bytes(path, b"half")
    [leftover] = set(path.parent.iterdir()) - before
    if long_ago:
        os.utime(leftover, (0, 0))
    return leftover


def test_a_save_clears_away_only_its_own_abandoned_attempts(app, tmp_path):
    path = tmp_path / "mine.cbelog"
    files = cut_short(path), cut_short(path, long_ago=False), cut_short(tmp_path / "other.cbelog")
    app.will(path).command("save")
    assert [file.exists() for file in files] == [False, True, True]


def test_a_launch_clears_away_what_a_crash_left_with_no_work_in_it():
    (folder := data_folder() / "unsaved").mkdir(parents=True)
    cut_short(folder / "a.cbelog")
    (folder / "a.json").write_text("{}")
    (folder / "a.lock").write_text(f"{2**22 + 1}\ncbelog\n\n")  # no process has this id
    assert list(orphans()) == []
    assert list(folder.iterdir()) == []


def test_cycles_are_freed_although_python_does_not_collect(document, qtbot, request):
    class Cycle:
        def __init__(self):
            self.itself = self

    request.addfinalizer(gc.enable)
    gc.disable()
    GarbageCollector(document, Runner(document))
    old = Cycle()
    gc.collect()
    old, young = weakref.ref(old), [weakref.ref(Cycle()) for _ in range(gc.get_threshold()[0] + 1)]
    qtbot.waitUntil(lambda: young[0]() is None)
    assert old() is not None
    document.open(document.project)
    assert old() is None
    document.deleteLater()
