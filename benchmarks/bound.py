"""How close the bound comes to the plan of a search with its usual time."""

import argparse

from benchmarks.common import print_table
from benchmarks.generated import full_model
from core import Project, bound, evaluate, load, solve
from core.evaluation.score import prices_of
from resources import EUROPE_EXAMPLE, EXAMPLE

HEADS = ("Project", "Score", "Bound", "Gap / road terms", "Gap / truck cost", "Method", "Seconds")
KINDS = ((False, False), (True, False), (False, True), (True, True))  # waiting, and a mixed fleet
FIRST_SEED = 500


def measure(project: Project, seconds: float) -> list[str]:
    plan = solve(project, seed=0)
    found, totals = bound(project, plan, seconds=seconds), evaluate(project, plan).totals
    assert found.gap is not None, "the plan is not legal"
    price = prices_of(project).per_unit
    truck_cost = price["truck_cost"] * totals.truck_cost
    road_terms = truck_cost + price["truck_co2_kg"] * totals.truck_co2_kg
    gaps = ["proven" if found.optimal else f"{found.gap / costs:.1%}" for costs in (road_terms, truck_cost)]
    scores = [f"{score:,.4f}" for score in (totals.score, found.lower_bound)]
    return [project.name, *scores, *gaps, found.method, f"{found.seconds:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="for each bound (default: %(default)s)")
    parser.add_argument("--centers", type=int, default=200, help="of the generated projects")
    parser.add_argument("--seed", type=int, default=FIRST_SEED, help="of the first of them")
    arguments = parser.parse_args()
    projects = [
        full_model(arguments.centers, 0.1, waiting, seed, mixed_fleet)
        for seed, (waiting, mixed_fleet) in enumerate(KINDS, arguments.seed)
    ]
    rows = [
        measure(project, arguments.seconds) for project in (load(EXAMPLE), load(EUROPE_EXAMPLE), *projects)
    ]
    print_table("The bound", HEADS, rows)


if __name__ == "__main__":
    main()
