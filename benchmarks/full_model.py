"""The route search on the whole model, which no peer covers: the example, and generated projects."""

import statistics

from benchmarks.common import print_table, run_all, timed_parser
from benchmarks.generated import CASES, full_model
from core import Project, evaluate, load, solve
from core.evaluation.score import prices_of
from resources import EXAMPLE

BEST_KNOWN_WITHOUT_FLIGHTS = 0.912
EXAMPLE_SEEDS, EXAMPLE_SECONDS = 30, (2.0, 0.3)
REFERENCE_SEED = 1000
SCORE_SHIFT = 4  # a weighted score lies near zero; this puts back the ideals that it takes off


def example_score(seconds: float, seed: int) -> float:
    """Without the flight term."""
    example = load(EXAMPLE)
    evaluation = evaluate(example, solve(example, seconds=seconds, seed=seed, threads=1))
    straight_s = sum(flight.straight_m for flight in evaluation.flights) / example.drone.speed_m_s
    flight_term = prices_of(example).per_unit["flight_s"] * (evaluation.totals.flight_s - straight_s)
    return evaluation.totals.score - flight_term if evaluation.legal else float("inf")


def score(project: Project, seconds: float, seed: int) -> float:
    evaluation = evaluate(project, solve(project, seconds=seconds, seed=seed, threads=1))
    return evaluation.totals.score if evaluation.legal else float("inf")


def main() -> None:
    parser = timed_parser(__doc__, seeds=3)
    parser.add_argument("--long-seconds", type=float, default=300, help="for the reference runs")
    arguments = parser.parse_args()

    rows = []
    for seconds in EXAMPLE_SECONDS:
        scores = run_all(example_score, [(seconds, seed) for seed in range(EXAMPLE_SEEDS)], arguments.jobs)
        hits = sum(each <= BEST_KNOWN_WITHOUT_FLIGHTS for each in scores)
        rows.append([f"{seconds:g} s", f"{hits} of {len(scores)}", f"{max(scores):.4f}"])
    print_table("The example", ["Time", "Best known routes", "Worst score without flights"], rows)

    projects, seeds = [full_model(*case) for case in CASES], range(arguments.seeds)
    long = run_all(
        score, [(project, arguments.long_seconds, REFERENCE_SEED) for project in projects], arguments.jobs
    )
    rows = []
    for project, long_score in zip(projects, long, strict=True):
        scores = run_all(score, [(project, arguments.seconds, seed) for seed in seeds], arguments.jobs)
        best = min(long_score, *scores)
        gaps = [(each - best) / (best + SCORE_SHIFT) for each in scores]
        rows.append([project.name, f"{best:.4f}", f"{statistics.mean(gaps):.2%}", f"{max(gaps):.2%}"])
    print_table("Generated projects", ["Project", "Best score", "Mean gap", "Worst gap"], rows)


if __name__ == "__main__":
    main()
