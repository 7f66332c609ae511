"""The dialog that shows the buildings in a map file, and adds them as a scene."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QPalette
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.panels.importing.buildings_form import BuildingsForm, read_with_progress
from cbelog_gui.panels.importing.footprints import FootprintView, color_of
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.text import label, tell
from cbelog_gui.widgets.theme import colors, icon, tint
from core.evaluation.wording import amount, counted
from core.files.buildings import Buildings, HeightChoices, HeightSource
from core.files.disk import PathLike
from core.files.features import FileChoices, LayerNeededError, PositionError, UnknownCrsError
from core.model import InputError

SIZE = (940, 620)
REMARK_LINES, REMARK_ICON_PX = 7, 16
_LEGEND: dict[HeightSource, str] = {
    "given": "with a height",
    "levels": "with a number of levels",
    "default": "with neither, which get the default height",
}


def import_buildings(parent: QWidget, document: Document, path: PathLike) -> bool:
    """Whether the file became a new scene, which is then the current one."""
    path = Path(path)
    found = read_with_progress(parent, path, FileChoices(), HeightChoices())
    if isinstance(found, InputError) and not isinstance(found, PositionError | LayerNeededError):
        tell(parent, f"{path.name} cannot be imported.", _cause(found, path))
        return False
    if found is None:
        return False
    dialog = BuildingsDialog(parent, document, path, found)
    imported = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return imported


def _cause(error: InputError, path: Path) -> str:
    return str(error).replace(str(path), path.name)


class BuildingsDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, path: Path, found: Buildings | InputError
    ) -> None:
        super().__init__(parent)
        self._document, self._path = document, path
        self.setWindowTitle(f"Import {path.name}")
        self.view, self.remarks, self.headline = FootprintView(), _remark_list(), label(bold=True, wrap=True)
        self.legend = {source: label() for source in _LEGEND}
        self.form = BuildingsForm(path, found)
        self.form.changed.connect(self._show_found)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("Add scene", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._add_scene)
        buttons.rejected.connect(self.reject)
        summary = column(self.headline, *self.legend.values(), margin=8, spacing=6)
        top = row(self.view, column(summary, self.form, STRETCH), spacing=10)
        top.setStretchFactor(self.view, 1)
        column(top, self.remarks, buttons, on=self, margin=12, spacing=10)
        self.resize(*SIZE)
        self.import_button.setDefault(True)
        self.form.point_to_question()
        self._show_found()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """In a field, Enter ends the entry and no more, so that the user sees its effect first."""
        in_field = isinstance(self.focusWidget(), QLineEdit)
        if not (in_field and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _show_found(self) -> None:
        found = self.form.found if isinstance(self.form.found, Buildings) else None
        self.view.show_buildings(found)
        self.import_button.setEnabled(found is not None)
        self.headline.setText(_headline(self.form.found))
        for source, line in self.legend.items():
            line.setText(f"■  {found.heights_from(source):,} {_LEGEND[source]}" if found else "")
            line.setVisible(found is not None)
            tint(line, QPalette.ColorRole.WindowText, color_of(source))
        self._show_remarks(self.form.found)

    def _show_remarks(self, found: Buildings | InputError) -> None:
        if isinstance(found, InputError):
            groups = [(icon("alert-circle", colors().bad), [_cause(found, self._path)])]
        else:
            doubts = [*found.height_doubts, *found.position_doubts(self._document.project)]
            groups = [
                (icon("alert", colors().warning), doubts),
                (icon("information-outline", colors().accent), found.notices()),
            ]
        self.remarks.clear()
        for mark, texts in groups:
            for text in texts:
                self.remarks.addItem(QListWidgetItem(mark, text))

    def _add_scene(self) -> None:
        self.import_button.setFocus()  # ends an entry where a click on a button does not
        found, document = self.form.found, self._document
        if isinstance(found, InputError) or self.form.cause.isVisible():
            return
        scene_id, drone = found.free_id(document.project), document.project.drone
        try:
            scene = run_with_progress(self, "Laying out the scene", lambda _: found.scene(scene_id, drone))
        except InputError as error:
            self._show_remarks(error)
            return
        if scene:
            project = document.project.replace(scenes=(*document.project.scenes, scene))
            document.edit("import buildings", project, scene_id=scene.id, selection=())
            document.said.emit(
                f"Imported {counted(found.count, 'building')}. Now place the pad and customers."
            )
            self.accept()


def _headline(found: Buildings | InputError) -> str:
    if isinstance(found, Buildings):
        meters = [height.meters for height in found.heights]
        span = " to ".join(dict.fromkeys(amount(round(each, 1)) for each in (min(meters), max(meters))))
        return f"{counted(found.count, 'building')}, {span} m high"
    if isinstance(found, LayerNeededError):
        return "Which layer holds the buildings? Pick it below."
    if isinstance(found, UnknownCrsError):
        return "Which coordinate system is the file in? Type its code below and press Enter."
    return "The file cannot be read with these settings."


def _remark_list() -> QListWidget:
    remarks = QListWidget()
    remarks.setAccessibleName("Problems and notes")
    remarks.setWordWrap(True)
    remarks.setIconSize(QSize(REMARK_ICON_PX, REMARK_ICON_PX))
    remarks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    remarks.setFixedHeight(REMARK_LINES * (remarks.fontMetrics().height() + 4))
    return remarks
