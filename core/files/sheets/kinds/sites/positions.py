"""The position of each row, and whether longitude and latitude are the right way round."""

import numpy as np

from core.files.sheets.cells import quoted
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.outcome import Option
from core.files.sheets.values.coordinates import Angle, parse_angle, parse_pair
from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.geometry.roads import positions_of
from core.model import InputError

Position = tuple[float, float]

# Positions look swapped when they lie this far from the project's sites, and much nearer if swapped.
FAR_KM = 1000.0
MUCH_NEARER = 4.0
_MOST_COMPARED = 100
_PAIR_FIELDS = ("lon_lat", "lat_lon", "position")


def choose_position_columns(table: SheetTable) -> None:
    """Keep either the two columns or one column of pairs."""
    if table.column.keys().isdisjoint(("lon", "lat", *_PAIR_FIELDS)) and _names_are_positions(table):
        table.reassign("name", "position")
    pairs = [key for key in _PAIR_FIELDS if key in table.column]
    chosen = [key for key in pairs if key in table.found.choices.columns.values()]
    kept = chosen[:1] or ([] if table.column.keys() & {"lon", "lat"} else pairs[:1])
    for key in (*pairs, *(["lon", "lat"] if kept else [])):
        if key in table.column and key not in kept:
            table.reassign(key, None)
    if not kept:
        table.require("lon")
        table.require("lat")


def _names_are_positions(table: SheetTable) -> bool:
    """A column called "Location" may hold either."""
    try:
        parse_pair(table.cells("name")[0])
    except InputError:
        return False
    return "name" not in table.found.choices.columns.values()


def read_positions(table: SheetTable, amounts: Amounts) -> list[Position | None]:
    found = table.found
    pair_key = next((key for key in _PAIR_FIELDS if key in table.column), None)
    pairs = _angles(table, amounts, pair_key)
    # Letters such as N and E leave no doubt, so only the other rows may be turned.
    unlettered = np.array([(a.degrees, b.degrees) for a, b in filter(None, pairs) if not (a.axis or b.axis)])
    turn = pair_key == "lat_lon"
    if pair_key == "position" and len(unlettered):
        turn = _latitude_first(table, unlettered)
    elif found.choices.swap_coordinates is None and len(unlettered):
        turn ^= _ask_if_swapped(table, unlettered[:, ::-1] if turn else unlettered)
    turn ^= bool(found.choices.swap_coordinates)
    positions: list[Position | None] = [None] * len(pairs)
    for index, pair in enumerate(pairs):
        if pair:
            a, b = pair
            turned = a.axis == "lat" or b.axis == "lon" if a.axis or b.axis else turn
            lon, lat = positions[index] = (b.degrees, a.degrees) if turned else (a.degrees, b.degrees)
            keys = (pair_key, pair_key) if pair_key else ("lat", "lon") if turned else ("lon", "lat")
            if a.axis and a.axis == b.axis:
                table.problem(
                    index, keys[1], "One coordinate must be north or south, the other east or west."
                )
            elif not found.project.on_plane and abs(lon) > 180:
                table.problem(index, keys[0], f"The longitude {lon:g} is not between -180 and 180.")
            elif not found.project.on_plane and abs(lat) > 90:
                hint = "; longitude and latitude look swapped" if abs(lon) <= 90 and abs(lat) <= 180 else ""
                table.problem(index, keys[1], f"The latitude {lat:g} is not between -90 and 90{hint}.")
            elif not found.project.on_plane and lon == lat == 0:
                found.notice("Some rows are at longitude 0, latitude 0, which often stands for no position.")
    return positions


def _angles(table: SheetTable, amounts: Amounts, pair_key: str | None) -> list[tuple[Angle, Angle] | None]:
    if pair_key:
        return table.read(pair_key, parse_pair, required=True)
    if table.found.project.on_plane:
        x, y = ([None if v is None else Angle(v) for v in amounts.read(key, True)] for key in ("lon", "lat"))
    else:
        x, y = (table.read(key, parse_angle, required=True) for key in ("lon", "lat"))
    return [(a, b) if a and b else None for a, b in zip(x, y, strict=True)]


def _latitude_first(table: SheetTable, pairs: Floats) -> bool:
    found, column = table.found, table.column["position"]
    if found.project.on_plane:
        return False
    latitude_first = bool(_why_swapped(table, pairs))
    if latitude_first or _why_swapped(table, pairs[:, ::-1]):
        found.notice(
            f"In {table.name(column)}, the {'latitude' if latitude_first else 'longitude'} comes first."
        )
    else:
        orders = (("Latitude", "lat_lon"), ("Longitude", "lon_lat"))
        options = (Option(f"{name} first", found.choices.with_column(column, key)) for name, key in orders)
        found.offer("columns", f"Which comes first in {quoted(table.cells('position')[0])}?", options)
    return latitude_first


def _ask_if_swapped(table: SheetTable, positions: Floats) -> bool:
    if reason := _why_swapped(table, positions):
        possible = (np.abs(positions[:, 1]) <= 90).all()
        answers = {"Swap them": True} | ({"Keep them as they are": False} if possible else {})
        table.found.ask("swap_coordinates", f"Longitude and latitude look swapped: {reason}.", answers)
    return bool(reason)


def _why_swapped(table: SheetTable, positions: Floats) -> str | None:
    project = table.found.project
    beyond = (np.abs(positions) > 90) & (np.abs(positions) <= 180)
    if project.on_plane or beyond[:, 0].any() or (np.abs(positions) > 180).all(axis=0).any():
        return None
    if beyond[:, 1].mean() >= 0.25:  # fewer are slips in single rows
        return f"a latitude cannot be {positions[beyond[:, 1], 1][0]:g}"
    if not project.sites:
        return None
    sites = positions_of(project.sites[:_MOST_COMPARED])
    given, swapped = (
        float(np.median(great_circle_km(each[:_MOST_COMPARED, None], sites[None]).min(axis=1)))
        for each in (positions, positions[:, ::-1])
    )
    if given > max(FAR_KM, MUCH_NEARER * swapped):
        return (
            f"the rows lie about {given:,.0f} km from the project's sites, and {swapped:,.0f} km if swapped"
        )
    return None
