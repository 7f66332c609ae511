"""An instance as a project: a unit of length is a km, driven in an hour, and a unit of demand is a tonne."""

import numpy as np

from core.files.instances.records import Instance
from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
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

ROAD_FACTORS = (0.99, 2.0)
"""The range of a typical road's length over the great circle's."""
MOST_NODES_IN_TENTHS = 6_000  # they take a matrix, and a larger one would make the project too large to open
ROUNDING_SLACK = 1e-9


def legs_from(instance: Instance, nodes: list[int], back: bool = False) -> Floats:
    """A row for each of `nodes`: the legs from it to every node, or with `back` from every node to it."""
    if instance.matrix is not None:
        return (instance.matrix.T if back else instance.matrix)[nodes]
    x, y = instance.points.T
    exact = np.hypot(x[nodes, None] - x, y[nodes, None] - y)
    if instance.legs == "exact":
        return np.asarray(exact)
    return np.asarray(
        np.floor(exact + 0.5) if instance.legs == "rounded" else np.floor(exact * 10 + ROUNDING_SLACK) / 10
    )


def project_of(instance: Instance) -> Project:
    on_globe = _positions_on_globe(instance)
    points = (instance.points if on_globe is None else on_globe).tolist()
    names, timed = instance.names or [""] * len(instance.ids), instance.windows is not None
    sites = [
        {"id": id_, "name": name, "lon": x, "lat": y}
        for id_, name, (x, y) in zip(instance.ids, names, points, strict=True)
    ]
    opening = [0.0] * len(sites) if instance.windows is None else instance.windows[:, 0].tolist()
    windows, centers = _windows(instance), []
    for node in instance.customers:
        amounts = {"demand_t": float(instance.demands[node]), "unload_h": float(instance.service[node])}
        try:
            centers.append(
                Center.checked(
                    **sites[node], **amounts, acceptable_h=windows.get(node), expected_h=windows.get(node)
                )
            )
        except InputError as error:
            raise InputError(f"node {instance.ids[node]}: {error}") from None
    return Project(
        currency="units",
        ports=tuple(Port.checked(**sites[node], handling_h=opening[node]) for node in instance.depots),
        centers=tuple(centers),
        trucks=_trucks(instance),
        rules=Rules(return_to_port=not instance.open_routes, allow_waiting=timed, hard_windows=timed),
        distances=_distances(instance, on_plane=on_globe is None),
        objective=MoneyObjective(carbon_price_per_t=0, dissatisfaction_cost=0),
    )


def latest_ends(instance: Instance) -> Floats:
    """For each depot and node, when the service must end for a truck to be back before the depot closes."""
    if instance.windows is None or instance.open_routes:
        return np.full((len(instance.depots), len(instance.ids)), np.inf)
    return instance.windows[instance.depots, 1:] - legs_from(instance, instance.depots, back=True)


def _windows(instance: Instance) -> dict[int, tuple[float, float]]:
    """The file bounds the start of service, and our model its end.

    A depot that closes bounds it too: exactly so with one depot, and safely with several.
    """
    if instance.windows is None:
        return {}
    windows, latest = {}, latest_ends(instance).min(axis=0).tolist()
    for node in instance.customers:
        first, last = (instance.windows[node] + instance.service[node]).tolist()
        if last < first:
            raise InputError(f"node {instance.ids[node]}: its window closes before it opens")
        windows[node] = (first, max(first, min(last, latest[node])))
    return windows


def _trucks(instance: Instance) -> tuple[Truck, ...]:
    return tuple(
        Truck.checked(
            id=f"vehicle {number}" if instance.numbers_vehicles or len(instance.fleet) > 1 else "vehicle",
            capacity_t=vehicle.capacity,
            speed_kmh=1,
            cost_per_km=vehicle.distance_cost,
            fixed_cost=vehicle.fixed_cost,
            co2_g_per_tkm=0,
            max_route_h=vehicle.max_duration or None,
            available=None
            if counts is None
            else {instance.ids[node]: count for node, count in counts.items()},
        )
        for number, (vehicle, counts) in enumerate(instance.fleet.items(), 1)
    )


def _distances(instance: Instance, on_plane: bool) -> PlaneDistances | MatrixDistances:
    if instance.matrix is None and instance.legs != "tenths":
        return PlaneDistances(rounded=instance.legs == "rounded")
    order = [*instance.depots, *instance.customers]
    if instance.matrix is None and len(order) > MOST_NODES_IN_TENTHS:
        raise InputError(f"legs can be cut to one decimal for up to {MOST_NODES_IN_TENTHS:,} nodes")
    return MatrixDistances.checked(km=legs_from(instance, order)[:, order], on_plane=on_plane)


def _positions_on_globe(instance: Instance) -> Floats | None:
    """Longitudes and latitudes, if a matrix in km shows that the points are those, in either order."""
    if instance.matrix is None or not instance.matrix_in_km:
        return None
    spreads = {}
    for order in ((0, 1), (1, 0)):
        if (np.abs(points := instance.points[:, order]) <= (180, 90)).all():
            straight = great_circle_km(points[0], points)
            factors = instance.matrix[0, straight > 0] / straight[straight > 0]
            if factors.size and ROAD_FACTORS[0] <= np.median(factors) <= ROAD_FACTORS[1]:
                spreads[order] = float(np.std(factors))
    return instance.points[:, min(spreads, key=spreads.__getitem__)] if spreads else None
