"""The paper's experiment: seeded runs of every algorithm on one project."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Lock

import numpy as np

from core.evaluation import Evaluation, FlightResult, evaluate
from core.geometry.arrays import Floats
from core.model import TOLERANCE, Plan, Project
from core.optimize.compiled.compiling import prepare_kernels
from core.optimize.running.loop import merit
from core.optimize.running.progress import Progress, ignore
from core.optimize.running.settings import (
    ALGORITHMS,
    DEFAULT_ALGORITHM,
    PAPER_ITERATIONS,
    PAPER_POPULATION,
    Settings,
)
from core.optimize.running.stopping import Budget, StopCheck, Stopped, give_up_if, never
from core.optimize.running.workers import workers
from core.optimize.solving import find_plan
from core.optimize.studies.pace import Pace
from core.optimize.swarms import SWARMS

DEFAULT_RUNS, MOST_RUNS = 30, 1000
SIGNIFICANT, LONGEST_SILENCE_S = 0.05, 2.0
WHY_BEST_RISES = "it rises where a quicker flight delivers too early"
CURVE_SHARES = np.linspace(0, 1, PAPER_ITERATIONS + 1)


@dataclass(frozen=True)
class Run:
    plan: Plan
    evaluation: Evaluation
    seconds: float
    curve: Floats
    """The best score at each of `CURVE_SHARES`; NaN until a plan keeps every rule."""


@dataclass(frozen=True)
class FlightSummary:
    """One algorithm's legal flights to one customer."""

    shortest: FlightResult
    mean_m: float
    mean_detour_rate: float
    legal_share: float


@dataclass(frozen=True)
class Entrant:
    """One algorithm's runs. Its scores are those of the legal plans."""

    algorithm: str
    evaluations: int | None
    """For each run. None where a local search makes the count meaningless."""
    runs: tuple[Run, ...] = ()
    p_values: Mapping[str, float] = field(default_factory=dict)
    """Against each other algorithm, once the runs have ended."""

    @property
    def scores(self) -> list[float]:
        return [run.evaluation.totals.score for run in self.runs if run.evaluation.legal]

    @property
    def best(self) -> float | None:
        return min(self.scores, default=None)

    @property
    def mean(self) -> float | None:
        return float(np.mean(self.scores)) if self.scores else None

    @property
    def deviation(self) -> float | None:
        return float(np.std(self.scores, ddof=1)) if len(self.scores) > 1 else None

    @property
    def legal_share(self) -> float:
        return len(self.scores) / max(1, len(self.runs))

    @property
    def seconds(self) -> float:
        return sum(run.seconds for run in self.runs) / max(1, len(self.runs))

    @property
    def best_plan(self) -> Plan:
        return min(self.runs, key=lambda run: merit(run.evaluation)).plan

    def curve(self) -> tuple[Floats, Floats]:
        """The mean and deviation over the runs that end legal, from where all of those are.

        A run that joined the mean later could lift it, though no run had got worse.
        """
        curves = [run.curve for run in self.runs if run.evaluation.legal] or [CURVE_SHARES * np.nan]
        return np.mean(curves, axis=0), np.std(curves, axis=0)

    def flights(self) -> dict[tuple[str, str], FlightSummary]:
        found: dict[tuple[str, str], list[FlightResult]] = {}
        for result in (result for run in self.runs for result in run.evaluation.flights if not result.faults):
            found.setdefault((result.flight.scene, result.flight.customer), []).append(result)
        return {
            key: FlightSummary(
                shortest=min(results, key=lambda result: result.length_m),
                mean_m=float(np.mean([result.length_m for result in results])),
                mean_detour_rate=float(np.mean([result.detour_rate for result in results])),
                legal_share=len(results) / len(self.runs),
            )
            for key, results in found.items()
        }

    def p_value(self, rival: "Entrant") -> float:
        """Wilcoxon's two-sided rank-sum test. A plan with a fault ranks below every legal one."""
        from scipy.stats import mannwhitneyu  # slow to import

        # Rounding makes ties of equal plans whose sums were taken in another order.
        keys = [
            [(*m[:2], float(f"{m[2]:.10g}")) for m in (merit(run.evaluation) for run in side.runs)]
            for side in (self, rival)
        ]
        rank = {key: place for place, key in enumerate(sorted({*keys[0], *keys[1]}))}
        return (
            float(mannwhitneyu(*([rank[key] for key in side] for side in keys)).pvalue)
            if len(rank) > 1
            else 1.0
        )


@dataclass(frozen=True)
class Standing:
    stage: str
    share: float | None = None
    entrants: tuple[Entrant, ...] = ()


