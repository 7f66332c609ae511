"""How close the bound comes to the plan of a search with its usual time."""

from benchmarks.common import print_table, run_all, timed_parser
from benchmarks.generated import full_model
from core import Project, bound, evaluate, load, solve
from core.evaluation.score import prices_of
from resources import EUROPE_EXAMPLE, EXAMPLE

HEADS = ("Project", "Score", "Bound", "Gap / road terms", "Gap / truck cost", "Method", "Seconds")
KINDS = ((False, False), (True, False), (False, True), (True, True))  # waiting, and a mixed fleet
FIRST_SEED = 500


def measure(project: Project, seconds: float) -> list[str]:
    plan = solve(project, seed=0, threads=1)
    found, totals = bound(project, plan, seconds=seconds), evaluate(project, plan).totals
    assert found.gap is not None, "the plan is not legal"
    price = prices_of(project).per_unit
    truck_cost = price["truck_cost"] * totals.truck_cost
    road_terms = truck_cost + price["truck_co2_kg"] * totals.truck_co2_kg
    gaps = ["proven" if found.optimal else f"{found.gap / costs:.1%}" for costs in (road_terms, truck_cost)]
    scores = [f"{score:,.4f}" for score in (totals.score, found.lower_bound)]
    return [project.name, *scores, *gaps, found.method, f"{found.seconds:.1f}"]


def main() -> None:
    parser = timed_parser(__doc__, seeds=1)
    parser.set_defaults(seconds=60)
    parser.add_argument("--centers", type=int, default=200, help="of the generated projects")
    arguments = parser.parse_args()
    projects = [
        full_model(arguments.centers, 0.1, waiting, FIRST_SEED + len(KINDS) * run + kind, mixed_fleet)
        for run in range(arguments.seeds)
        for kind, (waiting, mixed_fleet) in enumerate(KINDS)
    ]
    cases = [(project, arguments.seconds) for project in (*projects, load(EXAMPLE), load(EUROPE_EXAMPLE))]
    print_table("The bound", HEADS, run_all(measure, cases, arguments.jobs))


if __name__ == "__main__":
    main()
