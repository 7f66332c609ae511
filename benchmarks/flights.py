"""The flight search against its lower bound and OMPL's BIT*. Prints Markdown tables."""

import argparse
import importlib.util
import math
import statistics
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import scenes
from benchmarks.common import print_table
from core.evaluation.drones.bounds import excess_over_bound
from core.evaluation.drones.flights import fly
from core.files.buildings import read_buildings
from core.files.project_file import load
from core.geometry.clearance import path_length_m
from core.model import Drone, Flight, Project, Scene
from core.optimize.flights import FlightSearch, warm_up
from core.optimize.running.frames import FlightFrame
from core.optimize.running.settings import PAPER_ITERATIONS
from resources import EXAMPLE

Kinds = dict[str, Callable[[int], Scene]]

LONG_KINDS: Kinds = {
    **{f"{count} obstacles": partial(scenes.scattered, count=count) for count in (25, 75, 150)},
    "20 m slit in a 20 cm wall": scenes.slit,
    "Switchbacks": scenes.switchbacks,
    "Cup": scenes.cup,
}
HARD_KINDS: Kinds = {
    "Peaks above the ceiling": scenes.mountains,
    "Dense district": scenes.low_district,
    "Short hop among towers": scenes.short_hop,
    "Steep climb to a roof": scenes.rooftop,
    "Deep courtyard": scenes.courtyard,
    "Straight above the pad": scenes.overhead,
}
LEAST_PEER_S = 1.0
SAME_LENGTH_M = 0.001
LARGE_SCENE_CUSTOMERS = 20


@dataclass(frozen=True)
class PlannedScene:
    """One scene planned on one thread, from nothing to its last iteration."""

    scene: Scene
    drone: Drone
    flights: list[Flight]
    """Those that the evaluation finds legal."""
    frames: list[FlightFrame]
    seconds: float

    @property
    def gaps(self) -> list[float]:
        gaps = (excess_over_bound(self.scene, self.drone, flight) for flight in self.flights)
        return [math.inf if gap is None else gap for gap in gaps]

    @property
    def length_m(self) -> float:
        """Of the first flight."""
        return path_length_m(self.flights[0].points) if self.flights else math.inf

    @property
    def out_s(self) -> float:
        """Of the first flight."""
        return next(
            (fly(self.scene, self.scene.customers[0], self.drone, one).seconds for one in self.flights),
            math.inf,
        )


def plan(scene: Scene, drone: Drone) -> PlannedScene:
    start = time.perf_counter()
    search = FlightSearch(Project(scenes=(scene,), drone=drone), [scene.id], np.random.default_rng(0))
    search.search_geometrically()
    for iteration in range(PAPER_ITERATIONS):
        search.step(iteration / PAPER_ITERATIONS)
    flights, seconds = search.flights(), time.perf_counter() - start
    customers = {customer.id: customer for customer in scene.customers}
    legal = [flight for flight in flights if not fly(scene, customers[flight.customer], drone, flight).faults]
    return PlannedScene(scene, drone, legal, search.frames(), seconds)


def print_quality(title: str, groups: dict[str, list[PlannedScene]]) -> None:
    rows = []
    for name, runs in groups.items():
        flights = [flight for run in runs for flight in run.flights]
        gaps = [gap for run in runs for gap in run.gaps]
        rows.append(
            (
                name,
                f"{len(flights)} of {sum(len(run.scene.customers) for run in runs)}",
                percent(statistics.mean, gaps),
                percent(max, gaps),
                max((len(flight.points) - 2 for flight in flights), default=0),
                f"{max(run.seconds for run in runs):.2f}",
            )
        )
    heads = ("Scenes", "Legal flights", "Mean gap to bound", "Worst gap", "Most waypoints", "Slowest, s")
    print_table(title, heads, rows)


