"""The map with its tools, its search box and its menu."""

from functools import partial

from PySide6.QtCore import QPoint, QPointF
from PySide6.QtGui import QAction, QActionGroup, QImage
from PySide6.QtWidgets import QInputDialog, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from cbelog_gui.document import Document, network_edits, plan_edits
from cbelog_gui.document.route_menu import fill_route_menu
from cbelog_gui.panels.map.finding import find
from cbelog_gui.panels.map.layers import LayersMenu
from cbelog_gui.panels.map.menu import add_center_commands, add_port_commands, put_origin
from cbelog_gui.panels.map.strip import Strip
from cbelog_gui.panels.map.view import MapView, ToolName
from cbelog_gui.widgets.actions import Command, make_action, panel_toolbar, pop_up
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.maps.search import Found, Place, SearchBox
from cbelog_gui.widgets.text import menu_text
from cbelog_gui.widgets.theme import icon
from core.evaluation import Ref

TOOLS: dict[ToolName, tuple[str, str, str, str]] = {
    "select": (
        "&Select and reroute", "cursor-default-outline", "V; R",
        "Drag a center onto a route, a stop or a port. Drag the ground to pan; Shift selects many.",
    ),
    "move": ("&Move sites", "cursor-move", "M", "Drag a site to change where it lies. Escape ends it."),
    "center": ("Add &center", "map-marker-plus-outline", "C", "Click to add a center. Escape ends it."),
    "port": ("Add &port", "airplane-plus", "P", "Click to add a port. Escape ends it."),
    "scene": (
        "Place the dr&one scene", "quadcopter", "D",
        "Click where the current drone scene's pad should lie, or on its center. Escape ends it.",
    ),
}  # fmt: skip
WORDS = {
    "find": ("F&ind…", "magnify", "A; /", "Find a site, a town or an airport."),
    "fit": ("&Fit the sites", "fit-to-screen-outline", "F", "Show every port and center."),
    "journey": ("Fit the whole &journey", "earth", "J", "Show the origin and the air legs too."),
    "scene": ("Fit the dron&e scene", "magnify-scan", "G", "Show the current drone scene in its place."),
    "satisfaction": (
        "Color by sa&tisfaction", "emoticon-happy-outline", "S",
        "Mark each center as on time, early or late, or missed.",
    ),
    "rename": ("Re&name…", "rename-box", "F2", "Rename the selected site."),
    "delete": ("&Delete", "delete-outline", "Del; Backspace", "Delete what is selected."),
}  # fmt: skip
SEARCH_WIDTHS_PX = (90, 280)


class MapPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.view, self.strip = document, MapView(document), Strip(document)
        self.search = SearchBox("Site, town or airport", lambda text: find(document.project, text))
        self.layers = LayersMenu(self, self.view)
        group = QActionGroup(self)
        self.tools = {
            tool: group.addAction(self._action(words, run=partial(self._use, tool), checkable=True))
            for tool, words in TOOLS.items()
        }
        self.tools["select"].setChecked(True)
        self.by_satisfaction = self._action(
            WORDS["satisfaction"], run=self.view.color_by_satisfaction, checkable=True
        )
        self.start_search = self._action(WORDS["find"], run=self.search.setFocus)
        self.fit_scene = self._action(WORDS["scene"], run=self._fit_scene)
        self.rename = self._action(WORDS["rename"], run=self.rename_selected)
        self.delete = self._action(WORDS["delete"], run=self.delete_selected)
        fits = [
            self._action(WORDS["fit"], run=self.view.fit),
            self._action(WORDS["journey"], run=partial(self.view.fit, True)),
        ]
        shown: list[QAction | None] = [*self.tools.values(), None, *fits]
        looks = [self.by_satisfaction, self.layers.menuAction()]
        self.menu_actions = [
            *shown,
            self.fit_scene,
            self.start_search,
            *looks,
            None,
            self.rename,
            self.delete,
        ]
        self._lay_out(panel_toolbar([*shown, *looks]))
        self._connect()

    def picture(self) -> QImage:
        return self.view.picture()

    def delete_selected(self) -> None:
        if places := self._selected_places():
            network_edits.delete(self.document, places)
        else:
            plan_edits.remove_routes(self.document, self.document.selected("route"))

    def rename_selected(self) -> None:
        for ref in self._selected_places()[:1]:
            old = self.view.drawing.places[self.view.drawing.row[ref]].name
            name, accepted = QInputDialog.getText(self, f"Rename the {ref.kind}", "Name:", text=old)
            if accepted:
                network_edits.change(self.document, f"rename a {ref.kind}", {ref: {"name": name.strip()}})

    def context_menu(self, at: QPoint) -> QMenu:
        menu, document = QMenu(self), self.document
        if centers := document.selected("center"):
            add_center_commands(menu, document, centers)
        elif ports := document.selected("port"):
            add_port_commands(menu, document, ports)
        if self._selected_places():
            menu.addActions([self.rename, self.delete])
        elif document.selected("route"):
            fill_route_menu(menu, document)
        else:
            self._add_ground_commands(menu, at.toPointF())
        return menu

    def _add_ground_commands(self, menu: QMenu, at: QPointF) -> None:
        document, view = self.document, self.view
        menu.addAction(
            self.tools["center"].icon(), "Add a &center here", partial(view.add_site, "center", at)
        )
        menu.addAction(self.tools["port"].icon(), "Add a &port here", partial(view.add_site, "port", at))
        if not document.project.on_plane:
            put = partial(put_origin, document, view.camera.to_lon_lat(at))
            menu.addAction(icon("airplane-takeoff"), "Put the &origin here", put)
            if scene := document.scene:
                text = f"Put the pa&d of {menu_text(scene.label)} here"
                menu.addAction(self.tools["scene"].icon(), text, partial(view.place_scene, at))

    def _lay_out(self, bar: QToolBar) -> None:
        if isinstance(button := bar.widgetForAction(self.layers.menuAction()), QToolButton):
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.search.setMinimumWidth(SEARCH_WIDTHS_PX[0])
        self.search.setMaximumWidth(SEARCH_WIDTHS_PX[1])
        self.search.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        top = row(bar, self.search, spacing=2)
        top.setContentsMargins(0, 0, 3, 0)
        column(top, self.view, self.strip, on=self)
        self.setFocusProxy(self.view)

    def _connect(self) -> None:
        document, view = self.document, self.view
        view.menu_requested.connect(lambda at: pop_up(self.context_menu(at), view.mapToGlobal(at)))
        self.search.chosen.connect(self._go_to)
        self.search.left.connect(view.setFocus)
        for signal in (view.tool_dropped, document.opened):
            signal.connect(self.tools["select"].trigger)
        for signal in (view.pin_dropped, self.strip.dismissed, document.opened):
            signal.connect(lambda: self._pin(None))
        self.strip.dismissed.connect(view.setFocus)
        self.strip.used.connect(self._show_all_sites)
        for signal in (document.changed, document.scene_changed, document.selection_changed):
            signal.connect(self._enable_commands)
        self._enable_commands()
        self._pin(None)

    def _action(self, words: tuple[str, str, str, str], **behavior: object) -> QAction:
        return make_action(self, Command(*words, **behavior), local=True)  # type: ignore[arg-type]

    def _use(self, tool: ToolName, _checked: bool) -> None:
        if tool != self.view.tool:
            self.view.use(tool)
            self.view.setFocus()
            self.document.said.emit(TOOLS[tool][3])

    def _enable_commands(self) -> None:
        scene = None if self.document.project.on_plane else self.document.scene
        self.tools["scene"].setEnabled(scene is not None)
        self.fit_scene.setEnabled(bool(scene and scene.anchor))
        self.rename.setEnabled(bool(self._selected_places()))
        self.delete.setEnabled(self.rename.isEnabled() or bool(self.document.selected("route")))

    def _selected_places(self) -> list[Ref]:
        return [ref for ref in self.document.selection if ref.kind in ("origin", "port", "center")]

    def _show_all_sites(self) -> None:
        """The search has zoomed in on one place, which would hide the plan to come."""
        if len(self.document.project.sites) > 1:
            self.view.fit()

    def _fit_scene(self) -> None:
        if scene := self.document.scene:
            self.view.fit_scene(scene.id)

    def _go_to(self, found: Found) -> None:
        thing, view = found.thing, self.view
        self._pin(thing if isinstance(thing, Place) else None)
        if isinstance(thing, Place):
            view.look_closely_at(thing.position)
            self.strip.take_as_first_port()
        elif isinstance(thing, Ref) and thing.key in view.drawing.scene_boxes and thing.kind == "scene":
            self.document.show_scene(str(thing.key))
            self._fit_scene()
        elif thing in view.drawing.row and isinstance(thing, Ref):
            self.document.reveal(thing)
        view.setFocus()

    def _pin(self, place: Place | None) -> None:
        self.view.pin = place.position if place else None
        self.view.update()
        self.strip.offer(place)
