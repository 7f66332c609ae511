"""The dialog that shows the ground in terrain files, and gives it to a scene."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtWidgets import QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.importing.map_file_dialog import MapFileDialog, attempt
from cbelog_gui.panels.importing.scene_preview import ScenePreview
from cbelog_gui.widgets.boxes import STRETCH, column
from cbelog_gui.widgets.form import Form
from core.evaluation import Ref
from core.files.features import UnknownCrsError
from core.files.terrain import (
    HolesError,
    ImportedGround,
    Square,
    TerrainChoices,
    read_terrain,
    scene_on,
    square_in,
)
from core.model import InputError, Project, Scene

FORM_WIDTH_PX = 380
UNITS = (("As in the file, or meters", None), ("Meters", "m"), ("Feet", "ft"))
SQUARE_ROWS = (
    ("Longitude", "lon", "°", "Of the new scene's middle, where its pad starts."),
    ("Latitude", "lat", "°", "Of the new scene's middle, where its pad starts."),
    ("Width and depth", "side_m", "m", "Of the new scene."),
)


@dataclass(frozen=True)
class _Wish:
    scene: Scene | None
    """None for a new one."""
    choices: TerrainChoices = field(default_factory=TerrainChoices)
    square: Square | None = None
    """Where a new scene lies. None is the file's middle."""


class _Found(NamedTuple):
    wish: _Wish
    ground: ImportedGround | InputError


def import_terrain(parent: QWidget, document: Document, scene: Scene | None, paths: Sequence[Path]) -> bool:
    """With no scene, it makes one."""
    found = _read(parent, document.project, paths, _Wish(scene))
    return found is not None and TerrainDialog(parent, document, paths, found).run()


def _read(parent: QWidget, project: Project, paths: Sequence[Path], wish: _Wish) -> _Found | None:
    def read() -> ImportedGround:
        nonlocal wish
        if wish.scene:
            return read_terrain(paths, wish.scene, wish.choices)
        square = wish.square or square_in(paths[0], wish.choices)
        wish = replace(wish, square=square)
        return read_terrain(paths, scene_on(square, paths[0], project), wish.choices)

    ground = attempt(parent, "Reading the terrain", read)
    return None if ground is None else _Found(wish, ground)


class TerrainDialog(MapFileDialog):
    def __init__(self, parent: QWidget, document: Document, paths: Sequence[Path], found: _Found) -> None:
        super().__init__(parent, paths, "Set terrain")
        self._document, self._scene = document, found.wish.scene
        self._wish, self._found = found
        self.view, self.form = ScenePreview(self._bare_scene()), self._form()
        self.lay_out(self.view, column(column(self.headline, margin=8), self.form, STRETCH))
        self.form.refresh()
        self._show_found()

    @property
    def _choices(self) -> TerrainChoices:
        return self._wish.choices

    def _bare_scene(self) -> Scene:
        return self._wish.scene.replace(terrain=None) if self._wish.scene else Scene(id="new", pad=(0, 0, 0))

    def _form(self) -> Form:
        form = Form()
        form.setFixedWidth(FORM_WIDTH_PX)
        form.only_if(lambda: self._scene is not None)
        form.flag(
            "Make a new scene on it", lambda: self._wish.scene is None,
            lambda new: self._ask(scene=None if new else self._scene), "For a file of another place.",
        )  # fmt: skip
        form.only_if(lambda: self._wish.scene is None and self._wish.square is not None)
        for name, key, unit, hint in SQUARE_ROWS:
            form.number(name, unit, partial(self._side, key), partial(self._move, key), hint)
        form.only_if()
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

    def _side(self, key: str) -> float:
        return float(getattr(self._wish.square, key))

    def _move(self, key: str, value: float) -> None:
        assert self._wish.square is not None
        self._ask(square=self._wish.square._replace(**{key: value}))

    def _set(self, **changes: Any) -> None:
        square = None if "crs" in changes else self._wish.square
        self._ask(choices=replace(self._choices, **changes), square=square)

    def _ask(self, **changes: Any) -> None:
        if found := _read(self, self._document.project, self._paths, replace(self._wish, **changes)):
            self._wish, self._found = found
            self._show_found()

    def _show_found(self) -> None:
        found = self._found
        self.import_button.setEnabled(isinstance(found, ImportedGround))
        self.import_button.setText("Set terrain" if self._wish.scene else "Add scene")
        if isinstance(found, ImportedGround):
            self.headline.setText(f"{found.scene.label}: {found.summary}")
            self.view.show_ground(found.scene, found.holes)
            self.show_remarks(None, found.notices)
        else:
            self.headline.setText(_question(found))
            self.view.show_ground(self._bare_scene())
            self.show_remarks(found)

    def carry_out(self) -> None:
        if isinstance(self._found, InputError) or self.form.cause.isVisible():
            return
        document, scene = self._document, self._found.scene
        if self._wish.scene:
            document.edit_scene("import terrain", scene)
        else:
            project = document.project.replace(scenes=(*document.project.scenes, scene))
            document.edit("import terrain", project, scene_id=scene.id, selection=())
        document.revealed.emit(Ref("scene", scene.id))
        document.said.emit(f"{scene.label} now has {self._found.summary}.")
        self.accept()


def _question(error: InputError) -> str:
    if isinstance(error, UnknownCrsError):
        return "Which coordinate system is the file in? Type its code below and press Enter."
    if isinstance(error, HolesError):
        return "How high is the ground in the holes? Type it below and press Enter."
    return "This terrain cannot be used. The cause is below."
