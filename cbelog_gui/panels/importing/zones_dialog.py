"""The dialog that lists the airspace zones near a scene, for the user to decide which are closed."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.importing.map_file_dialog import MapFileDialog, attempt
from cbelog_gui.panels.importing.scene_preview import ScenePreview, ShownZone
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors
from core.evaluation import Ref
from core.evaluation.wording import counted
from core.files.features import FileChoices, LayerNeededError, PositionError
from core.files.zones import NEAR_M, NearbyZones, Zone, read_zones
from core.model import InputError, Scene

LIST_WIDTH_PX = 440
NO_PERMISSION = "The file may be out of date, and this import is no permission to fly."


def import_zones(parent: QWidget, document: Document, scene: Scene, path: Path) -> bool:
    found = _read(parent, document, scene, path, FileChoices())
    return found is not None and ZonesDialog(parent, document, scene, path, found).run()


def _read(
    parent: QWidget, document: Document, scene: Scene, path: Path, choices: FileChoices
) -> NearbyZones | InputError | None:
    drone = document.project.drone
    return attempt(parent, f"Reading {path.name}", lambda: read_zones(path, scene, drone, choices))


class ZonesDialog(MapFileDialog):
    def __init__(
        self, parent: QWidget, document: Document, scene: Scene, path: Path, found: NearbyZones | InputError
    ) -> None:
        super().__init__(parent, [path], "Add zones")
        self._document, self._scene, self._found, self._choices = document, scene, found, FileChoices()
        self._zones: list[Zone] = []
        self.view, self.zones, self.form = ScenePreview(scene, NEAR_M), QListWidget(), self._form(found)
        self.zones.setAccessibleName("Zones to close")
        self.zones.setFixedWidth(LIST_WIDTH_PX)
        self.zones.setWordWrap(True)
        self.zones.setSpacing(2)
        self.zones.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        hint = label("Drones keep out of the zones that are ticked.", muted=True)
        self.lay_out(self.view, column(self.headline, hint, self.zones, self.form, spacing=6))
        self.form.refresh()
        self._show_found()
        self.zones.itemChanged.connect(self._show_decisions)
        self.zones.currentRowChanged.connect(self._show_decisions)

    def _form(self, first: NearbyZones | InputError) -> Form:
        """Only what the file leaves open is asked."""
        form = Form()
        if isinstance(first, LayerNeededError):
            layers = [(name, name) for name in first.layers]
            form.choice(
                "Layer", lambda: layers, lambda: self._choices.layer, lambda name: self._set(layer=name)
            )
        if isinstance(first, LayerNeededError | PositionError):
            form.text(
                "Coordinate system", lambda: self._choices.crs or "",
                lambda text: self._set(crs=text.strip() or None), "Such as EPSG:25833.",
            )  # fmt: skip
        form.flag(
            "Swap the coordinates", lambda: self._choices.swapped, lambda on: self._set(swapped=on),
            "For a file that has latitude, or north, first.",
        )  # fmt: skip
        return form

    def _set(self, **changes: Any) -> None:
        choices = replace(self._choices, **changes)
        if found := _read(self, self._document, self._scene, self._paths[0], choices):
            self._choices, self._found = choices, found
            self._show_found()

    def _show_found(self) -> None:
        found, self._zones = self._found, []
        self.zones.clear()
        if isinstance(found, NearbyZones):
            zones, closed = sorted(found.zones, key=lambda zone: not zone.question), found.usually_closed
            for zone in zones:
                self.zones.addItem(_item(zone, zone.number in closed))
            self._zones = zones
        questions = sum(bool(zone.question) for zone in self._zones)
        near = f"{counted(len(self._zones), 'zone')} near {self._scene.label}"
        near += f", {questions:,} of them yours to decide" * bool(questions)
        self.headline.setText(
            near if isinstance(found, NearbyZones) else "The file cannot be read. The cause is below."
        )
        self.import_button.setEnabled(bool(self._zones))
        self._show_decisions()

    def _closed(self) -> set[int]:
        states = (self.zones.item(row).checkState() for row in range(len(self._zones)))
        return {
            zone.number
            for zone, state in zip(self._zones, states, strict=True)
            if state == Qt.CheckState.Checked
        }

    def _show_decisions(self) -> None:
        found, closed, current = self._found, self._closed(), self.zones.currentRow()
        self.view.show_zones(
            [
                ShownZone(prism, zone.number in closed, row == current)
                for row, zone in enumerate(self._zones)
                for prism in zone.prisms
            ]
        )
        if isinstance(found, InputError):
            self.show_remarks(found)
            return
        doubts = [
            f"{zone.name}: {doubt}." for zone in self._zones if zone.number in closed for doubt in zone.doubts
        ]
        self.show_remarks(None, [*found.covered_places(closed), *doubts], [*found.notices, NO_PERMISSION])

    def carry_out(self) -> None:
        if isinstance(self._found, InputError):
            return
        try:
            self._document.edit_scene("import zones", self._found.scene_with(closed := self._closed()))
        except InputError as error:
            self.show_remarks(error)
            return
        self._document.revealed.emit(Ref("scene", self._scene.id))
        self._document.said.emit(
            f"Drones now keep out of {counted(len(closed), 'zone')} in {self._scene.label}."
        )
        self.accept()


def _item(zone: Zone, closed: bool) -> QListWidgetItem:
    facts = ", ".join(filter(None, (zone.kind, zone.heights)))
    lines = [
        zone.name,
        facts[:1].upper() + facts[1:],
        *[f"Yours to decide: it {zone.question}."] * bool(zone.question),
    ]
    item = QListWidgetItem("\n".join(lines))
    item.setCheckState(Qt.CheckState.Checked if closed else Qt.CheckState.Unchecked)
    if zone.question:
        item.setForeground(QColor(colors().warning))
    return item