def compare(
    project: Project,
    settings: Settings,
    runs: int = DEFAULT_RUNS,
    should_stop: StopCheck = never,
    on_progress: Callable[[Standing], None] = ignore,
    algorithms: Iterable[str] = ALGORITHMS,
) -> tuple[Entrant, ...]:
    """Run k of each algorithm has the seed `settings.seed` + k and one thread. A stop keeps finished runs."""
    prepare_kernels(should_stop, lambda progress: on_progress(Standing(progress.stage)))
    first_seed, threads = settings.seed or 0, settings.completed(project).threads
    entries = {
        name: _entry(replace(settings, algorithm=name, seconds=None, threads=1)) for name in algorithms
    }
    tally = _Tally({name: count for name, (_, count) in entries.items()}, runs, threads or 1, on_progress)

    def work(algorithm: str, k: int) -> None:
        seeded = replace(entries[algorithm][0], seed=(first_seed + k) % 2**63)
        if run := _run(project, seeded, should_stop, partial(tally.advance, algorithm, k)):
            tally.finish(algorithm, k, run)

    on_progress(Standing("Comparing the algorithms", 0.0))
    with workers(threads) as team:
        team.all(work, [*entries] * runs, [k for k in range(runs) for _ in entries])
    if not (started := tally.entrants):
        raise Stopped
    return tuple(
        replace(
            each, p_values={rival.algorithm: each.p_value(rival) for rival in started if rival is not each}
        )
        for each in started
    )


def rises(curve: Floats) -> bool:
    return bool((np.diff(curve) > TOLERANCE).any())


def outcome_text(entrants: Sequence[Entrant]) -> str:
    """Names the winner: the one whose plans most often keep every rule, and then the lowest mean score."""
    ranked = sorted(entrants, key=lambda each: (-each.legal_share, each.mean or 0.0))
    if not ranked or not ranked[0].scores:
        return "No algorithm found a plan that keeps every rule."
    first, name = ranked[0], f"“{ALGORITHMS[ranked[0].algorithm]}”"
    if len(ranked) == 1:
        return f"Only {name} has run."
    second, rival = ranked[1], f"“{ALGORITHMS[ranked[1].algorithm]}”"
    if first.legal_share > second.legal_share:
        lead = f"{first.legal_share:.0%} of its plans keep every rule, against {second.legal_share:.0%}"
    elif (ours := _figure(first.mean)) == (theirs := _figure(second.mean)):
        return f"{name} and {rival} tie, with a mean score of {ours}."
    else:
        lead = f"its mean score is {ours}, against {theirs}"
    if first.p_values.get(second.algorithm, 1.0) < SIGNIFICANT:
        return f"{name} wins: {lead} for {rival}. That is unlikely to be chance."
    return f"{name} leads: {lead} for {rival}. With these runs, that could be chance."


def _figure(score: float | None) -> str:
    return f"{score or 0:,.{0 if abs(score or 0) >= 1000 else 4}f}"


class _Tally:
    """Reports each run as it ends, whichever thread has it, and a long one while it lasts."""

    def __init__(
        self,
        evaluations: Mapping[str, int | None],
        runs: int,
        threads: int,
        report: Callable[[Standing], None],
    ) -> None:
        self._evaluations, self._report, self._count = evaluations, report, runs * len(evaluations)
        self._runs: dict[str, dict[int, Run]] = {name: {} for name in evaluations}
        self._pace, self._lock, self._told_at = Pace(evaluations, runs, threads), Lock(), time.monotonic()
        self.entrants: tuple[Entrant, ...] = ()

    def advance(self, algorithm: str, k: int, seconds: float, share: float) -> None:
        with self._lock:
            self._pace.note(algorithm, k, seconds, share)
            if time.monotonic() - self._told_at > LONGEST_SILENCE_S:
                self._tell()

    def finish(self, algorithm: str, k: int, run: Run) -> None:
        with self._lock:
            self._pace.note(algorithm, k, run.seconds, 1.0)
            self._runs[algorithm][k] = run
            self.entrants = tuple(
                Entrant(name, self._evaluations[name], tuple(runs[each] for each in sorted(runs)))
                for name, runs in self._runs.items()
                if runs
            )
            self._tell()

    def _tell(self) -> None:
        self._told_at, done = time.monotonic(), sum(map(len, self._runs.values()))
        stage = f"{done} of {self._count} runs done{self._pace.time_left()}"
        self._report(Standing(stage, self._pace.share, self.entrants))


def _entry(settings: Settings) -> tuple[Settings, int | None]:
    """Limits that give each plain algorithm the same number of evaluations."""
    iterations = settings.iterations or PAPER_ITERATIONS
    if settings.algorithm == DEFAULT_ALGORITHM:
        return replace(settings, iterations=iterations), None
    iterations += iterations % 2  # a cuckoo iteration costs two
    own = iterations // SWARMS[settings.algorithm].evaluations_per_step
    return replace(settings, iterations=own), (settings.population or PAPER_POPULATION) * (iterations + 1)


def _run(
    project: Project, settings: Settings, should_stop: StopCheck, advance: Callable[[float, float], None]
) -> Run | None:
    curve = np.full(len(CURVE_SHARES), np.nan)

    def record(progress: Progress) -> None:
        if progress.share is not None and progress.iteration is not None:
            advance(clock.elapsed_s, progress.share)
        if progress.share is not None and progress.best_score is not None:
            curve[progress.share - 1e-9 <= CURVE_SHARES] = progress.best_score

    clock = Budget(None, None, should_stop)
    try:
        give_up_if(clock.cancelled)
        plan = find_plan(project, settings, None, clock.cancelled, record)
    except Stopped:
        return None
    seconds, evaluation = clock.elapsed_s, evaluate(project, plan)
    return (
        None
        if clock.stopped
        else Run(plan, evaluation, seconds, curve if evaluation.legal else curve * np.nan)
    )
