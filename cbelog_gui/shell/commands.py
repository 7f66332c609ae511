"""The window's commands in one table, from which the menus, the toolbar and the shortcuts are made."""

from functools import partial
from typing import TYPE_CHECKING

from cbelog_gui.shell.about import show_about, show_first_steps
from cbelog_gui.widgets.actions import Command
from core.files.exports import EXPORTS

if TYPE_CHECKING:
    from cbelog_gui.shell.window import MainWindow

SHEETS = {"centers": "&Centers", "ports": "&Ports", "matrix": "Distance or time &matrix", "routes": "&Routes"}
THEMES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


def commands_of(window: "MainWindow") -> dict[str, Command]:
    files, transfers, runs, runner, panels = (
        window.files,
        window.transfers,
        window.runs,
        window.runner,
        window.panels,
    )
    undo_stack = window.document.undo_stack
    table = {
        "new": ("&New", "file-outline", "Ctrl+N", "Start an empty project.", files.new),
        "open": (
            "&Open…",
            "folder-open-outline",
            "Ctrl+O",
            "Open a project, or a benchmark instance.",
            files.open,
        ),
        "example": (
            "Open the e&xample",
            "",
            "",
            "The paper's case: from Berlin to 42 centers in China.",
            files.open_example,
        ),
        "save": ("&Save", "content-save-outline", "Ctrl+S", "Save the project with its plans.", files.save),
        "save as": ("Save &as…", "", "Ctrl+Shift+S", "Save the project under another name.", files.save_as),
        "import": (
            "Any &spreadsheet…",
            "file-import-outline",
            "Ctrl+I",
            "Import centers, ports, a matrix or routes from Excel or CSV.",
            transfers.import_sheet,
        ),
        "import buildings": (
            "&Buildings from GeoJSON…",
            "office-building-outline",
            "",
            "Make a drone scene of real buildings.",
            transfers.import_buildings,
        ),
        "roads": (
            "&Fetch road distances…",
            "road-variant",
            "",
            "Get real km and hours from an OSRM server.",
            window.fetch_roads,
        ),
        "quit": ("&Quit", "", "Ctrl+Q", "Close the program.", window.close),
        "undo": ("&Undo", "undo", "Ctrl+Z", "Take back the last change.", undo_stack.undo),
        "redo": ("&Redo", "redo", "Ctrl+Shift+Z; Ctrl+Y", "Make the change again.", undo_stack.redo),
        "optimize": (
            "&Optimize",
            "play",
            "F5; Ctrl+R",
            "Find the best plan. Locked routes stay as they are.",
            runs.optimize,
        ),
        "continue": (
            "&Continue from this plan",
            "play-speed",
            "Shift+F5",
            "Search on from the plan shown. Locked routes stay as they are.",
            partial(runs.optimize, True),
        ),
        "improve": (
            "&Improve this plan",
            "auto-fix",
            "Ctrl+F5",
            "Find a better plan in which no cost, CO2e or satisfaction is worse.",
            runs.improve,
        ),
        "pause": ("&Pause", "pause", "F7", "Pause the search, or go on with it.", runner.pause, True),
        "stop": ("&Stop", "stop", "F8", "End the search, and keep the best so far.", runner.stop),
        "tradeoffs": (
            "Find &trade-offs",
            "chart-scatter-plot",
            "Ctrl+T",
            "Find plans that trade cost against CO2e and satisfaction.",
            partial(window.study, panels.tradeoffs),
        ),
        "algorithms": (
            "Compare &algorithms",
            "flask-outline",
            "",
            "Repeat the paper's experiment on this project.",
            partial(window.study, panels.algorithms),
        ),
        "next panel": ("&Next panel", "", "F6", "Move the keyboard to the next panel.", panels.focus_next),
        "reset layout": (
            "&Reset the layout",
            "view-dashboard-outline",
            "",
            "Put every panel back in its place.",
            panels.reset,
        ),
        "first steps": (
            "&First steps",
            "help-circle-outline",
            "F1",
            "How to get from here to a plan.",
            partial(show_first_steps, window),
        ),
        "about": (
            "&About",
            "information-outline",
            "",
            "The version, the license and the credits.",
            partial(show_about, window),
        ),
    }
    for kind, name in SHEETS.items():
        table[f"import {kind}"] = (
            f"{name}…",
            "",
            "",
            f"Import the {kind} from Excel or CSV.",
            partial(transfers.import_sheet, kind),
        )
        table[f"template {kind}"] = (
            f"{name}…",
            "",
            "",
            "Save an empty sheet to fill in.",
            partial(transfers.save_template, kind),
        )
    for key, export in EXPORTS.items():
        shortcut = "Ctrl+E" if key == "xlsx" else ""
        table[f"export {key}"] = (
            f"{export.label}…",
            "",
            shortcut,
            "Export the plan shown.",
            partial(transfers.export, key),
        )
    pictures = {
        "Map": panels.map, "Drone scene": panels.scene, "Height profile": panels.flights, "Timeline": panels.timeline,
        "Convergence": panels.convergence, "Trade-offs": panels.tradeoffs, "Algorithms": panels.algorithms,
    }  # fmt: skip
    for name, panel in pictures.items():
        table[f"picture {name}"] = (
            f"{name}…",
            "",
            "",
            "Save it as a PNG file.",
            partial(window.save_picture, name, panel),
        )
    for theme, name in THEMES.items():
        table[f"theme {theme}"] = (
            name,
            "",
            "",
            "The colors of the window.",
            partial(window.choose_theme, theme),
            True,
        )
    places = {
        "&Map": panels.map, "Drone &scene": panels.scene, "&Centers": panels.centers, "S&ettings": panels.settings,
        "&Goal": panels.optimizer, "&Routes": panels.routes, "&Timeline": panels.timeline, "&Problems": panels.problems,
        "P&lans": panels.plans,
    }  # fmt: skip
    for number, (name, place) in enumerate(places.items(), 1):
        table[f"go {number}"] = (
            name,
            "",
            f"Ctrl+{number}",
            "Move the keyboard there.",
            partial(panels.show, place, True),
        )
    return {key: Command(*row) for key, row in table.items()}
