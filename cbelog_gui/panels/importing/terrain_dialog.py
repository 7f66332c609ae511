"""The dialog that shows the ground in terrain files, and gives it to the scene."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.importing.map_file_dialog import MapFileDialog, attempt
from cbelog_gui.panels.importing.scene_preview import ScenePreview
from cbelog_gui.widgets.boxes import STRETCH, column
from cbelog_gui.widgets.form import Form
from core.files.features import UnknownCrsError
from core.files.terrain import HolesError, ImportedGround, TerrainChoices, read_terrain
from core.model import InputError, Scene

FORM_WIDTH_PX = 380
UNITS = (("As in the file, or meters", None), ("Meters", "m"), ("Feet", "ft"))


def import_terrain(parent: QWidget, document: Document, scene: Scene, paths: Sequence[Path]) -> bool:
    found = _read(parent, paths, scene, TerrainChoices())
    return found is not None and TerrainDialog(parent, document, scene, paths, found).run()


def _read(
    parent: QWidget, paths: Sequence[Path], scene: Scene, choices: TerrainChoices
) -> ImportedGround | InputError | None:
    return attempt(parent, "Reading the terrain", lambda: read_terrain(paths, scene, choices))


class TerrainDialog(MapFileDialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        scene: Scene,
        paths: Sequence[Path],
        found: ImportedGround | InputError,
    ) -> None:
        super().__init__(parent, paths, "Set terrain")
        self._document, self._scene, self._found, self._choices = document, scene, found, TerrainChoices()
        self.view, self.form = ScenePreview(scene), self._form()
        self.lay_out(self.view, column(column(self.headline, margin=8), self.form, STRETCH))
        self.form.refresh()
        self._show_found()

    def _form(self) -> Form:
        form = Form()
        form.setFixedWidth(FORM_WIDTH_PX)
        form.text(
            "Coordinate system", lambda: self._choices.crs or "",
            lambda text: self._set(crs=text.strip() or None), "Such as EPSG:25833.",
        ).setPlaceholderText("As in the file")  # fmt: skip
        form.choice(
            "Height unit",
            lambda: UNITS,
            lambda: self._choices.height_unit,
            lambda unit: self._set(height_unit=unit),
        )
        form.number(
            "Height of holes", "m", lambda: self._choices.hole_height_m, lambda m: self._set(hole_height_m=m),
            "Above sea level, for the places with no data. Use 0 for the sea.", "highest around",
        )  # fmt: skip
        form.note(
            lambda: "Holes show in brown. Terrain has no trees or masts: keep a cruise height above them."
        )
        return form

    def _set(self, **changes: Any) -> None:
        choices = replace(self._choices, **changes)
        if found := _read(self, self._paths, self._scene, choices):
            self._choices, self._found = choices, found
            self._show_found()

    def _show_found(self) -> None:
        found = self._found
        self.import_button.setEnabled(isinstance(found, ImportedGround))
        if isinstance(found, ImportedGround):
            self.headline.setText(f"{self._scene.label}: {found.summary}")
            self.view.show_ground(found.scene, found.holes)
            self.show_remarks(None, found.notices)
        else:
            self.headline.setText(_question(found))
            self.view.show_ground(self._scene.replace(terrain=None))
            self.show_remarks(found)

    def carry_out(self) -> None:
        if isinstance(self._found, ImportedGround) and not self.form.cause.isVisible():
            self._document.edit_scene("import terrain", self._found.scene)
            self._document.said.emit(f"{self._scene.label} now has {self._found.summary}.")
            self.accept()


def _question(error: InputError) -> str:
    if isinstance(error, UnknownCrsError):
        return "Which coordinate system is the file in? Type its code below and press Enter."
    if isinstance(error, HolesError):
        return "How high is the ground in the holes? Type it below and press Enter."
    return "This terrain cannot be used. The cause is below."
