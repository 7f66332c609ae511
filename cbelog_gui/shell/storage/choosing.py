"""File dialogs that start where the user last was, and the list of recent projects."""

import re
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from cbelog_gui.widgets.text import ask

MOST_RECENT = 8
LONGEST_STEM = 80


def file_to_open(parent: QWidget, title: str, filters: str) -> Path | None:
    return _remembered(
        QFileDialog.getOpenFileName(parent, title, str(_folder()), f"{filters};;All files (*)")[0]
    )


def files_to_open(parent: QWidget, title: str, filters: str) -> list[Path]:
    names = QFileDialog.getOpenFileNames(parent, title, str(_folder()), f"{filters};;All files (*)")[0]
    return [path for name in names if (path := _remembered(name))]


def file_to_write(
    parent: QWidget, title: str, name: str, kind: str, suffix: str, start: Path | None = None
) -> Path | None:
    """`name` may be any text of the user's: it never chooses a folder. Exports give their own `start`."""
    stem = re.sub(r'[\\/:*?"<>|\x00-\x1f]+', " ", name).strip(". ")[:LONGEST_STEM] or "Untitled"
    suggestion = str((start or _folder()) / f"{stem}{suffix}")
    chosen = QFileDialog.getSaveFileName(parent, title, suggestion, f"{kind} (*{suffix})")[0]
    path = Path(chosen) if start and chosen else _remembered(chosen)
    if path is None or path.suffix.lower() == suffix:
        return path
    path = path.with_name(path.name + suffix)  # a name that the dialog has not checked
    return (
        None if path.exists() and not ask(parent, f"{path.name} exists already.", "", ["Replace"]) else path
    )


def folder_to_write(parent: QWidget, title: str, start: Path) -> Path | None:
    return Path(name) if (name := QFileDialog.getExistingDirectory(parent, title, str(start))) else None


def export_folder(project_file: Path | None) -> Path:
    """Where this project's last export went, or else beside it. Never where its data came from."""
    settings = QSettings()
    last = settings.value("export folder")
    if project_file and settings.value("export project") != str(project_file):
        last = project_file.parent
    return _usable(last)


def remember_export(project_file: Path | None, folder: Path) -> None:
    QSettings().setValue("export project", str(project_file))
    QSettings().setValue("export folder", str(folder))


def recent_projects() -> list[Path]:
    stored = QSettings().value("recent") or []
    return [Path(name) for name in (stored if isinstance(stored, list) else [stored])]


def remember_project(path: Path) -> None:
    QSettings().setValue(
        "recent", [str(each) for each in dict.fromkeys([path, *recent_projects()])][:MOST_RECENT]
    )


def _folder() -> Path:
    return _usable(QSettings().value("folder"))


def _usable(wanted: object) -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = (Path(str(folder)) for folder in (wanted, documents, Path.home()) if folder)
    return next((folder for folder in folders if folder.is_dir()), Path())


def _remembered(name: str) -> Path | None:
    if name:
        QSettings().setValue("folder", str(Path(name).parent))
    return Path(name) if name else None
