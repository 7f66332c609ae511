"""Saving a blank sheet to fill in."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from cbelog_gui.widgets.text import ask, tell
from core.files.sheets import Kind, write_template
from core.model import InputError, Project

_SUFFIXES = {"Excel workbook (*.xlsx)": ".xlsx", "CSV file (*.csv)": ".csv"}


def save_template(parent: QWidget, kind: Kind, project: Project | None = None) -> Path | None:
    """Where it was written, if it was. With `project`, a matrix has its sites on the edges."""
    name, chosen = QFileDialog.getSaveFileName(parent, "Save a blank template", kind, ";;".join(_SUFFIXES))
    if not name:
        return None
    path = Path(name)
    if path.suffix.lower() not in _SUFFIXES.values():
        path = Path(name + _SUFFIXES.get(chosen, ".xlsx"))  # a name that the file dialog has not checked
        if path.exists() and not ask(parent, f"{path.name} exists already.", "", ["Replace"]):
            return None
    try:
        write_template(path, kind, project)
    except InputError as error:
        tell(parent, "The template was not saved.", str(error))
        return None
    return path
