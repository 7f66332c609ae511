"""Flights over terrain against the straight track, the bound and OMPL's BIT*. Prints Markdown tables."""

import argparse
import importlib.util
import math
import statistics
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import scenes, terrain_scenes
from benchmarks.common import print_table
from benchmarks.flights import LARGE_SCENE_CUSTOMERS, LEAST_PEER_S, PlannedScene, percent, plan, print_quality
from benchmarks.terrain_scenes import AUTOPILOT, hills
from core.evaluation.drones.sortie import sortie_along
from core.files.project_file import load
from core.geometry.ground import flight_ends, ground_z
from core.model import Drone, Scene
from core.optimize.flights import warm_up

FAST_CLIMBER = AUTOPILOT.replace(climb_m_s=None, descent_m_s=None)
KINDS: dict[str, tuple[Callable[[int], Scene], Drone]] = {
    "Hills of 400 m": (partial(hills, relief_m=400), AUTOPILOT),
    "The same in a wind of 7 m/s": (partial(hills, relief_m=400, wind_m_s=7), AUTOPILOT),
    "Hills of 1,000 m": (partial(hills, relief_m=1000), AUTOPILOT),
    "The same with no limit on vertical speed": (partial(hills, relief_m=1000), FAST_CLIMBER),
    "A ridge of 400 m": (terrain_scenes.ridge, AUTOPILOT),
    "Hills of 120 m with six zones": (terrain_scenes.zoned, AUTOPILOT),
}
SAMPLE_M = 0.25


def straight_track_s(scene: Scene, drone: Drone) -> float:
    """A string pulled taut in the height band along the straight track. It ignores obstacles and pitch."""
    [customer] = scene.customers
    ends = flight_ends(scene, customer, drone)
    points = np.linspace(ends[0], ends[1], int(math.dist(*ends) / SAMPLE_M))
    ground = ground_z(scene, points[:, 0], points[:, 1])
    knots, pieces = [0, len(points) - 1], [(0, len(points) - 1)]
    while pieces:
        first, last = pieces.pop()
        piece = slice(first, last + 1)
        line = np.linspace(points[first, 2], points[last, 2], last + 1 - first)
        allowed = line.clip(ground[piece] + drone.lowest_m, ground[piece] + drone.ceiling_m)
        if (misses := np.abs(allowed - line)).max() > 1e-6:
            knots.append(knot := first + int(misses.argmax()))
            points[knot, 2] = allowed[knot - first]
            pieces += [(first, knot), (knot, last)]
    return sortie_along(scene, customer, drone, points[sorted(knots)]).out_s


def print_straight(groups: dict[str, list[PlannedScene]]) -> None:
    rows = []
    for name, runs in groups.items():
        shares = [
            run.out_s / straight_track_s(run.scene, run.drone) for run in runs if not run.scene.obstacles
        ]
        if shares:
            rows.append((name, f"{statistics.median(shares):.1%}", f"{max(shares):.3%}"))
    print_table(
        "Our time as a share of a taut flight's on the straight track", ("Scenes", "Median", "Worst"), rows
    )


def print_peer(groups: dict[str, list[PlannedScene]]) -> None:
    from benchmarks.flights_bitstar import bitstar_points  # OMPL is optional

    rows = []
    for name, runs in groups.items():
        excess = []
        for run in runs:
            customer = run.scene.customers[0]
            points = bitstar_points(run.scene, customer, run.drone, max(run.seconds, LEAST_PEER_S))
            if points is not None:
                excess.append(sortie_along(run.scene, customer, run.drone, points).out_s / run.out_s - 1)
        rows.append(
            (name, f"{len(excess)} of {len(runs)}", percent(min, excess), percent(statistics.median, excess))
        )
    heads = ("Scenes", "BIT* found a flight", "Its least excess in time", "Median excess")
    print_table(f"BIT*, given our time or {LEAST_PEER_S:g} s if that is more", heads, rows)


def own_scenes(paths: list[Path]) -> Iterator[tuple[str, list[PlannedScene]]]:
    """Each customer alone."""
    for path in paths:
        for scene in (project := load(path)).scenes:
            yield (
                f"{path.stem}: {scene.label}",
                [plan(scene.replace(customers=[one]), project.drone) for one in scene.customers],
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5, help="scenes of each kind (default: %(default)s)")
    parser.add_argument("projects", nargs="*", type=Path, help="projects whose scenes are added")
    arguments = parser.parse_args()
    warm_up()
    seeds = range(arguments.seeds)
    groups = {name: [plan(make(seed), drone) for seed in seeds] for name, (make, drone) in KINDS.items()}
    groups |= own_scenes(arguments.projects)
    print_quality("4 km over a 30 m grid", groups)
    print_straight(groups)
    town, large = terrain_scenes.hill_town(0, 2000), {}
    for drone in (AUTOPILOT, AUTOPILOT.replace(ceiling_m=45)):
        scene = scenes.with_customers(town, drone, LARGE_SCENE_CUSTOMERS, seed=0)
        large[f"{drone.ceiling_m:g} m ceiling"] = [plan(scene, drone)]
    print_quality(f"{LARGE_SCENE_CUSTOMERS} customers among 2,000 buildings on hills", large)
    if importlib.util.find_spec("ompl"):
        print_peer(groups)
    else:
        print("BIT* was left out, because OMPL is not installed. It comes with the `peers` extra.")


if __name__ == "__main__":
    main()
