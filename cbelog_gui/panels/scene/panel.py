"""The scene view with its toolbars and commands."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QImage
from PySide6.QtWidgets import QInputDialog, QMenu, QSizePolicy, QStackedWidget, QToolBar, QToolButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import edits, scenes
from cbelog_gui.panels.scene.editor import EXAGGERATIONS, Editor
from cbelog_gui.panels.scene.invitation import Invitation
from cbelog_gui.panels.scene.tools.drawing import BuildingTool, CubeTool, PeakTool, ZoneTool
from cbelog_gui.panels.scene.tools.placing import CustomerTool, PadTool
from cbelog_gui.panels.scene.tools.selecting import SelectTool
from cbelog_gui.panels.scene.tools.tool import Tool
from cbelog_gui.panels.scene.view import SceneView
from cbelog_gui.widgets.actions import Command, fill, make_action, panel_toolbar
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.text import label, tooltip
from cbelog_gui.widgets.theme import icon

TOOLS: dict[str, tuple[str, str, str, type[Tool]]] = {
    "select": ("Select and move", "cursor-default-outline", "V", SelectTool),
    "cube": ("Draw cube", "cube-outline", "C", CubeTool),
    "peak": ("Draw peak", "image-filter-hdr", "P", PeakTool),
    "building": ("Draw building", "office-building-outline", "B", BuildingTool),
    "zone": ("Draw no-fly zone", "cancel", "N", ZoneTool),
    "pad": ("Place pad", "alpha-h-circle-outline", "H", PadTool),
    "customer": ("Add customers", "home-plus-outline", "U", CustomerTool),
}
SCENE_COMMANDS = ("add", "import", "rename", "copy", "remove")
MENU = (
    *SCENE_COMMANDS, None, *TOOLS, "snap", None, "duplicate", "next", "previous", None,
    "top", "fit", "zoom", "heights", None, "play", "replan",
)  # fmt: skip


class ScenePanel(QWidget):
    replan_requested = Signal(str)
    import_requested = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.editor = document, Editor(document, self)
        self.view, self.chooser = SceneView(self.editor), Choice()
        self.notice = label(wrap=True, muted=True)
        self.commands = {
            name: make_action(self, one, local=True) for name, one in self._command_table().items()
        }
        self.menu_actions = self._listed(*MENU)
        tools = QActionGroup(self)
        for name in TOOLS:
            tools.addAction(self.commands[name])
        self.commands["select"].setChecked(True)
        self._lay_out()

        self.chooser.activated.connect(lambda index: document.show_scene(self.chooser.itemData(index)))
        self.editor.finished.connect(self.commands["select"].trigger)
        self.view.went_flat.connect(self._explain_flatness)
        for signal in (
            document.plan_changed,
            document.scene_changed,
            document.selection_changed,
            self.editor.camera_changed,
            self.view.playback.stateChanged,
        ):
            signal.connect(self._refresh)
        document.scene_changed.connect(self.view.playback.stop)
        self._refresh()

    def picture(self) -> QImage:
        return self.view.picture()

    def delete_selected(self) -> None:
        edits.delete(self.editor)

    def duplicate_selected(self) -> None:
        with self.view.refusals_said():
            edits.duplicate(self.editor)

    def _command_table(self) -> dict[str, Command]:
        document, editor = self.document, self.editor
        rows: dict[str, tuple[str, str, str, str, Callable[[], object]]] = {
            "add": ("New scene", "plus", "", "Start an empty drone scene.", lambda: scenes.add_scene(document)),
            "import": ("Import buildings…", "city-variant-outline", "", "Make a scene of the buildings in a GeoJSON file.", self.import_requested.emit),
            "rename": ("Rename scene…", "rename-box", "", "Give this scene another name.", self._rename),
            "copy": ("Copy scene", "content-copy", "", "Add a copy of this scene.", lambda: scenes.copy_scene(document, editor.scene)),
            "remove": ("Delete scene", "delete-outline", "", "Delete this scene, and take it off its centers.", lambda: scenes.delete_scene(document, editor.scene)),
            "duplicate": ("Duplicate selection", "content-duplicate", "D", "Copy the selected obstacles and customers.", self.duplicate_selected),
            "next": ("Select next", "", "J", "Select the next thing in the scene.", lambda: edits.select_neighbor(editor, 1)),
            "previous": ("Select previous", "", "K", "Select the previous thing in the scene.", lambda: edits.select_neighbor(editor, -1)),
            "fit": ("Fit to scene", "fit-to-screen-outline", "F", "Show the whole scene.", editor.fit),
            "zoom": ("Zoom to selection", "magnify-scan", "Z", "Look closely at what is selected.", editor.zoom_to_selection),
            "heights": ("Exaggerate heights", "arrow-expand-vertical", "X", "Draw heights 1, 2, 3, 5 or 10 times as tall, in turn.", self._exaggerate),
            "replan": ("Replan scene", "refresh", "R", "Plan the flights of this scene alone.", lambda: self.replan_requested.emit(editor.scene.id)),
        }  # fmt: skip
        switches: dict[str, tuple[str, str, str, str, Callable[[bool], object]]] = {
            "snap": ("Snap to grid", "magnet", "G", "Round places to the grid, and angles to 15°.", self._snap),
            "top": ("Top view", "map-outline", "T", "Look straight down, with north up.", lambda on: editor.adjust(top=on)),
            "play": ("Play flights", "play", "Space", "Fly a drone along each flight.", self._play),
        }  # fmt: skip
        for name, (text, glyph, key, tool) in TOOLS.items():
            switches[name] = (text, glyph, key, tool.hint, partial(self._choose, tool))
        commands = {name: Command(*parts) for name, parts in rows.items()}
        return commands | {name: Command(*parts, checkable=True) for name, parts in switches.items()}

    def _listed(self, *names: str | None) -> list[QAction | None]:
        return [self.commands[name] if name else None for name in names]

    def _lay_out(self) -> None:
        self._tool_bar = panel_toolbar(self._listed(*TOOLS, None, "snap"))
        self._tool_bar.setOrientation(Qt.Orientation.Vertical)
        self._pages, workplace = QStackedWidget(), QWidget()
        self.notice.setContentsMargins(6, 2, 6, 4)
        self.notice.hide()
        column(
            self._top_bar(), self.notice, row(self._tool_bar, self.view, spacing=0), on=workplace
        ).setStretch(2, 1)
        self._pages.addWidget(Invitation(self.commands["add"], self.commands["import"]))
        self._pages.addWidget(workplace)
        column(self._pages, on=self)
        self.setFocusProxy(self.view)

    def _top_bar(self) -> QToolBar:
        bar, more, gap = panel_toolbar(), QToolButton(), QWidget()
        self.chooser.setAccessibleName("Scene")
        self.chooser.setToolTip(tooltip("The drone scene that is shown."))
        self.chooser.setMinimumContentsLength(12)
        more.setIcon(icon("dots-vertical"))
        more.setAccessibleName("Scene commands")
        more.setToolTip(tooltip("Add, import, rename, copy or delete a scene."))
        more.setMenu(QMenu(more))
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        fill(more.menu(), self._listed(*SCENE_COMMANDS))
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for widget in (self.chooser, more, gap):
            bar.addWidget(widget)
        fill(bar, self._listed("top", "fit", "heights", None, "play", "replan"))
        self.commands["replan"].setIconText("Replan")
        for name in ("heights", "replan"):
            if isinstance(button := bar.widgetForAction(self.commands[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return bar

    def _refresh(self) -> None:
        document, scene, camera = self.document, self.document.scene, self.editor.camera
        self._pages.setCurrentIndex(scene is not None)
        self.chooser.show_options(
            [(one.label, one.id) for one in document.project.scenes], scene and scene.id
        )
        flown = scene and document.plan and any(flight.scene == scene.id for flight in document.plan.flights)
        selected = any(ref.scene for ref in document.selection)
        needs = {
            "add": True, "import": True, "duplicate": selected, "zoom": selected, "play": flown,
            "top": scene and self.notice.isHidden(), "heights": scene and not camera.top,
            "replan": scene and scene.customers and not document.run_log.running,
        }  # fmt: skip
        for name, action in self.commands.items():
            action.setEnabled(bool(needs.get(name, scene)))
        self.commands["top"].setChecked(camera.top)
        self.commands["play"].setChecked(self.view.playback.playing)
        self.commands["heights"].setIconText(f"×{camera.exaggeration:g}")

    def _choose(self, tool: type[Tool], _: bool) -> None:
        self.view.use(tool(self.editor))
        self.view.setFocus()
        self.editor.say(tool.hint)

    def _snap(self, on: bool) -> None:
        self.editor.snapping = on
        self.view.update()

    def _exaggerate(self) -> None:
        taller = (factor for factor in EXAGGERATIONS if factor > self.editor.camera.exaggeration)
        self.editor.adjust(exaggeration=next(taller, EXAGGERATIONS[0]))

    def _play(self, on: bool) -> None:
        (self.view.playback.start if on else self.view.playback.stop)()

    def _rename(self) -> None:
        name, accepted = QInputDialog.getText(self, "Rename scene", "Name:", text=self.editor.scene.label)
        if accepted and self.document.scene:
            with self.view.refusals_said():
                scenes.rename_scene(self.document, self.document.scene, name)

    def _explain_flatness(self, reason: str) -> None:
        self.notice.setText(f"There is no 3D view: {reason}. Every tool works in this top view.")
        self.notice.show()
        self._refresh()
