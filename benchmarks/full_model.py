"""The route search on the whole model, which no peer covers: the example, and generated projects."""

from pathlib import Path

import numpy as np

from benchmarks.common import plan_by_checkout, print_table, run_all, timed_parser
from benchmarks.generated import CASES, europe, full_model
from core import Plan, Project, evaluate, load, solve
from core.evaluation.score import prices_of
from core.model import WeightedObjective
from resources import EXAMPLE

BEST_KNOWN_WITHOUT_FLIGHTS = 0.912
EXAMPLE_SEEDS, EXAMPLE_SECONDS = 30, 1.0
OPERATIONS_SIZES, OPERATIONS_SEED = (60, 150, 400), 100
SCORE_SHIFT = 4  # a weighted score lies near zero; this puts back the ideals that it takes off


def example_score(seconds: float, seed: int) -> float:
    """Without the flight term."""
    example = load(EXAMPLE)
    evaluation = evaluate(example, solve(example, seconds=seconds, seed=seed, threads=1))
    straight_s = sum(flight.straight_m for flight in evaluation.flights) / example.drone.speed_m_s
    flight_term = prices_of(example).per_unit["flight_s"] * (evaluation.totals.flight_s - straight_s)
    return evaluation.totals.score - flight_term if evaluation.legal else float("inf")


def score(checkout: Path | None, project: Project, seconds: float, seed: int) -> float:
    if checkout:
        return shifted_score(project, plan_by_checkout(checkout, project, seconds, seed))
    return shifted_score(project, solve(project, seconds=seconds, seed=seed, threads=1))


def shifted_score(project: Project, plan: Plan) -> float:
    evaluation = evaluate(project, plan)
    shift = SCORE_SHIFT if isinstance(project.objective, WeightedObjective) else 0
    return evaluation.totals.score + shift if evaluation.legal else float("inf")


def main() -> None:
    parser = timed_parser(__doc__, seeds=3)
    parser.add_argument("--checkout", type=Path, help="another checkout of this program, to run as well")
    parser.add_argument("--operations", action="store_true", help="with drivers' hours, doors and rate cards")
    arguments = parser.parse_args()

    found = run_all(example_score, [(EXAMPLE_SECONDS, seed) for seed in range(EXAMPLE_SEEDS)], arguments.jobs)
    hits = sum(each <= BEST_KNOWN_WITHOUT_FLIGHTS for each in found)
    row = [f"{EXAMPLE_SECONDS:g} s", f"{hits} of {len(found)}", f"{max(found):.4f}"]
    print_table("The example", ["Time", "Best known routes", "Worst score without flights"], [row])

    projects = [full_model(*case) for case in CASES]
    if arguments.operations:
        projects = [europe(count, OPERATIONS_SEED, cards=True) for count in OPERATIONS_SIZES]
    checkouts = {"CBELog": None} | ({"The other checkout": arguments.checkout} if arguments.checkout else {})
    cases = [
        (checkout, project, arguments.seconds, seed)
        for project in projects
        for checkout in checkouts.values()
        for seed in range(arguments.seeds)
    ]
    scores = np.reshape(run_all(score, cases, arguments.jobs), (len(projects), len(checkouts), -1))
    gaps = scores.mean(axis=2) / scores.min(axis=(1, 2))[:, None] - 1
    rows = [
        [project.name, *(f"{gap:.2%}" for gap in row)] for project, row in zip(projects, gaps, strict=True)
    ]
    print_table("Mean gap to the best of these runs", ["Project", *checkouts], rows)


if __name__ == "__main__":
    main()
