"""The route search under drivers' hours, doors and rate cards."""

import statistics

from benchmarks.common import print_table, run_all, timed_parser
from benchmarks.generated import europe, without_road_rules
from benchmarks.scale import first_legal_plan, moves_per_second
from core import Plan, Project, evaluate, solve
from core.evaluation.scheduling.routes import with_best_times
from core.evaluation.score import prices_of
from tests.enumeration import best_plan

SMALL_SECONDS = 3
# Centers, and the tonnes that a truck takes. The enumeration can only try short routes.
SMALL_CASES = ((5, 9.0), (8, 2.5), (9, 2.2))


def road_costs(project: Project, plan: Plan) -> float:
    """With the price of lateness. Infinite unless the plan is legal."""
    evaluation = evaluate(project, plan)
    lateness = evaluation.totals.satisfaction - len(project.centers)
    price = evaluation.totals.truck_cost + prices_of(project).per_unit["satisfaction"] * lateness
    return price if evaluation.legal else float("inf")


def gap_to_enumeration(project: Project) -> float:
    """The difference in score, against the best plan's road costs."""
    best = evaluate(project, best_plan(project) or Plan())
    ours = evaluate(project, solve(project, seconds=SMALL_SECONDS, seed=0, threads=1))
    return (ours.totals.score - best.totals.score) / best.totals.truck_cost if ours.legal else float("inf")


def saving_over_pauses_afterward(project: Project, seconds: float) -> float:
    """The other plan gets the best pauses that its routes allow."""
    blind = project.replace(
        centers=[center.replace(open=None) for center in project.centers],
        trucks=[truck.replace(driver=None) for truck in project.trucks],
    )
    routes = solve(blind, seconds=seconds, seed=0, threads=1).routes
    afterward = Plan(routes=tuple(with_best_times(project, route, {}) for route in routes))
    ours = solve(project, seconds=seconds, seed=0, threads=1)
    return 1 - road_costs(project, ours) / road_costs(project, afterward)


def main() -> None:
    arguments = timed_parser(__doc__, seeds=3).parse_args()
    seeds, jobs = range(100, 100 + arguments.seeds), arguments.jobs
    small = {
        "Hours and doors": [europe(count, seed, truck_t) for count, truck_t in SMALL_CASES for seed in seeds],
        "Rate cards": [
            without_road_rules(europe(count, seed, 2.5, cards=True)) for count in (5, 6) for seed in seeds
        ],
    }
    rows = []
    for name, projects in small.items():
        gaps = run_all(gap_to_enumeration, [(project,) for project in projects], jobs)
        rows.append([name, len(gaps), f"{statistics.mean(gaps):z.3%}", f"{max(gaps):z.3%}"])
    print_table("Above the best plan by enumeration", ["Rules", "Projects", "Mean", "Worst"], rows)

    savings = run_all(saving_over_pauses_afterward, [(europe(80, s), arguments.seconds) for s in seeds], jobs)
    heads = [f"Project {seed}" for seed in seeds]
    print_table("80 centers: less than with pauses added afterward", heads, [[f"{s:.1%}" for s in savings]])

    rows = []
    for count in (80, 500):
        pair = [europe(count, seeds[0], cards=True), without_road_rules(europe(count, seeds[0]))]
        ruled, free = run_all(moves_per_second, [(project, 1) for project in pair], jobs)
        rows.append([count, f"{ruled:,.0f}", f"{free:,.0f}", f"{ruled / free:.2f}"])
    print_table("Moves a second", ["Centers", "Every rule", "None", "Ratio"], rows)

    ((_, seconds),) = run_all(first_legal_plan, [(europe(2000, seeds[0], cards=True),)], 1)
    print_table("2,000 centers with every rule", ["First legal plan, s"], [[f"{seconds:.1f}"]])


if __name__ == "__main__":
    main()
