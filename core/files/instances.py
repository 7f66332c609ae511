"""Benchmark instances in the Cordeau, VRPLIB and Solomon formats, as projects whose score is the distance."""

import contextlib
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from core.files.disk import PathLike, read_bytes
from core.files.sheets.sources.decoding import decode
from core.geometry.arrays import Floats
from core.model import (
    Center,
    InputError,
    MatrixDistances,
    MoneyObjective,
    PlaneDistances,
    Port,
    Project,
    Rules,
    Truck,
)
from core.model.base import MAX_CENTERS, MAX_PORTS
from core.model.errors import explain

MAX_INSTANCE_BYTES = 200_000_000
CORDEAU_MULTI_DEPOT, CORDEAU_WITH_WINDOWS = 2, 6
# What the model has no place for. Dropping it would solve another problem in silence.
UNSUPPORTED = (
    "backhaul", "pickup_and_delivery", "prize", "release_time", "mutually_exclusive_group",
    "vehicles_allowed_clients", "vehicles_reload_depot", "vehicles_fixed_cost", "vehicles_unit_distance_cost",
)  # fmt: skip


def read_instance(path: PathLike) -> Project:
    lines = decode(read_bytes(path, MAX_INSTANCE_BYTES), str(path))[0].splitlines()
    text = "\n".join(" ".join(line.split()) for line in lines)
    with _errors_naming(path):
        if re.search(r"^[A-Z_]+_SECTION", text, re.MULTILINE):
            project = _from_vrplib(text)
        elif re.search(r"^VEHICLE$", text, re.MULTILINE):
            project = _from_solomon(text)
        elif re.match(r"\s*\d+([ \t]+\d+){3}\n", text):
            project = _from_cordeau(text)
        else:
            raise InputError("it is not in the Cordeau, VRPLIB or Solomon format")
    return project.replace(name=Path(path).stem)


@contextlib.contextmanager
def _errors_naming(path: PathLike) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except ValidationError as error:
        raise InputError(f"{path} cannot be read as an instance:\n{explain(error)}") from None
    except KeyError as error:
        raise InputError(f"{path} cannot be read as an instance: it has no {str(error).upper()}.") from None
    except (ValueError, TypeError, IndexError, RuntimeError, OverflowError, AttributeError) as error:
        raise InputError(f"{path} cannot be read as an instance: {str(error).rstrip('.')}.") from None


def _numbers(text: str, first_line: int = 1) -> list[tuple[int, list[float]]]:
    """Each line that is not blank, with its number."""
    rows = []
    for number, line in enumerate(text.split("\n")[first_line - 1 :], first_line):
        try:
            rows += [(number, [float(word) for word in line.split()])] if line.strip("\x1a") else []
        except ValueError:
            raise InputError(f'line {number} must hold only numbers, but is "{line[:60]}"') from None
    return rows


def _table(rows: list[tuple[int, list[float]]], width: int, last: int = 0) -> Floats:
    """The first `width` and the `last` values of each row."""
    for number, row in rows:
        if len(row) < width + last:
            raise InputError(f"line {number} has {len(row)} values, where at least {width + last} are needed")
    return np.array([row[:width] + row[len(row) - last :] for _, row in rows]).reshape(-1, width + last)


def _from_cordeau(text: str) -> Project:
    rows = _numbers(text)
    kind, vehicles, count, depots = map(int, rows[0][1])
    if kind not in (CORDEAU_MULTI_DEPOT, CORDEAU_WITH_WINDOWS):
        raise InputError(
            f"line {rows[0][0]} gives problem type {kind}; only the multi-depot types 2 and 6 fit"
        )
    if len(rows) != 1 + count + 2 * depots:
        raise InputError(f"it has {len(rows)} lines, but its first line calls for {1 + count + 2 * depots}")
    limits = _table(rows[1 : 1 + depots], 2).tolist()
    nodes = _table(rows[1 + depots :], 5, last=2 if kind == CORDEAU_WITH_WINDOWS else 0)
    ids = [f"{number:.0f}" for number in nodes[:, 0]]
    trucks = [
        _truck(
            f"vehicle {number}",
            capacity,
            duration,
            {
                port: vehicles
                for port, own in zip(ids[count:], limits, strict=True)
                if own == [duration, capacity]
            },
        )
        for number, (duration, capacity) in enumerate(dict.fromkeys(map(tuple, limits)), 1)
    ]
    windows = nodes[:, 5:] if kind == CORDEAU_WITH_WINDOWS else None
    depot_nodes = list(range(count, count + depots))
    return _project(
        ids, nodes[:, 1:3], nodes[:, 4], nodes[:, 3], windows, depot_nodes, trucks, PlaneDistances()
    )


def _from_solomon(text: str) -> Project:
    lines = text.split("\n")
    fleet = re.search(r"CAPACITY\s+(\d+)\s+([\d.]+)", text)
    header = next((number for number, line in enumerate(lines, 1) if line.startswith("CUST NO")), None)
    if fleet is None or header is None:
        raise InputError('it lacks the vehicles\' "NUMBER CAPACITY" or the "CUST NO." header')
    nodes = _table(_numbers(text, header + 1), 7)
    ids = [f"{number:.0f}" for number in nodes[:, 0]]
    truck = _truck("vehicle", float(fleet[2]), 0, {ids[0]: int(fleet[1])})
    return _project(
        ids, nodes[:, 1:3], nodes[:, 3], nodes[:, 6], nodes[:, 4:6], [0], [truck], PlaneDistances()
    )


