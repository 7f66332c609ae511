"""The route search beside PyVRP and OR-Tools on public instances: same time, one thread each."""

import statistics
from collections.abc import Callable, Sequence
from pathlib import Path

from benchmarks.common import print_table, run_all, timed_parser
from benchmarks.instances import SETS, Instance, instances
from benchmarks.peers import ortools_plan, pyvrp_plan
from core import Plan, Project, evaluate, solve


def our_plan(project: Project, seconds: float, seed: int) -> Plan:
    return solve(project, seconds=seconds, seed=seed, threads=1)


SOLVERS: dict[str, Callable[[Project, float, int], Plan]] = {
    "CBELog": our_plan,
    "PyVRP": pyvrp_plan,
    "OR-Tools": ortools_plan,
}


def gap(instance: Instance, solver: str, seconds: float, seed: int) -> float | None:
    """Above the best known distance. None unless the plain evaluation finds the plan legal."""
    project = instance.project()
    evaluation = evaluate(project, SOLVERS[solver](project, seconds, seed))
    return evaluation.totals.truck_km / instance.best_known - 1 if evaluation.legal else None


def mean_text(gaps: Sequence[float | None]) -> str:
    legal = [each for each in gaps if each is not None]
    failures = f" ({len(gaps) - len(legal)} of {len(gaps)} not legal)" if len(legal) < len(gaps) else ""
    return f"{statistics.mean(legal):z.2%}{failures}" if legal else "no legal plan"


def main() -> None:
    parser = timed_parser(__doc__, seeds=1)
    parser.add_argument("data", type=Path, help="a folder that has cordeau/, cvrp/ and solomon/")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=list(SETS))
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS))
    arguments = parser.parse_args()
    for group in arguments.sets:
        found = instances(arguments.data, group)
        cases = [
            (instance, solver, arguments.seconds, seed)
            for instance in found
            for solver in arguments.solvers
            for seed in range(1 if solver == "OR-Tools" else arguments.seeds)
        ]
        gaps: dict[tuple[str, str], list[float | None]] = {}
        for (instance, solver, *_), result in zip(cases, run_all(gap, cases, arguments.jobs), strict=True):
            for name in (instance.path.stem, "Mean"):
                gaps.setdefault((name, solver), []).append(result)
        names = [*(instance.path.stem for instance in found), "Mean"]
        rows = [[name, *(mean_text(gaps[name, solver]) for solver in arguments.solvers)] for name in names]
        print_table(f"{group}: gap to the best known", ["Instance", *arguments.solvers], rows)


if __name__ == "__main__":
    main()
