"""The order of sorties that brings a scene's last parcel soonest.

A drone's last delivery comes after all its sorties, less the way back and the turnaround of the last. So each
drone ends with the sortie that has the longest such tail, and what remains is to share the sorties out.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from core.evaluation.drones.deliveries import flown
from core.evaluation.drones.fleet import busy_s
from core.model import Flight, Project

MOST_EXACT = 10  # sorties; the work triples with each
MOST_EXCHANGES = 2000
LEAST_GAIN_S = 1e-6

Duty = list[int]


class Job(NamedTuple):
    out_s: float
    busy_s: float


def in_best_order(project: Project, flights: Iterable[Flight]) -> tuple[Flight, ...]:
    """The flights whose customers exist, each with its drone and its start."""
    results = list(flown(project, flights))
    rows_by_scene = defaultdict(list)
    for row, result in enumerate(results):
        rows_by_scene[result.flight.scene].append(row)
    slots = dict.fromkeys(range(len(results)), (0, 0.0))
    for scene_id, rows in rows_by_scene.items():
        if (drones := project.scene_by_id[scene_id].drones) is None:
            continue
        jobs = [Job(results[row].seconds, busy_s(project.drone, results[row])) for row in rows]
        for drone, duty in enumerate(best_duties(jobs, drones)):
            start_s = 0.0
            for job in duty:
                slots[rows[job]], start_s = (drone, start_s), start_s + jobs[job].busy_s
    return tuple(_in_slot(result.flight, *slots[row]) for row, result in enumerate(results))


def _in_slot(flight: Flight, drone: int, start_s: float) -> Flight:
    return (
        flight
        if (flight.drone, flight.start_s) == (drone, start_s)
        else flight.replace(drone=drone, start_s=start_s)
    )


def best_duties(jobs: Sequence[Job], drones: int) -> list[Duty]:
    """Each drone's jobs in the order flown. Before its last, the short ones go first."""
    if drones >= len(jobs) or drones == 1:
        duties = greedy_duties(jobs, drones)
    elif len(jobs) <= MOST_EXACT:
        duties = _exact_duties(jobs, drones)
    else:
        duties = _exchanged(jobs, greedy_duties(jobs, drones))
    ordered = []
    for duty in sorted(filter(None, duties), key=min):
        last = _last(jobs, duty)
        ordered.append([*sorted(set(duty) - {last}, key=lambda job: (jobs[job].busy_s, job)), last])
    return ordered


def last_delivery_s(jobs: Sequence[Job], duties: Iterable[Duty]) -> float:
    return max((_finish_s(jobs, duty) for duty in duties), default=0.0)


def _tail_s(job: Job) -> float:
    return job.busy_s - job.out_s


def _last(jobs: Sequence[Job], duty: Duty) -> int:
    return max(duty, key=lambda job: _tail_s(jobs[job]))


def _finish_s(jobs: Sequence[Job], duty: Duty) -> float:
    return sum(jobs[job].busy_s for job in duty) - _tail_s(jobs[_last(jobs, duty)]) if duty else 0.0


def greedy_duties(jobs: Sequence[Job], drones: int) -> list[Duty]:
    """The longest tails go last. Then the longest job left goes to the drone with the least to do."""
    by_tail = sorted(range(len(jobs)), key=lambda job: -_tail_s(jobs[job]))
    duties = [[job] for job in by_tail[:drones]]
    loads = sorted((jobs[job].out_s, drone) for drone, [job] in enumerate(duties))
    for job in sorted(by_tail[drones:], key=lambda job: -jobs[job].busy_s):
        load_s, drone = loads[0]
        duties[drone].append(job)
        heapq.heapreplace(loads, (load_s + jobs[job].busy_s, drone))
    return duties


def _exact_duties(jobs: Sequence[Job], drones: int) -> list[Duty]:
    """For each set of jobs, held as bits, the best way to share it among one drone, two, and so on."""
    members = [[job for job in range(len(jobs)) if bits >> job & 1] for bits in range(1 << len(jobs))]
    alone_s = [_finish_s(jobs, duty) for duty in members]
    best: list[tuple[float, tuple[int, ...]]] = [(seconds, (bits,)) for bits, seconds in enumerate(alone_s)]
    for _ in range(drones - 1):
        for bits in range(len(members) - 1, 0, -1):
            others = rest = bits & (bits - 1)  # the new drone takes the first job, whatever else it takes
            while rest:
                if (seconds := max(best[rest][0], alone_s[bits ^ rest])) < best[bits][0]:
                    best[bits] = seconds, (*best[rest][1], bits ^ rest)
                rest = (rest - 1) & others
    return [members[bits] for bits in best[-1][1]]


def _exchanged(jobs: Sequence[Job], duties: list[Duty]) -> list[Duty]:
    """The drone that ends last gives a job to another, or swaps one, for as long as that helps."""
    nothing = len(jobs)
    out_s, whole_s = np.array([*jobs, (0.0, 0.0)]).T
    for _ in range(MOST_EXCHANGES):
        finishes_s = np.array([_finish_s(jobs, duty) for duty in duties])
        owners = np.array([drone for drone, duty in enumerate(duties) for _ in range(len(duty) + 1)])
        held = np.array([job for duty in duties for job in (*duty, nothing)])
        is_last = np.isin(held, [_last(jobs, duty) for duty in duties])
        sizes_s, late = np.where(is_last, out_s[held], whole_s[held]), int(finishes_s.argmax())
        own = np.flatnonzero(owners == late)
        shifts_s = sizes_s[own, None] - sizes_s
        after_s = np.maximum(finishes_s[late] - shifts_s, finishes_s[owners] + shifts_s)
        after_s[is_last[own, None] != is_last] = math.inf
        row, taken = np.unravel_index(after_s.argmin(), after_s.shape)
        if after_s[row, taken] > finishes_s[late] - LEAST_GAIN_S:
            break
        held[[own[row], taken]] = held[[taken, own[row]]]
        for drone in (late, int(owners[taken])):
            duties[drone] = held[(owners == drone) & (held != nothing)].tolist()
    return duties
