"""The panel's commands by name: text, icon, key and hint."""

from collections.abc import Callable

from cbelog_gui.panels.scene.tools.drawing import CubeTool, PeakTool
from cbelog_gui.panels.scene.tools.outlining import BuildingTool, ZoneTool
from cbelog_gui.panels.scene.tools.placing import CustomerTool, PadTool
from cbelog_gui.panels.scene.tools.selecting import SelectTool
from cbelog_gui.panels.scene.tools.tool import Tool
from cbelog_gui.widgets.actions import Command

TOOLS: dict[str, type[Tool]] = {
    "select": SelectTool,
    "cube": CubeTool,
    "peak": PeakTool,
    "building": BuildingTool,
    "zone": ZoneTool,
    "pad": PadTool,
    "customer": CustomerTool,
}
SWITCHES = (*TOOLS, "snap", "top", "play")
IMPORTS = ("buildings", "terrain", "zones", "customers")
SCENE_COMMANDS = ("add", "rename", "copy", "remove")
IMPORT_COMMANDS = tuple(f"import {what}" for what in IMPORTS)
MENU = (
    *SCENE_COMMANDS, None, *IMPORT_COMMANDS, None, *TOOLS, "snap", None,
    "duplicate", "next", "previous", None, "top", "fit", "zoom", "heights", None, "play", "replan",
)  # fmt: skip

_DESCRIPTIONS = {
    "add": ("New scene", "plus", "", "Start an empty drone scene."),
    "import buildings": ("Import buildings…", "city-variant-outline", "", "Make a scene from a map file."),
    "import terrain": ("Import terrain…", "terrain", "", "Give the scene its ground from a file of heights."),
    "import zones": ("Import airspace zones…", "cancel", "", "Add the zones that lie near the scene."),
    "import customers": (
        "Import customers…",
        "table-large",
        "",
        "Read their places and parcels from a sheet.",
    ),
    "rename": ("Rename scene…", "rename-box", "", "Give this scene another name."),
    "copy": ("Copy scene", "content-copy", "", "Add a copy of this scene."),
    "remove": ("Delete scene", "delete-outline", "", "Delete this scene, and take it off its centers."),
    "select": ("Select and move", "cursor-default-outline", "V", SelectTool.hint),
    "cube": ("Draw cube", "cube-outline", "C", CubeTool.hint),
    "peak": ("Draw peak", "image-filter-hdr", "P", PeakTool.hint),
    "building": ("Draw building", "office-building-outline", "B", BuildingTool.hint),
    "zone": ("Draw no-fly zone", "cancel", "N", ZoneTool.hint),
    "pad": ("Place pad", "alpha-h-circle-outline", "H", PadTool.hint),
    "customer": ("Add customers", "home-plus-outline", "U", CustomerTool.hint),
    "snap": ("Snap to grid", "magnet", "G", "Round places to the grid, and angles to 15°."),
    "duplicate": ("Duplicate selection", "content-duplicate", "D", "Copy what is selected in the scene."),
    "delete": ("Delete selection", "delete-outline", "", "Delete what is selected in the scene."),
    "next": ("Select next", "", "J", "Select the next thing in the scene."),
    "previous": ("Select previous", "", "K", "Select the previous thing in the scene."),
    "top": ("Top view", "map-outline", "T", "Look straight down, with north up."),
    "fit": ("Fit to scene", "fit-to-screen-outline", "F", "Show the whole scene."),
    "zoom": ("Zoom to selection", "magnify-scan", "Z", "Look closely at what is selected."),
    "heights": ("Exaggerate heights", "arrow-expand-vertical", "X", "Draw heights 1 to 10 times as tall."),
    "play": (
        "Play flights",
        "play-circle-outline",
        "Space",
        "Fly the pad's drones through all their sorties.",
    ),
    "replan": ("Replan scene", "refresh", "R", "Plan the flights of this scene alone."),
}


def command(name: str, run: Callable[..., object]) -> Command:
    return Command(*_DESCRIPTIONS[name], run, checkable=name in SWITCHES)
