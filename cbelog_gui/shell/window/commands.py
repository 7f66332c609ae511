"""The window's commands in one table, from which the menus, the toolbar and the shortcuts are made."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.jobs.highways import use_highways
from cbelog_gui.shell.actions.runs import Runs
from cbelog_gui.shell.actions.transfers import Transfers
from cbelog_gui.shell.storage.files import Files, finish_typing
from cbelog_gui.shell.window.about import show_about, show_first_steps
from cbelog_gui.shell.window.tasks import TASKS, TaskName
from cbelog_gui.shell.window.themes import THEMES, choose_theme
from cbelog_gui.shell.window.workspace import Workspace
from cbelog_gui.widgets.actions import Command
from core.files.exports import AUTOPILOTS, EXPORTS
from resources import EUROPE_EXAMPLE, EXAMPLE

if TYPE_CHECKING:
    from core.files.sheets import Kind

SHEETS: "dict[Kind, str]" = {
    "centers": "&Centers…", "ports": "&Ports…", "matrix": "Distance or time &matrix…", "routes": "&Routes…",
    "trucks": "Truck t&ypes…", "services": "&Air rate card…",
    "customers": "&Drone customers…",
}  # fmt: skip
REPORT = "file-document-outline", "Save the plan shown as a PDF, with a page for each driver."


@dataclass(frozen=True)
class Receivers:
    """All that a command can act on."""

    window: QMainWindow
    document: Document
    runner: Runner
    panels: Workspace
    files: Files
    transfers: Transfers
    runs: Runs


def commands_of(to: Receivers) -> dict[str, Command]:
    window, files, transfers, runs, panels = to.window, to.files, to.transfers, to.runs, to.panels
    undo_stack = to.document.undo_stack
    return {
        "new": Command("&New…", "file-outline", "Ctrl+N",
            "Start a project with its currency, take-off, trucks and drivers.", files.new),
        "open": Command("&Open…", "folder-open-outline", "Ctrl+O",
            "Open a project, or a benchmark instance.", files.open),
        "example": Command("&Berlin to China", "", "",
            "The paper's case, with 42 centers.", partial(files.open_example, EXAMPLE)),
        "example europe": Command("&Shenzhen to Europe", "", "",
            "Rate cards, drivers' hours and highways. Its prices and orders are invented.",
            partial(files.open_example, EUROPE_EXAMPLE)),
        "save": Command("&Save", "content-save-outline", "Ctrl+S",
            "Save the project with its plans.", files.save),
        "save as": Command("Save &as…", "", "Ctrl+Shift+S",
            "Save the project under another name.", files.save_as),
        "import": Command("Any &file…", "file-import-outline", "Ctrl+I",
            "Import a spreadsheet, buildings, terrain or zones. Or drop them here.", transfers.import_any),
        "import buildings": Command("&Buildings…", "office-building-outline", "",
            "Make a drone scene from GeoJSON, KML or a shapefile.", transfers.import_buildings),
        "import terrain": Command("&Terrain…", "terrain", "",
            "Give the drone scene its ground from GeoTIFF, Esri ASCII or SRTM.", transfers.import_terrain),
        "import zones": Command("Airspace &zones…", "cancel", "",
            "Add zones to the drone scene from ED-269, ED-318, GeoJSON or KML.", transfers.import_zones),
        "highways": Command("Use the built-in &highways", "highway", "",
            "Measure every leg on real roads, with no server.", partial(use_highways, window, to.document)),
        "roads": Command("&Fetch road distances…", "road-variant", "",
            "Get exact km and hours from an OSRM server.", transfers.fetch_roads),
        "quit": Command("&Quit", "", "Ctrl+Q",
            "Close the program.", window.close),
        "undo": Command("&Undo", "undo", "Ctrl+Z",
            "Take back the last change.", undo_stack.undo),
        "redo": Command("&Redo", "redo", "Ctrl+Shift+Z; Ctrl+Y",
            "Make the change again.", undo_stack.redo),
        "optimize": Command("&Optimize", "play", "F5; Ctrl+R",
            "Find the best plan. Locked routes and stops stay as they are.", runs.optimize),
        "continue": Command("&Continue from this plan", "play-speed", "Shift+F5",
            "Search on from the plan shown. Locked routes stay as they are.", partial(runs.optimize, True)),
        "fit": Command("&Fit in new orders", "playlist-plus", "",
            "Add the centers that this plan lacks, with the fewest changes to it.", runs.fit_in),
        "improve": Command("&Improve this plan", "auto-fix", "Ctrl+F5",
            "Find a better plan with no more total cost or CO2e, and no less satisfaction.", runs.improve),
        "improve terms": Command("Improve &every term", "", "",
            "The same, with air and truck each held to its own cost and CO2e.", partial(runs.improve, False)),
        "pause": Command("&Pause", "pause", "F7",
            "Pause the search, or go on with it.", to.runner.pause, checkable=True),
        "stop": Command("&Stop", "stop", "F8",
            "End the search, and keep the best so far.", to.runner.stop),
        "tradeoffs": Command("Find &trade-offs", "chart-scatter-plot", "Ctrl+T",
            "Trade cost against CO2e and satisfaction.", partial(panels.start_study, panels.tradeoffs)),
        "algorithms": Command("Compare &algorithms", "flask-outline", "",
            "Repeat the paper's experiment on this project.", partial(panels.start_study, panels.algorithms)),
        "next panel": Command("&Next panel", "", "F6",
            "Move the keyboard to the next panel.", panels.focus_next),
        "enlarge": Command("&Enlarge", "arrow-expand-all", "F11",
            "Give all the room to the view last clicked, or share it again.", panels.enlarge, checkable=True),
        "reset layout": Command("&Reset the layout", "", "",
            "Give every view its usual size.", panels.reset),
        "first steps": Command("&First steps", "help-circle-outline", "F1",
            "How to get from here to a plan.", partial(show_first_steps, window)),
        "about": Command("&About", "information-outline", "",
            "The version, the license and the credits.", partial(show_about, window)),
        **dict(_edit_commands(window)),
        **dict(_transfer_commands(transfers, panels)),
        **dict(_view_commands(panels)),
    }  # fmt: skip


def export_menu(keys: Iterable[str]) -> list[str]:
    """The report first, and the missions after a separator."""
    kinds = {key: EXPORTS[key.split()[1]] for key in keys if key.startswith("export ")}
    files = sorted((key for key in kinds if not kinds[key].autopilot), key=lambda key: key != "export pdf")
    return [*files, "", *(key for key in kinds if kinds[key].autopilot)]


def _edit_commands(window: QMainWindow) -> Iterator[tuple[str, Command]]:
    """Each table and field handles these keys in its own way, so the menu only presses them."""

    def press(keys: QKeySequence) -> None:
        key, modifiers = keys[0].key(), keys[0].keyboardModifiers()  # type: ignore[index]
        if focused := QApplication.focusWidget() or window.focusWidget():
            QApplication.sendEvent(focused, QKeyEvent(QEvent.Type.KeyPress, key, modifiers))

    for name, standard, hint in (
        ("&Copy", QKeySequence.StandardKey.Copy, "Copy the selected cells or text."),
        ("&Paste", QKeySequence.StandardKey.Paste, "Paste cells from a spreadsheet, or text."),
        ("Select &all", QKeySequence.StandardKey.SelectAll, "Select all in the table, the map or the scene."),
    ):
        keys = QKeySequence(standard)
        text = f"{name}\t{keys.toString(QKeySequence.SequenceFormat.NativeText)}"
        yield f"edit {standard.name}", Command(text, "", "", hint, partial(press, keys))


def _transfer_commands(transfers: Transfers, panels: Workspace) -> Iterator[tuple[str, Command]]:
    for kind, name in SHEETS.items():
        read, write = partial(transfers.import_sheet, kind), partial(transfers.save_template, kind)
        yield f"import {kind}", Command(name, "", "", f"Import the {kind} from Excel or CSV.", read)
        yield f"template {kind}", Command(name, "", "", "Save an empty sheet to fill in.", write)
    for key, export in EXPORTS.items():
        shortcut, run = "Ctrl+E" if key == "xlsx" else "", partial(transfers.export, key)
        name = f"{export.label} for {AUTOPILOTS[export.autopilot].name}" if export.autopilot else export.label
        sign, hint = REPORT if key == "pdf" else ("", "Export the plan shown.")
        yield f"export {key}", Command(f"{name}…", sign, shortcut, hint, run)
        for other in AUTOPILOTS.keys() - {export.autopilot} if export.autopilot else ():
            name, run = f"{export.label} for {AUTOPILOTS[other].name}", partial(transfers.export, key, other)
            yield f"export {key} {other}", Command(f"{name}…", "", "", "Export the plan shown.", run)
    pictures = {
        "Map": panels.map, "Drone scene": panels.scene, "Height profile": panels.flights,
        "Timeline": panels.timeline, "Convergence": panels.convergence, "Trade-offs": panels.tradeoffs,
        "Algorithms": panels.algorithms,
    }  # fmt: skip
    for name, panel in pictures.items():
        run = partial(transfers.save_picture, name, partial(panels.picture_of, panel))
        yield f"picture {name}", Command(f"{name}…", "", "", "Save it as a PNG file.", run)


def _view_commands(panels: Workspace) -> Iterator[tuple[str, Command]]:
    for theme, name in THEMES.items():
        run = partial(choose_theme, theme)
        yield f"theme {theme}", Command(name, "", "", "The colors of the window.", run, checkable=True)
    for number, (key, task) in enumerate(TASKS.items(), 1):
        turn = partial(_turn_to, panels, key)
        yield f"task {key}", Command(task.title, task.icon, f"Ctrl+{number}", task.hint, turn, checkable=True)
    places = {
        "&Map": panels.map, "Drone &scene": panels.scene, "&Centers": panels.centers,
        "S&ettings": panels.settings, "&Goal": panels.optimizer, "&Routes": panels.routes,
        "&Timeline": panels.timeline, "&Problems": panels.problems, "P&lans": panels.plans,
    }  # fmt: skip
    for number, (name, place) in enumerate(places.items(), 1):
        run = partial(panels.show, place, True)
        yield f"go {number}", Command(name, "", "", "Move the keyboard there.", run)


def _turn_to(panels: Workspace, task: TaskName, _checked: bool) -> None:
    finish_typing()
    panels.turn_to(task)
