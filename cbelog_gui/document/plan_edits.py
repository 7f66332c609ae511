"""Shaping the current plan by hand. The first change makes a copy, which is compared with the original."""

from collections.abc import Sequence

from cbelog_gui.document.document import Document
from core.editing.moves import nearest_place
from core.editing.routes import empty_route, with_center_at
from core.evaluation import Ref
from core.evaluation.air import gateways_at
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.scheduling.routes import with_best_times
from core.model import Plan, Provenance, Route

BY_HAND = Provenance(algorithm="hand")


def can_shape(document: Document) -> bool:
    """Not while a run, a replay or a preview is shown in the saved plan's place."""
    return document.plan is document.saved_plan


def move_center(
    document: Document, center: str, index: int | None, place: int | None = None, source: int | None = None
) -> None:
    """See `with_center_at`. With no `place`, it goes where the detour is shortest."""
    routes = _routes(document)
    if index is None:
        _reshape(document, "take a center out of the plan", with_center_at(routes, center, None, 0, source))
        return
    place = nearest_place(document.project, routes[index], center) if place is None else place
    _send(document, "move a center", routes, center, index, place, source)


def start_route(document: Document, center: str, port: str, source: int | None = None) -> None:
    project, routes = document.project, _routes(document)
    if not project.trucks:
        document.said.emit("Add a truck type first.")
        return
    fresh = empty_route(project, routes, port, project.center_by_id[center].load)
    _send(document, "start a route", [*routes, fresh], center, len(routes), 0, source)


def _send(
    document: Document,
    text: str,
    routes: Sequence[Route],
    center: str,
    index: int,
    place: int,
    source: int | None,
) -> None:
    """The selection follows the center to its new route."""
    moved, before = with_center_at(routes, center, index, place, source), document.project
    if [route.stops for route in moved] == [route.stops for route in routes]:
        return
    shows_route = bool(document.selected("route"))
    _reshape(document, text, moved)
    if document.project is not before:
        index = sum(bool(route.stops) for route in moved[:index])
        document.select([*[Ref("route", index)] * shows_route, Ref("center", center)])
        document.said.emit(f"Center {before.center_by_id[center].label} is now on route {index + 1}.")


def reverse_routes(document: Document, indexes: Sequence[int]) -> None:
    routes = [_reversed(r) if i in indexes else r for i, r in enumerate(_routes(document))]
    _reshape(document, "reverse a route", routes)


def reassign_routes(document: Document, indexes: Sequence[int], field: str, id_: str) -> None:
    """`field` is "port", "service" or "truck". A port brings its first service, and a service its port."""
    project, changes = document.project, {field: id_}
    if field == "service":
        changes["port"] = project.service_by_id[id_].port
    elif field == "port" and project.services:
        if not (gateways := gateways_at(project, id_)):
            document.said.emit(f"No service lands at {project.port_by_id[id_].label}.")
            return
        changes["service"] = gateways[0].key
    routes = [r.replace(**changes) if i in indexes else r for i, r in enumerate(_routes(document))]
    _reshape(document, f"change a route's {field}", routes)


def remove_routes(document: Document, indexes: Sequence[int]) -> None:
    routes = [
        r.replace(stops=(), waits_h=None, shares=None) if i in indexes else r
        for i, r in enumerate(_routes(document))
    ]
    _reshape(document, "remove a route", routes)


def lock_routes(document: Document, indexes: Sequence[int], locked: bool) -> None:
    if (plan := document.saved_plan) and can_shape(document):
        routes = [r.replace(locked=locked) if i in indexes else r for i, r in enumerate(plan.routes)]
        replace_plan(document, "lock a route" if locked else "unlock a route", plan.replace(routes=routes))


def lock_first_stops(document: Document, index: int, count: int) -> None:
    if (plan := document.saved_plan) and can_shape(document):
        routes = [r.replace(locked_stops=count) if i == index else r for i, r in enumerate(plan.routes)]
        replace_plan(document, "lock stops" if count else "unlock stops", plan.replace(routes=routes))
        if count:
            document.said.emit("Optimize keeps the locked stops with their times, and plans the rest again.")


def replace_plan(document: Document, text: str, plan: Plan, **view: object) -> None:
    plans = [
        plan if index == document.plan_index else old for index, old in enumerate(document.project.plans)
    ]
    document.edit(text, document.project.replace(plans=plans), **view)


def delete_plan(document: Document) -> None:
    if (index := document.plan_index) is None:
        return
    plans, baseline = document.project.plans, document.baseline_index
    document.edit(
        "delete a plan",
        document.project.replace(plans=plans[:index] + plans[index + 1 :]),
        baseline_index=None if baseline is None or baseline == index else baseline - (baseline > index),
        selection=(),
    )


def _reversed(route: Route) -> Route:
    return route.replace(stops=route.stops[::-1], shares=route.shares and route.shares[::-1], locked_stops=0)


def _routes(document: Document) -> Sequence[Route]:
    return document.saved_plan.routes if document.saved_plan else ()


def _reshape(document: Document, text: str, routes: Sequence[Route]) -> None:
    project, old = document.project, document.saved_plan or Plan()
    if not can_shape(document):
        document.said.emit("Only a saved plan can be changed. Stop the run or the replay first.")
        return
    if tuple(routes) == old.routes:
        return
    twin = document.evaluations.twin_of(project)
    drone_h, unchanged = drone_hours(project, old.flights), set(map(id, old.routes))
    kept = [r if id(r) in unchanged else with_best_times(twin, r, drone_h) for r in routes if r.stops]
    served = {stop for route in kept for stop in route.stops} if old.unserved else set()
    unserved = [item for item in old.unserved if item.center not in served]
    plan = document.evaluations.stamped(
        project, old.replace(routes=kept, unserved=unserved, made_by=BY_HAND), old
    )
    # Removing a route renumbers those after it.
    selection = [r for r in document.selection if r.kind != "route" or len(kept) == len(routes)]
    if old.made_by == BY_HAND:
        replace_plan(document, text, plan, selection=selection)
    else:
        copy = project.with_plan(plan.replace(name=f"{old.name or 'Plan'}, by hand"))
        view = {
            "plan_index": len(project.plans),
            "baseline_index": document.plan_index,
            "as_made": False,
            "selection": selection,
        }
        document.edit(text, copy, **view)
