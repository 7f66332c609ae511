"""The order of a pad's sorties against every other order. Prints a Markdown table."""

import argparse
import itertools
import time
from collections.abc import Sequence

import numpy as np

from benchmarks.common import print_table
from core.evaluation.drones.scheduling import Job, best_duties, last_delivery_s

FEW = [(4, 2), (6, 2), (8, 1), (8, 2), (8, 3), (8, 4)]
MANY = [(20, 3), (50, 8), (1000, 20)]


def random_jobs(seed: int, count: int) -> list[Job]:
    """Flights of one to six minutes, in a wind that makes the way back quicker or slower."""
    rng = np.random.default_rng(seed)
    out_s = rng.uniform(60, 360, count)
    return list(map(Job, out_s.tolist(), (out_s * rng.uniform(1.5, 3, count) + 160).tolist()))


def best_of_all_s(jobs: Sequence[Job], drones: int) -> float:
    """Tries every sequence, with each sortie taking the drone that is ready first."""
    sequences = np.array(jobs)[list(itertools.permutations(range(len(jobs))))]
    ready_s, last_s, rows = (
        np.zeros((len(sequences), drones)),
        np.zeros(len(sequences)),
        np.arange(len(sequences)),
    )
    for out_s, busy_s in sequences.transpose(1, 2, 0):
        drone = ready_s.argmin(axis=1)
        last_s = np.maximum(last_s, ready_s[rows, drone] + out_s)
        ready_s[rows, drone] += busy_s
    return float(last_s.min())


def even_share_s(jobs: Sequence[Job], drones: int) -> float:
    """No order beats equal shares of the work, less the longest ways back and turnarounds."""
    tails_s = sorted(job.busy_s - job.out_s for job in jobs)[-drones:]
    return (sum(job.busy_s for job in jobs) - sum(tails_s)) / drones


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20, help="fleets of each size (default: %(default)s)")
    seeds, rows = range(parser.parse_args().seeds), []
    for sorties, drones in FEW + MANY:
        against, least_s = (
            ("every order", best_of_all_s) if (sorties, drones) in FEW else ("a bound", even_share_s)
        )
        excess, seconds = [], []
        for jobs in (random_jobs(seed, sorties) for seed in seeds):
            start = time.perf_counter()
            duties = best_duties(jobs, drones)
            seconds.append(time.perf_counter() - start)
            excess.append(last_delivery_s(jobs, duties) / least_s(jobs, drones) - 1)
        rows.append((sorties, drones, against, f"{max(excess):z.2%}", f"{max(seconds):.3f}"))
    print_table("The last delivery", ("Sorties", "Drones", "Against", "Worst excess", "Slowest, s"), rows)


if __name__ == "__main__":
    main()
