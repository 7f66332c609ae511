"""The vehicles of a VRPLIB file, under PyVRP's keys."""

from collections import Counter, defaultdict

import numpy as np

from core.files.instances.records import Fleet, Instance, Vehicle
from core.files.instances.sections import Sections
from core.files.instances.variants import vehicle_sections
from core.geometry.arrays import Floats
from core.model import InputError


def fleet_of(file: Sections, instance: Instance) -> Fleet:
    """Vehicles that are alike become one type."""
    if not (sections := vehicle_sections(file)):
        [vehicle] = _vehicles(file, instance, ["1"])
        if "VEHICLES" not in file:
            return {vehicle: None}
        [home] = _homes(file, instance, ["1"])
        return _placed(file, instance, {(vehicle, home): int(file.number("VEHICLES"))})
    ids = file.ids(sections[0])
    if "VEHICLES" in file and len(ids) != (count := file.number("VEHICLES")):
        raise InputError(f"{sections[0]}_SECTION has {len(ids)} rows, but VEHICLES is {count:g}")
    if len(set(ids)) < len(ids):
        raise InputError(f"{sections[0]}_SECTION has a vehicle twice")
    pairs = zip(_vehicles(file, instance, ids), _homes(file, instance, ids), strict=True)
    return _placed(file, instance, Counter(pairs))


def _placed(file: Sections, instance: Instance, counts: dict[tuple[Vehicle, int | None], int]) -> Fleet:
    fleet: dict[Vehicle, Counter[int]] = defaultdict(lambda: Counter(dict.fromkeys(instance.depots, 0)))
    for (vehicle, home), count in counts.items():
        for depot in instance.depots if home is None else [home]:
            fleet[vehicle][depot] += count
    if len(instance.depots) > 1 and "VEHICLES_DEPOT" not in file:
        instance.remarks.append("No VEHICLES_DEPOT_SECTION places the vehicles, so each depot has them all.")
    return dict(fleet)


def _homes(file: Sections, instance: Instance, ids: list[str]) -> list[int | None]:
    if "VEHICLES_DEPOT" not in file:
        return [None] * len(ids)
    depots = {instance.ids[depot]: depot for depot in instance.depots}
    homes = [f"{home:.0f}" for home in file.each("VEHICLES_DEPOT", ids, None, "VEHICLES")]
    for stray in (home for home in homes if home not in depots):
        raise InputError(f"{file.name_of('VEHICLES_DEPOT')} names node {stray}, which is no depot")
    return [depots[home] for home in homes]


def _vehicles(file: Sections, instance: Instance, ids: list[str]) -> list[Vehicle]:
    def each(key: str, usual: float | None) -> Floats:
        return file.each(key, ids, usual, "VEHICLES")

    def limit(key: str) -> Floats:
        limits = each(key, 0)
        return np.where(limits == 0, np.inf, limits)

    # In the sets that use it, DISTANCE counts the service times too.
    duration = np.minimum(limit("VEHICLES_MAX_DURATION"), limit("DISTANCE"))
    distance = limit("VEHICLES_MAX_DISTANCE")
    if (distance < duration).any() and (
        instance.windows is not None or instance.service[instance.customers].any()
    ):
        raise InputError(
            f"{file.name_of('VEHICLES_MAX_DISTANCE')} cannot be kept beside service times or windows, since "
            "this program limits a route's duration, not its distance"
        )
    duration = np.minimum(duration, distance)
    columns = (
        each("CAPACITY", None),
        np.where(np.isinf(duration), 0, duration),
        each("VEHICLES_FIXED_COST", 0),
        each("VEHICLES_UNIT_DISTANCE_COST", 1),
    )
    return [Vehicle(*row) for row in np.column_stack(columns).tolist()]
