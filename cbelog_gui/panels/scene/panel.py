"""The scene view with its toolbars and commands."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QImage
from PySide6.QtWidgets import QInputDialog, QMenu, QSizePolicy, QStackedWidget, QToolBar, QToolButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import edits, scenes
from cbelog_gui.panels.scene.commands import IMPORT_COMMANDS, IMPORTS, MENU, SCENE_COMMANDS, TOOLS, command
from cbelog_gui.panels.scene.context_menu import menu_at
from cbelog_gui.panels.scene.editor import EXAGGERATIONS, Editor
from cbelog_gui.panels.scene.invitation import Invitation
from cbelog_gui.panels.scene.navigation import pixel_of
from cbelog_gui.panels.scene.tools.tool import Tool
from cbelog_gui.panels.scene.view import SceneView
from cbelog_gui.widgets.actions import fill, make_action, panel_toolbar, pop_up
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.form import Choice
from cbelog_gui.widgets.text import label, tooltip
from cbelog_gui.widgets.theme import icon


class ScenePanel(QWidget):
    replan_requested = Signal(str)
    import_requested = Signal(str)
    """One of `IMPORTS`."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.editor = document, Editor(document, self)
        self.view, self.chooser = SceneView(self.editor), Choice()
        self.notice = label(wrap=True, muted=True)
        self.commands = {
            name: make_action(self, command(name, run), local=True) for name, run in self._runs().items()
        }
        self.menu_actions = self._listed(*MENU)
        tools = QActionGroup(self)
        for name in TOOLS:
            tools.addAction(self.commands[name])
        self.commands["select"].setChecked(True)
        self._lay_out()

        self.chooser.activated.connect(lambda index: document.show_scene(self.chooser.itemData(index)))
        self.editor.finished.connect(self.commands["select"].trigger)
        document.opened.connect(self._put_tool_down)
        self.view.went_flat.connect(self._explain_flatness)
        self.view.menu_requested.connect(self._open_menu)
        for signal in (
            document.plan_changed,
            document.scene_changed,
            document.selection_changed,
            self.editor.camera_changed,
            self.view.playback.switched,
        ):
            signal.connect(self._refresh)
        self._refresh()

    def picture(self) -> QImage:
        return self.view.picture()

    def delete_selected(self) -> None:
        edits.delete(self.editor)

    def duplicate_selected(self) -> None:
        with self.view.refusals_said():
            edits.duplicate(self.editor)

    def _runs(self) -> dict[str, Callable[..., object]]:
        document, editor = self.document, self.editor
        return {
            "add": lambda: scenes.add_scene(document),
            **{f"import {what}": partial(self.import_requested.emit, what) for what in IMPORTS},
            "rename": self._rename,
            "copy": lambda: scenes.copy_scene(document, editor.scene),
            "remove": lambda: scenes.delete_scene(document, editor.scene),
            **{name: partial(self._choose, tool) for name, tool in TOOLS.items()},
            "snap": self._snap,
            "duplicate": self.duplicate_selected,
            "delete": self.delete_selected,
            "next": lambda: edits.select_neighbor(editor, 1),
            "previous": lambda: edits.select_neighbor(editor, -1),
            "top": lambda on: editor.adjust(top=on),
            "fit": editor.fit,
            "zoom": editor.zoom_to_selection,
            "heights": self._exaggerate,
            "play": self.view.playback.play,
            "replan": lambda: self.replan_requested.emit(editor.scene.id),
        }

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
        self._invitation = Invitation(
            *(self.commands[name] for name in ("add", "import buildings", "import terrain"))
        )
        self._pages.addWidget(self._invitation)
        self._pages.addWidget(workplace)
        column(self._pages, on=self)
        self.setFocusProxy(self.view)

    def _top_bar(self) -> QToolBar:
        bar, gap = panel_toolbar(), QWidget()
        self.chooser.setAccessibleName("Scene")
        self.chooser.setToolTip(tooltip("The drone scene that is shown."))
        self.chooser.setMinimumContentsLength(17)
        more = self._menu_button("dots-vertical", "Add, rename, copy or delete a scene.", SCENE_COMMANDS)
        more.setAccessibleName("Scene commands")
        imports = self._menu_button(
            "file-import-outline", "Buildings, terrain, zones or customers.", IMPORT_COMMANDS
        )
        imports.setText("Import")
        imports.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for widget in (self.chooser, more, imports, gap):
            bar.addWidget(widget)
        fill(bar, self._listed("top", "fit", "heights", None, "play", "replan"))
        self.commands["replan"].setIconText("Replan")
        for name in ("heights", "replan"):
            if isinstance(button := bar.widgetForAction(self.commands[name]), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return bar

    def _menu_button(self, icon_name: str, hint: str, names: tuple[str, ...]) -> QToolButton:
        button = QToolButton()
        button.setIcon(icon(icon_name))
        button.setToolTip(tooltip(hint))
        button.setMenu(QMenu(button))
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        fill(button.menu(), self._listed(*names))
        return button

    def _refresh(self) -> None:
        document, scene, camera = self.document, self.document.scene, self.editor.camera
        self._pages.setCurrentIndex(scene is not None)
        self.chooser.show_options(
            [(one.label, one.id) for one in document.project.scenes], scene and scene.id
        )
        flown = scene and document.plan and any(flight.scene == scene.id for flight in document.plan.flights)
        selected = any(ref.scene for ref in document.selection)
        needs = {
            "add": True, "import buildings": True, "import terrain": True, "play": flown,
            "duplicate": selected, "delete": selected, "zoom": selected,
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

    def _put_tool_down(self) -> None:
        self.commands["select"].setChecked(True)
        self.view.use(TOOLS["select"](self.editor))

    def _snap(self, on: bool) -> None:
        self.editor.snapping = on
        self.view.update()

    def _exaggerate(self) -> None:
        taller = (factor for factor in EXAGGERATIONS if factor > self.editor.camera.exaggeration)
        self.editor.adjust(exaggeration=next(taller, EXAGGERATIONS[0]))

    def _open_menu(self, at: QPoint) -> None:
        pop_up(menu_at(self.view, pixel_of(at), self.commands), self.view.mapToGlobal(at))

    def _rename(self) -> None:
        name, accepted = QInputDialog.getText(self, "Rename scene", "Name:", text=self.editor.scene.label)
        if accepted and self.document.scene:
            with self.view.refusals_said():
                scenes.rename_scene(self.document, self.document.scene, name)

    def _explain_flatness(self, reason: str) -> None:
        self.notice.setText(f"There is no 3D view: {reason}. Every tool works in this top view.")
        self.notice.show()
        self._refresh()
