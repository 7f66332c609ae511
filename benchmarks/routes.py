"""The route search beside its peers on public instances: same time, one thread each."""

import statistics
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from benchmarks.common import plan_by_checkout, print_table, run_all, timed_parser
from benchmarks.instances import SETS, Instance, instances
from benchmarks.peers import cost_by_command, ortools_plan, pyvrp_plan
from core import Plan, Project, solve

Planner = Callable[[Project, float, int], Plan]
Solver = Callable[[Instance, float, int], float | None]


def our_plan(project: Project, seconds: float, seed: int) -> Plan:
    return solve(project, seconds=seconds, seed=seed, threads=1)


PLANNERS: dict[str, Planner] = {"CBELog": our_plan, "PyVRP": pyvrp_plan, "OR-Tools": ortools_plan}


def checked_cost(planner: Planner, instance: Instance, seconds: float, seed: int) -> float | None:
    project = instance.project()
    return instance.cost(project, planner(project, seconds, seed))


def gap(solver: Solver, instance: Instance, seconds: float, seed: int) -> float | None:
    cost = solver(instance, seconds, seed)
    return None if cost is None else cost / instance.best_known - 1


def mean_text(gaps: Sequence[float | None]) -> str:
    legal = [each for each in gaps if each is not None]
    failures = f" ({len(gaps) - len(legal)} of {len(gaps)} not legal)" if len(legal) < len(gaps) else ""
    return f"{statistics.mean(legal):z.2%}{failures}" if legal else "no legal plan"


def main() -> None:
    parser = timed_parser(__doc__, seeds=1)
    parser.add_argument("data", type=Path, help="a folder with a folder for each set")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=list(SETS))
    parser.add_argument("--only", nargs="+", metavar="INSTANCE")
    parser.add_argument("--solvers", nargs="+", choices=PLANNERS, default=list(PLANNERS))
    parser.add_argument("--checkout", type=Path, help="another checkout of this program, to run as well")
    parser.add_argument(
        "--peer",
        nargs=3,
        metavar=("NAME", "COMMAND", "PATTERN"),
        help="a command with {file}, {seconds} and {seed}, and a pattern whose group is a cost it prints",
    )
    arguments = parser.parse_args()
    solvers: dict[str, Solver] = {name: partial(checked_cost, PLANNERS[name]) for name in arguments.solvers}
    if arguments.checkout:
        solvers["The other checkout"] = partial(checked_cost, partial(plan_by_checkout, arguments.checkout))
    if arguments.peer:
        solvers[arguments.peer[0]] = partial(cost_by_command, *arguments.peer[1:])
    for group in arguments.sets:
        found = instances(arguments.data, group)
        if found := [each for each in found if not arguments.only or each.path.stem in arguments.only]:
            rows = compare(found, solvers, arguments.seconds, arguments.seeds, arguments.jobs)
            print_table(f"{group}: gap to the best known", ["Instance", *solvers], rows)


def compare(
    found: Sequence[Instance], solvers: dict[str, Solver], seconds: float, seeds: int, jobs: int
) -> list[list[str]]:
    runs = [
        (name, instance, seed)
        for instance in found
        for seed in range(seeds)
        for name in solvers
        if not (seed and name == "OR-Tools")
    ]
    results = run_all(gap, [(solvers[name], instance, seconds, seed) for name, instance, seed in runs], jobs)
    gaps: dict[tuple[str, str], list[float | None]] = {}
    for (solver, instance, _), result in zip(runs, results, strict=True):
        for row in (instance.path.stem, "Mean"):
            gaps.setdefault((row, solver), []).append(result)
    rows = [*(instance.path.stem for instance in found), "Mean"]
    return [[row, *(mean_text(gaps[row, solver]) for solver in solvers)] for row in rows]


if __name__ == "__main__":
    main()