def print_swarms(groups: dict[str, list[PlannedScene]]) -> None:
    rows = []
    for name, runs in groups.items():
        excess = [run.frames[0].best_m / run.length_m - 1 for run in runs if run.frames[0].legal]
        won = sum(flight.found_by == "swarm" for run in runs for flight in run.flights)
        rows.append((name, f"{len(excess)} of {len(runs)}", percent(statistics.median, excess), won))
    heads = ("Scenes", "Legal", "Median excess over the final flight", "Final flights that it gave")
    print_table(f"The swarm's own best after {PAPER_ITERATIONS} iterations", heads, rows)


def print_peer(groups: dict[str, list[PlannedScene]]) -> None:
    from benchmarks.flights_bitstar import bitstar_points  # OMPL is optional

    rows = []
    for name, runs in groups.items():
        excess, as_short = [], 0
        for run in runs:
            seconds = max(run.seconds, LEAST_PEER_S)
            points = bitstar_points(run.scene, run.scene.customers[0], run.drone, seconds)
            theirs_m = math.inf if points is None else path_length_m(points)
            as_short += run.length_m < theirs_m + SAME_LENGTH_M
            if theirs_m < math.inf:
                excess.append(theirs_m / run.length_m - 1)
        counts = (f"{count} of {len(runs)}" for count in (len(excess), as_short))
        rows.append((name, *counts, percent(min, excess), percent(statistics.median, excess)))
    heads = ("Scenes", "BIT* found a flight", "Ours as short or shorter", "Its least excess", "Median excess")
    print_table(f"BIT*, given our time or {LEAST_PEER_S:g} s if that is more", heads, rows)


def large_scenes(buildings: Path | None) -> Iterator[tuple[str, Scene, Drone]]:
    low, far = Drone(ceiling_m=30), Drone(ceiling_m=30, endurance_s=20_000)
    cases = [
        ("2,000 buildings", scenes.district(0, 2000), Drone()),
        ("2,000 buildings", scenes.district(0, 2000), low),
        ("20,000 buildings", scenes.district(0, 20_000), far),
        ("20,000 buildings in 100 km", scenes.district(0, 20_000, block_m=700), far),
    ]
    for drone in (Drone(), Drone(ceiling_m=18)) if buildings else ():
        scene = read_buildings(str(buildings)).scene("district", drone)
        cases.append((f"{len(scene.obstacles):,} real buildings", scene, drone))
    for name, scene, drone in cases:
        yield (
            f"{name}, {drone.ceiling_m:g} m ceiling",
            scenes.with_customers(scene, drone, LARGE_SCENE_CUSTOMERS, seed=0),
            drone,
        )


def percent(summary: Callable[[list[float]], float], shares: list[float]) -> str:
    return f"{summary(shares):z.2%}" if shares else "-"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5, help="scenes of each kind (default: 5)")
    parser.add_argument("--buildings", type=Path, help="a GeoJSON district to add to the large scenes")
    arguments = parser.parse_args()
    if arguments.seeds < 1:
        parser.error("--seeds must be 1 or more")

    def planned(kinds: Kinds) -> dict[str, list[PlannedScene]]:
        seeds = range(arguments.seeds)
        return {name: [plan(make(seed), Drone()) for seed in seeds] for name, make in kinds.items()}

    warm_up()
    example = load(EXAMPLE)
    long = {f"Example: {scene.id}": [plan(scene, example.drone)] for scene in example.scenes}
    long |= planned(LONG_KINDS)
    hard = planned(HARD_KINDS)
    print_quality("4 km scenes", long)
    print_quality("Other hard scenes", hard)
    large = {name: [plan(scene, drone)] for name, scene, drone in large_scenes(arguments.buildings)}
    print_quality(f"Large scenes, {LARGE_SCENE_CUSTOMERS} customers each", large)
    print_swarms(long | hard)
    if importlib.util.find_spec("ompl"):
        print_peer(long | hard)
    else:
        print("BIT* was left out, because OMPL is not installed. It comes with the `peers` extra.")


if __name__ == "__main__":
    main()
