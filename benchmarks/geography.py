"""The built-in highways against known road distances, and the speed of highways and towns."""

import argparse
import json
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import print_table
from core.editing.highways import with_highways
from core.editing.sites import with_sites
from core.files.sheets import Choices, interpret, sheet_from_text
from core.geography.highways.estimates import FASTEST_OVER_SHORTEST, road_km
from core.geography.places.towns import Town, towns
from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.model import Center, Project

PLAIN_CIRCUITY = 1.2
SHORT_BANDS_KM = ((1, 25), (25, 50), (50, 100), (100, 200))
BOXES = {
    "Europe": ((-10, 36), (30, 62)),
    "China": ((100, 20), (128, 46)),
    "the world": ((-180, -90), (180, 90)),
}
NAMES = 5_000


def table_of(positions: Floats, stretch: float = FASTEST_OVER_SHORTEST) -> Floats:
    return np.vstack(list(road_km(positions, np.arange(len(positions)), stretch)))


def errors(km: Floats, true_km: Floats) -> str:
    """A leg for which no road was found counts as wholly wrong."""
    return "{:.1%} / {:.1%}".format(*np.percentile(np.nan_to_num(np.abs(km / true_km - 1), nan=1), [50, 90]))


def long_legs(path: Path) -> None:
    legs = json.loads(path.read_text(encoding="utf-8"))
    ends = np.array([leg[end] for leg in legs for end in "ab"])
    true_km, regions = (
        np.array([leg["km"] for leg in legs]),
        np.array([leg["name"].split()[0] for leg in legs]),
    )
    shipped, shortest = (table_of(ends, s).diagonal(1)[::2] for s in (FASTEST_OVER_SHORTEST, 1.0))
    plain = great_circle_km(ends[::2], ends[1::2]) * PLAIN_CIRCUITY
    factor = {each: np.nanmedian((true_km / shortest)[regions != each]) for each in set(regions)}
    held_out = shortest * [factor[each] for each in regions]
    rows = [
        [
            name,
            chosen.sum(),
            *(errors(km[chosen], true_km[chosen]) for km in (shipped, held_out, plain)),
            fitted,
        ]
        for name, chosen, fitted in (
            *((each, regions == each, f"{factor[each]:.3f}") for each in sorted(factor)),
            ("All", np.full(len(legs), True), ""),
        )
    ]
    heads = [
        "Region",
        "Legs",
        "Highways",
        "Fitted on the others",
        f"Great circle × {PLAIN_CIRCUITY}",
        "Factor",
    ]
    print_table("Long legs: median / 90th percentile of the error", heads, rows)


def short_legs(path: Path) -> None:
    text = path.read_text(encoding="utf-8")
    true_km = np.array(text.split("EDGE_WEIGHT_SECTION")[1].split("DEMAND_SECTION")[0].split(), dtype=float)
    lines = text.split("NODE_COORD_SECTION")[1].split("EDGE_WEIGHT_SECTION")[0].strip().splitlines()
    positions = np.array([line.split()[2:0:-1] for line in lines], dtype=float)
    km, plain = table_of(positions).ravel(), great_circle_km(positions[:, None], positions).ravel()
    rows = []
    for low, high in SHORT_BANDS_KM:
        band = (low < true_km) & (true_km <= high)
        both = (errors(each[band], true_km[band]) for each in (km, plain * PLAIN_CIRCUITY))
        rows.append(
            [f"{low} to {high} km", band.sum(), *both, f"{np.median(km[band] / true_km[band]) - 1:+.0%}"]
        )
    heads = ["Length", "Legs", "Highways", f"Great circle × {PLAIN_CIRCUITY}", "Highways' bias"]
    print_table("Short legs: median / 90th percentile of the error", heads, rows)


def some_towns(count: int, area: str) -> list[Town]:
    low, high = BOXES[area]
    inside = np.flatnonzero(((towns().positions > low) & (towns().positions < high)).all(axis=1))
    return [towns()[row] for row in np.random.default_rng(0).choice(inside, count, replace=False)]


def seconds(work: Callable[[], object]) -> str:
    began = time.perf_counter()
    work()
    return f"{time.perf_counter() - began:.2f} s"


def timings() -> Iterator[tuple[str, str]]:
    """The first of each kind includes loading its data."""
    named = some_towns(NAMES, "the world")
    lines = (f"{row}\t{town.name}\t{town.country}\t1" for row, town in enumerate(named))
    sheet = sheet_from_text("\n".join(["ID\tCity\tCountry\tDemand (t)", *lines]), "\t")
    work = partial(interpret, sheet, "centers", Project(), Choices(largest_town=True))
    yield f"A sheet of {NAMES:,} town names", seconds(work)
    for count, area in ((50, "Europe"), (1_000, "Europe"), (1_000, "China"), (1_000, "the world")):
        sites = enumerate(some_towns(count, area))
        centers = [Center(id=str(row), lon=town.lon, lat=town.lat, demand_t=1) for row, town in sites]
        began = time.perf_counter()
        measured = with_highways(Project(centers=tuple(centers)), lambda *_: None, lambda: False)
        yield f"{count:,} sites in {area}", f"{time.perf_counter() - began:.2f} s"
        assert measured is not None
        moved = [centers[0].replace(lon=centers[0].lon + 0.1), *centers[1:]]
        yield "Moving one of them", seconds(partial(with_sites, measured.project, centers=moved))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the folder with roads/; without it, speed alone")
    folder = parser.parse_args().data
    print_table("Speed", ["Work", "Time"], list(timings()))
    if folder:
        long_legs(folder / "roads" / "long_distances.json")
        short_legs(folder / "roads" / "belgium-road-km-n100-k10.vrp")


if __name__ == "__main__":
    main()
