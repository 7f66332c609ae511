"""The dialog that shows the buildings in a map file, and adds them as a scene."""

from pathlib import Path

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.panels.importing.buildings_form import BuildingsForm, read_with_progress
from cbelog_gui.panels.importing.footprints import FootprintView, color_of
from cbelog_gui.panels.importing.map_file_dialog import MapFileDialog, short_cause
from cbelog_gui.panels.importing.zones_dialog import import_zones
from cbelog_gui.widgets.boxes import STRETCH, column
from cbelog_gui.widgets.text import label, tell
from cbelog_gui.widgets.theme import tint
from core.evaluation import Ref
from core.evaluation.wording import amount, counted
from core.files.buildings import AirspaceError, Buildings, HeightChoices, HeightSource
from core.files.disk import PathLike
from core.files.features import FileChoices, LayerNeededError, PositionError, UnknownCrsError
from core.model import InputError

_LEGEND: dict[HeightSource, str] = {
    "given": "with a height",
    "levels": "with a number of levels",
    "default": "with neither, which get the default height",
}


def import_buildings(parent: QWidget, document: Document, path: PathLike) -> bool:
    """Whether the file became a new scene, which is then the current one, or zones in the current one."""
    path = Path(path)
    found = read_with_progress(parent, path, FileChoices(), HeightChoices())
    if isinstance(found, AirspaceError) and document.scene and document.scene.anchor:
        return import_zones(parent, document, document.scene, path)
    if isinstance(found, InputError) and not isinstance(found, PositionError | LayerNeededError):
        tell(parent, f"{path.name} cannot be imported.", short_cause(found, [path]))
        return False
    if found is None:
        return False
    return BuildingsDialog(parent, document, path, found).run()


class BuildingsDialog(MapFileDialog):
    def __init__(
        self, parent: QWidget, document: Document, path: Path, found: Buildings | InputError
    ) -> None:
        super().__init__(parent, [path], "Add scene")
        self._document, self.view = document, FootprintView()
        self.legend = {source: label() for source in _LEGEND}
        self.form = BuildingsForm(path, found)
        self.form.changed.connect(self._show_found)
        summary = column(self.headline, *self.legend.values(), margin=8, spacing=6)
        self.lay_out(self.view, column(summary, self.form, STRETCH))
        self.form.point_to_question()
        self._show_found()

    def _show_found(self) -> None:
        found = self.form.found if isinstance(self.form.found, Buildings) else None
        self.view.show_buildings(found)
        self.import_button.setEnabled(found is not None)
        self.headline.setText(_headline(self.form.found))
        for source, line in self.legend.items():
            line.setText(f"■  {found.heights_from(source):,} {_LEGEND[source]}" if found else "")
            line.setVisible(found is not None)
            tint(line, QPalette.ColorRole.WindowText, color_of(source))
        if isinstance(self.form.found, InputError):
            self.show_remarks(self.form.found)
        elif found:
            doubts = [*found.height_doubts, *found.position_doubts(self._document.project)]
            self.show_remarks(None, doubts, found.notices())

    def carry_out(self) -> None:
        found, document = self.form.found, self._document
        if isinstance(found, InputError) or self.form.cause.isVisible():
            return
        scene_id, drone = found.free_id(document.project), document.project.drone
        try:
            scene = run_with_progress(self, "Laying out the scene", lambda _: found.scene(scene_id, drone))
        except InputError as error:
            self.show_remarks(error)
            return
        if scene:
            project = document.project.replace(scenes=(*document.project.scenes, scene))
            document.edit("import buildings", project, scene_id=scene.id, selection=())
            document.revealed.emit(Ref("scene", scene.id))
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
