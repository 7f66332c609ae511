"""Bringing sheets and buildings into the open project. Each import is one undo step, or changes nothing."""

from cbelog_gui.panels.importing.buildings_dialog import import_buildings
from cbelog_gui.panels.importing.sheet_dialog import import_pasted, import_sheet
from cbelog_gui.panels.importing.templates import save_template

__all__ = ["import_buildings", "import_pasted", "import_sheet", "save_template"]
