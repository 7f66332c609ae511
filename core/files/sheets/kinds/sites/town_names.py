"""Positions from the names of towns, for the rows that have no coordinates."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from core.evaluation.wording import counted
from core.files.sheets.cells import is_nothing, listed, quoted, rows_named, text_of
from core.files.sheets.columns.roles import PAIR_FIELDS, TOWN_FIELDS
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.kinds.sites.details import has_postcodes
from core.files.sheets.outcome import Option, Question
from core.geography.places.lookup import Matches, TownName, look_up, near_spellings
from core.geography.places.names import countries_named
from core.geography.places.towns import Town, nearest_town, towns_around
from core.model.distances import LonLat

MOST_QUESTIONS, MOST_CANDIDATES = 20, 30
AT_TOWN_KM = 0.001

Placement = dict[str, Any]
"""A site's position, and what is known with it, by attribute."""


def choose_town_rows(table: SheetTable) -> list[int]:
    """The rows to look up. If there are none, the towns' columns are let go."""
    keys = table.column.keys() & {"lon", "lat", *PAIR_FIELDS}
    looks_up = "city" in table.column and not table.found.project.on_plane
    rows = [
        row
        for row in (table.rows if looks_up else ())
        if all(is_nothing(table.cell(row, key)) for key in keys)
        and not (keys and is_nothing(table.cell(row, "city")))
    ]
    names_the_sites = "city" in table.column and "name" not in table.column
    if names_the_sites and rows:
        table.column["name"] = table.column["city"]
    elif names_the_sites:
        table.reassign("city", "name")
    elif not rows and _is_only_address(table):
        table.reassign("city", "address")
        table.makeshifts.add("address")
    if rows and _is_only_address(table) and has_postcodes(table):
        table.column["address"] = table.column["city"]
        table.makeshifts.add("address")
    for key in () if rows else table.column.keys() & set(TOWN_FIELDS):
        table.reassign(key, None)
    return rows


def _is_only_address(table: SheetTable) -> bool:
    is_free = "address" in table.fields and "address" not in table.column and "city" in table.column
    return table.found.choices.town_as_address and is_free


def place_rows(table: SheetTable, rows: list[int]) -> dict[int, Placement]:
    """Those that could be placed. For the others there is a question or a problem."""
    found, rows_of = table.found, _names(table, rows)
    given = {
        name: _at(found.choices.places[str(name)]) for name in rows_of if str(name) in found.choices.places
    }
    matches = {name: look_up(name) for name in rows_of if name not in given}
    guessed = [n for n, each in matches.items() if len(each.fitting) > 1 and found.choices.largest_town]
    for name in [*guessed, *(name for name, each in matches.items() if len(each.fitting) == 1)]:
        given[name] = _in(matches[name].fitting[0])
    if guessed:
        taken = listed([f"{name} ({given[name]['town_middle']})" for name in guessed], 8)
        found.notice(f"The largest town of that name was taken for {taken}.")
    _ask(table, {name: each for name, each in matches.items() if name not in given}, rows_of)
    placed = {row: placement for name, placement in given.items() for row in rows_of[name]}
    if count := sum(bool(placement["town_middle"]) for placement in placed.values()):
        found.notice(f"Placed at the middle of the town, not at a street address: {counted(count, 'row')}.")
    return placed


def _names(table: SheetTable, rows: list[int]) -> dict[TownName, list[int]]:
    rows_of, index_of = defaultdict(list), {row: index for index, row in enumerate(table.rows)}
    for row in rows:
        name = TownName(*(text_of(table.cell(row, key)).strip(" -–") for key in TOWN_FIELDS))
        if not name.city:
            if row not in table.optional_rows:
                table.problem(index_of[row], "city", "City: the cell is empty.")
        elif name.country and not countries_named(name.country):
            text = f"Country: {quoted(name.country)} is not known. A code such as DE will do."
            table.problem(index_of[row], "country", text)
        else:
            rows_of[name].append(row)
    return rows_of


def _in(town: Town) -> Placement:
    return {"lon": town.lon, "lat": town.lat, "time_zone": town.time_zone, "town_middle": town.label}


def _at(position: LonLat) -> Placement:
    """An answer is a position, which is a town's own unless it was clicked or typed."""
    town, km = nearest_town(*position)
    if km < AT_TOWN_KM:
        return _in(town)
    (town,) = towns_around(np.array([position]))
    return _in(town) | {"lon": position[0], "lat": position[1], "town_middle": ""}


def _ask(
    table: SheetTable, open_names: Mapping[TownName, Matches], rows_of: Mapping[TownName, list[int]]
) -> None:
    found = table.found
    choices, ambiguous = found.choices, sum(len(each.fitting) > 1 for each in open_names.values())
    for name, matches in list(open_names.items())[:MOST_QUESTIONS]:
        candidates = matches.fitting or matches.elsewhere or near_spellings(name)
        options = [
            Option(f"{town.label} ({town.population:,} people)", choices.with_place(str(name), town.position))
            for town in candidates[:MOST_CANDIDATES]
        ]
        if matches.fitting and ambiguous > 1:
            text = f"The largest, for all {ambiguous:,} such names"
            options.insert(0, Option(text, replace(choices, largest_town=True)))
        if not matches.fitting:
            skipping = replace(choices, skip_rows=choices.skip_rows | set(rows_of[name]))
            options.append(Option("Leave it out", skipping))
        text = f"{rows_named(rows_of[name]).capitalize()}: {_trouble(name, matches, bool(candidates))}"
        cell = rows_of[name][0], table.column["city"]
        found.questions.append(Question("places", text, tuple(options), town=str(name), cell=cell))
    if len(open_names) > MOST_QUESTIONS:
        found.notice(f"{len(open_names):,} names are open. A column for the country settles many.")


def _trouble(name: TownName, matches: Matches, has_candidates: bool) -> str:
    if matches.fitting:
        return f"{len(matches.fitting):,} towns are called {quoted(str(name))}. Which is it?"
    where = f" in {', '.join(filter(None, name[1:]))}" * any(name[1:])
    return f"No town {quoted(name.city)} is known{where}.{' Is it one of these?' * has_candidates}"
