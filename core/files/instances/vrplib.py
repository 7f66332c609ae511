"""The VRPLIB format."""

from collections import Counter

import numpy as np

from core.files.instances.classic import numbers_in
from core.files.instances.fleet import fleet_of
from core.files.instances.records import Instance, LegRule
from core.files.instances.sections import Sections, plain_id
from core.files.instances.variants import check_variant, has_open_routes, type_of
from core.geometry.arrays import Floats
from core.model import InputError
from core.model.base import MAX_CENTERS, MAX_PORTS

END_OF_DEPOTS = "-1"


def read_vrplib(text: str) -> Instance:
    file = Sections(text)
    remarks, ids, kind = check_variant(file), _node_ids(file), file.word("EDGE_WEIGHT_TYPE")
    if kind not in ("EUC_2D", "EXACT_2D", "EXPLICIT"):
        raise InputError(
            f"EDGE_WEIGHT_TYPE {f'{kind} is not supported' if kind else 'is missing'}; "
            "EUC_2D, EXACT_2D and EXPLICIT are read"
        )
    if kind != "EXPLICIT" and "EDGE_WEIGHT" in file:
        raise InputError(f"it has an EDGE_WEIGHT_SECTION, but its EDGE_WEIGHT_TYPE is {kind}, not EXPLICIT")
    matrix = file.matrix(len(ids)) if kind == "EXPLICIT" else None
    points, names = _points_and_names(file, ids, matrix)
    is_tour = "TSP" in type_of(file) and "DEMAND" not in file
    instance = Instance(
        ids=ids,
        points=points,
        demands=np.zeros(len(ids)) if is_tour else file.table("DEMAND", ids, 1)[:, 0],
        service=file.each("SERVICE_TIME", ids, 0),
        windows=file.table("TIME_WINDOW", ids, 2) if "TIME_WINDOW" in file else None,
        depots=_depots(file, ids),
        fleet={},
        matrix=matrix,
        matrix_in_km=file.word("EDGE_WEIGHT_UNIT_OF_MEASUREMENT") == "KM",
        names=names,
        open_routes=has_open_routes(file),
        remarks=remarks,
    )
    if "SERVICE_TIME" in file.values:
        instance.service[instance.depots] = 0
    if is_tour:
        file.values = {"VEHICLES": "1", "CAPACITY": "1"} | file.values
    instance.fleet = fleet_of(file, instance)
    if kind == "EUC_2D":
        instance.legs, instance.published_legs = _leg_rules(file, instance)
    return instance


def _leg_rules(file: Sections, instance: Instance) -> tuple[LegRule, LegRule | None]:
    """EUC_2D means rounded, but the published sets of mixed fleets and of depots with windows are exact."""
    timed = instance.windows is not None
    if "CAPACITY" in file.rows or (timed and "VEHICLES_DEPOT" in file.rows):
        return "exact", "exact"
    return "rounded", "tenths" if timed else "exact" if (instance.points % 1).any() else None


def _node_ids(file: Sections) -> list[str]:
    """In the order of a matrix's rows: by number if they count up, else as they are listed."""
    count = int(file.number("DIMENSION"))
    if not 0 < count <= MAX_CENTERS + MAX_PORTS:
        raise InputError(f"it has {count:,} nodes; the limit is {MAX_CENTERS:,} centers")
    key = next((key for key in ("NODE_COORD", "DEMAND") if key in file.rows), None)
    if key is None:
        return [str(number + 1) for number in range(count)]
    if len(ids := file.ids(key)) != count:
        raise InputError(f"{key}_SECTION has {len(ids)} rows, but DIMENSION is {count}")
    for repeated in (each for each, times in Counter(ids).items() if times > 1):
        raise InputError(f"{key}_SECTION has node {repeated} twice")
    counting = ([str(first + number) for number in range(count)] for first in (0, 1))
    return next((each for each in counting if set(each) == set(ids)), ids)


def _points_and_names(
    file: Sections, ids: list[str], matrix: Floats | None
) -> tuple[Floats, list[str] | None]:
    if matrix is not None and "NODE_COORD" not in file and "DISPLAY_DATA" not in file:
        return _layout(matrix), None
    key = "DISPLAY_DATA" if matrix is not None and "NODE_COORD" not in file else "NODE_COORD"
    lines = file.by_id(key, ids, "DIMENSION")
    for number, words in lines:
        if len(words) < 2:
            raise InputError(f"line {number} needs a node's number, x and y")
    points = np.array([numbers_in(words[:2], number) for number, words in lines])
    names = [" ".join(words[2:]) for _, words in lines]
    return points, [name if any(map(str.isalpha, name)) else "" for name in names]


def _layout(matrix: Floats) -> Floats:
    """Positions to draw nodes that come with none, by classical multidimensional scaling."""
    squares = ((matrix + matrix.T) / 2) ** 2
    centered = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    values, vectors = np.linalg.eigh(-centered / 2)
    return np.asarray(vectors[:, -2:] * np.sqrt(np.maximum(values[-2:], 0))).round(3)


def _depots(file: Sections, ids: list[str]) -> list[int]:
    if "DEPOT" not in file:
        return [0]
    words = (plain_id(word) for _, words in file.rows.get("DEPOT", []) for word in words)
    named = list(dict.fromkeys(word for word in words if word != END_OF_DEPOTS))
    if not named or not set(named) <= set(ids):
        raise InputError(f"DEPOT_SECTION must name nodes from {ids[0]} to {ids[-1]}")
    return [ids.index(each) for each in named]
