"""Bringing sheets and map files into the open project. Each import is one undo step, or changes nothing."""

from cbelog_gui.panels.importing.buildings_dialog import import_buildings
from cbelog_gui.panels.importing.map_file_dialog import anchored_scene
from cbelog_gui.panels.importing.sheet_dialog import import_pasted, import_sheet
from cbelog_gui.panels.importing.templates import save_template
from cbelog_gui.panels.importing.terrain_dialog import import_terrain
from cbelog_gui.panels.importing.zones_dialog import import_zones

__all__ = [
    "anchored_scene",
    "import_buildings",
    "import_pasted",
    "import_sheet",
    "import_terrain",
    "import_zones",
    "save_template",
]
