"""Whether an instance makes sense as it was read. A published one raises no doubt."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from core.evaluation.wording import amount, counted
from core.files.instances.converting import latest_ends, legs_from
from core.files.instances.records import LEG_RULES, Instance

STRAY_FACTOR = 10
FEWEST_FOR_A_STRAY = 4
SHORTEST_TO_ROUND = 3
NO_ROAD_FACTOR = 1000
SLACK = 1e-6


def leg_remarks(instance: Instance) -> Iterator[str]:
    published = instance.published_legs
    if instance.legs == "rounded" and np.ptp(instance.points, axis=0).max() < SHORTEST_TO_ROUND:
        yield "The nodes lie so close that rounding, which EUC_2D asks for, leaves little of the legs."
    elif published:
        agree = published == instance.legs
        yield f"Legs are {LEG_RULES[instance.legs]}" + (
            ", as in published results of this kind, though EUC_2D means rounded ones."
            if agree
            else f". In published results of this kind they are mostly {LEG_RULES[published]}."
        )


def doubts_about(instance: Instance) -> Iterator[str]:
    if not instance.customers:
        yield "The instance has no customers."
        return
    yield from _load_doubts(instance)
    yield from _time_doubts(instance)
    yield from _position_doubts(instance) if instance.matrix is None else _matrix_doubts(instance)


def _naming(instance: Instance, odd: NDArray[np.bool_], cause: str) -> Iterator[str]:
    if nodes := [node for node in instance.customers if odd[node]]:
        others = f", as for {counted(len(nodes) - 1, 'other')}" if nodes[1:] else ""
        yield f"Node {instance.ids[nodes[0]]}: {cause}{others}."


def _load_doubts(instance: Instance) -> Iterator[str]:
    for name, values in (("demand", instance.demands), ("service time", instance.service)):
        if depots := [depot for depot in instance.depots if values[depot]]:
            value = amount(values[depots[0]])
            yield f"Node {instance.ids[depots[0]]} is a depot, so its {name} of {value} was left out."
    largest = max(vehicle.capacity for vehicle in instance.fleet)
    yield from _naming(
        instance, instance.demands > largest, f"its demand is over the largest capacity, {amount(largest)}"
    )
    room = sum(
        np.inf if counts is None else each.capacity * counts.total()
        for each, counts in instance.fleet.items()
    )
    if (demand := float(instance.demands[instance.customers].sum())) > room:
        yield f"The demands add up to {amount(demand)}, but all vehicles together carry {amount(room)}."


def _time_doubts(instance: Instance) -> Iterator[str]:
    out = legs_from(instance, instance.depots)
    back = 0 if instance.open_routes else legs_from(instance, instance.depots, back=True)
    longest = max(vehicle.max_duration or np.inf for vehicle in instance.fleet)
    too_far = (out + back + instance.service).min(axis=0) > longest + SLACK
    yield from _naming(instance, too_far, f"a route to it alone is over the limit of {amount(longest)}")
    if instance.windows is None:
        return
    opens, closes = instance.windows.T
    starts, latest = np.maximum(opens[instance.depots, None] + out, opens), latest_ends(instance)
    in_time = (starts <= closes + SLACK) & (starts + instance.service <= latest + SLACK)
    yield from _naming(
        instance, ~in_time.any(axis=0), "no vehicle can serve it within its window and the depot's"
    )
    cut = latest.min(axis=0) + SLACK < np.minimum(latest.max(axis=0), closes + instance.service)
    yield from _naming(
        instance, cut, "its window was shortened, so that a vehicle from any depot is back in time"
    )


def _position_doubts(instance: Instance) -> Iterator[str]:
    if len(instance.ids) >= FEWEST_FOR_A_STRAY:
        apart = np.linalg.norm(instance.points - np.median(instance.points, axis=0), axis=1)
        usual = np.quantile(apart, 0.9, method="lower")
        yield from _naming(
            instance, apart > STRAY_FACTOR * (usual or np.inf), "it lies far from all the others"
        )


def _matrix_doubts(instance: Instance) -> Iterator[str]:
    if (matrix := instance.matrix) is None or not matrix.any():
        return
    usual = np.quantile(matrix[matrix > 0], 0.25, method="lower")
    for odd in (matrix > NO_ROAD_FACTOR * usual, (matrix == 0) & (usual <= matrix.T)):
        for start, end in np.argwhere(odd)[:1].tolist():
            yield (
                f"The leg from node {instance.ids[start]} to node {instance.ids[end]} is "
                f"{amount(matrix[start, end])} long. If that means no road, it is still taken for one."
            )
