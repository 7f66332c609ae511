"""The position of each row, and whether longitude and latitude are the right way round."""

import numpy as np

from core.evaluation.wording import counted
from core.files.sheets.cells import quoted
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.roles import PAIR_FIELDS
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.outcome import Option
from core.files.sheets.values.coordinates import Angle, parse_angle, parse_pair
from core.geography.datums import DATUMS, to_wgs84
from core.geometry.arrays import Floats
from core.geometry.globe import great_circle_km
from core.geometry.roads import positions_of

Position = tuple[float, float]

# Positions look swapped when they lie this far from the project's sites, and much nearer if swapped.
FAR_KM = 1000.0
MUCH_NEARER = 4.0
METERS_PER_KM = 1000
_MOST_COMPARED = 100
_MORE_THAN_SLIPS = 0.25  # of the rows
_WIDEST_DEGREES = 45  # in both directions: more than trucks cover


def read_positions(table: SheetTable, amounts: Amounts) -> list[Position | None]:
    found = table.found
    pair_key = next((key for key in PAIR_FIELDS if key in table.column), None)
    pairs = _angles(table, amounts, pair_key)
    # Letters such as N and E leave no doubt, so only the other rows may be turned.
    unlettered = np.array([(a.degrees, b.degrees) for a, b in filter(None, pairs) if not (a.axis or b.axis)])
    if len(unlettered) and _ask_if_plane(table, unlettered):
        return [None] * len(pairs)
    turn = pair_key == "lat_lon"
    if pair_key == "position" and len(unlettered):
        turn = _latitude_first(table, unlettered)
    elif found.choices.swap_coordinates is None and len(unlettered):
        turn ^= _ask_if_swapped(table, unlettered[:, ::-1] if turn else unlettered)
    turn ^= bool(found.choices.swap_coordinates)
    per_km = METERS_PER_KM if found.choices.coordinates == "m" else 1
    positions: list[Position | None] = [None] * len(pairs)
    for index, pair in enumerate(pairs):
        if pair:
            a, b = pair
            turned = a.axis == "lat" or b.axis == "lon" if a.axis or b.axis else turn
            turned ^= table.rows[index] in found.choices.swap_rows
            lon, lat = (b.degrees, a.degrees) if turned else (a.degrees, b.degrees)
            positions[index] = lon / per_km, lat / per_km
            keys = (pair_key, pair_key) if pair_key else ("lat", "lon") if turned else ("lon", "lat")
            if a.axis and a.axis == b.axis:
                table.problem(
                    index, keys[1], "One coordinate must be north or south, the other east or west."
                )
            elif not found.project.on_plane:
                _check_on_globe(table, index, (lon, lat), keys)
    return positions if found.project.on_plane or found.problems else _in_wgs84(table, positions)


def _in_wgs84(table: SheetTable, positions: list[Position | None]) -> list[Position | None]:
    datum, given = table.found.choices.datum, np.array(list(filter(None, positions)))
    if datum in (None, "wgs84") or not len(given):
        return positions
    converted = to_wgs84(given, datum)
    rows = counted(int((converted != given).any(axis=1).sum()), "row")
    table.found.notice(f"Converted from {DATUMS[datum]} in mainland China: {rows}.")
    moved = iter(converted.tolist())
    return [position and tuple(next(moved)) for position in positions]


def _check_on_globe(table: SheetTable, index: int, position: Position, keys: tuple[str, str]) -> None:
    lon, lat = position
    if abs(lon) > 180:
        table.problem(index, keys[0], f"The longitude {lon:g} is not between -180 and 180.")
    elif abs(lat) > 90:
        hint = "; longitude and latitude look swapped" if abs(lon) <= 90 and abs(lat) <= 180 else ""
        table.problem(index, keys[1], f"The latitude {lat:g} is not between -90 and 90{hint}.")


def _ask_if_plane(table: SheetTable, pairs: Floats) -> bool:
    """Columns called X and Y may be degrees, or a drawing's own kilometers."""
    found, sizes = table.found, np.abs(pairs)
    if found.project.on_plane or found.choices.coordinates or not table.is_last_resort("lon"):
        return False
    off_globe = ((sizes.max(axis=1) > 180) | (sizes.min(axis=1) > 90)).mean() >= _MORE_THAN_SLIPS
    whole = len(pairs) > 2 and not (pairs % 1).any()
    from_zero = len(pairs) > 2 and (sizes.min(axis=0) <= np.ptp(pairs, axis=0) / 2).all()
    if not (off_globe or whole or from_zero or np.ptp(pairs, axis=0).min() > _WIDEST_DEGREES):
        return False
    (left, low), (right, high) = pairs.min(axis=0), pairs.max(axis=0)
    text = f"X runs from {left:.10g} to {right:.10g}, and Y from {low:.10g} to {high:.10g}."
    answers = {"A plane, in km": "km", "A plane, in meters": "m"} | (
        {} if off_globe else {"Degrees": "degrees"}
    )
    found.ask("coordinates", f"{text} Are they on a plane, or degrees of longitude and latitude?", answers)
    return True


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
    latitude_first = bool(why_swapped(table, pairs))
    if latitude_first or why_swapped(table, pairs[:, ::-1]):
        found.notice(
            f"In {table.name(column)}, the {'latitude' if latitude_first else 'longitude'} comes first."
        )
    else:
        orders = (("Latitude", "lat_lon"), ("Longitude", "lon_lat"))
        options = (Option(f"{name} first", found.choices.with_column(column, key)) for name, key in orders)
        found.offer("columns", f"Which comes first in {quoted(table.cells('position')[0])}?", options)
    return latitude_first


def _ask_if_swapped(table: SheetTable, positions: Floats) -> bool:
    if reason := why_swapped(table, positions):
        possible = (np.abs(positions[:, 1]) <= 90).all()
        answers = {"Swap them": True} | ({"Keep them as they are": False} if possible else {})
        table.found.ask("swap_coordinates", f"Longitude and latitude look swapped: {reason}.", answers)
    return bool(reason)


def why_swapped(table: SheetTable, positions: Floats) -> str | None:
    project = table.found.project
    beyond = (np.abs(positions) > 90) & (np.abs(positions) <= 180)
    if project.on_plane or beyond[:, 0].any() or (np.abs(positions) > 180).all(axis=0).any():
        return None
    if beyond[:, 1].mean() >= _MORE_THAN_SLIPS:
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
