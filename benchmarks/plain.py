"""The four plain algorithms, with their zero at the straight line and at random keys."""

import argparse
import statistics
from collections.abc import Iterator, Sequence

from benchmarks import scenes
from benchmarks.common import print_table
from core import Project, load
from core.model import Center, Port, Scene
from core.optimize.running.settings import Settings
from core.optimize.studies.comparing import DEFAULT_RUNS, Entrant, compare
from core.optimize.swarms import SWARMS
from resources import EXAMPLE

ORIGINS = {"Straight line": False, "Random": True}
OBSTACLES, SCENE_SEEDS = (25, 75), range(900, 905)
HEADS = ("Zero", "Algorithm", "Legal plans", "Mean score", "Deviation", "p against iscso")
FLIGHT_HEADS = ("Legal flights", "Mean detour")


def flight_cells(entrants: Sequence[Entrant], flights_per_run: int) -> tuple[str, str]:
    runs = [run for entrant in entrants for run in entrant.runs]
    detours = [each.detour_rate for run in runs for each in run.evaluation.flights if not each.faults]
    return (
        f"{len(detours) / (flights_per_run * len(runs)):.0%}",
        f"{statistics.mean(detours):.1%}" if detours else "-",
    )


def served(scene: Scene) -> Project:
    center = Center(id="C", lon=0, lat=0, demand_t=1, scene=scene.id)
    return Project(ports=(Port(id="P", lon=0, lat=0),), centers=(center,), scenes=(scene,))


def entrants_on(project: Project, random_origin: bool, runs: int, jobs: int) -> tuple[Entrant, ...]:
    return compare(project, Settings(threads=jobs, random_origin=random_origin), runs, algorithms=SWARMS)


def example_rows(runs: int, jobs: int) -> Iterator[tuple[object, ...]]:
    example = load(EXAMPLE)
    for origin, at_random in ORIGINS.items():
        for each in entrants_on(example, at_random, runs, jobs):
            scores = ("-" if score is None else f"{score:.3f}" for score in (each.mean, each.deviation))
            chance = f"{each.p_values['iscso']:.1g}" if "iscso" in each.p_values else ""
            flights = flight_cells([each], len(example.scenes))
            yield origin, each.algorithm, f"{each.legal_share:.0%}", *scores, chance, *flights


def scene_rows(runs: int, jobs: int) -> Iterator[tuple[object, ...]]:
    projects = [served(scenes.scattered(seed, count)) for count in OBSTACLES for seed in SCENE_SEEDS]
    for origin, at_random in ORIGINS.items():
        by_scene = [entrants_on(project, at_random, runs, jobs) for project in projects]
        for entrants in zip(*by_scene, strict=True):
            yield origin, entrants[0].algorithm, *flight_cells(entrants, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--runs", type=int, default=DEFAULT_RUNS, help="on the example (default: %(default)s)"
    )
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    arguments = parser.parse_args()
    runs, jobs = arguments.runs, arguments.jobs
    print_table("The example", (*HEADS, *FLIGHT_HEADS), list(example_rows(runs, jobs)))
    print_table("Generated scenes", (*HEADS[:2], *FLIGHT_HEADS), list(scene_rows(max(1, runs // 10), jobs)))


if __name__ == "__main__":
    main()
