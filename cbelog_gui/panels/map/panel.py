"""The map with its tools and its menu."""

from functools import partial

from PySide6.QtCore import QPoint, QPointF
from PySide6.QtGui import QAction, QActionGroup, QImage
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from cbelog_gui.document import Document, network_edits, plan_edits
from cbelog_gui.document.route_menu import fill_route_menu
from cbelog_gui.panels.map.airports import AirportDialog
from cbelog_gui.panels.map.view import MapView, ToolName
from cbelog_gui.widgets.actions import Command, make_action, panel_toolbar, pop_up
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.text import menu_text
from cbelog_gui.widgets.theme import icon
from core.evaluation import Ref
from core.model import Origin

TOOLS: dict[ToolName, tuple[str, str, str, str]] = {
    "select": (
        "&Select and move",
        "cursor-default-outline",
        "V",
        "Click to select, or drag a site to move it. Drag the ground to pan, and with Shift to select many.",
    ),
    "reroute": (
        "&Reroute",
        "routes",
        "R",
        "Drag a center onto a route, onto the stop that it should follow, or onto a port to start a route.",
    ),
    "center": (
        "Add &center",
        "map-marker-plus-outline",
        "C",
        "Click the map to add a center. Escape ends it.",
    ),
    "port": ("Add &port", "airplane-plus", "P", "Click the map to add a port. Escape ends it."),
}


class MapPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.view = document, MapView(document)
        group = QActionGroup(self)
        self.tools = {
            tool: group.addAction(self._action(*words, run=partial(self._use, tool), checkable=True))
            for tool, words in TOOLS.items()
        }
        self.tools["select"].setChecked(True)
        self.find_airport = self._action(
            "Find an &airport…",
            "magnify",
            "A",
            "Add a port or set the origin by airport code or city.",
            run=self._find_airport,
        )
        self.by_satisfaction = self._action(
            "Color by sa&tisfaction",
            "emoticon-happy-outline",
            "S",
            "Color each center by how well its delivery meets its window.",
            run=self.view.color_by_satisfaction,
            checkable=True,
        )
        shown: list[QAction | None] = [
            *self.tools.values(),
            self.find_airport,
            None,
            self._action(
                "&Fit the sites",
                "fit-to-screen-outline",
                "F",
                "Show every port and center.",
                run=self.view.fit,
            ),
            self._action(
                "Fit the whole &journey",
                "earth",
                "J",
                "Show the origin and the air legs too.",
                run=partial(self.view.fit, True),
            ),
            self.by_satisfaction,
        ]
        self.rename = self._action(
            "Re&name…", "rename-box", "F2", "Rename the selected site.", run=self.rename_selected
        )
        self.delete = self._action(
            "&Delete",
            "delete-outline",
            "Del; Backspace",
            "Delete what is selected.",
            run=self.delete_selected,
        )
        self.menu_actions = [*shown, None, self.rename, self.delete]
        column(panel_toolbar(shown), self.view, on=self)
        self.setFocusProxy(self.view)
        self.view.menu_requested.connect(lambda at: pop_up(self.context_menu(at), self.view.mapToGlobal(at)))
        self.view.tool_dropped.connect(self.tools["select"].trigger)
        document.opened.connect(self.tools["select"].trigger)
        document.changed.connect(lambda: self.find_airport.setEnabled(not document.project.on_plane))
        document.selection_changed.connect(self._follow_selection)
        self._follow_selection()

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
            self._add_center_commands(menu, centers)
        if self._selected_places():
            menu.addActions([self.rename, self.delete])
        elif document.selected("route"):
            fill_route_menu(menu, document)
        else:
            menu.addAction(
                self.tools["center"].icon(),
                "Add a &center here",
                partial(self.view.add_site, "center", at.toPointF()),
            )
            menu.addAction(
                self.tools["port"].icon(),
                "Add a &port here",
                partial(self.view.add_site, "port", at.toPointF()),
            )
            if not document.project.on_plane:
                menu.addAction(
                    icon("airplane-takeoff"), "Put the &origin here", partial(self._put_origin, at.toPointF())
                )
                menu.addAction(self.find_airport)
        return menu

    def _add_center_commands(self, menu: QMenu, centers: list[str]) -> None:
        document, project = self.document, self.document.project
        scenes = menu.addMenu(icon("quadcopter"), "Drone &scene")
        for id_, name in [(None, "None"), *((scene.id, scene.label) for scene in project.scenes)]:
            changes = {Ref("center", center): {"scene": id_} for center in centers}
            action = scenes.addAction(
                menu_text(name), partial(network_edits.change, document, "assign a scene", changes)
            )
            action.setCheckable(True)
            action.setChecked(all(project.center_by_id[center].scene == id_ for center in centers))
        if len(centers) == 1 and (plan := document.saved_plan) and plan_edits.can_shape(document):
            routes = menu.addMenu(icon("routes"), "&Move to")
            for index, route in enumerate(plan.routes):
                move = partial(plan_edits.move_center, document, centers[0], index, len(route.stops))
                routes.addAction(f"The end of route {index + 1}", move)
            routes.addSeparator()
            for port in project.ports:
                routes.addAction(
                    menu_text(f"A new route from {port.label}"),
                    partial(plan_edits.start_route, document, centers[0], port.id),
                )
            routes.addAction("No route", partial(plan_edits.move_center, document, centers[0], None))
        menu.addSeparator()

    def _action(self, *words: str, **behavior: object) -> QAction:
        return make_action(self, Command(*words, **behavior), local=True)  # type: ignore[arg-type]

    def _use(self, tool: ToolName, _checked: bool) -> None:
        if tool != self.view.tool:
            self.view.use(tool)
            self.view.setFocus()
            self.document.said.emit(TOOLS[tool][3])

    def _follow_selection(self) -> None:
        self.rename.setEnabled(bool(self._selected_places()))
        self.delete.setEnabled(self.rename.isEnabled() or bool(self.document.selected("route")))

    def _selected_places(self) -> list[Ref]:
        return [ref for ref in self.document.selection if ref.kind in ("origin", "port", "center")]

    def _find_airport(self) -> None:
        dialog = AirportDialog(self, self.document)
        dialog.exec()
        dialog.deleteLater()

    def _put_origin(self, pixel: QPointF) -> None:
        project, camera = self.document.project, self.view.camera
        lon, lat = camera.projection.to_lon_lat(camera.to_world(pixel))
        origin = Origin(name=project.origin.name if project.origin else "", lon=lon, lat=lat)
        self.document.edit("set the origin", project.replace(origin=origin), selection=[Ref("origin")])
