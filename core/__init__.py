"""CBELog Planner without its window.

These names are the public API, which every later release keeps. The packages below are internal.
"""

from collections.abc import Callable

from core.evaluation import Evaluation, evaluate
from core.files.project_file import load, save
from core.model import InputError, Plan, Project
from core.optimize.bounding.result import Bound
from core.optimize.running.progress import Progress, ignore
from core.optimize.running.settings import DEFAULT_ALGORITHM, Settings
from core.optimize.running.stopping import Stopped, never
from core.version import __version__

__all__ = [
    "Bound", "Evaluation", "InputError", "Plan", "Progress", "Project", "Stopped", "__version__", "bound",
    "evaluate", "load", "save", "solve",
]  # fmt: skip


def solve(
    project: Project,
    *,
    algorithm: str = DEFAULT_ALGORITHM,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    start: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Plan:
    """The best plan found. The project is not changed: keep the plan with `project.with_plan(plan)`.

    With no limit, one is chosen to suit the project. The search continues from `start`, and leaves its
    locked routes alone. When `should_stop` returns true, the best plan so far is returned; if there is none
    yet, `Stopped` is raised.
    """
    from core.optimize.solving import find_plan

    settings = Settings(algorithm, seconds, iterations, seed, threads)
    return find_plan(project, settings, start, should_stop or never, on_progress or ignore)


def bound(
    project: Project,
    plan: Plan,
    *,
    seconds: float | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Bound:
    """A score that no legal plan can beat with this plan's flights, and whether this plan reaches it.

    When `should_stop` returns true, the best bound so far is returned; if there is none yet, `Stopped` is
    raised.
    """
    from core.optimize.bounding.proving import find_bound

    return find_bound(project, plan, seconds, should_stop or never, on_progress or ignore)
