"""The parts of the map's right-click menu that depend on the project."""

from functools import partial

from PySide6.QtWidgets import QMenu

from cbelog_gui.document import Document, network_edits
from cbelog_gui.document.route_menu import add_move_menu
from cbelog_gui.widgets.text import menu_text
from cbelog_gui.widgets.theme import icon
from core.evaluation import Ref
from core.model import Origin
from core.model.distances import LonLat


def add_center_commands(menu: QMenu, document: Document, centers: list[str]) -> None:
    project = document.project
    scenes = menu.addMenu(icon("quadcopter"), "Drone &scene")
    for id_, name in [(None, "None"), *((scene.id, scene.label) for scene in project.scenes)]:
        changes = {Ref("center", center): {"scene": id_} for center in centers}
        action = scenes.addAction(
            menu_text(name), partial(network_edits.change, document, "assign a scene", changes)
        )
        action.setCheckable(True)
        action.setChecked(all(project.center_by_id[center].scene == id_ for center in centers))
    if len(centers) == 1:
        add_move_menu(menu, document, centers[0])
    menu.addSeparator()


def add_port_commands(menu: QMenu, document: Document, ports: list[str]) -> None:
    in_use = all(document.project.port_by_id[port].in_use for port in ports)
    changes = {Ref("port", port): {"in_use": not in_use} for port in ports}
    text = f"switch a port {'off' if in_use else 'on'}"
    action = menu.addAction("In &use", partial(network_edits.change, document, text, changes))
    action.setCheckable(True)
    action.setChecked(in_use)
    menu.addSeparator()


def put_origin(document: Document, position: LonLat) -> None:
    project = document.project
    origin = Origin(name=project.origin.name if project.origin else "", lon=position[0], lat=position[1])
    document.edit("set the origin", project.replace(origin=origin), selection=[Ref("origin")])
