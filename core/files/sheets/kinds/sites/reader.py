"""A sheet of centers or of ports."""

from dataclasses import replace

from core.editing.sites import with_sites
from core.editing.take_off import may_be_times_of_day, on_next_open_day, with_take_off
from core.evaluation.wording import amount, counted
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.roles import PAIR_FIELDS, Kind
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.sites.clock_question import CLOCK_ANSWERS
from core.files.sheets.kinds.sites.depots import find_depot_rows, take_depots
from core.files.sheets.kinds.sites.details import claim_details, offer_volume, take_contacts
from core.files.sheets.kinds.sites.door_clocks import on_local_clocks, ports_on_local_clocks
from core.files.sheets.kinds.sites.door_columns import claim_doors
from core.files.sheets.kinds.sites.entries import Entry, read_entries, read_values, take_demand_by_content
from core.files.sheets.kinds.sites.merging import merge, report_changes, report_kept
from core.files.sheets.kinds.sites.position_columns import choose_position_columns, require_position_columns
from core.files.sheets.kinds.sites.positions import Position, read_positions
from core.files.sheets.kinds.sites.repeats import refuse_repeats, settle_repeats
from core.files.sheets.kinds.sites.town_names import choose_town_rows, place_rows
from core.files.sheets.sense.amounts import check_centers, check_ports
from core.files.sheets.sense.positions import check_positions
from core.files.sheets.sense.windows import check_clocks, check_windows, first_ready_h
from core.geography.highways.estimates import MAX_SITES
from core.model import Center, InputError, MatrixDistances, PlaneDistances, Port, Project
from core.model.base import MAX_CENTERS, MAX_PORTS
from core.model.distances import uses_highways
from core.model.fields import FIELDS


def read_centers(found: Findings) -> Project | None:
    table = _table(found, "centers", MAX_CENTERS)
    take_demand_by_content(table)
    take_contacts(table)
    entries, depots = _read(table, "center", find_depot_rows(table))
    ports, entries = take_depots(table, depots), settle_repeats(table, entries)
    project = _with_new_take_off(found, entries)
    if found.blocked:
        return None
    centers, given = merge(found, entries, project.centers, Center)
    centers = on_local_clocks(found, centers, project.center_by_id)
    project = with_sites(
        project, ports=ports_on_local_clocks(found, (*project.ports, *ports), centers), centers=centers
    )
    given = {row: project.center_by_id[center.id] for row, center in given.items()}
    if found.choices.next_day and found.choices.clock_times:
        ready_h = first_ready_h(project)
        given = {row: on_next_open_day(project, center, ready_h) for row, center in given.items()}
        project = project.replace(
            centers=list((project.center_by_id | {c.id: c for c in given.values()}).values())
        )
    ids = {center.id for center in given.values()}
    check_centers(table, given)
    strays = check_positions(found, given, [*project.ports, *(c for c in project.centers if c.id not in ids)])
    check_windows(table, project, {row: center for row, center in given.items() if row not in strays})
    check_clocks(found, given)
    report_kept(found, entries, given)
    found.summary = f"{counted(len(given), 'center')} ({amount(sum(c.demand_t for c in given.values()))} t)"
    found.summary += f" and {counted(len(ports), 'port')}" * bool(ports)
    return _reported(found, project, "center")


def read_ports(found: Findings) -> Project | None:
    table = _table(found, "ports", MAX_PORTS)
    entries, _ = _read(table, "port", [])
    refuse_repeats(table, entries)
    if found.choices.departure:  # for their opening hours
        found.project = _with_new_take_off(replace(found, choices=replace(found.choices, mode="add")), [])
    if found.blocked:
        return None
    ports, given = merge(found, entries, found.project.ports, Port)
    ports = on_local_clocks(found, ports, found.project.port_by_id)
    check_ports(table, given)
    check_positions(found, given, found.project.centers)
    report_kept(found, entries, given)
    found.summary = counted(len(given), "port")
    return _reported(found, with_sites(found.project, ports=ports), "port")


