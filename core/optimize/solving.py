"""From a project to a plan. The searches are imported on use, because they bring in the compiler."""

import contextlib
from dataclasses import replace

import numpy as np

from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.plans import stamped
from core.evaluation.score import prices_of
from core.model import Plan, Project, unused_id
from core.optimize.compiled.compiling import prepare_kernels
from core.optimize.running.loop import finished, provenance, run
from core.optimize.running.progress import OnProgress, Progress, ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, PAPER_ITERATIONS, Settings
from core.optimize.running.stopping import Budget, StopCheck, Stopped, never
from core.optimize.running.workers import workers
from core.optimize.task import Task, surviving_routes, task_for

LEAST_ROUTE_SHARE = 0.5  # of a time limit, however long the flights took


def find_plan(
    project: Project,
    settings: Settings,
    start: Plan | None = None,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
) -> Plan:
    """The best plan found. It keeps the locked routes of `start`, and is no worse than `start`.

    Raises `Stopped` only if it is stopped before there is any plan.
    """
    settings, start = settings.completed(project), start or Plan()
    prepare_kernels(should_stop, on_progress)
    search = _search_hybrid if settings.algorithm == DEFAULT_ALGORITHM else _search_plain
    candidates, budget = search(project, settings, start, should_stop, on_progress)
    if any(not route.locked for route in start.routes):
        routes = surviving_routes(project, start.routes)
        candidates.append(candidates[0].replace(routes=routes))
        if start.flights and len(routes) == len(start.routes):
            candidates.append(Plan(routes=tuple(routes), flights=start.flights))
    return finished(project, candidates, free_name(project, "Plan"), provenance(settings, budget))


def replan_scene(
    project: Project,
    plan: Plan,
    scene_id: str,
    settings: Settings,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
) -> Plan:
    """The plan with new flights in one scene. Its routes and its other flights stay."""
    prepare_kernels(should_stop, on_progress)
    from core.optimize.hybrid import Flights, HybridSearch

    settings = replace(settings, algorithm=DEFAULT_ALGORITHM, seconds=None, iterations=PAPER_ITERATIONS)
    settings = settings.completed(project)
    on_progress(Progress("Planning the flights"))
    flights = Flights(
        project, [scene_id], [f for f in plan.flights if f.scene == scene_id], settings, should_stop
    )

    def with_new_flights() -> Plan:
        flown, unserved = flights.best()
        return Plan(
            routes=plan.routes,
            flights=(*(flight for flight in plan.flights if flight.scene != scene_id), *flown),
            unserved=(*(item for item in plan.unserved if item.scene != scene_id), *unserved),
        )

    task = Task((), prices_of(project), locked=plan.routes)
    budget, rng = Budget(settings.iterations, None, should_stop), np.random.default_rng(settings.seed)
    with workers(1) as team:
        run(HybridSearch(project, task, with_new_flights(), budget, rng, team, flights), budget, on_progress)
    return stamped(project, with_new_flights().replace(name=plan.name, made_by=plan.made_by))


def free_name(project: Project, stem: str) -> str:
    """The stem with the first number that no saved plan has."""
    return unused_id((plan.name for plan in project.plans), f"{stem} ")


def budget_after(preparation: Budget, settings: Settings, should_stop: StopCheck) -> Budget:
    """What is left for the routes. Flights are never cut short by the clock, since a plan needs them all."""
    seconds = settings.seconds and max(
        settings.seconds - preparation.elapsed_s, LEAST_ROUTE_SHARE * settings.seconds
    )
    return Budget(settings.iterations, seconds, should_stop)


def _search_hybrid(
    project: Project, settings: Settings, start: Plan, should_stop: StopCheck, on_progress: OnProgress
) -> tuple[list[Plan], Budget]:
    from core.optimize.hybrid import Flights, HybridSearch

    preparation = Budget(None, None, should_stop)
    on_progress(Progress("Planning the flights"))
    flights = Flights(project, list(project.scene_by_id), start.flights, settings, preparation.cancelled)
    flown, unserved = flights.best()
    on_progress(Progress("Building the first routes"))
    task = task_for(project, start, drone_hours(project, flown))
    if not task.centers:
        settings = replace(settings, iterations=settings.iterations or PAPER_ITERATIONS)
    budget, rng = budget_after(preparation, settings, should_stop), np.random.default_rng(settings.seed)
    base = Plan(flights=tuple(flown), unserved=tuple(unserved))
    with workers(settings.threads) as team:
        search = HybridSearch(project, task, base, budget, rng, team, flights, settings.population)
        run(search, budget, on_progress)
    return search.candidates(), budget


def _search_plain(
    project: Project, settings: Settings, start: Plan, should_stop: StopCheck, on_progress: OnProgress
) -> tuple[list[Plan], Budget]:
    from core.optimize.plain.whole_plan import WholePlanSearch

    task = task_for(project, start, {})
    budget, rng = (
        Budget(settings.iterations, settings.seconds, should_stop),
        np.random.default_rng(settings.seed),
    )
    used = [id_ for id_ in project.scene_by_id if id_ in project.used_scene_ids]
    search = WholePlanSearch(project, task, used, task.prices.per_unit["flight_s"], settings, budget, rng)
    run(search, budget, on_progress)
    plan = search.plan()
    # Scenes that no center uses count in no term, so the plan's own swarm would never improve them.
    if unused := [id_ for id_ in project.scene_by_id if id_ not in used]:
        extra = Budget(min(budget.iteration, PAPER_ITERATIONS) or 1, None, should_stop)
        with contextlib.suppress(Stopped):
            search = WholePlanSearch(project, Task((), task.prices), unused, 1.0, settings, extra, rng)
            run(search, extra, ignore)
            more = search.plan()
            plan = plan.replace(flights=plan.flights + more.flights, unserved=plan.unserved + more.unserved)
    return [plan], budget
