"""The dialog that shows what a GeoJSON file holds, and adds it as a scene."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QPalette
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.panels.importing.footprints import FootprintView, color_of
from cbelog_gui.panels.importing.remarks import Remarks
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import label, tell
from cbelog_gui.widgets.theme import tint
from core.evaluation.wording import counted
from core.files import buildings
from core.files.buildings import Buildings, HeightSource
from core.files.disk import PathLike
from core.files.sheets import SheetProblem
from core.model import InputError

_LEGEND: dict[HeightSource, str] = {
    "given": "with a height",
    "levels": "with a number of levels",
    "default": "with neither, which get the default height",
}


def import_buildings(parent: QWidget, document: Document, path: PathLike) -> bool:
    """Whether the file became a new scene, which is then the current one."""
    path = Path(path)
    try:
        found = _read(parent, path, "")
    except InputError as error:
        tell(parent, f"{path.name} cannot be imported.", str(error))
        return False
    if found is None:
        return False
    dialog = BuildingsDialog(parent, document, path, found)
    imported = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return imported


def _read(parent: QWidget, path: Path, crs: str) -> Buildings | SheetProblem | None:
    """A `SheetProblem` if the coordinate system is needed, and None if cancelled."""

    def work(_: object) -> Buildings | SheetProblem:
        try:
            return buildings.read_buildings(path, crs or None)
        except buildings.UnknownCrsError as error:
            return SheetProblem(str(error).replace(str(path), path.name))

    return run_with_progress(parent, f"Reading {path.name}", work)


class BuildingsDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, path: Path, found: Buildings | SheetProblem
    ) -> None:
        super().__init__(parent)
        self._document, self._path, self._found, self._crs = document, path, found, ""
        self._heights = {
            "default_height_m": buildings.DEFAULT_HEIGHT_M,
            "level_height_m": buildings.LEVEL_HEIGHT_M,
        }
        self.setWindowTitle(f"Import {path.name}")
        self.view, self.remarks, self.headline = FootprintView(), Remarks(), label(bold=True, wrap=True)
        self.legend = {source: label() for source in _LEGEND}
        self.form = self._form()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("Add scene", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._add_scene)
        buttons.rejected.connect(self.reject)
        summary = column(self.headline, *self.legend.values(), margin=8, spacing=6)
        top = row(self.view, column(summary, self.form, STRETCH), spacing=10)
        top.setStretchFactor(self.view, 1)
        column(top, self.remarks, buttons, on=self, margin=12, spacing=10)
        self.resize(860, 580)
        self.import_button.setDefault(True)
        self._show_found()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """In a field, Enter ends the entry and no more, so that the user sees its effect first."""
        in_field = isinstance(self.focusWidget(), QLineEdit)
        if not (in_field and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _form(self) -> Form:
        form = Form()
        for key, name, hint in (
            ("default_height_m", "Default height", "For buildings with neither a height nor levels."),
            ("level_height_m", "Height of a level", "For buildings with only a number of levels."),
        ):
            form.number(name, "m", partial(self._heights.get, key), partial(self._set_height, key), hint)
        form.note(lambda: "A drone will fly by these heights. If in doubt, choose them high.")
        crs = form.text(
            "Coordinate system",
            lambda: self._crs,
            self._set_crs,
            "Such as EPSG:25833. Leave it empty for the file's own, or for longitude and latitude.",
        )
        crs.setPlaceholderText(
            "Such as EPSG:25833" if isinstance(self._found, SheetProblem) else "As in the file"
        )
        form.setMinimumWidth(360)
        form.refresh()
        if isinstance(self._found, SheetProblem):
            crs.setFocus()
        return form

    def _set_height(self, key: str, value: float) -> None:
        buildings.check_heights(**self._heights | {key: value})
        self._heights[key] = value
        self._show_remarks()

    def _set_crs(self, text: str) -> None:
        if found := _read(self, self._path, text.strip()):
            self._found, self._crs = found, text.strip()
            self._show_found()

    def _show_found(self) -> None:
        found = self._found if isinstance(self._found, Buildings) else None
        self.view.show_buildings(found)
        self.import_button.setEnabled(found is not None)
        question = "Which coordinate system is the file in? Type its code below and press Enter."
        self.headline.setText(counted(found.count, "building") if found else question)
        for source, line in self.legend.items():
            line.setText(f"■  {found.heights_from(source):,} {_LEGEND[source]}" if found else "")
            line.setVisible(found is not None)
            tint(line, QPalette.ColorRole.WindowText, color_of(source))
        self._show_remarks()

    def _show_remarks(self) -> None:
        if isinstance(self._found, SheetProblem):
            self.remarks.show_remarks([self._found], [])
        else:
            self.remarks.show_remarks([], self._found.notices(**self._heights))

    def _add_scene(self) -> None:
        self.import_button.setFocus()  # ends an entry where a click on a button does not
        found, document = self._found, self._document
        if isinstance(found, SheetProblem) or self.form.cause.isVisible():
            return
        scene_id, drone = found.free_id(document.project), document.project.drone
        try:
            scene = run_with_progress(
                self, "Laying out the scene", lambda _: found.scene(scene_id, drone, **self._heights)
            )
        except InputError as error:
            self.remarks.show_remarks([SheetProblem(str(error))], [])
            return
        if scene:
            project = document.project.replace(scenes=(*document.project.scenes, scene))
            document.edit("import buildings", project, scene_id=scene.id, selection=())
            document.said.emit(
                f"Imported {counted(found.count, 'building')}. Now place the pad and customers."
            )
            self.accept()
