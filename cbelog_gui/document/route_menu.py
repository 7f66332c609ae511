"""The commands on routes and stops, which the map, the tables and the menu bar all offer."""

from functools import partial

from PySide6.QtWidgets import QMenu

from cbelog_gui.document import plan_edits
from cbelog_gui.document.document import Document
from cbelog_gui.widgets.text import menu_text
from cbelog_gui.widgets.theme import icon
from core.evaluation.wording import amount
from core.model import Route

ICONS = {"port": "airport", "service": "airplane", "truck": "truck-outline"}


def fill_route_menu(menu: QMenu, document: Document) -> None:
    menu.clear()
    project, plan, indexes = document.project, document.saved_plan, document.selected("route")
    if plan is None or not indexes or not plan_edits.can_shape(document):
        menu.addAction("Select a route of a saved plan first").setEnabled(False)
        return
    routes = [plan.routes[index] for index in indexes]
    locked = all(route.locked for route in routes)
    lock = partial(plan_edits.lock_routes, document, indexes, not locked)
    menu.addAction(
        icon("lock-open-outline" if locked else "lock-outline"), "Un&lock" if locked else "&Lock", lock
    )
    if len(indexes) == 1:
        _add_stop_locks(
            menu.addMenu(icon("lock-clock"), "Lock the &first stops"), document, indexes[0], routes[0]
        )
    menu.addAction(icon("swap-horizontal"), "&Reverse", partial(plan_edits.reverse_routes, document, indexes))
    choices = {
        "port": {port.id: port.label for port in project.ports},
        "service": {service.id: service.id for service in project.services},
        "truck": {truck.id: f"{truck.id} ({amount(truck.capacity_t)} t)" for truck in project.trucks},
    }
    for field, names in ((field, names) for field, names in choices.items() if names):
        submenu = menu.addMenu(icon(ICONS[field]), f"&{field.title()}")
        for id_, name in names.items():
            action = submenu.addAction(
                menu_text(name), partial(plan_edits.reassign_routes, document, indexes, field, id_)
            )
            action.setCheckable(True)
            action.setChecked(all(getattr(route, field) == id_ for route in routes))
    menu.addAction(
        icon("delete-outline"), "Re&move from the plan", partial(plan_edits.remove_routes, document, indexes)
    )


def add_move_menu(menu: QMenu, document: Document, center: str, source: int | None = None) -> None:
    """What dragging the center does, for the keyboard. `source` is the route that it is taken from."""
    if (plan := document.saved_plan) is None or not plan_edits.can_shape(document):
        return
    ports, targets = document.project.port_by_id, menu.addMenu(icon("routes"), "&Move to")
    for index, route in enumerate(plan.routes):
        if center not in route.stops and route.port in ports:
            move = partial(plan_edits.move_center, document, center, index, None, source)
            targets.addAction(menu_text(f"Route {index + 1}, from {ports[route.port].label}"), move)
    targets.addSeparator()
    for port in ports.values():
        start = partial(plan_edits.start_route, document, center, port.id, source)
        targets.addAction(menu_text(f"A new route from {port.label}"), start)
    targets.addAction("No route", partial(plan_edits.move_center, document, center, None, None, source))


def _add_stop_locks(menu: QMenu, document: Document, index: int, route: Route) -> None:
    centers = document.project.center_by_id
    names = [
        f"Up to stop {number}, {centers[stop].label if stop in centers else stop}"
        for number, stop in enumerate(route.stops, 1)
    ]
    for count, name in enumerate(["None", *names]):
        action = menu.addAction(menu_text(name), partial(plan_edits.lock_first_stops, document, index, count))
        action.setCheckable(True)
        action.setChecked(count == route.locked_stops)
