"""Each row's position against the other rows and the project's sites."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from core.files.sheets.cells import quoted, rows_named
from core.files.sheets.findings import Findings
from core.files.sheets.outcome import Option
from core.geometry.arrays import Bools, Floats
from core.geometry.roads import positions_of, straight_km
from core.model import Port, Site

# A row strays if it is this far from the middle, and this many times as far as any row that does not.
STRAY_KM, STRAY_PORT_KM, STRAY_FACTOR = 150.0, 2_500.0, 4.0
MOST_STRAYS = 0.1  # of the rows; more are a second region
BEYOND_TRUCKS_KM = 2_500.0
MOVED_KM = 50.0
_MOST_COMPARED = 200


def check_positions(found: Findings, sites: Mapping[int, Site], others: Sequence[Site]) -> set[int]:
    """The rows that look misplaced. `sites` are by row, and `others` are the project's sites that stay."""
    if found.project.on_plane:
        return set()
    if nowhere := [row for row, site in sites.items() if site.lon == site.lat == 0]:
        text = f"{rows_named(nowhere).capitalize()}: longitude 0, latitude 0 often stands for no position."
        found.doubt(text, nowhere, [_leaving_out(found, nowhere)])
    placed = {row: site for row, site in sites.items() if site.lon or site.lat}
    return {*nowhere, *(_check_placed(found, placed, others) if placed else ())}


def _check_placed(found: Findings, sites: Mapping[int, Site], others: Sequence[Site]) -> list[int]:
    rows, points, model = (
        np.array(list(sites)),
        positions_of(sites.values()),
        type(next(iter(sites.values()))),
    )
    known = positions_of(others[:_MOST_COMPARED]).reshape(-1, 2)
    stray, swapped, km = _strays(points, known, STRAY_PORT_KM if model is Port else STRAY_KM)
    for these in (swapped, stray & ~swapped):
        if these.any():
            _report(found, sites, rows[these].tolist(), float(km[these][0]), swapped=these is swapped)
    linked = positions_of([site for site in others if type(site) is not model][:_MOST_COMPARED])
    if len(linked) and (apart := float(np.median(_nearest_km(points, linked)))) > BEYOND_TRUCKS_KM:
        found.doubt(
            f"From row {rows[0] + 1} on, the rows lie about {apart:,.0f} km from the project's sites."
        )
    return list(rows[stray | swapped].tolist())


def check_moves(found: Findings, moves: Mapping[int, tuple[Site, Site]]) -> None:
    """A site that keeps an old one's values, but lies elsewhere, may only share its id by chance."""
    if not moves:
        return
    before, after = (positions_of(pair[side] for pair in moves.values()) for side in (0, 1))
    km = straight_km(before, after, found.project.on_plane)
    named = {row for doubt in found.doubts for row in doubt.rows}
    if rows := [row for row, far in zip(moves, km > MOVED_KM, strict=True) if far and row not in named]:
        text = (
            f"{rows_named(rows).capitalize()}: the project has the same id at another place, "
            f"{km[list(moves).index(rows[0])]:,.0f} km away for {quoted(moves[rows[0]][0].label)}. "
            "What the sheet does not give was kept from there."
        )
        found.doubt(text, rows, found.options("keep", {"Keep nothing": False}))


def _nearest_km(points: Floats, others: Floats) -> Floats:
    nearest: Floats = straight_km(points[:, None], others[None], False).min(axis=1)
    return nearest


def _strays(points: Floats, known: Floats, least_km: float) -> tuple[Bools, Bools, Floats]:
    """The rows that lie apart, those that would not if swapped, and each row's km from the middle."""
    # Two rows cannot outvote each other, so the project's sites have a say.
    crowd = np.concatenate([points, known[:1]]) if len(points) < 3 else points
    sample = crowd[:: 1 + len(crowd) // _MOST_COMPARED]
    middle = sample[np.median(straight_km(sample[:, None], sample[None], False), axis=1).argmin()][None]
    km, ranked = _nearest_km(points, middle), np.sort(_nearest_km(crowd, middle))
    gaps = (
        i
        for i in range(len(ranked) // 2 + 1, len(ranked))
        if ranked[i] > max(least_km, STRAY_FACTOR * ranked[i - 1])
    )
    first = next(gaps, None)
    stray = km >= (np.inf if first is None else ranked[first])
    swapped = (km > STRAY_KM) & (km > STRAY_FACTOR * _nearest_km(points[:, ::-1], middle))
    swapped &= stray | (km > BEYOND_TRUCKS_KM)
    if len(known):
        stray &= _nearest_km(points, known) > km / STRAY_FACTOR
    if (stray & ~swapped).sum() > max(2, MOST_STRAYS * len(points)):
        stray = swapped
    return stray, swapped & (np.abs(points[:, 0]) <= 90), km


def _report(found: Findings, sites: Mapping[int, Site], rows: list[int], km: float, *, swapped: bool) -> None:
    site, choices = sites[rows[0]], found.choices
    verdict = "Longitude and latitude look swapped there." if swapped else "Is a coordinate mistyped?"
    text = (
        f"{rows_named(rows).capitalize()}: {quoted(site.label)}, at longitude {site.lon:g} and latitude "
        f"{site.lat:g}, lies {km:,.0f} km from the others. {verdict}"
    )
    swap = Option("Swap them there", replace(choices, swap_rows=choices.swap_rows ^ set(rows)))
    found.doubt(text, rows, [*[swap] * swapped, _leaving_out(found, rows)])


def _leaving_out(found: Findings, rows: list[int]) -> Option:
    label = "Leave out these rows" if rows[1:] else f"Leave out {rows_named(rows)}"
    return Option(label, replace(found.choices, skip_rows=found.choices.skip_rows | set(rows)))
