"""The dialog that shows the buildings in a map file, and adds them as a scene."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QPalette
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListWidget, QListWidgetItem, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.panels.importing.footprints import FootprintView, color_of
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import label, tell
from cbelog_gui.widgets.theme import colors, icon, tint
from core.evaluation.wording import amount, counted
from core.files.buildings import HEIGHT_UNITS, Buildings, HeightChoices, HeightSource, read_buildings
from core.files.disk import PathLike
from core.files.features import FileChoices, LayerNeededError, PositionError, UnknownCrsError
from core.model import InputError

SIZE = (940, 620)
FORM_WIDTH_PX = 380
REMARK_LINES, REMARK_ICON_PX = 7, 16
_LEGEND: dict[HeightSource, str] = {
    "given": "with a height",
    "levels": "with a number of levels",
    "default": "with neither, which get the default height",
}


def import_buildings(parent: QWidget, document: Document, path: PathLike) -> bool:
    """Whether the file became a new scene, which is then the current one."""
    path = Path(path)
    found = _read(parent, path, FileChoices(), HeightChoices())
    if isinstance(found, InputError) and not isinstance(found, PositionError | LayerNeededError):
        tell(parent, f"{path.name} cannot be imported.", _cause(found, path))
        return False
    if found is None:
        return False
    dialog = BuildingsDialog(parent, document, path, found)
    imported = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return imported


def _read(
    parent: QWidget, path: Path, choices: FileChoices, heights: HeightChoices
) -> Buildings | InputError | None:
    """None if cancelled."""

    def work(_: object) -> Buildings | InputError:
        try:
            found = read_buildings(path, choices)
        except InputError as error:
            return error
        return _worked_out(found, heights if heights.key in found.pickable else replace(heights, key=None))

    return run_with_progress(parent, f"Reading {path.name}", work)


def _worked_out(found: Buildings, heights: HeightChoices) -> Buildings:
    """With what the dialog shows computed ahead, which takes seconds for a whole city."""
    found = found.with_heights(heights)
    _ = found.pickable, found.height_doubts
    return found


def _cause(error: InputError, path: Path) -> str:
    return str(error).replace(str(path), path.name)


class BuildingsDialog(QDialog):
    def __init__(
        self, parent: QWidget, document: Document, path: Path, found: Buildings | InputError
    ) -> None:
        super().__init__(parent)
        self._document, self._path, self._found = document, path, found
        self._file, self._heights = FileChoices(), HeightChoices()
        self._layers = found.layers if isinstance(found, LayerNeededError) else []
        if isinstance(found, Buildings):
            self._layers = found.file.layers
        self.setWindowTitle(f"Import {path.name}")
        self.view, self.remarks, self.headline = FootprintView(), _remark_list(), label(bold=True, wrap=True)
        self.legend = {source: label() for source in _LEGEND}
        self.form = Form()
        self.form.setFixedWidth(FORM_WIDTH_PX)
        self._add_height_fields()
        self._add_file_fields()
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
        self.form.refresh()
        self._show_found()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """In a field, Enter ends the entry and no more, so that the user sees its effect first."""
        in_field = isinstance(self.focusWidget(), QLineEdit)
        if not (in_field and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _add_height_fields(self) -> None:
        form, units = (
            self.form,
            [("Automatic", None), *((name.capitalize(), key) for key, name in HEIGHT_UNITS.items())],
        )
        form.only_if(lambda: isinstance(self._found, Buildings))
        form.heading("Heights")
        form.choice(
            "Height property",
            self._properties,
            lambda: self._heights.key,
            lambda key: self._set_heights(key=key),
            "Any property that holds numbers. Automatic takes the usual names.",
        )
        form.choice(
            "Height unit",
            lambda: units,
            lambda: self._heights.unit,
            lambda unit: self._set_heights(unit=unit),
            "Automatic goes by the name, or else means meters.",
        )
        form.number(
            "Default height",
            "m",
            lambda: self._heights.default_m,
            lambda m: self._set_heights(default_m=m),
            "For buildings with neither a height nor levels.",
        )
        form.number(
            "Height of a level",
            "m",
            lambda: self._heights.level_m,
            lambda m: self._set_heights(level_m=m),
            "For buildings with only a number of levels.",
        )
        form.note(lambda: "A drone will fly by these heights. If in doubt, choose them high.")

    def _add_file_fields(self) -> None:
        form = self.form
        form.only_if()
        form.heading("File")
        form.only_if(lambda: len(self._layers) > 1)
        form.choice(
            "Layer",
            lambda: [(name, name) for name in self._layers],
            self._layer,
            lambda name: self._set_file(layer=name),
            "The file in the archive that holds the buildings.",
        )
        form.only_if()
        self._crs = form.text(
            "Coordinate system",
            lambda: self._file.crs or "",
            lambda text: self._set_file(crs=text.strip() or None),
            "Such as EPSG:25833. Leave it empty for the file's own, or for longitude and latitude.",
        )
        form.flag(
            "Swap the coordinates",
            lambda: self._file.swapped,
            lambda on: self._set_file(swapped=on),
            "For a file that has latitude, or north, first.",
        )

    def _properties(self) -> list[tuple[str, str | None]]:
        keys = self._found.pickable if isinstance(self._found, Buildings) else []
        return [("Automatic", None), *((key, key) for key in keys)]

    def _layer(self) -> str | None:
        return self._found.file.layer if isinstance(self._found, Buildings) else self._file.layer

    def _set_heights(self, **changes: Any) -> None:
        found, heights = self._found, replace(self._heights, **changes)
        if isinstance(found, Buildings):
            self._keep(
                run_with_progress(self, "Working out the heights", lambda _: _worked_out(found, heights))
            )

    def _set_file(self, **changes: Any) -> None:
        choices = replace(self._file, **changes)
        if found := _read(self, self._path, choices, self._heights):
            self._file = choices
            self._keep(found)

    def _keep(self, found: Buildings | InputError | None) -> None:
        if found is not None:
            self._found = found
            self._heights = found.choices if isinstance(found, Buildings) else self._heights
            self._show_found()

    def _show_found(self) -> None:
        found = self._found if isinstance(self._found, Buildings) else None
        self.view.show_buildings(found)
        self.import_button.setEnabled(found is not None)
        self.headline.setText(_headline(self._found))
        for source, line in self.legend.items():
            line.setText(f"■  {found.heights_from(source):,} {_LEGEND[source]}" if found else "")
            line.setVisible(found is not None)
            tint(line, QPalette.ColorRole.WindowText, color_of(source))
        needs_crs = isinstance(self._found, UnknownCrsError)
        self._crs.setPlaceholderText("Such as EPSG:25833" if needs_crs else "As in the file")
        if needs_crs:
            self._crs.setFocus()
        self._show_remarks(self._found)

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
        found, document = self._found, self._document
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
