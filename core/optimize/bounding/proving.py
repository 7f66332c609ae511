"""Raising a bound until it meets the plan, or the time is up."""

import contextlib
import math
from collections.abc import Callable
from dataclasses import replace

from core.evaluation import evaluate
from core.model import InputError, Plan, Project
from core.optimize.bounding.result import Bound
from core.optimize.compiled.compiling import prepare_bound_kernels
from core.optimize.running.progress import OnProgress, Progress, ignore
from core.optimize.running.settings import all_cores
from core.optimize.running.stopping import Budget, StopCheck, Stopped, never
from core.optimize.running.workers import workers

USUAL_SECONDS = 45.0
MOST_THREADS = 4  # each can take 300 MB
STAGE = "Proving how good the plan is"
# Both are shares of the costs. The first is taken off for rounding, and the second counts as no gap.
MARGIN, PROOF = 1e-7, 1e-5
NOISE = 1e-12


def find_bound(
    project: Project,
    plan: Plan,
    seconds: float | None = None,
    should_stop: StopCheck = never,
    on_progress: OnProgress = ignore,
    on_bound: Callable[[Bound], None] = lambda _: None,
    threads: int | None = None,
) -> Bound:
    """`on_bound` hears of each better bound. Raises `Stopped` if the caller gives up before the first."""
    if seconds is not None and not 0 < seconds < math.inf:
        raise InputError(f"seconds must be a number above 0, not {seconds}")
    prepare_bound_kernels(should_stop, on_progress)
    # These bring in the compiler.
    from core.optimize.bounding.program import Unsolved
    from core.optimize.bounding.relaxation import Relaxation
    from core.optimize.bounding.stages import rising_bounds

    on_progress(Progress(STAGE))
    budget, evaluation = Budget(None, seconds or USUAL_SECONDS, should_stop), evaluate(project, plan)
    relaxation = Relaxation(project, evaluation, should_stop)
    score = evaluation.totals.score if evaluation.legal else None
    cutoff = math.inf if score is None else max(score - relaxation.constant, 0)
    best, noise = None, NOISE * (1 + abs(relaxation.constant))
    with contextlib.suppress(Stopped, Unsolved), workers(min(threads or all_cores(), MOST_THREADS)) as team:
        for proven, method in rising_bounds(relaxation, cutoff, budget, team):
            costs = float(min(proven, cutoff))
            lower_bound = relaxation.constant + costs * (1 - MARGIN)
            if best is None or lower_bound > best.lower_bound:
                best = Bound(lower_bound, score, method, budget.elapsed_s, PROOF * costs + noise)
                on_bound(best)
                if best.optimal:
                    break
    if best is None:
        raise Stopped
    return replace(best, seconds=budget.elapsed_s)