def _from_vrplib(text: str) -> Project:
    from vrplib.parse import parse_vrplib

    data: dict[str, Any] = parse_vrplib(text, compute_edge_weights=False)
    for key in data.keys() & UNSUPPORTED:
        raise InputError(f"{key.upper()} is not part of this program's model")
    count, kind = int(data["dimension"]), data["edge_weight_type"]
    if count > MAX_CENTERS + MAX_PORTS:
        raise InputError(f"it has {count:,} nodes; the limit is {MAX_CENTERS:,} centers")
    for key in ("node_coord", "demand", "time_window", "edge_weight"):
        if key in data and len(data[key]) != count:
            raise InputError(f"{key.upper()}_SECTION has {len(data[key])} rows, but DIMENSION is {count}")
    depots = np.atleast_1d(data.get("depot", 0)).tolist()
    if not depots or not set(depots) <= set(range(count)):
        raise InputError(f"DEPOT_SECTION must name nodes from 1 to {count}")
    ids = [str(node + 1) for node in range(count)]
    distances: PlaneDistances | MatrixDistances
    if kind == "EXPLICIT":
        order = depots + [node for node in range(count) if node not in depots]
        distances = MatrixDistances(km=np.asarray(data["edge_weight"])[np.ix_(order, order)], on_plane=True)
        points = data.get("node_coord", data.get("display_data"))
        points = _layout(data["edge_weight"]) if points is None else points
    elif kind in ("EUC_2D", "EXACT_2D"):
        distances, points = PlaneDistances(rounded=kind == "EUC_2D"), data["node_coord"]
    else:
        raise InputError(f"EDGE_WEIGHT_TYPE {kind} is not supported; EUC_2D, EXACT_2D and EXPLICIT are")
    if np.ndim(data["capacity"]):
        raise InputError("a CAPACITY for each vehicle is not supported")
    available = None
    if "vehicles_depot" in data:
        homes = np.asarray(data["vehicles_depot"])
        available = {ids[depot]: int((homes == depot + 1).sum()) for depot in depots}
    elif "vehicles" in data:
        available = {ids[depot]: int(data["vehicles"]) for depot in depots}
    duration = data.get("vehicles_max_duration", data.get("distance", 0))
    truck = _truck("vehicle", float(data["capacity"]), float(duration), available)
    service = np.broadcast_to(data.get("service_time", 0), count)
    return _project(ids, points, data["demand"], service, data.get("time_window"), depots, [truck], distances)


def _layout(matrix: Floats) -> Floats:
    """Positions to draw nodes that come with none, by classical multidimensional scaling."""
    squares = ((np.asarray(matrix, dtype=float) + np.transpose(matrix)) / 2) ** 2
    centered = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    values, vectors = np.linalg.eigh(-centered / 2)
    return np.asarray(vectors[:, -2:] * np.sqrt(np.maximum(values[-2:], 0))).round(3)


def _truck(id_: str, capacity: float, duration: float, available: dict[str, int] | None) -> Truck:
    return Truck(
        id=id_, capacity_t=capacity, speed_kmh=1, cost_per_km=1, co2_g_per_tkm=0,
        max_route_h=duration or None, available=available,
    )  # fmt: skip


def _project(
    ids: list[str],
    points: Floats,
    demands: Floats,
    service: Floats,
    windows: Floats | None,
    depots: list[int],
    trucks: list[Truck],
    distances: PlaneDistances | MatrixDistances,
) -> Project:
    points = np.asarray(points, dtype=float)
    opening = [0.0] * len(ids) if windows is None else np.asarray(windows, dtype=float)[:, 0].tolist()
    ports = [Port(id=ids[n], lon=points[n, 0], lat=points[n, 1], handling_h=opening[n]) for n in depots]
    centers: list[Center] = []
    for node in (node for node in range(len(ids)) if node not in depots):
        window = None
        if windows is not None:
            if isinstance(distances, MatrixDistances):
                back = distances.km.array[len(depots) + len(centers), : len(depots)]
            else:
                back = np.linalg.norm(points[depots] - points[node], axis=1)
                back = np.floor(back + 0.5) if distances.rounded else back
            # The file bounds the start of service and our model its end. A depot that closes bounds it too:
            # exactly so with one depot, and safely with several.
            first, last = np.asarray(windows[node], dtype=float) + service[node]
            if last < first:
                raise InputError(f"node {ids[node]}: its window closes before it opens")
            window = (first, max(first, min(last, (np.asarray(windows)[depots, 1] - back).min())))
        try:
            centers.append(
                Center.checked(
                    id=ids[node],
                    lon=points[node, 0],
                    lat=points[node, 1],
                    demand_t=float(demands[node]),
                    unload_h=float(service[node]),
                    acceptable_h=window,
                    expected_h=window,
                )
            )
        except InputError as error:
            raise InputError(f"node {ids[node]}: {error}") from None
    return Project(
        currency="units",
        ports=tuple(ports),
        centers=tuple(centers),
        trucks=tuple(trucks),
        rules=Rules(allow_waiting=windows is not None, hard_windows=windows is not None),
        distances=distances,
        objective=MoneyObjective(carbon_price_per_t=0, dissatisfaction_cost=0),
    )
