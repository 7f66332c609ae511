"""New, Open and Save, such that no work is lost without a question."""

import contextlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QApplication, QWidget

from cbelog_gui.document import Document
from cbelog_gui.document.driver_rule import keep_driver_rule
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.shell.storage import choosing
from cbelog_gui.shell.storage.leftovers import remove_leftovers
from cbelog_gui.shell.storage.recovery import Orphan, SafetyCopy, orphans
from cbelog_gui.widgets.text import ask, tell
from core.evaluation.wording import counted
from core.files.disk import read_bytes
from core.files.project_file import SUFFIX, load, save
from core.model import InputError, Project

OPEN_FILTERS = f"Projects and benchmark instances (*{SUFFIX} *.vrp *.txt)"

Stamp = tuple[int, int] | None
UNKNOWN_STAMP: Stamp = (-1, -1)


class Opened(NamedTuple):
    project: Project
    path: Path | None
    """None for an instance, which is never saved over."""
    remarks: Sequence[str] = ()


class Files:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document
        self._stamp: Stamp = None
        self.safety_copy = SafetyCopy(document)

    def begin(self, path: Path | None) -> None:
        """At launch: work left by a crash, else the file asked for, else the one from last time."""
        for orphan in orphans():
            if self._offer(orphan):
                return
        if path := path or next((each for each in choosing.recent_projects()[:1] if each.is_file()), None):
            self.open(path)

    def new(self) -> None:
        from cbelog_gui.panels.settings.new_project import ask_for_start

        if not self.may_close():
            return
        before, start = self._document.project, ask_for_start(self._window)
        if start and self._may_still_close(before):
            self._document.open(start.project)
            if not start.rule_follows_ports:
                keep_driver_rule(self._document)
            self._document.said.emit("Add a port on the map, and drop a sheet of orders on this window.")

    def open_example(self, path: Path) -> None:
        """The document gets no path, so that Save never writes over the example."""
        if self.may_close():
            self._document.open(load(path))

    def open(self, path: Path | None = None) -> None:
        if not self.may_close() or not (
            path := path or choosing.file_to_open(self._window, "Open", OPEN_FILTERS)
        ):
            return
        path = path.absolute()
        stamp, before = _stamp_of(path), self._document.project
        read = self._read(path)
        if read is None or not self._may_still_close(before):
            return
        self._stamp = stamp
        self._document.open(read.project, read.path)
        if read.remarks:
            self._document.announced.emit(" ".join(read.remarks))
        choosing.remember_project(path)

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if _stamp_of(path) not in (None, self._stamp):
            details = "Saving over it would lose those changes."
            answer = ask(
                self._window,
                f"{path.name} may have been changed by another program or window.",
                details,
                ["Save as…", "Overwrite"],
            )
            if answer != "Overwrite":
                return answer is not None and self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        name = self._document.path.stem if self._document.path else self._document.project.name
        path = choosing.file_to_write(self._window, "Save the project", name, "CBELog project", SUFFIX)
        if path and self._document.project.name == Project().name:  # or reports would be titled "Untitled"
            self._document.edit("name the project", self._document.project.replace(name=path.stem))
        return path is not None and self._write(path)

    def may_close(self) -> bool:
        """Whether the project is saved, or the user lets it go."""
        finish_typing()
        if not self._may_drop_studies():
            return False
        while self._document.modified:
            question = f"Save the changes to {self._document.project.name}?"
            answer = ask(self._window, question, "Otherwise they are lost.", ["Save", "Discard"])
            if answer != "Save" or not self.save():
                return answer == "Discard"
        return True

    def _may_still_close(self, before: Project) -> bool:
        """A run may have added its plan while a dialog was open."""
        return self._document.project is before or self.may_close()

    def _may_drop_studies(self) -> bool:
        """Whoever has kept one plan of a study has made their choice."""
        document, project = self._document, self._document.project
        unkept = {
            name: plans
            for name, plans in document.studies.items()
            if plans and not any(plan in project.plans for plan in plans)
        }
        if not unkept:
            return True
        plans = [plan for each in unkept.values() for plan in each]
        question = f"Keep the {counted(len(plans), 'plan')} from {' and '.join(unkept)}?"
        answer = ask(
            self._window, question, "A study's results are lost with the project.", ["Keep", "Discard"]
        )
        if answer == "Keep":
            document.edit(
                "keep the studies' plans", document.project.replace(plans=(*document.project.plans, *plans))
            )
        return answer is not None

    def _read(self, path: Path) -> Opened | None:
        try:
            return run_with_progress(
                self._window, f"Opening {path.name}", lambda _: _project_or_instance(path)
            )
        except InputError as error:
            tell(self._window, f"{path.name} cannot be opened.", str(error))
            return None

    def _write(self, path: Path) -> bool:
        finish_typing()
        document, project, target = self._document, self._document.project, path.resolve()
        remove_leftovers(target.parent, target.name)
        try:
            run_with_progress(
                self._window, f"Saving {path.name}", lambda _: save(project, path), can_cancel=False
            )
        except InputError as error:
            tell(
                self._window,
                "The project was not saved.",
                f"{error}\nYour work is still open. Try Save as, in another folder.",
            )
            return False
        document.path, self._stamp = path, _stamp_of(path)
        document.undo_stack.setClean() if document.project is project else document.undo_stack.resetClean()
        document.saved.emit()
        document.said.emit(f"Saved {path}")
        choosing.remember_project(path)
        return True

    def _offer(self, orphan: Orphan) -> bool:
        when = f"{orphan.written:%d %B, %H:%M}"
        details = f"The program did not close properly. The work is from {when}. Cancel keeps it for later."
        answer = ask(
            self._window, f"Recover the unsaved changes to {orphan.name}?", details, ["Recover", "Discard"]
        )
        if answer == "Discard":
            orphan.discard()
        if answer != "Recover" or not (read := self._read(orphan.copy)):
            return False
        stamp = _stamp_of(orphan.original) if orphan.original else None
        # Whatever was written to the original after the copy is news to this work.
        self._stamp = stamp if stamp and stamp[0] <= orphan.written.timestamp() * 1e9 else UNKNOWN_STAMP
        self._document.open(read.project, orphan.original)
        self._document.undo_stack.resetClean()
        with contextlib.suppress(InputError):
            self.safety_copy.write_now()
            orphan.discard()
        return True


def finish_typing() -> None:
    """A field takes its text when it loses the focus, which a menu or a shortcut does not cause."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus()


def _stamp_of(path: Path) -> Stamp:
    with contextlib.suppress(OSError):
        status = path.stat()
        return status.st_mtime_ns, status.st_size
    return None


def _project_or_instance(path: Path) -> Opened:
    from core.files.instances import import_instance  # slow to import

    if path.suffix.lower() in (SUFFIX, ".json") or b"{" in read_bytes(path)[:16]:
        return Opened(load(path), path)
    instance = import_instance(path)
    return Opened(instance.project, None, [*instance.remarks, *instance.leg_remarks])
