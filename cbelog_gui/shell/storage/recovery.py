"""Keeping unsaved work aside, to offer it back after a crash.

Each window writes its own copy and holds a lock on it. A copy whose lock is free was left by a crash.
"""

import contextlib
import json
import secrets
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from cbelog_gui.document import Document
from cbelog_gui.jobs import Job
from cbelog_gui.shell.storage.leftovers import remove_leftovers
from core.files.disk import data_folder, write_bytes
from core.files.project_file import SUFFIX, save
from core.model import InputError, Project

DELAY_MS = 1000
DELAY_MS_PER_CENTER = 2


@dataclass(frozen=True)
class Orphan:
    copy: Path
    name: str
    original: Path | None
    """The file that the work was to be saved to."""
    written: datetime

    def discard(self) -> None:
        _remove(self.copy)


def orphans() -> Iterator[Orphan]:
    """The newest first. Each is locked while it is being looked at, so no other window offers it too."""
    folder, written = data_folder() / "unsaved", {}
    _sweep(folder)
    for copy in folder.glob(f"*{SUFFIX}"):
        with contextlib.suppress(OSError):
            written[copy] = datetime.fromtimestamp(copy.stat().st_mtime)
    for copy in sorted(written, key=written.__getitem__, reverse=True):
        lock, note = _lock_for(copy), {"name": "a project", "path": ""}
        if lock.tryLock(0) and copy.exists():
            with contextlib.suppress(OSError, ValueError):
                note |= json.loads(copy.with_suffix(".json").read_bytes())
            yield Orphan(copy, note["name"], Path(note["path"]) if note["path"] else None, written[copy])
        lock.unlock()


class SafetyCopy(QObject):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document, self._closed = document, False
        self.path = data_folder() / "unsaved" / f"{secrets.token_hex(8)}{SUFFIX}"
        self._lock, self._writing = _lock_for(self.path), threading.Lock()
        self._wanted: tuple[Project, Path | None] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._write_in_background)
        document.changed.connect(self._schedule)
        document.undo_stack.cleanChanged.connect(self._schedule)

    def write_now(self) -> None:
        """Raises `InputError` on failure."""
        self._wanted = (self._document.project, self._document.path) if self._document.modified else None
        self._write()

    def close(self) -> None:
        self._closed = True
        self._timer.stop()
        self._wanted = None
        self._write()
        self._lock.unlock()

    def _schedule(self) -> None:
        # The timer is not restarted, or steady editing would put the copy off for ever.
        if not self._timer.isActive() and not self._closed:
            self._timer.start(DELAY_MS + DELAY_MS_PER_CENTER * len(self._document.project.centers))

    def _write_in_background(self) -> None:
        self._wanted = (self._document.project, self._document.path) if self._document.modified else None
        if self._writing.locked():
            self._schedule()
            return
        job = Job(lambda _: self._write())
        job.refused.connect(self._warn)
        job.launch()

    def _warn(self, cause: str) -> None:
        self._document.said.emit(f"No safety copy of unsaved work could be kept. {cause}")

    def _write(self) -> None:
        with self._writing:
            if (wanted := self._wanted) is None:
                _remove(self.path)
                return
            with contextlib.suppress(OSError):
                self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked() and not self._lock.tryLock(0):
                raise InputError(f"Cannot write to {self.path.parent}.")
            project, original = wanted
            write_bytes(
                self.path.with_suffix(".json"),
                json.dumps({"name": project.name, "path": str(original or "")}).encode(),
            )
            save(project, self.path)


def _sweep(folder: Path) -> None:
    """A window that crashed with nothing unsaved leaves a lock, and perhaps half a copy."""
    remove_leftovers(folder)
    for copy in [path.with_suffix(SUFFIX) for path in folder.glob("*.lock")]:
        lock = _lock_for(copy)
        if lock.tryLock(0) and not copy.exists():
            _remove(copy)
        lock.unlock()


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


def _remove(copy: Path) -> None:
    for path in (copy, copy.with_suffix(".json")):
        with contextlib.suppress(OSError):
            path.unlink()
