"""The choices on how a file of buildings is read, and the buildings that follow from them."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from cbelog_gui.jobs import run_with_progress
from cbelog_gui.panels.importing.map_file_dialog import attempt
from cbelog_gui.widgets.form import Form
from core.files.buildings import HEIGHT_UNITS, Buildings, HeightChoices, read_buildings
from core.files.features import FileChoices, LayerNeededError, UnknownCrsError
from core.model import InputError

WIDTH_PX = 380
_UNITS = [("Automatic", None), *((name.capitalize(), key) for key, name in HEIGHT_UNITS.items())]


def read_with_progress(
    parent: QWidget, path: Path, choices: FileChoices, heights: HeightChoices
) -> Buildings | InputError | None:
    """None if cancelled."""

    def read() -> Buildings:
        found = read_buildings(path, choices)
        return _worked_out(found, heights if heights.key in found.pickable else replace(heights, key=None))

    return attempt(parent, f"Reading {path.name}", read)


def _worked_out(found: Buildings, heights: HeightChoices) -> Buildings:
    """With what the dialog shows computed ahead, which takes seconds for a whole city."""
    found = found.with_heights(heights)
    _ = found.pickable, found.height_doubts
    return found


class BuildingsForm(Form):
    changed = Signal()

    def __init__(self, path: Path, found: Buildings | InputError) -> None:
        super().__init__()
        self._path, self.found = path, found
        self._file, self._heights = FileChoices(), HeightChoices()
        self._layers = found.layers if isinstance(found, LayerNeededError) else []
        if isinstance(found, Buildings):
            self._layers = found.file.layers
        self.setFixedWidth(WIDTH_PX)
        self._add_height_fields()
        self._add_file_fields()
        self.refresh()

    def point_to_question(self) -> None:
        needs_crs = isinstance(self.found, UnknownCrsError)
        self._crs.setPlaceholderText("Such as EPSG:25833" if needs_crs else "As in the file")
        if needs_crs:
            self._crs.setFocus()

    def _add_height_fields(self) -> None:
        self.only_if(lambda: isinstance(self.found, Buildings))
        self.heading("Heights")
        self.choice(
            "Height property",
            self._properties,
            lambda: self._heights.key,
            lambda key: self._set_heights(key=key),
            "Any property that holds numbers. Automatic takes the usual names.",
        )
        self.choice(
            "Height unit",
            lambda: _UNITS,
            lambda: self._heights.unit,
            lambda unit: self._set_heights(unit=unit),
            "Automatic goes by the name, or else means meters.",
        )
        self.number(
            "Default height",
            "m",
            lambda: self._heights.default_m,
            lambda m: self._set_heights(default_m=m),
            "For buildings with neither a height nor levels.",
        )
        self.number(
            "Height of a level",
            "m",
            lambda: self._heights.level_m,
            lambda m: self._set_heights(level_m=m),
            "For buildings with only a number of levels.",
        )
        self.note(lambda: "A drone will fly by these heights. If in doubt, choose them high.")

    def _add_file_fields(self) -> None:
        self.only_if()
        self.heading("File")
        self.only_if(lambda: len(self._layers) > 1)
        self.choice(
            "Layer",
            lambda: [(name, name) for name in self._layers],
            self._layer,
            lambda name: self._set_file(layer=name),
            "The file in the archive that holds the buildings.",
        )
        self.only_if()
        self._crs = self.text(
            "Coordinate system",
            lambda: self._file.crs or "",
            lambda text: self._set_file(crs=text.strip() or None),
            "Such as EPSG:25833. Leave it empty for the file's own, or for longitude and latitude.",
        )
        self.flag(
            "Swap the coordinates",
            lambda: self._file.swapped,
            lambda on: self._set_file(swapped=on),
            "For a file that has latitude, or north, first.",
        )

    def _properties(self) -> list[tuple[str, str | None]]:
        keys = self.found.pickable if isinstance(self.found, Buildings) else []
        return [("Automatic", None), *((key, key) for key in keys)]

    def _layer(self) -> str | None:
        return self.found.file.layer if isinstance(self.found, Buildings) else self._file.layer

    def _set_heights(self, **changes: Any) -> None:
        found, heights = self.found, replace(self._heights, **changes)
        if isinstance(found, Buildings):
            self._keep(
                run_with_progress(self, "Working out the heights", lambda _: _worked_out(found, heights))
            )

    def _set_file(self, **changes: Any) -> None:
        choices = replace(self._file, **changes)
        if found := read_with_progress(self, self._path, choices, self._heights):
            self._file = choices
            self._keep(found)

    def _keep(self, found: Buildings | InputError | None) -> None:
        if found is not None:
            self.found = found
            self._heights = found.choices if isinstance(found, Buildings) else self._heights
            self.point_to_question()
            self.changed.emit()
