"""Bringing files into the project, and handing plans and pictures over."""

from collections.abc import Callable, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import run_with_progress
from cbelog_gui.shell.storage import choosing
from cbelog_gui.shell.storage.files import Files
from cbelog_gui.widgets.text import ask, tell
from core.evaluation import Ref
from core.evaluation.wording import counted
from core.files.disk import write_bytes
from core.files.exports import EXPORTS, NOTHING_WRITTEN, export
from core.files.project_file import SUFFIX
from core.model import InputError, Plan

# The importers are imported on use, since they would slow the first window down.
if TYPE_CHECKING:
    from core.files.sheets import Kind

TERRAIN_SUFFIXES = (".tif", ".tiff", ".asc", ".hgt", ".hgt.zip")


class Transfers:
    def __init__(self, window: QWidget, document: Document, files: Files) -> None:
        self._window, self._document, self._files = window, document, files

    def take_dropped(self, *paths: Path) -> None:
        from core.files.features import SHAPEFILE_PARTS, SUFFIXES

        shapefiles = {path.with_suffix("") for path in paths if path.suffix.lower() == ".shp"}
        if tiles := [path for path in paths if path.name.lower().endswith(TERRAIN_SUFFIXES)]:
            self.import_terrain(*tiles)
        beside_tiles = {*tiles, *(path.with_suffix(".prj") for path in tiles)}
        for path in (path for path in paths if path not in beside_tiles):
            suffix = path.suffix.lower()
            if suffix in (SUFFIX, ".vrp") or (suffix in ("", ".txt") and _is_instance(path)):
                self._files.open(path)
            elif suffix in SHAPEFILE_PARTS[1:] and path.with_suffix("") in shapefiles:
                continue  # it is read with its .shp file
            elif suffix in (*SUFFIXES, *SHAPEFILE_PARTS):
                self.import_buildings(path)
            else:
                self.import_sheet(None, path)

    def import_any(self) -> None:
        from core.files import features, sheets

        groups = {
            "Spreadsheets": sheets.SUFFIXES,
            "Buildings and zones": features.SUFFIXES,
            "Terrain": TERRAIN_SUFFIXES,
        }
        groups = {"All that can be imported": tuple(chain(*groups.values())), **groups}
        filters = ";;".join(_filter(*group) for group in groups.items())
        self.take_dropped(*choosing.files_to_open(self._window, "Import", filters))

    def import_sheet(self, kind: "Kind | None" = None, path: Path | None = None) -> None:
        from cbelog_gui.panels.importing import anchored_scene, import_sheet
        from core.files.sheets import SUFFIXES

        if kind == "customers" and not anchored_scene(self._window, self._document, "customers"):
            return
        filters = _filter("Spreadsheets", SUFFIXES)
        if path := path or choosing.file_to_open(self._window, f"Import {kind or 'a spreadsheet'}", filters):
            import_sheet(self._window, self._document, path, kind)

    def import_pasted(self, kind: "Kind", text: str) -> None:
        from cbelog_gui.panels.importing import import_pasted

        import_pasted(self._window, self._document, text, kind)

    def import_buildings(self, path: Path | None = None) -> None:
        from cbelog_gui.panels.importing import import_buildings
        from core.files.features import SUFFIXES

        filters = _filter("GeoJSON, KML and shapefiles", SUFFIXES)
        if path := path or choosing.file_to_open(self._window, "Import buildings", filters):
            import_buildings(self._window, self._document, path)

    def import_terrain(self, *tiles: Path) -> None:
        from cbelog_gui.panels.importing import import_terrain

        filters = _filter("GeoTIFF, Esri ASCII and SRTM", TERRAIN_SUFFIXES)
        scene = self._document.scene if self._document.scene and self._document.scene.anchor else None
        title = f"Import terrain for {scene.label}" if scene else "Import terrain as a new scene"
        if paths := tiles or choosing.files_to_open(self._window, title, filters):
            import_terrain(self._window, self._document, scene, paths)

    def import_zones(self) -> None:
        from cbelog_gui.panels.importing import anchored_scene, import_zones
        from core.files.features import SUFFIXES

        filters = _filter("ED-269, ED-318, GeoJSON and KML", SUFFIXES)
        if (scene := anchored_scene(self._window, self._document, "zones")) and (
            path := choosing.file_to_open(self._window, f"Import airspace zones for {scene.label}", filters)
        ):
            import_zones(self._window, self._document, scene, path)

    def fetch_roads(self) -> None:
        from cbelog_gui.shell.actions.roads import RoadsDialog

        dialog = RoadsDialog(self._window, self._document)
        dialog.exec()
        dialog.deleteLater()

    def save_template(self, kind: "Kind") -> None:
        from cbelog_gui.panels.importing import save_template

        if path := save_template(self._window, kind, self._document.project):
            self._document.said.emit(f"Saved {path}. Fill it in, then drop it on this window.")

    def export(self, key: str, autopilot: str | None = None) -> None:
        project, plan, kind = self._document.project, self._document.plan, EXPORTS[key]
        if plan is None:
            self._document.said.emit("There is no plan to export yet. Press Optimize.")
            return
        if kind.autopilot and not (self._is_up_to_date() and self._anchors_will_do(plan)):
            return
        start, name = choosing.export_folder(self._document.path), f"{project.name} - {plan.name}"
        if kind.is_folder:
            path = choosing.folder_to_write(self._window, f"Choose a folder for the {kind.label}", start)
        else:
            path = choosing.file_to_write(self._window, "Export", name, kind.label, kind.suffix, start)
        if path is None:
            return
        try:
            done = run_with_progress(
                self._window,
                "Exporting",
                lambda _: export(project, plan, key, path, autopilot, notes=bool(kind.autopilot)),
                can_cancel=False,
            )
        except InputError as error:
            tell(self._window, "Nothing was exported.", str(error).removeprefix(NOTHING_WRITTEN).strip())
            return
        if done:
            summary = self._offer(done.files, done.notes)
            if done.notices:
                tell(
                    self._window,
                    summary,
                    "\n".join(f"• {line}" for line in done.notices),
                    warning=done.faulty,
                )

    def _offer(self, files: Sequence[Path], notes: Path | None = None) -> str:
        """Returns the line that it shows."""
        what, folder = files[0].name if len(files) == 1 else counted(len(files), "file"), files[0].parent
        choosing.remember_export(self._document.path, folder)
        if notes:
            what, files = f"{counted(len(files), 'mission')} and {notes.name}", [notes]
        self._document.said.emit(line := f"Wrote {what} to {folder}")
        self._document.wrote.emit(line, list(files))
        return line

    def _is_up_to_date(self) -> bool:
        evaluation = self._document.evaluation
        if is_outdated := bool(evaluation and evaluation.outdated):
            advice = "The project has changed since it was made. Press Optimize, or Replan above the scene."
            tell(self._window, "An outdated plan gets no missions.", advice)
        return not is_outdated

    def _anchors_will_do(self, plan: Plan) -> bool:
        """If a scene has no anchor, offer to lead the user to where it is set."""
        document, flown_ids = self._document, {flight.scene for flight in plan.flights}
        flown = [scene for scene in document.project.scenes if scene.id in flown_ids]
        if not (adrift := [scene for scene in flown if scene.anchor is None]):
            return True
        names = ", ".join(scene.label for scene in adrift)
        answer = ask(
            self._window,
            "A mission needs its scene's anchor: where on the globe the scene lies.",
            f"There is none yet for {names}.",
            ["Set the anchor", *["Export the others"] * (len(adrift) < len(flown))],
        )
        if answer == "Set the anchor":
            document.reveal(Ref("scene", adrift[0].id))
            document.announced.emit(
                f"Anchor {adrift[0].label} beside the scene: put its pad on a center, or type the longitude "
                "and latitude of its south-west corner. Then export again."
            )
        return answer == "Export the others"

    def save_picture(self, name: str, picture: Callable[[], QImage]) -> None:
        buffer = QBuffer()
        picture().save(buffer, "PNG")  # type: ignore[call-overload]
        start, name = choosing.export_folder(self._document.path), f"{self._document.project.name} - {name}"
        if path := choosing.file_to_write(self._window, "Save a picture", name, "Picture", ".png", start):
            try:
                write_bytes(path, bytes(buffer.data().data()))
            except InputError as error:
                tell(self._window, "The picture was not saved.", str(error))
            else:
                self._offer([path])


def _filter(name: str, suffixes: Sequence[str]) -> str:
    return f"{name} ({' '.join(f'*{suffix}' for suffix in suffixes)})"


def _is_instance(path: Path) -> bool:
    from core.files.instances import is_instance

    return is_instance(path)
