"""The main window, which ties the panels to the files and the searches."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow

from cbelog_gui.document import Document
from cbelog_gui.document.driver_rule import DriverRuleFollower
from cbelog_gui.jobs import Runner
from cbelog_gui.jobs.highways import HighwayFollower
from cbelog_gui.jobs.prover import Prover
from cbelog_gui.shell.actions.runs import Runs
from cbelog_gui.shell.actions.transfers import Transfers
from cbelog_gui.shell.storage.files import Files
from cbelog_gui.shell.window.commands import Receivers, commands_of
from cbelog_gui.shell.window.menus import add_menus
from cbelog_gui.shell.window.rail import add_rail
from cbelog_gui.shell.window.status import StatusBar
from cbelog_gui.shell.window.themes import stored_theme
from cbelog_gui.shell.window.toolbar import add_toolbar
from cbelog_gui.shell.window.workspace import Workspace
from cbelog_gui.widgets.actions import make_action
from cbelog_gui.widgets.text import tell
from cbelog_gui.widgets.theme import apply_theme
from core.files.exports import EXPORTS
from core.files.project_file import load
from resources import EXAMPLE

PREFERRED_SIZE = QSize(1600, 960)
TITLE_BAR = QSize(0, 30)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        apply_theme(stored_theme())
        super().__init__()
        self.resize(PREFERRED_SIZE.boundedTo(self.screen().availableSize() - TITLE_BAR))
        if isinstance(geometry := QSettings().value("layout/window"), QByteArray):
            self.restoreGeometry(geometry)
        document = self.document = Document(load(EXAMPLE), self)
        self.runner, self.files = Runner(document), Files(self, document)
        self.runs, self.transfers = Runs(document, self.runner), Transfers(self, document, self.files)
        HighwayFollower(self, document)
        DriverRuleFollower(document)
        Prover(document, self.runner)
        self.panels = Workspace(self, document, self.runner)
        receivers = Receivers(self, document, self.runner, self.panels, self.files, self.transfers, self.runs)
        self.commands = {key: make_action(self, command) for key, command in commands_of(receivers).items()}
        self.commands[f"theme {stored_theme()}"].setChecked(True)
        add_menus(receivers, self.commands)
        add_toolbar(receivers, self.commands)
        add_rail(receivers, self.commands)
        self.setStatusBar(StatusBar(document, self.runner))
        self.setAcceptDrops(True)
        self.panels.map.setFocus()
        self._connect()
        self._follow_state()
        document.said.emit("This is the example. Press Optimize, or F1 for the first steps.")

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.setDropAction(Qt.DropAction.CopyAction)  # a move would let the file manager delete it
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        # A dialog opened here would freeze the program that the files came from.
        QTimer.singleShot(0, self, partial(self.transfers.take_dropped, *paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_close():
            event.ignore()
            return
        self.runner.cancel()
        self.files.safety_copy.close()
        self.panels.tiling.remember()
        QSettings().setValue("layout/window", self.saveGeometry())

    def _connect(self) -> None:
        document, panels, transfers = self.document, self.panels, self.transfers
        for table in (panels.centers, panels.ports, panels.trucks, panels.services):
            kind: Any = f"{table.kind}s"
            table.import_requested.connect(partial(transfers.import_sheet, kind))
            table.grid.sheet_pasted.connect(partial(transfers.import_pasted, kind))
        panels.scene.replan_requested.connect(self.runs.replan)
        panels.scene.import_requested.connect(lambda what: self.commands[f"import {what}"].trigger())
        panels.new_orders.fit_in.clicked.connect(self.commands["fit"].trigger)
        panels.new_orders.afresh.clicked.connect(self.commands["optimize"].trigger)
        for key in ("optimize", "continue", "fit", "improve", "improve terms"):
            self.commands[key].triggered.connect(panels.watch_run)
        self.runner.refused.connect(partial(tell, self, "The search cannot run."))
        stack = document.undo_stack
        for signal in (
            stack.indexChanged,
            stack.cleanChanged,
            document.plan_changed,
            document.saved,
            self.runner.changed,
        ):
            signal.connect(self._follow_state)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)

    def _follow_system_theme(self) -> None:
        apply_theme(stored_theme())

    def _follow_state(self) -> None:
        document, commands = self.document, self.commands
        stack, busy = document.undo_stack, self.runner.busy
        name = document.path.name if document.path else document.project.name
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*]")
        self.setWindowModified(document.modified)
        commands["undo"].setText(f"&Undo {stack.undoText()}")
        commands["redo"].setText(f"&Redo {stack.redoText()}")
        commands["pause"].setChecked(self.runner.paused)
        has_plan = document.saved_plan is not None
        enabled = {"undo": stack.canUndo(), "redo": stack.canRedo(), "pause": busy, "stop": busy}
        enabled |= dict.fromkeys(("optimize", "tradeoffs", "algorithms"), not busy)
        enabled |= dict.fromkeys(("continue", "fit", "improve", "improve terms"), has_plan and not busy)
        for key in (key for key in commands if key.startswith("export ")):
            plan, needs_flights = document.plan, EXPORTS[key.split()[1]].autopilot
            enabled[key] = plan is not None and bool(plan.flights or not needs_flights)
        enabled |= dict.fromkeys(("highways", "roads"), not document.project.on_plane)
        for key, wanted in enabled.items():
            commands[key].setEnabled(wanted)
        for action in self.panels.plans.menu_actions:
            action.setEnabled(has_plan)
