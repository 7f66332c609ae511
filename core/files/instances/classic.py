"""Cordeau's and Solomon's formats, which are tables of numbers."""

import re
from collections import Counter, defaultdict

import numpy as np

from core.files.instances.records import Instance, Vehicle
from core.geometry.arrays import Floats
from core.model import InputError

CORDEAU_MULTI_DEPOT, CORDEAU_WITH_WINDOWS = 2, 6
SOLOMON_COLUMNS = 7
LONGEST_LINE_SHOWN = 60

Rows = list[tuple[int, list[float]]]
"""The numbers of each line, after the line's own number."""


def read_cordeau(text: str) -> Instance:
    rows = _numbers(text)
    kind, vehicles, count, depots = map(int, rows[0][1])
    if kind not in (CORDEAU_MULTI_DEPOT, CORDEAU_WITH_WINDOWS):
        raise InputError(
            f"line {rows[0][0]} gives problem type {kind}; only the multi-depot types 2 and 6 fit"
        )
    if len(rows) != 1 + count + 2 * depots:
        raise InputError(f"it has {len(rows)} lines, but its first line calls for {1 + count + 2 * depots}")
    fleet: dict[Vehicle, Counter[int]] = defaultdict(Counter)
    for depot, (duration, capacity) in enumerate(_table(rows[1 : 1 + depots], 2).tolist(), count):
        fleet[Vehicle(capacity, duration)][depot] = vehicles
    nodes = _table(rows[1 + depots :], 5, last=2 if kind == CORDEAU_WITH_WINDOWS else 0)
    return Instance(
        ids=[f"{number:.0f}" for number in nodes[:, 0]],
        points=nodes[:, 1:3],
        demands=nodes[:, 4],
        service=nodes[:, 3],
        windows=nodes[:, 5:] if kind == CORDEAU_WITH_WINDOWS else None,
        depots=list(range(count, count + depots)),
        fleet=dict(fleet),
        numbers_vehicles=True,
    )


def read_solomon(text: str) -> Instance:
    fleet = re.search(r"CAPACITY\s+(\d+)\s+([\d.]+)", text, re.IGNORECASE)
    lines = enumerate(text.upper().split("\n"), 1)
    header = next((number for number, line in lines if line.startswith("CUST NO")), None)
    if fleet is None or header is None:
        raise InputError('it lacks the vehicles\' "NUMBER CAPACITY" or the "CUST NO." header')
    rows = _numbers(text, header + 1)
    for number, row in rows:
        if any(row[SOLOMON_COLUMNS:]):
            raise InputError(
                f"line {number} has {len(row)} values, not {SOLOMON_COLUMNS}. Further columns, such as for "
                "pickups, are not part of this program's model"
            )
    nodes = _table(rows, SOLOMON_COLUMNS)
    return Instance(
        ids=[f"{number:.0f}" for number in nodes[:, 0]],
        points=nodes[:, 1:3],
        demands=nodes[:, 3],
        service=nodes[:, 6],
        windows=nodes[:, 4:6],
        depots=[0],
        fleet={Vehicle(float(fleet[2])): Counter({0: int(fleet[1])})},
    )


def numbers_in(words: list[str], line: int) -> list[float]:
    try:
        return [float(word) for word in words]
    except ValueError:
        shown = " ".join(words)[:LONGEST_LINE_SHOWN]
        raise InputError(f'line {line} must hold only numbers, but has "{shown}"') from None


def _numbers(text: str, first_line: int = 1) -> Rows:
    lines = enumerate(text.split("\n")[first_line - 1 :], first_line)
    return [(number, numbers_in(line.split(), number)) for number, line in lines if line.strip("\x1a")]


def _table(rows: Rows, width: int, last: int = 0) -> Floats:
    """The first `width` and the `last` values of each row."""
    if not rows:
        raise InputError("it has no nodes")
    for number, row in rows:
        if len(row) < width + last:
            raise InputError(f"line {number} has {len(row)} values, where at least {width + last} are needed")
    return np.array([row[:width] + row[len(row) - last :] for _, row in rows]).reshape(-1, width + last)
