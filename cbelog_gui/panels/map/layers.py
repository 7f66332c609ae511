"""The switches for what the map shows under the plan."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from cbelog_gui.widgets.actions import Command, fill, make_action
from cbelog_gui.widgets.maps.style import MapStyle
from cbelog_gui.widgets.maps.surface import MapSurface
from cbelog_gui.widgets.theme import icon

SWITCHES = {
    "highways": ("&Highways", "H", "Show the built-in highways."),
    "names": ("&Names of towns and countries", "N", "Name the towns and countries."),
    "tiles": ("Street &tiles", "T", "Show a street map from a tile server or an MBTiles file."),
}


class LayersMenu(QMenu):
    def __init__(self, panel: QWidget, view: MapSurface) -> None:
        super().__init__("&Layers", panel)
        self._view = view
        self.setIcon(icon("layers-outline"))
        self.menuAction().setStatusTip("Choose what the map shows: highways, names and street tiles.")
        self.switches: dict[str, QAction] = {
            key: make_action(
                panel, Command(text, "", keys, hint, partial(self._switch, key), True), local=True
            )
            for key, (text, keys, hint) in SWITCHES.items()
        }
        hint = "Choose the tile server or the MBTiles file."
        self.source = make_action(
            panel, Command("Tile &source…", "", "", hint, self._choose_source), local=True
        )
        fill(self, [*self.switches.values(), None, self.source])
        self._show(view.map_style)

    def _switch(self, key: str, on: bool) -> None:
        if key == "tiles" and on and not self._view.map_style.tile_source:
            self._choose_source()
        else:
            self._use(replace(self._view.map_style, **{key: on}))  # type: ignore[arg-type]

    def _choose_source(self) -> None:
        from cbelog_gui.panels.map.tile_dialog import TileDialog

        style = self._view.map_style
        dialog = TileDialog(self._view, style.tile_source)
        if dialog.exec():
            self._view.restyle(replace(style, tiles=False))  # a server that refused gets a new start
            style = replace(style, tiles=True, tile_source=dialog.source)
        dialog.deleteLater()
        self._use(style)

    def _use(self, style: MapStyle) -> None:
        self._view.restyle(style)
        style.remember()
        self._show(self._view.map_style)

    def _show(self, style: MapStyle) -> None:
        for key, action in self.switches.items():
            action.setChecked(getattr(style, key))