def _table(found: Findings, kind: Kind, limit: int) -> SheetTable:
    if found.choices.coordinates in ("km", "m") and not found.project.on_plane:
        found.notice("The project now lies on a plane, where the coordinates of all its sites are km.")
        found.project = found.project.replace(distances=PlaneDistances())
    table = SheetTable(found, kind, claim_doors, claim_details)
    if not table.rows:
        raise InputError(f"The sheet has no rows of {kind}.")
    if len(table.rows) > limit:
        raise InputError(f"The sheet has {len(table.rows):,} rows; the limit is {limit:,} {kind}.")
    choose_position_columns(table)
    return table


def _read(
    table: SheetTable, noun: str, depot_rows: list[int]
) -> tuple[list[Entry], dict[int, Position | None]]:
    """The entries, and the position in each depot row. The table is left with the entries' rows."""
    found, rows = table.found, [row for row in table.rows if row not in depot_rows]
    town_rows = choose_town_rows(table)
    entries = read_entries(table, rows, getattr(found.project, f"{noun}s"))
    known = {entry.row for entry in entries if entry.old and found.choices.keep is not False}
    if found.choices.mode == "update":
        table.optional_rows = known
    new_rows = [row for row in rows if row not in table.optional_rows]
    if (new_rows and not town_rows) or table.column.keys() & {"lon", "lat"}:
        require_position_columns(table, new_rows if table.optional_rows else [])
    placed = place_rows(table, town_rows)
    positions = _positions(table, town_rows) | {row: (at["lon"], at["lat"]) for row, at in placed.items()}
    table.rows = rows
    for entry in entries:
        if position := positions.get(entry.row):
            entry.values["lon"], entry.values["lat"] = position
    read_values(table, entries, FIELDS[noun], not new_rows)
    for entry in entries:
        entry.values |= {
            key: at for key, at in placed.get(entry.row, {}).items() if entry.values.get(key) is None
        }
    has_positions = not table.column.keys().isdisjoint(("lon", "city", *PAIR_FIELDS))
    lacking = not has_positions or ("demand" in table.fields and "demand" not in table.column)
    if lacking and new_rows and len(known) == len(rows):
        text = f"The project has each of these {noun}s already, so it can supply what the sheet lacks."
        found.doubt(text, (), found.options("mode", {"Update them by id": "update"}))
    offer_volume(table)
    table.report_ignored()
    return entries, {row: positions.get(row) for row in depot_rows}


def _positions(table: SheetTable, town_rows: list[int]) -> dict[int, Position | None]:
    """From the coordinates, which the rows that name a town need not have."""
    rows, table.rows = table.rows, sorted(set(table.rows) - set(town_rows))
    positions = (
        dict(zip(table.rows, read_positions(table, Amounts(table)), strict=True)) if table.rows else {}
    )
    table.rows = rows
    return positions


def _with_new_take_off(found: Findings, entries: list[Entry]) -> Project:
    """The windows that the project keeps stay at their times of day."""
    project, choices = found.project, found.choices
    if choices.departure is None or choices.departure == project.departure:
        return project
    kept = [e.old for e in entries if "acceptable_h" not in e.values and choices.keep is not False]
    staying = project.centers if choices.mode in ("add", "update") else kept
    has_windows = any(isinstance(center, Center) and center.acceptable_h for center in staying)
    on_the_clock = has_windows and bool(project.departure)
    if has_windows and not project.departure and may_be_times_of_day(project):
        if choices.clock_times is None:
            found.ask(
                "clock_times",
                "Is 8 h in the project's own windows a time of day, or hours after take-off?",
                CLOCK_ANSWERS,
            )
        on_the_clock = bool(choices.clock_times)
    if on_the_clock:
        found.notice(
            "The project's own windows keep their times of day, counted from the new day of take-off."
        )
    return with_take_off(project, choices.departure, "times of day" if on_the_clock else "hours")


def _reported(found: Findings, project: Project, noun: str) -> Project:
    report_changes(found, found.project, project, noun)
    if uses_highways(found.project.distances):
        if not uses_highways(project.distances):
            found.notice(f"Past {MAX_SITES:,} sites, legs are straight lines × a factor, not highways.")
    elif isinstance(project.distances, MatrixDistances) and (count := len(project.distances.estimated)):
        found.notice(
            f"The matrix lacks {counted(count, 'site')}, whose legs are estimated from straight lines."
        )
    return project
