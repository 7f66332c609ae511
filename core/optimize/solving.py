"""From a project to a plan. The searches are imported on use, because they bring in the compiler."""

import contextlib
from dataclasses import replace

from core.evaluation.drones.deliveries import drone_hours
from core.evaluation.plans import stamped
from core.evaluation.score import prices_of
from core.model import Plan, Project, unused_id
from core.optimize.compiled.compiling import prepare_kernels
from core.optimize.preparing import Preparation
from core.optimize.running.context import RunContext, threaded
from core.optimize.running.loop import finished, iterate
from core.optimize.running.progress import OnProgress, Progress, ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, PAPER_ITERATIONS, Settings
from core.optimize.running.stopping import Budget, StopCheck, Stopped, never
from core.optimize.task import Task, surviving_routes, task_for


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
    search = _search_hybrid if settings.algorithm == DEFAULT_ALGORITHM else _search_plain
    candidates, run = search(project, settings, start, should_stop, on_progress)
    if any(not route.locked for route in start.routes):
        routes = surviving_routes(project, start.routes, drone_hours(project, candidates[0].flights))
        candidates.append(candidates[0].replace(routes=routes))
        if start.flights and len(routes) == len(start.routes):
            candidates.append(Plan(routes=tuple(routes), flights=start.flights))
    return finished(project, candidates, free_name(project, "Plan"), run.provenance)


def replan_scene(
    project: Project,
    plan: Plan,
    scene_id: str,
    settings: Settings,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
) -> Plan:
    """The plan with new flights in one scene. Its routes and its other flights stay."""
    settings = replace(settings, algorithm=DEFAULT_ALGORITHM, seconds=None, iterations=PAPER_ITERATIONS)
    settings = settings.completed(project)
    known = [flight for flight in plan.flights if flight.scene == scene_id]
    preparation = Preparation(project, settings, known, should_stop, on_progress, [scene_id])
    from core.optimize.hybrid import HybridSearch

    def with_new_flights() -> Plan:
        new = preparation.flights()
        return Plan(
            routes=plan.routes,
            flights=(*(flight for flight in plan.flights if flight.scene != scene_id), *new.flights),
            unserved=(*(item for item in plan.unserved if item.scene != scene_id), *new.unserved),
        )

    task, run = Task((), prices_of(project), locked=plan.routes), RunContext.alone(settings, should_stop)
    iterate(HybridSearch(project, task, with_new_flights(), run, preparation), run.budget, on_progress)
    return stamped(project, with_new_flights().replace(name=plan.name, made_by=plan.made_by))


def free_name(project: Project, stem: str) -> str:
    """The stem with the first number that no saved plan has."""
    return unused_id((plan.name for plan in project.plans), f"{stem} ")


def _search_hybrid(
    project: Project, settings: Settings, start: Plan, should_stop: StopCheck, on_progress: OnProgress
) -> tuple[list[Plan], RunContext]:
    preparation = Preparation(project, settings, start.flights, should_stop, on_progress)
    from core.optimize.hybrid import HybridSearch

    base = preparation.flights()
    on_progress(Progress("Building the first routes"))
    task = task_for(project, start, drone_hours(project, base.flights))
    with threaded(preparation.settings_for(task), should_stop) as run:
        search = HybridSearch(project, task, base, run, preparation)
        iterate(search, run.budget, on_progress)
    return search.candidates(), run


def _search_plain(
    project: Project, settings: Settings, start: Plan, should_stop: StopCheck, on_progress: OnProgress
) -> tuple[list[Plan], RunContext]:
    prepare_kernels(should_stop, on_progress)
    from core.optimize.plain.whole_plan import WholePlanSearch

    task, run = task_for(project, start, {}), RunContext.alone(settings, should_stop)
    used = [id_ for id_ in project.scene_by_id if id_ in project.used_scene_ids]
    search = WholePlanSearch(project, task, used, task.prices.per_unit["flight_s"], run)
    iterate(search, run.budget, on_progress)
    plan = search.plan()
    # Scenes that no center uses count in no term, so the plan's own swarm would never improve them.
    if unused := [id_ for id_ in project.scene_by_id if id_ not in used]:
        extra = Budget(min(run.budget.iteration, PAPER_ITERATIONS) or 1, None, should_stop)
        with contextlib.suppress(Stopped):
            search = WholePlanSearch(project, Task((), task.prices), unused, 1.0, replace(run, budget=extra))
            iterate(search, extra, ignore)
            more = search.plan()
            plan = plan.replace(flights=plan.flights + more.flights, unserved=plan.unserved + more.unserved)
    return [plan], run
