"""Fitting new orders into a plan with the fewest changes."""

from collections.abc import Sequence
from dataclasses import replace

from core.evaluation import evaluate
from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.scheduling.routes import with_best_times
from core.evaluation.trucks.routes import drive
from core.evaluation.trucks.visits import fully_served
from core.geometry.roads import positions_of, straight_km
from core.model import InputError, Plan, Project, Route
from core.optimize.preparing import Preparation
from core.optimize.running.context import threaded
from core.optimize.running.loop import finished, iterate, merit
from core.optimize.running.progress import OnProgress, ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, Settings
from core.optimize.running.stopping import StopCheck, never
from core.optimize.task import Task, task_for

ROUND_ITERATIONS = 10
NEIGHBOR_GROWTH = 3


def fit_in(
    project: Project,
    original: Plan,
    settings: Settings,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
) -> Plan:
    """The plan's stops keep their routes and their order, and the other centers go where they cost least.

    Stops move only off a route that now breaks a rule, or if a center finds no room: then its nearest
    neighbors may, and ever more of them until it does.
    """
    if settings.algorithm != DEFAULT_ALGORITHM:
        raise InputError(f"Only {DEFAULT_ALGORITHM} can fit orders into a plan, not {settings.algorithm}.")
    settings = replace(settings, iterations=settings.iterations or ROUND_ITERATIONS).completed(project)
    preparation = Preparation(project, settings, original.flights, should_stop, on_progress)
    from core.optimize.hybrid import HybridSearch

    base = preparation.flights()
    task = task_for(project, original, drone_hours(project, base.flights))
    pinned, neighbors, best = _settled(project, base, task), 0, None
    while True:
        with threaded(preparation.settings_for(task), should_stop) as run:
            search = HybridSearch(project, replace(task, pinned=frozenset(pinned)), base, run)
            if task.orders:
                iterate(search, run.budget, on_progress)
        plan = search.plan().replace(routes=_like(project, task, original.routes, search.plan().routes))
        if best is None or merit(evaluate(project, plan))[:2] < merit(evaluate(project, best))[:2]:
            best = plan
        lacking = {order.center.id for order in task.orders} - fully_served(best.routes)
        if not lacking or not pinned or run.budget.stopped:
            return finished(project, [best], f"{original.name or 'Plan'}, with new orders", run.provenance)
        neighbors = NEIGHBOR_GROWTH * neighbors or 1
        pinned -= _nearest(project, sorted(lacking), sorted(pinned), neighbors)


def _settled(project: Project, base: Plan, task: Task) -> set[str]:
    """The centers on routes that keep the rules, given new times if need be."""
    routes = [
        with_best_times(project, route, task.drone_h)
        if drive(project, route, 0, task.drone_h).faults
        else route
        for route in task.start
    ]
    evaluation = evaluate(project, base.replace(routes=[*routes, *(r for r in task.locked if r.locked)]))
    at_fault = {(fault.about.kind, fault.about.key) for fault in evaluation.broken_rules if fault.about}
    sound = [
        result.route
        for result in evaluation.routes
        if not result.faults and not {("port", result.port.id), ("service", result.gateway.key)} & at_fault
    ]
    return fully_served(sound)


def _nearest(project: Project, lacking: Sequence[str], pinned: Sequence[str], count: int) -> set[str]:
    here, there = (positions_of(project.center_by_id[id_] for id_ in ids) for ids in (lacking, pinned))
    nearest = (straight_km(point, there, project.on_plane).argsort()[:count] for point in here)
    return {pinned[index] for indexes in nearest for index in indexes}


def _like(project: Project, task: Task, old: Sequence[Route], new: Sequence[Route]) -> list[Route]:
    """The new routes in the old order, to keep their numbers. An unchanged one keeps its times."""
    number = {stop: index for index, route in enumerate(old) for stop in route.stops}
    untimed = {route.replace(waits_h=None, pauses=()): route for route in old}
    routes = []
    for route in sorted(new, key=lambda route: min(number.get(stop, len(old)) for stop in route.stops)):
        same = untimed.get(route.replace(waits_h=None, pauses=()))
        routes.append(same if same and not drive(project, same, 0, task.drone_h).faults else route)
    return routes
